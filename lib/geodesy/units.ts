import { checkChoice } from "../io/input_error.ts";
import { wrap360 } from "./angles.ts";

/** A unit of length. `mi` is the statute mile, `nmi` the nautical one, and `ftUS` the US survey foot. */
export type LengthUnit = "m" | "km" | "ft" | "ftUS" | "yd" | "mi" | "nmi";

const METRES = { m: 1, km: 1000, ft: 0.3048, ftUS: 1200 / 3937, yd: 0.9144, mi: 1609.344, nmi: 1852 };

/** A length in another unit. */
export function convertLength(length: number, from: LengthUnit, to: LengthUnit): number {
  checkChoice("from", from, Object.keys(METRES), RangeError);
  checkChoice("to", to, Object.keys(METRES), RangeError);
  return length * METRES[from] / METRES[to];
}

const POINTS = (
  "N NbE NNE NEbN NE NEbE ENE EbN E EbS ESE SEbE SE SEbS SSE SbE " +
  "S SbW SSW SWbS SW SWbW WSW WbS W WbN WNW NWbW NW NWbN NNW NbW"
).split(" ");

/** The nearest point, such as `NNE`, of a compass rose with this many. */
export function compassPoint(bearingDeg: number, points: 4 | 8 | 16 | 32 = 16): string {
  if (!Number.isFinite(bearingDeg)) throw new RangeError(`The bearing is ${bearingDeg}; it must be finite.`);
  if (![4, 8, 16, 32].includes(points)) throw new RangeError(`A compass has 4, 8, 16 or 32 points, not ${points}.`);
  return POINTS[Math.round(wrap360(bearingDeg) / 360 * points) % points * 32 / points];
}

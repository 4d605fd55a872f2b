import { mgrs } from "../../deps/geographiclib_mgrs.ts";
import { messageOf } from "../../io/input_error.ts";
import type { LatLon } from "../angles.ts";
import { fromUtm, toUtm, type UtmPoint } from "./utm.ts";

/** How to write a grid reference. */
export interface GridReferenceFormat {
  /** Digits for each of easting and northing; 5, the default, is metres. They are cut off, never rounded. */
  readonly digits?: number;
  /** Put spaces between the parts. */
  readonly spaced?: boolean;
}

/**
 * The MGRS reference of the square that holds a place, polar caps included. `digits` runs from 0 to 11, and -1 gives
 * the grid zone alone. A place that comes with its UTM coordinates keeps its zone.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * equal(toMgrs({ latDeg: 48.8582, lonDeg: 2.2945 }, { spaced: true }), "31U DQ 48251 11932");
 * ```
 */
export function toMgrs(point: LatLon | UtmPoint, { digits = 5, spaced = false }: GridReferenceFormat = {}): string {
  const { zone, north, eastingM, northingM, latDeg } = "zone" in point ? point : toUtm(point);
  if (!Number.isInteger(digits)) throw new RangeError(`A reference cannot have ${digits} digits. Give 0 to 11.`);
  const text = asRangeError(() => mgrs.forwardKnowLattitude(zone, north, eastingM, northingM, latDeg, digits));
  if (!spaced || digits < 0) return text;
  const square = zone ? 3 : 1, numbers = text.slice(square + 2);
  return [text.slice(0, square), text.slice(square, square + 2), numbers.slice(0, digits), numbers.slice(digits)]
    .join(" ").trimEnd();
}

/** The centre of the square of an MGRS reference, or with `corner` its south-west corner. Spaces are allowed. */
export function fromMgrs(reference: string, { corner = false }: { corner?: boolean } = {}): UtmPoint {
  const words = reference.trim().split(/\s+/),
    [easting, northing] = words.slice(-2).map((word) => /\d*$/.exec(word)![0]);
  if (words.length > 1 && /\D\s*\d+\s+\d+$/.test(reference.trim()) && easting.length !== northing.length) {
    throw new RangeError(`The easting and northing of ${reference} must have the same number of digits`);
  }
  const { zone, northp, x, y } = asRangeError(() => mgrs.reverse(words.join("").toUpperCase(), !corner));
  return fromUtm({ zone, north: northp, eastingM: x, northingM: y });
}

function asRangeError<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new RangeError(messageOf(error));
  }
}

/** Degrees, minutes and seconds in GeographicLib's strict grammar, which `parse_angle.ts` widens. */
import { dms } from "../deps/geographiclib_dms.ts";
import { checkChoice, messageOf } from "../io/input_error.ts";
import { isNegative, type LatLon, wrap180 } from "./angles.ts";
import { fixed, plainDecimal } from "./decimal.ts";
import { compassPoint } from "./units.ts";

/** An angle, and the axis that its hemisphere letter names. */
export interface DecodedAngle {
  readonly angleDeg: number;
  readonly axis?: "latitude" | "longitude";
}

const AXES = [undefined, "latitude", "longitude"] as const, UNITS = ["degree", "minute", "second"];

/** Reads `40.5`, `40d30'`, `40°30′N`, `W73:46:44` or a sum such as `70W+0:0:15E`. */
export function decodeDms(text: string): DecodedAngle {
  const plain = plainDecimal(text);
  if (!Number.isNaN(plain)) return { angleDeg: plain, axis: undefined };
  try {
    const { val, ind } = dms.Decode(text);
    return { angleDeg: val, axis: AXES.at(ind) };
  } catch (error) {
    throw new RangeError(messageOf(error));
  }
}

/** Reads two angles as a point. Hemisphere letters say which is which; without them `longitudeFirst` does. */
export function decodeLatLon(first: string, second: string, longitudeFirst = false): LatLon {
  const a = decodeDms(first), b = decodeDms(second);
  if (a.axis && a.axis === b.axis) throw new RangeError(`Both ${first} and ${second} interpreted as ${a.axis}s`);
  const isSwapped = a.axis ? a.axis === "longitude" : b.axis ? b.axis === "latitude" : longitudeFirst;
  const latDeg = (isSwapped ? b : a).angleDeg, lonDeg = (isSwapped ? a : b).angleDeg;
  if (Math.abs(latDeg) > 90) throw new RangeError(`Latitude ${+latDeg.toPrecision(6)}d not in [-90d, 90d]`);
  return { latDeg, lonDeg };
}

/** Reads an azimuth, which may end in E or W, into -180 to 180. */
export function decodeAzimuth(text: string): number {
  const { angleDeg, axis } = decodeDms(text);
  if (axis === "latitude") throw new RangeError(`Azimuth ${text} has a latitude hemisphere, N/S`);
  return wrap180(angleDeg);
}

/** Reads an angle that has no hemisphere. */
export function decodeArc(text: string): number {
  const { angleDeg, axis } = decodeDms(text);
  if (axis) throw new RangeError(`Arc angle ${text} includes a hemisphere, N/E/W/S`);
  return angleDeg;
}

/** How {@link formatAngle} writes an angle. */
export interface AngleFormat {
  /**
   * A latitude or longitude is padded and gets its hemisphere; an azimuth is padded and runs from 0 to 360, and
   * `compass` adds its point, as in `024°NNE`.
   */
  readonly kind?: "latitude" | "longitude" | "azimuth" | "compass";
  /** The last unit written; seconds unless given. */
  readonly unit?: "degree" | "minute" | "second";
  /** Decimals of that unit; 0 unless given. */
  readonly decimals?: number;
  /** What follows the degrees, the minutes and the seconds; `°`, `′` and `″` unless given. */
  readonly marks?: readonly [string, string, string];
}

/**
 * Writes an angle in degrees, minutes and seconds. Rounding carries, so 60 seconds never appears.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * equal(formatAngle(-0.0016, { kind: "longitude" }), "000°00′06″W");
 * ```
 */
export function formatAngle(angleDeg: number, format: AngleFormat = {}): string {
  const { kind, unit = "second", decimals = 0, marks = ["°", "′", "″"] } = format;
  checkChoice("kind", kind, ["latitude", "longitude", "azimuth", "compass"], RangeError);
  checkChoice("unit", unit, UNITS, RangeError);
  if (!Number.isFinite(angleDeg)) return fixed(angleDeg, 0);
  if (kind === "azimuth" || kind === "compass") angleDeg = wrap180(angleDeg) + (wrap180(angleDeg) < 0 ? 360 : 0);
  const size = Math.abs(angleDeg), places = UNITS.indexOf(unit);
  const wholeDeg = places === 0 ? 0 : Math.floor(size);
  const [units, fraction] = fixed((size - wholeDeg) * 60 ** places, decimals).split(".");
  const parts = [Number(units)];
  while (parts.length <= places) parts.splice(0, 1, Math.floor(parts[0] / 60), parts[0] % 60);
  parts[0] += wholeDeg;
  const degreeWidth = kind === undefined ? 1 : kind === "latitude" ? 2 : 3;
  const text = parts.map((part, place) => {
    const tail = place === places && fraction ? `.${fraction}` : "";
    return `${String(part).padStart(place === 0 ? degreeWidth : 2, "0")}${tail}${marks[place]}`;
  }).join("");
  if (kind === "latitude") return text + (isNegative(angleDeg) ? "S" : "N");
  if (kind === "longitude") return text + (isNegative(angleDeg) ? "W" : "E");
  if (kind === "compass") return text + compassPoint(angleDeg);
  return isNegative(angleDeg) ? `-${text}` : text;
}

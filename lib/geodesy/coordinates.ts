import { checkChoice } from "../io/input_error.ts";
import { checkPoint, type LatLon, wrap180 } from "./angles.ts";
import { fixed } from "./decimal.ts";
import { formatAngle } from "./dms.ts";
import { fromGeohash, toGeohash } from "./grid/geohash.ts";
import { fromMgrs, toMgrs } from "./grid/mgrs.ts";
import { fromOsgb, toOsgb } from "./grid/osgb.ts";
import { decodeZone, formatUtm, fromUtm, toUtm } from "./grid/utm.ts";
import { parseLatLon } from "./parse_angle.ts";

/** A way to write a place. `utm` includes UPS; `dm` is degrees and decimal minutes. */
export type Notation = "degrees" | "dm" | "dms" | "utm" | "mgrs" | "osgb" | "geohash";

const NOTATIONS = ["degrees", "dm", "dms", "utm", "mgrs", "osgb", "geohash"];

/** How to read a place. */
export interface ParseOptions {
  /** Needed only for text that is valid in two notations, as some geohashes are. */
  readonly notation?: Notation;
  /** For two angles without hemisphere letters. */
  readonly longitudeFirst?: boolean;
}

const ZONE = String.raw`(\d{0,2})\s*(north|south|[a-z])`, METRES = String.raw`(-?\d{4,}\.?\d*|0)\s*(?:m\s*[EN]?|[EN])?`;
const ZONE_FIRST = new RegExp(`^${ZONE}[\\s,]+${METRES}[\\s,]+${METRES}$`, "i");
const ZONE_LAST = new RegExp(`^${METRES}[\\s,]+${METRES}[\\s,]+${ZONE}$`, "i");

const GRID_SHAPES = [
  ["mgrs", /^(\d{1,2}\s*[C-HJ-NP-X]|[ABYZ])\s*[A-HJ-NP-Z]{2}\s*(\d+\s+\d+|(\d\d)*)$/i],
  ["osgb", /^[HJNOST][A-HJ-Z]\s*(\d+[\s,]+\d+|(\d\d)*)$/i],
  ["geohash", /^(?=.*[a-z])[\db-hjkmnp-z]+$/i],
] as const;

/**
 * Reads a place on WGS84 in any notation: degrees, minutes and seconds as people type them, UTM, UPS, MGRS, a British
 * grid reference or a geohash. A reference to a square gives its centre. Grid references are known by their capitals;
 * lower-case text that is also a geohash is refused as ambiguous.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * equal(formatCoordinates(parseCoordinates("48°51′29.5″N 2°17′40.2″E"), "mgrs", 3), "31UDQ482119");
 * ```
 */
export function parseCoordinates(text: string, { notation, longitudeFirst }: ParseOptions = {}): LatLon {
  checkChoice("notation", notation, NOTATIONS, RangeError);
  const trimmed = text.trim(), chosen = notation ?? notationOf(trimmed);
  const read = { utm: parseUtm, mgrs: fromMgrs, osgb: fromOsgb, geohash: fromGeohash };
  const isAngles = chosen === "degrees" || chosen === "dm" || chosen === "dms";
  const { latDeg, lonDeg } = isAngles ? parseLatLon(trimmed, longitudeFirst) : read[chosen](trimmed);
  return { latDeg, lonDeg: wrap180(lonDeg) };
}

/**
 * Writes a place on WGS84. `digits` is the decimals of the last unit, the digits of a grid reference's easting, or
 * the length of a geohash; by default the result is good to about a metre.
 */
export function formatCoordinates(point: LatLon, notation: Notation = "degrees", digits?: number): string {
  checkChoice("notation", notation, NOTATIONS, RangeError);
  checkPoint(point);
  const { latDeg } = point, lonDeg = wrap180(point.lonDeg);
  const angles = (unit: "minute" | "second", decimals: number): string =>
    [
      formatAngle(latDeg, { kind: "latitude", unit, decimals }),
      formatAngle(lonDeg, { kind: "longitude", unit, decimals }),
    ]
      .join(", ");
  switch (notation) {
    case "degrees":
      return `${fixed(latDeg, digits ?? 5)}, ${fixed(lonDeg, digits ?? 5)}`;
    case "dm":
      return angles("minute", digits ?? 3);
    case "dms":
      return angles("second", digits ?? 2);
    case "utm":
      return formatUtm(toUtm(point), { decimals: digits });
    case "mgrs":
      return toMgrs(point, { digits });
    case "osgb":
      return toOsgb(point, { digits, spaced: true });
    case "geohash":
      return toGeohash(point, digits ?? 10);
  }
}

function notationOf(text: string): Notation {
  if (ZONE_FIRST.test(text) || ZONE_LAST.test(text)) return "utm";
  const fitting = GRID_SHAPES.filter(([, shape]) => shape.test(text)).map(([name]) => name);
  if (/^(\d+[NS]\d+[EW]|[NS]\d+[EW]\d+)$/.test(text)) return "degrees";
  if (fitting.length > 1 && text === text.toLowerCase()) {
    throw new RangeError(
      `"${text}" may be ${fitting.join(" or ")}. Name the notation, or write a grid reference in capitals.`,
    );
  }
  return fitting[0] ?? "degrees";
}

/** Receivers write a latitude band after the zone, and GeographicLib a hemisphere. Only S can be either. */
function parseUtm(text: string): LatLon {
  const last = ZONE_LAST.exec(text),
    parts = ZONE_FIRST.exec(text)?.slice(1) ?? (last && [last[3], last[4], last[1], last[2]]);
  if (!parts) throw new RangeError(`"${text}" is not UTM or UPS. Write it like 31n 448251 5411932.`);
  const [digits, letter, easting, northing] = parts, place = { eastingM: Number(easting), northingM: Number(northing) };
  const isBand = (digits ? /^[C-HJ-MP-RT-X]$/i : /^[ABYZ]$/i).test(letter);
  const zone = decodeZone(digits + (isBand ? (letter.toUpperCase() > "M" ? "n" : "s") : letter));
  if (letter === "S" && digits && place.northingM > 3_540_000 && place.northingM < 4_435_000) {
    throw new RangeError(`In "${text}" S may be the south, or band S in the north. Write ${digits}s or ${digits}n.`);
  }
  return fromUtm({ ...zone, ...place });
}

/** UTM and UPS on WGS84 (NGA.SIG.0012, 2014). Each zone reaches 100 km beyond the squares that MGRS letters. */
import { angleDifference, checkPoint, type LatLon, wrap180 } from "../angles.ts";
import { fixed } from "../decimal.ts";
import { polarStereographic } from "../projection/polar_stereographic.ts";
import type { MapPoint, Projected } from "../projection/projection.ts";
import { transverseMercator } from "../projection/transverse_mercator.ts";

/** A place in UTM or UPS. */
export interface Utm extends MapPoint {
  /** 1 to 60, or 0 for UPS. */
  readonly zone: number;
  /** Whether northings are those of the northern hemisphere. */
  readonly north: boolean;
}

/** A place in both systems, with the grid's convergence and scale. */
export interface UtmPoint extends Utm, Projected {}

const SOUTHERN_SHIFT_M = 10_000_000, CENTRAL_EASTING_M = 500_000, POLE_M = 2_000_000;
const TRANSVERSE = transverseMercator({ scale: 0.9996 });
const NORTH_POLAR = polarStereographic({ scale: 0.994 }),
  SOUTH_POLAR = polarStereographic({ scale: 0.994, pole: "south" });

/** The zone of a place, with the exceptions for Norway and Svalbard; 0 in the polar caps unless `polar` is false. */
export function standardZone({ latDeg, lonDeg }: LatLon, polar = true): number {
  if (polar && (latDeg < -80 || latDeg >= 84)) return 0;
  const wholeDeg = (Math.floor(wrap180(lonDeg)) + 180) % 360 - 180;
  if (latDeg >= 56 && latDeg < 64 && wholeDeg >= 3 && wholeDeg < 6) return 32;
  if (latDeg >= 72 && wholeDeg >= 0 && wholeDeg < 42) return 31 + 2 * Math.floor((wholeDeg + 3) / 12);
  return 31 + Math.floor(wholeDeg / 6);
}

/**
 * A place in UTM or UPS, in its standard zone unless `zone` is given. Good to 5 nm.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * equal(formatUtm(toUtm({ latDeg: 33.3, lonDeg: 44.4 })), "38n 444141 3684706");
 * ```
 */
export function toUtm(point: LatLon, { zone = standardZone(point) }: { zone?: number } = {}): UtmPoint {
  checkPoint(point);
  checkZone(zone);
  const { latDeg, lonDeg } = point, north = latDeg > 0 || Object.is(latDeg, 0);
  const eastDeg = zone ? angleDifference(centralLonDeg(zone), lonDeg) : lonDeg;
  if (zone && Math.abs(eastDeg) > 60) {
    throw new RangeError(`Longitude ${lonDeg}d more than 60d from center of UTM zone ${zone}`);
  }
  if (!zone && Math.abs(latDeg) < 70) throw new RangeError(`Latitude ${latDeg}d more than 20d from the pole, for UPS`);
  const found = (zone ? TRANSVERSE : north ? NORTH_POLAR : SOUTH_POLAR).forward({ latDeg, lonDeg: eastDeg });
  const [falseEastingM, falseNorthingM] = falseOrigin(zone, north), { convergenceDeg, scale } = found;
  const eastingM = found.eastingM + falseEastingM, northingM = found.northingM + falseNorthingM;
  return withinZone({ latDeg, lonDeg, zone, north, eastingM, northingM, convergenceDeg, scale });
}

/** The latitude and longitude of a place in UTM or UPS. Good to 5 nm. */
export function fromUtm(utm: Utm): UtmPoint {
  checkZone(utm.zone);
  const { zone, north, eastingM, northingM } = withinZone(utm),
    [falseEastingM, falseNorthingM] = falseOrigin(zone, north);
  const { latDeg, lonDeg: eastDeg, convergenceDeg, scale } = (zone ? TRANSVERSE : north ? NORTH_POLAR : SOUTH_POLAR)
    .reverse({ eastingM: eastingM - falseEastingM, northingM: northingM - falseNorthingM });
  const lonDeg = zone ? wrap180(eastDeg + centralLonDeg(zone)) : eastDeg;
  return { latDeg, lonDeg, zone, north, eastingM, northingM, convergenceDeg, scale };
}

/** The same place with the northings of a hemisphere, which UTM continues across the equator. */
export function inHemisphere<T extends Utm>(utm: T, north: boolean): T {
  if (north === utm.north) return utm;
  if (utm.zone === 0) throw new RangeError("UPS coordinates cannot be moved to the other hemisphere");
  return { ...utm, north, northingM: utm.northingM + (north ? -SOUTHERN_SHIFT_M : SOUTHERN_SHIFT_M) };
}

/** Writes a place as `38n 444141 3684706`. `decimals` may be negative, to round to tens of metres and more. */
export function formatUtm(
  utm: Utm,
  { decimals = 0, longNames = false }: { decimals?: number; longNames?: boolean } = {},
): string {
  const hemisphere = (utm.north ? "north" : "south").slice(0, longNames ? 5 : 1);
  const length = (valueM: number): string => {
    if (decimals >= 0) return fixed(valueM, decimals);
    const unitM = 10 ** -decimals;
    return fixed(valueM / unitM, 0) + (Math.abs(valueM / unitM) > 0.5 ? String(unitM).slice(1) : "");
  };
  return `${utm.zone ? String(utm.zone).padStart(2, "0") : ""}${hemisphere} ${length(utm.eastingM)} ${
    length(utm.northingM)
  }`;
}

/** Reads a zone with its hemisphere: `38n`, `7south`, or `n` alone for UPS. The letter is not a latitude band. */
export function decodeZone(text: string): Pick<Utm, "zone" | "north"> {
  const [, digits, hemisphere] = /^(\d*)(.*)$/s.exec(text)!, zone = Number(digits);
  if (digits && !(zone >= 1 && zone <= 60)) throw new RangeError(`Zone ${zone} not in range [1, 60]`);
  if (digits.length > 2) throw new RangeError(`More than 2 digits in zone ${text}`);
  if (!/^(n|north|s|south)$/i.test(hemisphere)) {
    throw new RangeError(`Illegal hemisphere ${hemisphere} in ${text}, specify north or south`);
  }
  return { zone, north: /^n/i.test(hemisphere) };
}

function centralLonDeg(zone: number): number {
  return 6 * zone - 183;
}

function falseOrigin(zone: number, north: boolean): readonly [number, number] {
  return zone ? [CENTRAL_EASTING_M, north ? 0 : SOUTHERN_SHIFT_M] : [POLE_M, POLE_M];
}

function checkZone(zone: number): void {
  if (!(Number.isInteger(zone) && zone >= 0 && zone <= 60)) throw new RangeError(`Zone ${zone} not in range [0, 60]`);
}

function withinZone<T extends Utm>(utm: T): T {
  const { zone, north } = utm, polarKm = north ? [1200, 2800] : [700, 3300];
  const check = (name: string, valueM: number, [leastKm, mostKm]: readonly number[]): void => {
    if (valueM >= 1000 * leastKm && valueM <= 1000 * mostKm) return;
    const grid = `${zone ? "UTM" : "UPS"} range for ${north ? "N" : "S"} hemisphere`;
    throw new RangeError(`${name} ${+(valueM / 1000).toPrecision(6)}km not in ${grid} [${leastKm}km, ${mostKm}km]`);
  };
  check("Easting", utm.eastingM, zone ? [0, 1000] : polarKm);
  check("Northing", utm.northingM, zone ? (north ? [-9100, 9600] : [900, 19600]) : polarKm);
  return utm;
}

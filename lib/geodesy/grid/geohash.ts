/** A geohash halves the longitude and the latitude in turn, and writes five such bits as a character. */
import { checkPoint, DEGREE, type LatLon, wrap180 } from "../angles.ts";
import type { Bounds } from "../sphere/bounds.ts";
import { MEAN_EARTH_RADIUS_M, type OnSphere } from "../sphere/n_vector.ts";

const ALPHABET = "0123456789bcdefghjkmnpqrstuvwxyz";
const LONGEST = 18, USUAL = 12;

/** A geohash's cell, with its centre. */
export interface GeohashCell extends LatLon, Bounds {}

/** The eight neighbours of a cell. Those beyond a pole are absent. */
export type GeohashNeighbours = Partial<Record<"n" | "ne" | "e" | "se" | "s" | "sw" | "w" | "nw", string>>;

/**
 * The geohash, of 0 to 18 characters, of the cell that holds a place. Twelve make a cell of a few centimetres.
 * `auto` is the shortest, up to twelve, whose centre rounds to the place as it is written.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * equal(toGeohash({ latDeg: 52.205, lonDeg: 0.119 }, 7), "u120fxw");
 * ```
 */
export function toGeohash(point: LatLon, length: number | "auto" = USUAL): string {
  checkPoint(point);
  if (length === "auto") return toGeohash(point, lengthAsWritten(point));
  if (!(Number.isInteger(length) && length >= 0 && length <= LONGEST)) {
    throw new RangeError(`A geohash cannot have ${length} characters. Give 0 to ${LONGEST}.`);
  }
  const lonDeg = wrap180(point.lonDeg), values = [lonDeg === 180 ? -180 : lonDeg, point.latDeg];
  const middles = [0, 0], halves = [180, 90];
  let hash = "";
  for (let bit = 0, code = 0; bit < 5 * length; bit++) {
    const axis = bit % 2, isUpper = values[axis] >= middles[axis];
    halves[axis] /= 2;
    middles[axis] += isUpper ? halves[axis] : -halves[axis];
    code = (2 * code + Number(isUpper)) % 32;
    if (bit % 5 === 4) hash += ALPHABET[code];
  }
  return hash;
}

/** The cell of a geohash, in either case. */
export function fromGeohash(hash: string): GeohashCell {
  const codes = [...hash.trim().toLowerCase()].map((character) => ALPHABET.indexOf(character));
  if (codes.length === 0 || codes.includes(-1)) {
    throw new RangeError(`"${hash}" is not a geohash, which is made of digits and letters other than a, i, l and o.`);
  }
  const middles = [0, 0], halves = [180, 90];
  for (let bit = 0; bit < 5 * Math.min(codes.length, LONGEST); bit++) {
    const axis = bit % 2, isUpper = codes[Math.floor(bit / 5)] & (16 >> bit % 5);
    halves[axis] /= 2;
    middles[axis] += isUpper ? halves[axis] : -halves[axis];
  }
  const [lonDeg, latDeg] = middles, [halfWidth, halfHeight] = halves;
  return {
    latDeg,
    lonDeg,
    southDeg: latDeg - halfHeight,
    westDeg: lonDeg - halfWidth,
    northDeg: latDeg + halfHeight,
    eastDeg: lonDeg + halfWidth,
  };
}

/** The cells that touch a cell, across the antimeridian too. */
export function geohashNeighbours(hash: string): GeohashNeighbours {
  const cell = fromGeohash(hash), length = Math.min(hash.trim().length, LONGEST), size = geohashResolution(length);
  const neighbours: GeohashNeighbours = {};
  for (const side of ["n", "ne", "e", "se", "s", "sw", "w", "nw"] as const) {
    const latDeg = cell.latDeg + size.latDeg * (Number(side.includes("n")) - Number(side.includes("s")));
    const lonDeg = cell.lonDeg + size.lonDeg * (Number(side.includes("e")) - Number(side.includes("w")));
    if (Math.abs(latDeg) < 90) neighbours[side] = toGeohash({ latDeg, lonDeg }, length);
  }
  return neighbours;
}

/** The height and width in degrees of the cells of geohashes of this length. */
export function geohashResolution(length: number): LatLon {
  return { latDeg: 180 / 2 ** Math.floor(5 * length / 2), lonDeg: 360 / 2 ** Math.ceil(5 * length / 2) };
}

/** The shortest length whose cells are no larger than this, up to 18. */
export function geohashLength(latDeg: number, lonDeg: number = latDeg): number {
  let length = 0;
  while (length < LONGEST && (geohashResolution(length).latDeg > latDeg || geohashResolution(length).lonDeg > lonDeg)) {
    length++;
  }
  return length;
}

/** The height and width of the cells of geohashes of this length, at the equator. The width shrinks with cos φ. */
export function geohashCellSize(
  length: number,
  { radiusM = MEAN_EARTH_RADIUS_M }: OnSphere = {},
): { heightM: number; widthM: number } {
  const { latDeg, lonDeg } = geohashResolution(length);
  return { heightM: radiusM * latDeg * DEGREE, widthM: radiusM * lonDeg * DEGREE };
}

/**
 * A distance from two geohashes' common start alone: the radius of a circle as large as the cell that holds both.
 * Neighbours across the edge of a large cell come out far apart; `sphericalDistance` has no such fault.
 */
export function roughGeohashDistance(first: string, second: string, options: OnSphere = {}): number {
  const [a, b] = [first, second].map((hash) => (fromGeohash(hash), hash.trim().toLowerCase()));
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  const { heightM, widthM } = geohashCellSize(length, options);
  return Math.sqrt(heightM * widthM / Math.PI);
}

function lengthAsWritten(point: LatLon): number {
  for (let length = 1; length < USUAL; length++) {
    const centre = fromGeohash(toGeohash(point, length)), size = geohashResolution(length);
    // A centre is written to about a hundredth of its cell.
    const isWrittenAlike = (axis: keyof LatLon): boolean =>
      Number(centre[axis].toFixed(Math.floor(2 - Math.log10(size[axis])))) === point[axis];
    if (isWrittenAlike("latDeg") && isWrittenAlike("lonDeg")) return length;
  }
  return USUAL;
}

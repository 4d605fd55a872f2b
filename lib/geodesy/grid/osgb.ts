/** The National Grid of Great Britain (Ordnance Survey, "A guide to coordinate systems in Great Britain"). */
import type { LatLon } from "../angles.ts";
import { convertDatum, type Datum, DATUMS } from "../datum.ts";
import type { MapPoint, Projection } from "../projection/projection.ts";
import { transverseMercator } from "../projection/transverse_mercator.ts";
import type { GridReferenceFormat } from "./mgrs.ts";

/** The datum of the latitude and longitude. WGS84, the default, is shifted to OSGB36 with an error of up to 5 m. */
export interface OsgbOptions {
  /** WGS84 unless given. */
  readonly datum?: Datum;
}

/** The grid's projection, for latitudes and longitudes on OSGB36. */
export const NATIONAL_GRID: Projection = transverseMercator({
  ellipsoid: DATUMS.OSGB36.ellipsoid,
  centralLonDeg: -2,
  scale: 0.9996012717,
  falseOrigin: { latDeg: 49, lonDeg: -2, eastingM: 400_000, northingM: -100_000 },
});

/** Five rows of five, from the north-west: once for squares of 500 km, once for those of 100 km within them. */
const LETTERS = "ABCDEFGHJKLMNOPQRSTUVWXYZ";
const SQUARE_M = 100_000;
/** Square SV, the grid's origin, counted from the south-west of all the lettered squares. */
const ORIGIN_COLUMN = 10, ORIGIN_ROW = 5;

/** The grid reference, such as `TG5140913177`, of the square that holds a place. */
export function toOsgb(point: LatLon, options: OsgbOptions & GridReferenceFormat = {}): string {
  const { datum = DATUMS.WGS84, digits = 5, spaced = false } = options;
  if (!(Number.isInteger(digits) && digits >= 0 && digits <= 11)) {
    throw new RangeError(`A reference cannot have ${digits} digits. Give 0 to 11.`);
  }
  const { eastingM, northingM } = NATIONAL_GRID.forward(convertDatum(point, datum, DATUMS.OSGB36));
  const column = Math.floor(eastingM / SQUARE_M) + ORIGIN_COLUMN, row = Math.floor(northingM / SQUARE_M) + ORIGIN_ROW;
  if (!(column >= 0 && column < 25 && row >= 0 && row < 25)) {
    throw new RangeError(`${point.latDeg}, ${point.lonDeg} is outside the National Grid of Great Britain. Use MGRS.`);
  }
  const letter = (across: number, up: number): string => LETTERS[5 * (4 - up) + across];
  const square = letter(Math.floor(column / 5), Math.floor(row / 5)) + letter(column % 5, row % 5);
  const within = (valueM: number): string => {
    const micrometres = Math.floor(1e6 * (valueM - SQUARE_M * Math.floor(valueM / SQUARE_M)));
    return String(micrometres).padStart(11, "0").slice(0, digits);
  };
  return [square, within(eastingM), within(northingM)].join(spaced ? " " : "").trimEnd();
}

/**
 * The centre of the square of a grid reference, or with `corner` its south-west corner. An easting and a northing in
 * metres, such as `651409,313177`, are taken as a point.
 */
export function fromOsgb(reference: string, options: OsgbOptions & { corner?: boolean } = {}): LatLon & MapPoint {
  const { datum = DATUMS.WGS84, corner = false } = options;
  const { eastingM, northingM } = inMetres(reference) ?? inSquare(reference, corner);
  const { latDeg, lonDeg } = convertDatum(NATIONAL_GRID.reverse({ eastingM, northingM }), DATUMS.OSGB36, datum);
  return { latDeg, lonDeg, eastingM, northingM };
}

function inMetres(reference: string): MapPoint | undefined {
  const [, eastingM, northingM] = /^(\d+\.?\d*)[\s,]+(\d+\.?\d*)$/.exec(reference.trim())?.map(Number) ?? [];
  if (eastingM === undefined) return undefined;
  if (eastingM < (25 - ORIGIN_COLUMN) * SQUARE_M && northingM < (25 - ORIGIN_ROW) * SQUARE_M) {
    return { eastingM, northingM };
  }
  throw new RangeError(`"${reference}" is outside the National Grid of Great Britain. Is it UTM?`);
}

function inSquare(reference: string, corner: boolean): MapPoint {
  const [, square, first, second = ""] =
    /^([A-HJ-Z]{2})\s*(\d*)(?:[\s,]+(\d+))?$/.exec(reference.trim().toUpperCase()) ?? [];
  const numbers = first + second, digits = numbers.length / 2;
  if (!square || !Number.isInteger(digits) || digits > 11 || (second && second.length !== digits)) {
    throw new RangeError(`"${reference}" is not a British grid reference. Write one like TG 51409 13177.`);
  }
  const [major, minor] = [...square].map((letter) => LETTERS.indexOf(letter));
  const column = 5 * (major % 5) + minor % 5, row = 24 - 5 * Math.floor(major / 5) - Math.floor(minor / 5);
  const within = (text: string): number => (Number(text) + (corner ? 0 : 0.5)) * 10 ** (5 - digits);
  const eastingM = (column - ORIGIN_COLUMN) * SQUARE_M + within(numbers.slice(0, digits));
  const northingM = (row - ORIGIN_ROW) * SQUARE_M + within(numbers.slice(digits));
  return { eastingM, northingM };
}

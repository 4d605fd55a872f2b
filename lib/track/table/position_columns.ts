// Which columns of a table give the position, and how they write it.
import type { LatLon } from "../../geodesy/angles.ts";
import { plainDecimal } from "../../geodesy/decimal.ts";
import { parseAngle, parseLatLon } from "../../geodesy/parse_angle.ts";
import { median, quantile } from "../../numeric/statistics.ts";
import { degreesOfPacked } from "../fields.ts";
import { HEADINGS } from "./headings.ts";
import { bestOf, type Column, NO_VALUE, shareOf } from "./sheet.ts";

/** The position of each row. */
export interface PositionColumns {
  readonly lat: Column;
  readonly lon: Column;
  /** The index of the last column that it is read from. */
  readonly lastIndex: number;
  /** Whether it is in ten-millionths of a degree. */
  readonly isScaled?: boolean;
  /** What the user should know. */
  readonly note?: string;
  /** Undefined where the cells are empty, and NaN where they cannot be read. */
  placeOf(cells: readonly string[]): LatLon | undefined;
}

/** u-blox receivers and MAVLink count degrees in these parts. */
const PARTS_PER_DEGREE = 1e7;

/** The columns of the latitude and the longitude: those given, those so named, or in a table with no names a likely pair. */
export function positionColumns(
  columns: readonly Column[],
  given: { readonly lat?: Column; readonly lon?: Column; readonly isExpected: boolean },
): PositionColumns | undefined {
  const named = (pattern: RegExp): Column | undefined =>
    bestOf(columns, (column) => {
      const isNamed = pattern.test(column.words) && !HEADINGS.notCraft.test(column.words);
      return isNamed ? Math.round(2 * shareOf(column, (cell) => /\d/.test(cell))) : 0;
    });
  const lat = given.lat ?? named(HEADINGS.lat), lon = given.lon ?? named(HEADINGS.lon);
  if (lat && lon && lat !== lon) return pairOf(lat, lon, columns);
  const both = lat ?? named(HEADINGS.position);
  if (both && shareOf(both, (cell) => Number.isFinite(placeIn(cell)?.latDeg)) > 0.5) {
    return { lat: both, lon: both, lastIndex: both.index, placeOf: (cells) => placeIn(cells[both.index]) };
  }
  return columns.some(({ words }) => words.trim())
    ? undefined
    : unnamedPair(columns, given.isExpected || columns.length <= 4 ? 1 : 3);
}

/** Two neighbours with the decimals that a position needs, which temperatures lack: the pair with the most, and the first of those. */
function unnamedPair(columns: readonly Column[], leastDecimals: number): PositionColumns | undefined {
  const decimalsOf = ({ cells }: Column): number =>
    Math.min(
      4,
      quantile(cells.map((cell) => /^[-+NSEW ]*\d{1,5}[.,](\d+) ?[NSEW]?$/.exec(cell)?.[1].length ?? 0), 0.75),
    );
  const pairs = columns.flatMap((lat) => {
    const lon = columns[lat.index + (sideBeside(lat, columns, "NS") ? 2 : 1)];
    // The latitude comes first, unless that number is too large for one.
    const pair = lon && Math.min(decimalsOf(lat), decimalsOf(lon)) >= leastDecimals &&
      [pairOf(lat, lon, columns), pairOf(lon, lat, columns)].find(({ isReadable }) => isReadable);
    return pair ? [pair] : [];
  });
  return bestOf(pairs, ({ lat, lon }) => Math.min(decimalsOf(lat), decimalsOf(lon)));
}

function pairOf(lat: Column, lon: Column, columns: readonly Column[]): PositionColumns & { isReadable: boolean } {
  const sides = [sideBeside(lat, columns, "NS"), sideBeside(lon, columns, "EW")];
  const [latSize, lonSize] = [lat, lon].map(({ cells }) =>
    median(cells.map((cell) => Math.abs(angleIn(cell))).filter((size) => size > 0))
  );
  const isScaled = latSize > 9000 && (latSize > 9 * PARTS_PER_DEGREE || lonSize > 18 * PARTS_PER_DEGREE);
  const isPacked = !isScaled &&
    (latSize > 180 || lonSize > 360 || /^-?0\d{3}/.test(lat.cells.at(-1)!) || /ddmm/i.test(lat.label));
  const degreesIn = (cells: readonly string[], { index }: Column, side?: Column): number => {
    const angle = angleIn(cells[index]),
      signed = /^[SW]/i.test(cells[side?.index ?? -1] ?? "") ? -Math.abs(angle) : angle;
    return isScaled ? signed / PARTS_PER_DEGREE : isPacked ? degreesOfPacked(signed) : signed;
  };
  const placeOf = (cells: readonly string[]): LatLon | undefined =>
    NO_VALUE.test(cells[lat.index] ?? "") && NO_VALUE.test(cells[lon.index] ?? "")
      ? undefined
      : { latDeg: degreesIn(cells, lat, sides[0]), lonDeg: degreesIn(cells, lon, sides[1]) };
  const found = { lat, lon, lastIndex: Math.max(lat.index, (sides[1] ?? lon).index), isScaled, isReadable: true };
  const places = lat.cells.map((_, row) => placeOf(columns.map(({ cells }) => cells[row])))
    .filter((place) => place && (place.latDeg !== 0 || place.lonDeg !== 0)) as LatLon[];
  const sound = places.filter(({ latDeg, lonDeg }) => Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 360);
  if (2 * sound.length < places.length) {
    const [latText, lonText] = [lat, lon].map(({ cells }) => cells.findLast(Boolean));
    const note = `gave no position: "${latText}" and "${lonText}" are not degrees. Write them like -33.86.`;
    return { ...found, note, isReadable: false, placeOf: () => undefined };
  }
  const lacksSides = isPacked && !sides[1] && ![...lat.cells, ...lon.cells].some((cell) => /[-NSEW]/i.test(cell));
  return { ...found, placeOf, ...lacksSides && { note: "names no hemispheres: north and east were assumed." } };
}

function sideBeside({ index }: Column, columns: readonly Column[], letters: string): Column | undefined {
  const next = columns[index + 1];
  return next && shareOf(next, (cell) => cell.length === 1 && letters.includes(cell.toUpperCase())) > 0.5
    ? next
    : undefined;
}

function angleIn(cell = ""): number {
  const plain = plainDecimal(cell.replace(",", "."));
  if (!Number.isNaN(plain) || !/\d/.test(cell)) return plain;
  const [, before, number, after] = /^([NSEW]?) ?(\d+[.,]\d+) ?°? ?([NSEW]?)$/.exec(cell) ?? [];
  if (number) return (/[SW]/.test(before + after) ? -1 : 1) * Number(number.replace(",", "."));
  return unlessOutOfRange(() => parseAngle(cell)) ?? NaN;
}

function placeIn(cell = ""): LatLon | undefined {
  if (NO_VALUE.test(cell)) return undefined;
  const [latDeg, lonDeg, more] = cell.split(/, ?/).map(plainDecimal);
  if (Number.isFinite(latDeg + lonDeg) && more === undefined && cell.includes(".")) return { latDeg, lonDeg };
  return unlessOutOfRange(() => parseLatLon(cell)) ?? { latDeg: NaN, lonDeg: NaN };
}

function unlessOutOfRange<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
}

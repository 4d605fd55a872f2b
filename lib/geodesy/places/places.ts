import { InputError, suggest } from "../../io/input_error.ts";
import { type DecimalMark, parseCellNumber } from "../../io/table_numbers.ts";
import type { LatLon } from "../angles.ts";

/** What a cell holds: text or a number from a table, or any JSON from GeoJSON. A missing value is `""` or null. */
export type PlaceCell = string | number | boolean | null | object;

/** One place of a table. */
export interface Place extends LatLon {
  /** The line of its table, or the number of its GeoJSON feature, from 1. */
  readonly line: number;
  /** The index of its path. */
  readonly path: number;
  /** One for each column. */
  readonly cells: readonly PlaceCell[];
}

/** What a run of places stands for. A ring does not repeat its first place; a hole is in the ring before it. */
export interface PlacePath {
  /** Loose points, a line, or an outline. */
  readonly kind: "points" | "line" | "ring" | "hole";
  /** Paths with the same number are parts of one thing. */
  readonly feature: number;
}

/** A table of places. */
export interface Places {
  /** What to call the file in an error. */
  readonly name: string;
  /** The columns beside latitude and longitude. */
  readonly columns: readonly string[];
  /** In the order of the file. */
  readonly rows: readonly Place[];
  /** What the rows' `path` refers to. */
  readonly paths: readonly PlacePath[];
  /** Whether `line` counts features. */
  readonly isGeoJson?: boolean;
  /** The column that holds the ids of GeoJSON features. */
  readonly idColumn?: string;
  /** How the cells write numbers. */
  readonly decimalMark?: DecimalMark;
}

/** Something wrong with one row. */
export interface RowFault {
  /** As in {@link Place}. */
  readonly line: number;
  /** The cause and the remedy. */
  readonly message: string;
}

const MOST_FAULTS_SHOWN = 10;

/** One error that names the bad rows. */
export function faultsError(
  { name, isGeoJson }: Pick<Places, "name" | "isGeoJson">,
  faults: readonly RowFault[],
): InputError {
  const lines = faults.slice(0, MOST_FAULTS_SHOWN)
    .map(({ line, message }) => `${name}${isGeoJson ? `, feature ${line}` : `:${line}`}: ${message}`);
  const more = faults.length - lines.length;
  return new InputError([...lines, ...more > 0 ? [`${name} has ${more} more bad rows.`] : []].join("\n"));
}

/** What `work` gives for each row. Rows for which it throws a RangeError are reported together, with their lines. */
export function mapRows<T>(places: Places, work: (row: Place) => T): T[] {
  const faults: RowFault[] = [];
  const results = places.rows.map((row) => {
    try {
      return work(row);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      faults.push({ line: row.line, message: error.message });
    }
  });
  if (faults.length > 0) throw faultsError(places, faults);
  return results as T[];
}

/** The table with more columns. A name that is taken gets a number, so that nothing is overwritten. */
export function withColumns(
  places: Places,
  names: readonly string[],
  cellsOf: (row: Place) => readonly PlaceCell[],
): Places {
  const columns = [...places.columns];
  for (const name of names) columns.push(freeName(name, columns));
  return { ...places, columns, rows: mapRows(places, (row) => ({ ...row, cells: row.cells.concat(cellsOf(row)) })) };
}

/** `name`, or if that is taken `name_2`, `name_3` and so on. */
export function freeName(name: string, taken: readonly string[]): string {
  let free = name;
  for (let count = 2; taken.includes(free); count++) free = `${name}_${count}`;
  return free;
}

/** The index of a column, whose name may be in any case. */
export function columnIndex({ name, columns }: Pick<Places, "name" | "columns">, column: string): number {
  const index = columns.includes(column)
    ? columns.indexOf(column)
    : columns.findIndex((other) => other.toLowerCase() === column.toLowerCase());
  if (index < 0) throw new InputError(`${name} has no column "${column}". ${suggest(column, columns)}`);
  return index;
}

/** The number in a column of a row. Throws a RangeError, which {@link withColumns} gives its line. */
export function numberIn(places: Places, row: Place, column: string): number {
  const cell = row.cells[columnIndex(places, column)];
  return typeof cell === "number" ? cell : parseCellNumber(String(cell ?? ""), places.decimalMark);
}

/** The rows of each path, in order. */
export function rowsByPath({ rows }: Places): Map<number, Place[]> {
  return Map.groupBy(rows, (row) => row.path);
}

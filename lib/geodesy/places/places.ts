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
  /** The rows that were set aside so far. Without this list, a bad row is an error. */
  readonly rejects?: readonly RowFault[];
}

/** Something wrong with one row. */
export interface RowFault {
  /** As in {@link Place}. */
  readonly line: number;
  /** The cause and the remedy. */
  readonly message: string;
  /** The column at fault, if it is one. */
  readonly column?: string;
}

/** What `read` makes of a cell. A RangeError that it throws gets the name of the column. */
export function inColumn<T>(column: string, cell: PlaceCell, read: (text: string) => T): T {
  const text = String(cell ?? "");
  try {
    if (text === "") throw new RangeError(`"${column}" is empty. Fill it in, or remove the row.`);
    return read(text);
  } catch (error) {
    throw error instanceof RangeError ? Object.assign(error, { column }) : error;
  }
}

/** The fault of a row whose work threw a RangeError. Any other error is thrown on. */
export function faultOf(line: number, error: unknown): RowFault {
  if (!(error instanceof RangeError)) throw error;
  return { line, message: error.message, ..."column" in error && { column: String(error.column) } };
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

/** The table with each row changed. Rows for which `change` throws a RangeError join its rejects, or are one error. */
export function mapRows(places: Places, change: (row: Place) => Place): Places {
  const rows: Place[] = [], faults: RowFault[] = [];
  for (const row of places.rows) {
    try {
      rows.push(change(row));
    } catch (error) {
      faults.push(faultOf(row.line, error));
    }
  }
  if (faults.length === 0) return { ...places, rows };
  if (!places.rejects || rows.length === 0) throw faultsError(places, faults);
  return { ...places, rows, rejects: places.rejects.concat(faults) };
}

/** The table with more columns. A name that is taken gets a number, so that nothing is overwritten. */
export function withColumns(
  places: Places,
  names: readonly string[],
  cellsOf: (row: Place) => readonly PlaceCell[],
): Places {
  const columns = [...places.columns];
  for (const name of names) columns.push(freeName(name, columns));
  return { ...mapRows(places, (row) => ({ ...row, cells: row.cells.concat(cellsOf(row)) })), columns };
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
  return typeof cell === "number" ? cell : inColumn(column, cell, (text) => parseCellNumber(text, places.decimalMark));
}

/** The rows of each path, in order. */
export function rowsByPath({ rows }: Places): Map<number, Place[]> {
  return Map.groupBy(rows, (row) => row.path);
}

import { InputError } from "../../io/input_error.ts";
import type { SizeLimit } from "../../io/size_limit.ts";
import { type StreamedTable, streamTable } from "../../io/table.ts";
import { type DecimalMark, decimalMarkOf, parseCellNumber } from "../../io/table_numbers.ts";
import { checkPoint, type LatLon } from "../angles.ts";
import { type Notation, parseCoordinates } from "../coordinates.ts";
import { parseAngle } from "../parse_angle.ts";
import type { Projection } from "../projection/projection.ts";
import {
  columnIndex,
  faultOf,
  inColumn,
  type Place,
  type PlaceCell,
  type PlacePath,
  type Places,
  type RowFault,
} from "./places.ts";

/** The columns that can say where a row is. */
type Role = "lat" | "lon" | "position" | "easting" | "northing";

/** How to read a table of places. Columns are found by their names unless they are given. */
export interface TableLayout extends Partial<Record<Role, string>> {
  /** Of the `position` column. */
  readonly notation?: Notation;
  /** Makes the places those of the `easting` and `northing` columns. */
  readonly projection?: Projection;
  /** What the rows stand for; loose points unless given. */
  readonly shape?: "points" | "line" | "polygon";
  /** Rows with the same value in this column make one path. */
  readonly group?: string;
}

const NAMES: Readonly<Record<Role, RegExp>> = {
  lat: /^(gps|decimal)?(lat|latitude|latitud|breite|breitengrad)(deg|degrees|dd|n)?$/,
  lon: /^(gps|decimal)?(lon|lng|long|longitude|longitud|länge|längengrad)(deg|degrees|dd|e)?$/,
  position: /^(position|coordinates?|coords?|latlon|latlng|latlong|mgrs|utm|geohash|osgb|gridref|gridreference)$/,
  easting: /^(easting|east|x)m?$/,
  northing: /^(northing|north|y)m?$/,
};

/** A million rows take about a gigabyte, and each stage adds to that. Some lines are allowed for titles and a header. */
export const TABLE_LIMIT: SizeLimit = { of: "a table of places", bytes: 100e6, lines: 1_000_100, remedy: "Split it." };
const MOST_CELLS = 10e6;

const SUMMARY = /^((grand )?totals?|sum|summe|mean|average):?$/i;

/** The places of a table, and the rows that have none. */
export function placesFromTable(
  text: string,
  name: string,
  layout: TableLayout = {},
): { places: Places; faults: RowFault[] } {
  const choices: Role[][] = layout.projection
    ? [["easting", "northing"]]
    : layout.position
    ? [["position"]]
    : [["lat", "lon"], ["position"]];
  const rolesIn = (cells: readonly string[]): Role[] | undefined =>
    choices.find((roles) => roles.every((role) => cells.some((cell) => fits(cell, role, layout))));
  const table = streamTable(text, name, { isHeader: (cells) => rolesIn(cells) !== undefined });
  const roles = rolesIn(table.columns) ?? choices[0], indices = roles.map((role) => indexOfRole(table, role, layout));
  checkSize(text, table);
  let lastLine = 0;
  const decimalMark = decimalMarkOf(table.rows().flatMap(({ line, cells }) => (lastLine = line, cells)));
  if (lastLine === 0) throw new InputError(`${name} has a header but no rows.`);
  const locate = locator(table.columns[indices[0]], { ...layout, decimalMark });
  const isKept = (_: unknown, index: number): boolean => roles[0] !== "lat" || !indices.includes(index);
  const groupAt = layout.group === undefined ? -1 : columnIndex(table, layout.group);
  const groups = new Map<string | undefined, number>(), rows: Place[] = [], faults: RowFault[] = [];
  for (const { line, cells } of table.rows()) {
    try {
      if (line === lastLine && SUMMARY.test(cells[0])) {
        throw new RangeError(`"${cells[0]}" looks like a summary, not a place. Remove the row, or rename it.`);
      }
      const { latDeg, lonDeg } = locate(indices.map((index) => inColumn(table.columns[index], cells[index], String)));
      checkPoint({ latDeg, lonDeg });
      if (!groups.has(cells[groupAt])) groups.set(cells[groupAt], groups.size);
      const kept = cells.filter(isKept).map((cell) => plainNumber(cell, decimalMark));
      rows.push({ line, latDeg, lonDeg, path: groups.get(cells[groupAt])!, cells: kept });
    } catch (error) {
      faults.push(faultOf(line, error));
    }
  }
  const kind = layout.shape === "polygon" ? "ring" : layout.shape ?? "points";
  const paths = [...groups.values()].map((feature): PlacePath => ({ kind, feature }));
  return { places: { name, columns: table.columns.filter(isKept), rows, paths, decimalMark }, faults };
}

function checkSize(text: string, { name, columns }: StreamedTable): void {
  const limit = Math.floor(Math.min(TABLE_LIMIT.lines!, MOST_CELLS / columns.length));
  for (let rows = 0, at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
    if (rows++ <= limit) continue;
    throw new InputError(
      `${name} has over ${limit} rows, the limit for a table of ${columns.length} columns. Split it.`,
    );
  }
}

/** A heading without its unit, punctuation and case: `GPS Latitude (°)` is `gpslatitude`. */
function bare(heading: string): string {
  return heading.normalize().toLowerCase().replace(/[([].*[)\]]|[^\p{L}\d]/gu, "");
}

function fits(heading: string, role: Role, layout: TableLayout): boolean {
  return layout[role] === undefined
    ? NAMES[role].test(bare(heading))
    : heading.toLowerCase() === layout[role].toLowerCase();
}

function indexOfRole(table: StreamedTable, role: Role, layout: TableLayout): number {
  const { name, columns } = table, found = columns.filter((heading) => fits(heading, role, layout));
  if (layout[role] !== undefined && found.length < 2) return columnIndex(table, layout[role]);
  const listed = (headings: readonly string[]): string => headings.map((heading) => `"${heading}"`).join(", ");
  if (found.length > 1) {
    throw new InputError(
      `${name} has several columns that may be ${role}: ${
        listed(found)
      }. Name one with the option ${role}, or rename the rest.`,
    );
  }
  if (found.length === 0) {
    throw new InputError(
      `${name} has no ${role} column among ${listed(columns)}. Add a header that names it, or give the option ${role}.`,
    );
  }
  if (/\brad(ians?)?\b|\b(ft|feet|km)\b/i.test(found[0])) {
    throw new InputError(`${name} gives "${found[0]}" in another unit. Convert it to degrees or metres.`);
  }
  return columns.indexOf(found[0]);
}

function locator(
  heading: string,
  layout: TableLayout & { decimalMark: DecimalMark },
): (cells: readonly string[]) => LatLon {
  const { projection, decimalMark } = layout;
  const notation = layout.notation ??
    (["mgrs", "utm", "geohash", "osgb"] as const).find((name) => name === bare(heading));
  return ([first, second]) => {
    if (second === undefined) return parseCoordinates(first, { notation });
    if (!projection) return { latDeg: parseAngle(first, "latitude"), lonDeg: parseAngle(second, "longitude") };
    return projection.reverse({
      eastingM: parseCellNumber(first, decimalMark),
      northingM: parseCellNumber(second, decimalMark),
    });
  };
}

/** What is written later has plain numbers, so those with a decimal comma or with groups of digits are read now. */
function plainNumber(cell: string, mark: DecimalMark): PlaceCell {
  const written = mark === "," ? /^-?(\d+|\d{1,3}([.\s]\d{3})+),\d+$/ : /^-?\d{1,3}([,\s]\d{3})+\.\d+$/;
  return mark && written.test(cell) && !/^-?0\d/.test(cell) ? parseCellNumber(cell, mark) : cell;
}

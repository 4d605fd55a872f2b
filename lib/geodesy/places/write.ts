import { type Cell, formatCsv } from "../../io/csv.ts";
import { HEIGHT_COLUMN } from "./from_geojson.ts";
import { freeName, type Place, type PlaceCell, type Places, rowsByPath } from "./places.ts";
import { jsonOf, writtenNumber } from "./written_number.ts";

/** How many rows are made into text at a time, so that a large table is never one string. */
const ROWS_IN_A_PIECE = 1000;
/** A number that a double holds, with no zeros before it. */
const PLAIN_NUMBER = /^-?(?:0|[1-9]\d{0,14})(?:\.(\d+))?$/;

/** Gives a cell the type of its column. */
type Typing = (cell: PlaceCell) => PlaceCell;

/** The text, in pieces, of one row for each place, with `lat` and `lon` first. Lines and polygons from GeoJSON also get their `path`. */
export function* placesAsCsv({ columns, rows, paths, isGeoJson }: Places): Generator<string> {
  const hasPaths = isGeoJson && paths.some(({ kind }) => kind !== "points");
  const own = hasPaths ? ["lat", "lon", "path"] : ["lat", "lon"];
  const plain = (cell: PlaceCell): Cell => typeof cell === "object" && cell !== null ? jsonOf(cell) : cell;
  const cellsOf = (
    { latDeg, lonDeg, path, cells }: Place,
  ): Cell[] => [latDeg, lonDeg, ...hasPaths ? [path + 1] : [], ...cells.map(plain)];
  const header = [
    ...own,
    ...columns.map((column) => own.includes(column) ? freeName(column, [...own, ...columns]) : column),
  ];
  yield formatCsv([header]);
  for (const piece of piecesOf(rows)) yield formatCsv(piece.map(cellsOf));
}

/**
 * The text, in pieces, of one feature for each loose point, line or polygon, or with `asPoints` for every place. A column that varies along a
 * line becomes a list, with a value for each vertex.
 */
export function* placesAsGeoJson(places: Places, asPoints = false): Generator<string> {
  const { columns, paths, isGeoJson } = places;
  const isLoose = (row: Place): boolean => asPoints || paths[row.path].kind === "points";
  const shapes = Map.groupBy(places.rows.filter((row) => !isLoose(row)), (row) => paths[row.path].feature);
  const rowsOf = (first: Place): Place[] => isLoose(first) ? [first] : shapes.get(paths[first.path].feature)!;
  // Vertices that are written as points would all have their line's id, so there it stays a property.
  const idAt = asPoints && paths.some(({ kind }) => kind !== "points") ? -1 : columns.indexOf(places.idColumn!);
  const properties = columns.map((column, index) => ({
    index,
    name: freeName(column, columns.slice(0, index)),
    typed: isGeoJson ? (cell: PlaceCell) => cell : typingOf(places.rows, index),
  })).filter(({ index }) => index !== idAt && !(isGeoJson && columns[index] === HEIGHT_COLUMN));
  const featureOf = (first: Place): string => {
    const rows = rowsOf(first);
    return jsonOf({
      type: "Feature",
      id: first.cells[idAt] ?? undefined,
      properties: Object.fromEntries(
        properties.map(({ index, name, typed }) => [name, valueAlong(rows.map(({ cells }) => typed(cells[index])))]),
      ),
      geometry: isLoose(first)
        ? { type: "Point", coordinates: positionOf(places, first) }
        : geometryOf({ ...places, rows }),
    });
  };
  const firsts = places.rows.filter((row) => rowsOf(row)[0] === row);
  yield '{"type":"FeatureCollection","features":[';
  for (const piece of piecesOf(firsts)) {
    yield `${piece[0] === firsts[0] ? "" : ","}\n${piece.map(featureOf).join(",\n")}`;
  }
  yield "\n]}\n";
}

function* piecesOf(rows: readonly Place[]): Generator<readonly Place[]> {
  for (let start = 0; start < rows.length; start += ROWS_IN_A_PIECE) yield rows.slice(start, start + ROWS_IN_A_PIECE);
}

function valueAlong(values: PlaceCell[]): PlaceCell {
  const first = values.length > 1 && JSON.stringify(values[0]);
  return !first || values.every((value) => JSON.stringify(value) === first) ? values[0] : values;
}

/**
 * A column holds numbers only if all its cells do, so one `01097` makes every postcode text. Programs write numbers
 * with a fixed count of decimals or with the fewest; `1.10` beside `2.0` is neither, and is a name, such as a version.
 */
function typingOf(rows: readonly Place[], index: number): Typing {
  const counts = new Set<number>();
  let isPadded = false, isNumeric = true;
  for (const { cells } of rows) {
    const cell = cells[index];
    if (typeof cell !== "string" || cell === "") continue;
    const [number, decimals = ""] = PLAIN_NUMBER.exec(cell) ?? [];
    if (!(isNumeric = number !== undefined)) break;
    if (cell !== "0") counts.add(decimals.length);
    isPadded ||= /\d0$/.test(decimals);
  }
  if (isNumeric && !(isPadded && counts.size > 1)) {
    return (cell) => cell === "" ? null : typeof cell === "string" ? writtenNumber(cell) : cell;
  }
  return (cell) => cell === "" ? null : typeof cell === "number" ? String(cell) : cell;
}

function positionOf({ columns }: Places, { latDeg, lonDeg, cells }: Place): number[] {
  const height = cells[columns.indexOf(HEIGHT_COLUMN)];
  const isNumber = typeof height === "number" || (typeof height === "string" && PLAIN_NUMBER.test(height));
  return isNumber ? [lonDeg, latDeg, Number(height)] : [lonDeg, latDeg];
}

function geometryOf(places: Places): object {
  const lines: number[][][] = [], polygons: number[][][][] = [];
  for (const [path, rows] of rowsByPath(places)) {
    const { kind } = places.paths[path], positions = rows.map((row) => positionOf(places, row));
    const isClosed = String(positions[0]) === String(positions.at(-1));
    if (kind === "line") lines.push(positions.length > 1 ? positions : [positions[0], positions[0]]);
    if (kind === "ring") polygons.push([]);
    if (kind !== "line") polygons.at(-1)!.push(isClosed ? positions : [...positions, positions[0]]);
  }
  const geometries = ([["LineString", lines], ["Polygon", polygons]] as const).filter(([, parts]) => parts.length > 0)
    .map(([type, parts]) =>
      parts.length === 1 ? { type, coordinates: parts[0] } : { type: `Multi${type}`, coordinates: parts }
    );
  return geometries.length === 1 ? geometries[0] : { type: "GeometryCollection", geometries };
}

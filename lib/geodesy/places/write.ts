import { type Cell, formatCsv } from "../../io/csv.ts";
import { HEIGHT_COLUMN } from "./from_geojson.ts";
import { freeName, type Place, type PlaceCell, type Places, rowsByPath } from "./places.ts";

/** One row for each place, with `lat` and `lon` first. Lines and polygons from GeoJSON also get their `path`. */
export function placesAsCsv({ columns, rows, paths, isGeoJson }: Places): string {
  const hasPaths = isGeoJson && paths.some(({ kind }) => kind !== "points");
  const own = hasPaths ? ["lat", "lon", "path"] : ["lat", "lon"];
  const plain = (cell: PlaceCell): Cell => typeof cell === "object" && cell !== null ? JSON.stringify(cell) : cell;
  return formatCsv([
    [...own, ...columns.map((column) => own.includes(column) ? freeName(column, [...own, ...columns]) : column)],
    ...rows.map((
      { latDeg, lonDeg, path, cells },
    ) => [latDeg, lonDeg, ...hasPaths ? [path + 1] : [], ...cells.map(plain)]),
  ]);
}

/**
 * One feature for each loose point, line or polygon, or with `asPoints` for every place. A column that varies along a
 * line becomes a list, with a value for each vertex.
 */
export function placesAsGeoJson(places: Places, asPoints = false): string {
  const isLoose = (row: Place): boolean => asPoints || places.paths[row.path].kind === "points";
  const features = [...Map.groupBy(places.rows, (row) => isLoose(row) ? row : places.paths[row.path].feature).values()]
    .map((rows) => ({
      type: "Feature",
      properties: propertiesOf(places, rows),
      geometry: isLoose(rows[0])
        ? { type: "Point", coordinates: positionOf(places, rows[0]) }
        : geometryOf({ ...places, rows }),
    }));
  return `{"type":"FeatureCollection","features":[\n${
    features.map((feature) => JSON.stringify(feature)).join(",\n")
  }\n]}\n`;
}

function propertiesOf(places: Places, rows: readonly Place[]): Record<string, PlaceCell> {
  const entries = places.columns.flatMap((column, index) => {
    if (places.isGeoJson && column === HEIGHT_COLUMN) return [];
    const values = rows.map(({ cells }) => places.isGeoJson ? cells[index] : typed(cells[index]));
    const first = JSON.stringify(values[0]), isConstant = values.every((value) => JSON.stringify(value) === first);
    return [[freeName(column, places.columns.slice(0, index)), isConstant ? values[0] : values] as const];
  });
  return Object.fromEntries(entries);
}

/** Text that is plainly a number becomes one; `007` stays as it is. */
function typed(cell: PlaceCell): PlaceCell {
  return typeof cell === "string" && /^-?(0|[1-9]\d{0,14})(\.\d+)?$/.test(cell)
    ? Number(cell)
    : cell === ""
    ? null
    : cell;
}

function positionOf({ columns }: Places, { latDeg, lonDeg, cells }: Place): number[] {
  const heightM = typed(cells[columns.indexOf(HEIGHT_COLUMN)]);
  return typeof heightM === "number" ? [lonDeg, latDeg, heightM] : [lonDeg, latDeg];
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

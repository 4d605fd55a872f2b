import { InputError } from "../../io/input_error.ts";
import { parseJsonExactly } from "../../io/exact_digits.ts";
import { checkSize, type SizeLimit } from "../../io/size_limit.ts";
import { checkPoint } from "../angles.ts";
import { freeName, type Place, type PlaceCell, type PlacePath, type Places, type RowFault } from "./places.ts";
import { writtenNumber } from "./written_number.ts";

/** Parsed JSON takes several times the room of its text, and V8 has four gigabytes. */
export const GEOJSON_LIMIT: SizeLimit = { of: "GeoJSON", bytes: 250e6, remedy: "Split it, or save it as CSV." };

/** The column that holds the third number of GeoJSON positions. */
export const HEIGHT_COLUMN = "height_m";

type Json = Readonly<Record<string, unknown>> | null | undefined;

interface Part {
  readonly kind: PlacePath["kind"];
  readonly positions: readonly (readonly number[])[];
}

/** Every position of a GeoJSON file as a row with its feature's properties, and the features that cannot be read. */
export function placesFromGeoJson(text: string, name: string): { places: Places; faults: RowFault[] } {
  checkSize(name, { bytes: text.length }, GEOJSON_LIMIT);
  const features = featuresOf(parseJsonExactly(text, name, writtenNumber) as Json, name), names = new Set<string>();
  for (const feature of features) for (const key of Object.keys(feature?.properties ?? {})) names.add(key);
  const keys = [...names], hasIds = features.some((feature) => feature?.id !== undefined);
  const idColumn = hasIds ? freeName(names.has("id") ? "feature_id" : "id", keys) : undefined;
  const rows: Place[] = [], paths: PlacePath[] = [], faults: RowFault[] = [];
  const heightsM: (number | null)[] = [];
  features.forEach((feature, index) => {
    const own = Object(feature?.properties), values = keys.map((key) => Object.hasOwn(own, key) ? own[key] : null);
    const cells: PlaceCell[] = hasIds ? [feature?.id ?? null].concat(values) : values;
    try {
      for (const { kind, positions } of partsOf(feature?.geometry as Json)) {
        const path = paths.push({ kind, feature: index }) - 1;
        for (const [lonDeg, latDeg, heightM = null] of positions) {
          rows.push({ line: index + 1, latDeg, lonDeg, path, cells });
          heightsM.push(heightM);
        }
      }
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      faults.push({ line: index + 1, message: error.message });
    }
  });
  const columns = idColumn ? [idColumn, ...keys] : keys;
  const places: Places = { name, columns, rows, paths, isGeoJson: true, decimalMark: ".", ...idColumn && { idColumn } };
  if (heightsM.every((heightM) => heightM === null)) return { places, faults };
  return {
    places: {
      ...places,
      columns: [...columns.map((key) => key === HEIGHT_COLUMN ? freeName(key, columns) : key), HEIGHT_COLUMN],
      rows: rows.map((row, index) => ({ ...row, cells: row.cells.concat([heightsM[index]]) })),
    },
    faults,
  };
}

function featuresOf(root: Json, name: string): readonly Json[] {
  const system = ((root?.crs as Json)?.properties as Json)?.name;
  if (typeof system === "string" && !/(CRS84|4326|4979)$/.test(system)) {
    throw new InputError(`${name} is in the coordinate system ${system}. Export it as WGS84 longitude and latitude.`);
  }
  if (root?.type === "FeatureCollection" && Array.isArray(root.features)) return root.features;
  if (root?.type === "Feature") return [root];
  if (root?.coordinates || root?.geometries) return [{ geometry: root }];
  throw new InputError(`${name} is JSON but not GeoJSON. It needs a FeatureCollection, a Feature or a geometry.`);
}

function partsOf(geometry: Json): Part[] {
  const coordinates = geometry?.coordinates;
  const rings = (polygon: unknown): Part[] =>
    listOf(polygon).map((ring, index) => partOf(index ? "hole" : "ring", ring));
  switch (geometry?.type) {
    case "Point":
      return [partOf("points", [coordinates])];
    case "MultiPoint":
      return [partOf("points", coordinates)];
    case "LineString":
      return [partOf("line", coordinates)];
    case "MultiLineString":
      return listOf(coordinates).map((line) => partOf("line", line));
    case "Polygon":
      return rings(coordinates);
    case "MultiPolygon":
      return listOf(coordinates).flatMap(rings);
    case "GeometryCollection":
      return listOf(geometry.geometries).flatMap((member) => partsOf(member as Json));
    default:
      throw new RangeError(
        geometry ? `"${geometry.type}" is not a GeoJSON geometry.` : "it has no geometry. Give it one, or remove it.",
      );
  }
}

function partOf(kind: Part["kind"], coordinates: unknown): Part {
  const positions = listOf(coordinates).map((position) => {
    if (!Array.isArray(position) || position.length < 2 || position.some((value) => typeof value !== "number")) {
      throw new RangeError(
        `${JSON.stringify(position)?.slice(0, 60)} is not a position. Write [longitude, latitude], as numbers.`,
      );
    }
    checkPoint({ lonDeg: position[0], latDeg: position[1] });
    return position as number[];
  });
  const repeatsFirst = kind !== "points" && kind !== "line" && positions.length > 1 &&
    String(positions[0]) === String(positions.at(-1));
  return { kind, positions: repeatsFirst ? positions.slice(0, -1) : positions };
}

function listOf(value: unknown): unknown[] {
  if (!Array.isArray(value) || value.length === 0) {
    throw new RangeError("its geometry has no coordinates. Give it some, or remove it.");
  }
  return value;
}

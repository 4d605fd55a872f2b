import { InputError } from "../../io/input_error.ts";
import { parseJson } from "../../io/text.ts";
import { checkPoint } from "../angles.ts";
import { freeName, type Place, type PlaceCell, type PlacePath, type Places, type RowFault } from "./places.ts";

/** The column that holds the third number of GeoJSON positions. */
export const HEIGHT_COLUMN = "height_m";

type Json = Readonly<Record<string, unknown>> | null | undefined;

interface Part {
  readonly kind: PlacePath["kind"];
  readonly positions: readonly (readonly number[])[];
}

/** Every position of a GeoJSON file as a row with its feature's properties, and the features that cannot be read. */
export function placesFromGeoJson(text: string, name: string): { places: Places; faults: RowFault[] } {
  const features = featuresOf(parseJson(text, name) as Json, name), faults: RowFault[] = [];
  const parts = features.map((feature, index) => {
    try {
      return partsOf(feature?.geometry as Json);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      faults.push({ line: index + 1, message: error.message });
      return [];
    }
  });
  const properties = features.map((feature) => {
    const id = feature?.id === undefined ? {} : { id: feature.id };
    return new Map(Object.entries({ ...id, ...feature?.properties as Json }) as [string, PlaceCell][]);
  });
  const keys = [...new Set(properties.flatMap((own) => [...own.keys()]))], rows: Place[] = [], paths: PlacePath[] = [];
  const hasHeights = parts.flat().some(({ positions }) => positions.some((position) => position.length > 2));
  parts.forEach((ofFeature, feature) => {
    const cells = keys.map((key) => properties[feature].get(key) ?? null);
    for (const { kind, positions } of ofFeature) {
      const path = paths.push({ kind, feature }) - 1;
      for (const [lonDeg, latDeg, heightM = null] of positions) {
        rows.push({ line: feature + 1, latDeg, lonDeg, path, cells: hasHeights ? [...cells, heightM] : cells });
      }
    }
  });
  const columns = hasHeights
    ? [...keys.map((key) => key === HEIGHT_COLUMN ? freeName(key, keys) : key), HEIGHT_COLUMN]
    : keys;
  return { places: { name, columns, rows, paths, isGeoJson: true, decimalMark: "." }, faults };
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

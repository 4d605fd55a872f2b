import { z } from "../../deps/zod.ts";
import { placesFromGeoJson } from "../../geodesy/places/from_geojson.ts";
import { placesFromTable } from "../../geodesy/places/from_table.ts";
import { faultsError } from "../../geodesy/places/places.ts";
import { formatCsv } from "../../io/csv.ts";
import { decodeText } from "../../io/text.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { path } from "../schemas.ts";
import { PLACES } from "./places.ts";
import { PROJECTION, projectionOf } from "./projection_option.ts";
import { NOTATIONS } from "./schemas.ts";

const column = (holds: string): z.ZodOptional<z.ZodString> => z.string().optional().describe(`the column of ${holds}`);

/** Reads places from a table or from GeoJSON. */
export const readPlaces = defineStage({
  name: "read_places",
  summary: "Read places from CSV or GeoJSON",
  module: import.meta.url,
  inputs: {},
  output: PLACES,
  options: z.strictObject({
    path: path().describe("the file"),
    lat: column("latitudes, if its name does not say so"),
    lon: column("longitudes, if its name does not say so"),
    position: column("whole places, such as MGRS references"),
    notation: z.enum(NOTATIONS).optional().describe("how that column is written, where it is not plain"),
    projection: PROJECTION.optional().describe(
      "read eastings and northings of this projection, as project_places takes it",
    ),
    easting: column("eastings"),
    northing: column("northings"),
    shape: z.enum(["points", "line", "polygon"]).default("points").describe("what the rows of a table stand for"),
    group: column("names that part the rows into several lines or polygons"),
    rejects: path().optional().describe("list bad rows in this file and go on; without it they are an error"),
  }),
  reads: ({ path }) => [path],
  writes: ({ rejects }) => [rejects],
  async run(_, { path, rejects, projection, ...layout }, context) {
    const text = decodeText(await context.read(path), path);
    const isGeoJson = /\.(geo)?json$/i.test(path) || /^\s*(\{|\[\s*[[{])/.test(text);
    const { places, faults } = isGeoJson
      ? placesFromGeoJson(text, path)
      : placesFromTable(text, path, { ...layout, projection: projection && projectionOf(projection) });
    if (faults.length > 0 && (!rejects || places.rows.length === 0)) throw faultsError(places, faults);
    const header = [places.isGeoJson ? "feature" : "line", "fault"];
    if (rejects) context.write(rejects, formatCsv([header, ...faults.map(({ line, message }) => [line, message])]));
    return places;
  },
});

import { z } from "../../deps/zod.ts";
import { GEOJSON_LIMIT, placesFromGeoJson } from "../../geodesy/places/from_geojson.ts";
import { placesFromTable, TABLE_LIMIT } from "../../geodesy/places/from_table.ts";
import { faultsError } from "../../geodesy/places/places.ts";
import { decodeText } from "../../io/text.ts";
import { defineStage } from "../../pipeline/stage.ts";
import type { Step } from "../../pipeline/step.ts";
import { path } from "../schemas.ts";
import { rejectsCsv, rejectsStep } from "./list_rejects.ts";
import { PLACES } from "./places.ts";
import { PROJECTION, projectionOf } from "./projection_option.ts";
import { NOTATIONS } from "./schemas.ts";

const column = (holds: string): z.ZodOptional<z.ZodString> => z.string().optional().describe(`the column of ${holds}`);

const LISTED_LATER = { isListedLater: true };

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
    rejects: path().optional().describe(
      "list the rows that this stage or a later one cannot use in this file, and go on; without it they are an error",
    ),
  }),
  reads: ({ path }) => [path],
  limitOf: (path, _, head) => isGeoJson(path, new TextDecoder().decode(head)) ? GEOJSON_LIMIT : TABLE_LIMIT,
  writes: (options) => [isListedLater(options) ? undefined : options.rejects],
  // In a pipeline the rejects are listed last, when all are known.
  plan: (steps) =>
    Promise.resolve(
      (steps as Step[]).map((step) => ({ ...step, options: { ...step.options as object, ...LISTED_LATER } })),
    ),
  closing(steps) {
    const { rejects } = (steps[0] as Step).options as { rejects?: string };
    return rejects && rejectsStep(steps as Step[], rejects);
  },
  async run(_, options, context) {
    const { path, rejects, projection, ...layout } = options;
    const text = decodeText(await context.read(path), path);
    const { places, faults } = isGeoJson(path, text)
      ? placesFromGeoJson(text, path)
      : placesFromTable(text, path, { ...layout, projection: projection && projectionOf(projection) });
    if (faults.length > 0 && (!rejects || places.rows.length === 0)) throw faultsError(places, faults);
    if (!rejects) return places;
    if (isListedLater(options)) return { ...places, rejects: faults };
    context.write(rejects, rejectsCsv(places, faults.map((fault) => ({ ...fault, stage: "read_places" }))));
    return places;
  },
});

function isListedLater(options: object): boolean {
  return "isListedLater" in options;
}

function isGeoJson(path: string, text: string): boolean {
  return /\.(geo)?json$/i.test(path) || /^\s*(\{|\[\s*[[{])/.test(text);
}

import { z } from "../../deps/zod.ts";
import { placesAsCsv, placesAsGeoJson } from "../../geodesy/places/write.ts";
import { encodePieces } from "../../io/text.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { path } from "../schemas.ts";
import { FILES } from "../types.ts";
import { PLACES } from "./places.ts";

/** Writes places as CSV or GeoJSON, by the file's extension. */
export const writePlaces = defineStage({
  name: "write_places",
  summary: "Write places as CSV or GeoJSON",
  module: import.meta.url,
  inputs: { places: PLACES },
  output: FILES,
  options: z.strictObject({
    path: path().regex(/\.(csv|geojson|json)$/i, "must end in .csv or .geojson.").describe("a .csv or .geojson file"),
    as_points: z.boolean().default(false).describe("in GeoJSON, write each vertex of a line or polygon as a point"),
  }),
  writes: ({ path }) => [path],
  run({ places }, { path, as_points }, context) {
    context.write(path, encodePieces(/\.csv$/i.test(path) ? placesAsCsv(places) : placesAsGeoJson(places, as_points)));
    return [path];
  },
});

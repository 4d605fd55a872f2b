import { z } from "../../deps/zod.ts";
import { measurePlaces as measure } from "../../geodesy/places/measure.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { PLACES } from "./places.ts";
import { ellipsoidOption } from "./schemas.ts";

/** Adds steps, azimuths, lengths and areas to places. */
export const measurePlaces = defineStage({
  name: "measure_places",
  summary: "Add the steps, azimuths, lengths and areas of paths",
  module: import.meta.url,
  inputs: { places: PLACES },
  output: PLACES,
  options: z.strictObject({
    edges: z.enum(["geodesic", "rhumb"]).default("geodesic").describe("what joins one place to the next"),
    ellipsoid: ellipsoidOption(),
  }),
  run: ({ places }, options) => measure(places, options),
});

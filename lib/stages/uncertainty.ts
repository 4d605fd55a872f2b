import { z } from "../deps/zod.ts";
import { defineStage } from "../pipeline/stage.ts";
import { FIT, MEASUREMENT } from "./types.ts";

/** Turns a fit into a radius with an interval. */
export const uncertainty = defineStage({
  name: "uncertainty",
  summary: "Work out the radius and its interval",
  module: import.meta.url,
  inputs: { fit: FIT },
  output: MEASUREMENT,
  options: z.strictObject({
    method: z.enum(["auto"]).default("auto").describe("how to find the scatter of the limb"),
    seed: z.int().default(1).describe("seeds the random draws"),
  }),
  run: async ({ fit }, { seed }) => (await import("../fit/measurement.ts")).measurementOf(fit, { seed }),
});

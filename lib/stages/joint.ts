import { z } from "../deps/zod.ts";
import { distinctPhotos } from "../fit/series/distinct_photos.ts";
import { defineStage } from "../pipeline/stage.ts";
import { FIT, MEASUREMENT } from "./types.ts";

/** Gathers the fits of many photos into one radius. */
export const joint = defineStage({
  name: "joint",
  summary: "Fit one radius and one lens to many photos",
  module: import.meta.url,
  inputs: { fits: { gathers: FIT } },
  output: MEASUREMENT,
  gathersEachOnce: true,
  options: z.strictObject({
    seed: z.int().default(1).describe("seeds the random draws"),
  }),
  async run({ fits }, { seed }) {
    const { jointMeasurementOf } = await import("../fit/series/joint_measurement.ts");
    const { distinct, notes } = distinctPhotos(fits), measurement = jointMeasurementOf(distinct, { seed });
    return { ...measurement, warnings: [...notes, ...measurement.warnings] };
  },
});

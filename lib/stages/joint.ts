import { z } from "../deps/zod.ts";
import { distinctPhotos } from "../fit/series/distinct_photos.ts";
import type { Found } from "../fit/sweep/search.ts";
import { defineStage } from "../pipeline/stage.ts";
import type { Step } from "../pipeline/step.ts";
import { withNotes } from "../words/notes.ts";
import type * as Plan from "./series/plan_sweeps.ts";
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
    sweep: z.enum(["auto", "none"]).default("auto").describe(
      "in a joint fit, tie frames that overlap together by the ground",
    ),
  }),
  async plan(steps: readonly Step[], baseDir: string) {
    // A computed address, so that the studio's page does not hold the code that needs FFmpeg.
    const { withSweepSteps }: typeof Plan = await import(new URL("./series/plan_sweeps.ts", import.meta.url).href);
    return await Promise.all(steps.map((step) => withSweepSteps(step, baseDir)));
  },
  async run(inputs, { seed }) {
    // Planning adds these, so no pipeline has to wire them.
    const { fits, sweeps = [] } = inputs as typeof inputs & { sweeps?: readonly (readonly Found[])[] };
    const { sweptMeasurementOf } = await import("../fit/series/joint_measurement.ts");
    const { distinct, notes } = distinctPhotos(fits);
    return withNotes(sweptMeasurementOf(distinct, sweeps.flat(), { seed }), notes);
  },
});

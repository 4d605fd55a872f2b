import { z } from "../../deps/zod.ts";
import type { JointMeasurement } from "../../fit/series/joint_measurement.ts";
import type { Interval } from "../../fit/measurement_format.ts";
import { InputError } from "../../io/input_error.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { cornerBarrel } from "../../scene/viewpoint.ts";
import { quantity } from "../../stages/schemas.ts";
import { MEASUREMENT } from "../../stages/types.ts";
import { ALTERATIONS, type Score } from "./figures.ts";
import { dipAgainst, tracedAgainst } from "./horizon_truth.ts";
import { SAMPLE, SCORE } from "./types.ts";

/** Sets a measurement beside the truth. This is the first stage of a suite to see both. */
export const score = defineStage({
  name: "score",
  summary: "Compare a measurement with the truth",
  module: import.meta.url,
  inputs: { measurement: MEASUREMENT, sample: { optional: SAMPLE } },
  output: SCORE,
  options: z.strictObject({
    radius: quantity("length").optional().describe("the true radius (default: that of the drawn scene)"),
    tags: z.array(z.string()).optional().describe("the groups that it counts in (default: the scene's class and lens)"),
    name: z.string().optional().describe("what to call it (default: the photo's name)"),
    horizon: z.union([z.literal("hidden"), z.array(z.tuple([z.number(), z.number()])).min(1)]).optional()
      .describe("points of the true horizon, as shares of the width and the height, or hidden"),
    altered: z.enum(["nothing", ...ALTERATIONS]).default("nothing").describe("what the stage alter did to the photo"),
  }),
  run({ measurement, sample }, { radius, tags, name, horizon, altered }): Score {
    const truthM = radius?.value ?? sample?.scene.radiusM;
    if (!truthM) throw new InputError("score has no truth. Give it a radius, or put a sample stage before it.");
    const inTruths = (interval: Interval | null): Score["interval95"] =>
      interval && [interval[0] / truthM, interval[1] === null ? null : interval[1] / truthM];
    // A fisheye's barrel depends on which projection it is counted from.
    const isFisheye = sample?.scene.optics?.fisheye !== undefined;
    const barrel = isFisheye ? undefined : (measurement as JointMeasurement).lens?.barrel;
    const height = sample && (sample.scene.air && sample.scene.altitudeM < 100_000 ? "airborne" : "space");
    return {
      name: name ?? measurement.file.replace(/^data:.*\//, ""),
      tags: tags ?? (sample ? [sample.sceneClass, sample.told.lens, height!] : []),
      status: measurement.status,
      ratio: measurement.radius_m && measurement.radius_m / truthM,
      interval95: inTruths(measurement.interval95_m),
      interval68: inTruths(measurement.interval68_m),
      traced: horizon && tracedAgainst(horizon, measurement),
      dip: dipAgainst(truthM, measurement),
      alteration: altered === "nothing" ? undefined : altered,
      barrel: sample && barrel && { value: barrel.value, sigma: barrel.sigma, truth: cornerBarrel(sample.scene) },
    };
  },
});

import { z } from "../../deps/zod.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { SCENE_CLASS_NAMES } from "../../scene/sampler/classes.ts";
import { sampleFlightFrame } from "../../scene/sampler/flight.ts";
import { sampleScene } from "../../scene/sampler/sample.ts";
import { sampleSeriesFrame } from "../../scene/sampler/series.ts";
import { SAMPLE } from "./types.ts";

/** Draws a scene, and the imperfect facts that its photographer would have. */
export const sample = defineStage({
  name: "sample",
  summary: "Draw a scene at random, for a validation suite",
  module: import.meta.url,
  inputs: {},
  output: SAMPLE,
  options: z.strictObject({
    class: z.enum(["any", ...SCENE_CLASS_NAMES, "series", "flight", "fisheye-flight"]).default("any")
      .describe("the class of scene; with any, the seeds take the classes in turn"),
    seed: z.int().default(0).describe("chooses the scene"),
    index: z.int().default(0).describe("added to the seed, to count through scenes"),
    frame: z.int().min(0).default(0).describe("which frame of a series"),
    frames: z.int().min(1).default(24).describe("how many frames a flight has"),
    width: z.int().min(32).max(8000).default(1200).describe("columns; there are three quarters as many rows"),
  }),
  run(_, { class: sceneClass, seed, index, frame, frames, width }) {
    const height = Math.round(0.75 * width);
    if (sceneClass === "series") return sampleSeriesFrame(seed + index, { frame, width, height });
    if (sceneClass === "flight" || sceneClass === "fisheye-flight") {
      return sampleFlightFrame(seed + index, { frame, frames, width, height, isFisheye: sceneClass !== "flight" });
    }
    return sampleScene(seed + index, { sceneClass: sceneClass === "any" ? undefined : sceneClass, width, height });
  },
});

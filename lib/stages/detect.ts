import { z } from "../deps/zod.ts";
import { defineStage } from "../pipeline/stage.ts";
import { LIMB, PHOTO } from "./types.ts";

/** Finds the limb in a photo. */
export const detect = defineStage({
  name: "detect",
  summary: "Find the limb",
  module: import.meta.url,
  inputs: { photo: PHOTO },
  output: LIMB,
  options: z.strictObject({
    method: z.enum(["auto"]).default("auto").describe("how to find it"),
  }),
  run: async ({ photo }) => (await import("../limb/detect.ts")).detectLimb(photo),
});

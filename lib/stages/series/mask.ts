import { z } from "../../deps/zod.ts";
import { withMask } from "../../limb/series/masked_shot.ts";
import { defineStage } from "../../pipeline/stage.ts";
import type { Step } from "../../pipeline/step.ts";
import { PHOTO } from "../types.ts";
import { MASKS } from "../video/types.ts";
import type * as Plan from "./plan_survey.ts";

const AREA = z.strictObject({ x: z.number(), y: z.number(), width: z.number().min(0), height: z.number().min(0) });

/** Marks each photo of a series with what stays put in all of them, which `detect` then passes over. */
export const mask = defineStage({
  name: "mask",
  summary: "Mask what stays put in a series of photos",
  module: import.meta.url,
  inputs: { photo: PHOTO, masks: { optional: MASKS } },
  output: PHOTO,
  options: z.strictObject({
    areas: z.array(AREA).optional().describe("the rectangles that stay put, where they are known (default: found)"),
  }),
  async plan(steps: readonly Step[]) {
    // A computed address, so that the studio's page does not hold the code that needs FFmpeg.
    const { withSurvey }: typeof Plan = await import(new URL("./plan_survey.ts", import.meta.url).href);
    return withSurvey(steps);
  },
  run({ photo, masks }, { areas }) {
    if (areas) return { ...photo, shot: { ...photo.shot, masked: areas } };
    return masks ? { ...photo, shot: withMask(photo.shot, masks) } : photo;
  },
});

import { z } from "../../deps/zod.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { PHOTO } from "../../stages/types.ts";
import { SAMPLE } from "./types.ts";

/** Renders a drawn scene. Its pixels are not stored, since a suite has hundreds. */
export const render = defineStage({
  name: "render",
  summary: "Render a drawn scene",
  module: import.meta.url,
  inputs: { sample: SAMPLE },
  output: PHOTO,
  options: z.strictObject({}),
  async run({ sample }) {
    const { photograph } = await import("../../stages/scene/photograph.ts");
    return photograph(sample, `${sample.sceneClass} ${sample.scene.seed}`);
  },
});

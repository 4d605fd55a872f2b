import { defineStage } from "../../pipeline/stage.ts";
import { formatLength } from "../../report/format.ts";
import { sampleOf, SCENE_OPTIONS } from "./options.ts";
import { PHOTO } from "../types.ts";

/** Renders a scene of known geometry in place of a photo. */
export const simulate = defineStage({
  name: "simulate",
  summary: "Render a scene of known geometry",
  module: import.meta.url,
  inputs: {},
  output: PHOTO,
  stored: true,
  options: SCENE_OPTIONS,
  async run(_, options) {
    const { photograph } = await import("./photograph.ts");
    const sample = await sampleOf(options), photo = await photograph(sample, "rendered scene");
    const notice = `This scene is rendered, not photographed. Its true radius is ${
      formatLength(sample.scene.radiusM)
    }.`;
    return { ...photo, shot: { ...photo.shot, warnings: [notice, ...photo.shot.warnings] } };
  },
});

import { pinholeCamera } from "../camera/camera.ts";
import { z } from "../deps/zod.ts";
import { defineStage } from "../pipeline/stage.ts";
import { formatLength } from "../report/format.ts";
import { quantity } from "./schemas.ts";
import { PHOTO } from "./types.ts";

/** Renders a scene of known geometry in place of a photo. */
export const simulate = defineStage({
  name: "simulate",
  summary: "Render a scene of known geometry",
  module: import.meta.url,
  inputs: {},
  output: PHOTO,
  stored: true,
  options: z.strictObject({
    radius: quantity("length").describe("the body's true radius"),
    altitude: quantity("length").describe("the camera's height"),
    focal_px: quantity("pixels").prefault(1300).describe("focal length in pixels"),
    width: z.int().min(32).max(8000).default(1600).describe("columns"),
    height: z.int().min(32).max(8000).default(1200).describe("rows"),
    pitch: z.number().default(0).describe("degrees that the camera looks below the limb"),
    roll: z.number().default(0).describe("degrees that it is turned about its axis"),
    seed: z.int().default(1).describe("chooses the ground and the noise"),
  }),
  async run(_, { radius, altitude, focal_px, width, height, pitch, roll, seed }) {
    const { renderScene } = await import("../scene/render.ts");
    const geometry = { radiusM: radius.value, altitudeM: altitude.value, focalPx: focal_px.value };
    const focalPx = { value: focal_px.value, sigma: focal_px.sigma ?? 0, source: "given" };
    const shot = {
      name: "rendered scene",
      camera: { ...pinholeCamera(width, height, focalPx.value), focalPx },
      viewpoint: { altitudeM: { value: altitude.value, sigma: altitude.sigma ?? 0, source: "given" } },
      exif: {},
      warnings: [`This scene is rendered, not photographed. Its true radius is ${formatLength(radius.value)}.`],
    };
    const raster = renderScene({ ...geometry, width, height, pitchDeg: pitch, rollDeg: roll, seed });
    return { shot, raster, originPx: [0, 0] as const };
  },
});

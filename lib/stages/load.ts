import { z } from "../deps/zod.ts";
import { IMAGE_EXTENSIONS } from "../image/decode.ts";
import { defineStage } from "../pipeline/stage.ts";
import { path, quantity } from "./schemas.ts";
import { PHOTO } from "./types.ts";

/** Reads a photo, turns it upright, and gathers its facts from the options and from EXIF. */
export const load = defineStage({
  name: "load",
  summary: "Read a photo and its facts",
  module: import.meta.url,
  inputs: {},
  output: PHOTO,
  options: z.strictObject({
    path: path().describe("a photo; in a pipeline file also a folder, a wildcard or a list"),
    altitude: quantity("length").optional().describe("height above the surface (default: EXIF GPS; spread 3%)"),
    distance: quantity("length").optional().describe("distance to the body's centre (spread 1%)"),
    focal_px: quantity("pixels").optional().describe("focal length in pixels of the upright file (spread 2%)"),
    focal_length: quantity("millimetres").optional().describe("focal length in mm (default: EXIF)"),
    sensor_width: quantity("millimetres").optional().describe("width of the sensor in mm"),
    field_of_view: quantity("angle", { below: 180 }).optional().describe("horizontal field of view in degrees"),
    lens: z.enum(["auto", "ideal"]).default("auto").describe("ideal is a pinhole with no doubt about it"),
  }).refine(({ altitude, distance }) => !(altitude && distance), {
    path: ["distance"],
    message: "is given as well as an altitude. Give only one of them.",
  }),
  fansOut: { option: "path", variable: "photo", extensions: IMAGE_EXTENSIONS },
  reads: ({ path }) => [path],
  async run(_, options, context) {
    const { openPhoto } = await import("../camera/open_photo.ts");
    const photo = await openPhoto(await context.read(options.path), options.path, {
      altitudeM: options.altitude,
      distanceM: options.distance,
      focalPx: options.focal_px,
      focalLengthMm: options.focal_length,
      sensorWidthMm: options.sensor_width,
      fieldOfViewDeg: options.field_of_view,
      lens: options.lens,
    });
    return { ...photo, shot: { ...photo.shot, sha256: context.hashOf(options.path) } };
  },
});

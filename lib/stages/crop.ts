import { cropPhoto, type Photo } from "../camera/photo.ts";
import { z } from "../deps/zod.ts";
import { InputError, messageOf } from "../io/input_error.ts";
import { type DataType, defineStage, type StageOf } from "../pipeline/stage.ts";
import { PHOTO } from "./types.ts";

const OPTIONS = z.strictObject({
  x: z.int().min(0).default(0).describe("first column"),
  y: z.int().min(0).default(0).describe("first row"),
  width: z.int().min(1).optional().describe("columns (default: to the right edge)"),
  height: z.int().min(1).optional().describe("rows (default: to the bottom)"),
});

/** @internal */
type OptionSchema = typeof OPTIONS;

/** Keeps a rectangle of a photo. Coordinates, and so the principal point, stay those of the whole frame. */
export const crop: StageOf<{ photo: DataType<Photo> }, OptionSchema, Photo> = defineStage({
  name: "crop",
  summary: "Keep a rectangle of a photo",
  module: import.meta.url,
  inputs: { photo: PHOTO },
  output: PHOTO,
  options: OPTIONS,
  run({ photo }, { x, y, width = photo.raster.width - x, height = photo.raster.height - y }) {
    try {
      return cropPhoto(photo, { x, y, width, height });
    } catch (error) {
      throw new InputError(`${photo.shot.name}: ${messageOf(error)}`);
    }
  },
});

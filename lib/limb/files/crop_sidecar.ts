import { z } from "../../deps/zod.ts";
import type { Rectangle } from "../../image/raster.ts";
import { InputError } from "../../io/input_error.ts";
import { parseJson } from "../../io/text.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { checkShape, checkVersion, withoutExtension } from "./json_file.ts";

/** Where a cropped photo lay in the frame that it was cut from. */
export interface CropSidecar {
  /** The part that was kept. */
  readonly region: Rectangle;
  /** The width and height of the whole frame. */
  readonly originalSize: Vec2;
  /** The width of the sensor under the part that was kept. */
  readonly sensorWidthM?: number;
  /** The height of the sensor under the part that was kept. */
  readonly sensorHeightM?: number;
}

const REMEDY = 'Write it like {"planet_ruler_crop": {"version": "1.0", "crop_region": [0, 800, 4000, 3000], ' +
  '"original_dimensions": [4000, 3000]}}.';

/** Reads a `<stem>.crop.json` file. `name` is what to call it in errors. */
export function parseCropSidecar(text: string, name: string): CropSidecar {
  const edge = z.number().min(0), side = z.int().min(1), length = z.number().positive().nullish();
  const schema = z.object({
    planet_ruler_crop: z.object({
      version: z.union([z.string(), z.number()]).optional(),
      scaled_w: length,
      scaled_h_detector: length,
      crop_region: z.tuple([edge, edge, edge, edge]),
      original_dimensions: z.tuple([side, side]),
    }),
  });
  const crop = checkShape(schema, parseJson(text, name), { name, remedy: REMEDY }).planet_ruler_crop;
  checkVersion(crop.version, 1, name);
  // Planet Ruler stores the corners as they were dragged, but cuts at whole pixels.
  const [x, y, right, bottom] = crop.crop_region.map(Math.floor), [width, height] = crop.original_dimensions;
  if (!(x < right && y < bottom && right <= width && bottom <= height)) {
    throw new InputError(
      `${name}: crop_region [${
        crop.crop_region.join(", ")
      }] is not a rectangle inside the ${width} x ${height} frame. ` +
        "Give its left, top, right and bottom.",
    );
  }
  return {
    region: { x, y, width: right - x, height: bottom - y },
    originalSize: [width, height],
    sensorWidthM: crop.scaled_w ?? undefined,
    sensorHeightM: crop.scaled_h_detector ?? undefined,
  };
}

/** The text of a `<stem>.crop.json` file, which Planet Ruler can open too. */
export function formatCropSidecar({ region, originalSize, sensorWidthM, sensorHeightM }: CropSidecar): string {
  const crop = {
    version: "1.0",
    scaled_w: sensorWidthM ?? null,
    scaled_h_detector: sensorHeightM ?? null,
    crop_region: [region.x, region.y, region.x + region.width, region.y + region.height],
    original_dimensions: originalSize,
  };
  return JSON.stringify({ planet_ruler_crop: crop }, null, 2) + "\n";
}

/** Where the sidecar of a cropped photo is: `<stem>.crop.json` beside it. */
export function cropSidecarPath(photoPath: string): string {
  return `${withoutExtension(photoPath)}.crop.json`;
}

import { InputError } from "../io/input_error.ts";
import { type Raster, withoutAlpha } from "./raster.ts";

/**
 * Pixels in memory, upright, row by row from the top left: an `ImageData`, an ImageScript `Image`, or the like. The
 * number of samples tells grey, grey with alpha, RGB and RGBA apart. Alpha is ignored.
 */
export type Pixels =
  | { readonly width: number; readonly height: number; readonly data: Uint8Array | Uint8ClampedArray | Uint16Array }
  | { readonly width: number; readonly height: number; readonly bitmap: Uint8Array | Uint8ClampedArray };

/** A copy of pixels as a raster. Throws an `InputError` if their size and their samples do not agree. */
export function rasterOfPixels(pixels: Pixels): Raster {
  const { width, height } = pixels, samples = "bitmap" in pixels ? pixels.bitmap : pixels.data;
  if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
    throw new InputError(`The pixels are ${width} x ${height}. Give their width and height as whole numbers from 1.`);
  }
  if (!(samples instanceof Uint8Array || samples instanceof Uint8ClampedArray || samples instanceof Uint16Array)) {
    throw new InputError("The samples of the pixels must be in a Uint8Array, a Uint8ClampedArray or a Uint16Array.");
  }
  const stride = samples.length / (width * height);
  if (![1, 2, 3, 4].includes(stride)) {
    throw new InputError(
      `${width} x ${height} pixels cannot have ${samples.length} samples. Give 1 to 4 for each pixel, with no padding.`,
    );
  }
  return withoutAlpha(width, height, samples);
}

import { type Raster, whiteLevel } from "../../image/raster.ts";
import { InputError } from "../../io/input_error.ts";
import { clamp, sum } from "../../numeric/statistics.ts";

/** A part of a raster. Its grid may be of any size, and is stretched over the whole raster. */
export interface Mask {
  /** Columns. */
  readonly width: number;
  /** Rows. */
  readonly height: number;
  /** Row by row, 0 outside and 1 inside. */
  readonly data: Uint8Array;
}

/** A way to cut a raster into masks. */
export type Segmenter = (raster: Raster) => readonly Mask[] | Promise<readonly Mask[]>;

/** The share of the raster that a mask covers. */
export function shareOf({ data }: Mask): number {
  return sum(data) / data.length;
}

/** Whether a mask covers a place, given in fractions of the raster's width and height. */
export function covers({ width, height, data }: Mask, across: number, down: number): boolean {
  const column = clamp(Math.floor(across * width), 0, width - 1), row = clamp(Math.floor(down * height), 0, height - 1);
  return data[row * width + column] !== 0;
}

/** The bright part of a black and white picture. */
export function maskOfPicture(picture: Raster): Mask {
  const { width, height, channels } = picture, half = whiteLevel(picture) / 2;
  return { width, height, data: new Uint8Array(width * height).map((_, i) => +(picture.data[i * channels] > half)) };
}

/** What a user's segmenter returned, as masks. Any value that is true or over zero is inside. */
export function checkedMasks(masks: unknown): Mask[] {
  const remedy = "Return a list of { width, height, data }, with a 0 or 1 in data for each pixel.";
  if (!Array.isArray(masks)) throw new InputError(`The segmenter did not return a list. ${remedy}`);
  return masks.map((mask: Partial<Mask> | undefined, index) => {
    const { width = 0, height = 0, data } = mask ?? {};
    if (![width, height].every((side) => Number.isInteger(side) && side > 0) || data?.length !== width * height) {
      throw new InputError(
        `The segmenter's mask ${index} has ${data?.length ?? "no"} values for ${width} x ${height}. ${remedy}`,
      );
    }
    return { width, height, data: Uint8Array.from(data, (value) => +(value > 0)) };
  });
}

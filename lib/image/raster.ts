import { InputError } from "../io/input_error.ts";

/** Pixels, row by row from the top left, with their channels side by side. */
export interface Raster {
  /** Columns. */
  readonly width: number;
  /** Rows. */
  readonly height: number;
  /** 1 for grey, 3 for red, green and blue. */
  readonly channels: 1 | 3;
  /** The samples as stored: 8 or 16 bits, not made linear. */
  readonly data: Uint8Array | Uint16Array;
}

/** A rectangle of whole pixels. */
export interface Rectangle {
  /** Its first column. */
  readonly x: number;
  /** Its first row. */
  readonly y: number;
  /** Columns. */
  readonly width: number;
  /** Rows. */
  readonly height: number;
}

/** The value of a sample that is as bright as the raster can hold. */
export function whiteLevel(raster: Raster): number {
  return raster.data instanceof Uint16Array ? 65_535 : 255;
}

/** A copy of part of a raster. */
export function cropRaster(raster: Raster, { x, y, width, height }: Rectangle): Raster {
  if (!(x >= 0 && y >= 0 && width > 0 && height > 0 && x + width <= raster.width && y + height <= raster.height)) {
    throw new InputError(
      `The crop of ${width} x ${height} at (${x}, ${y}) does not lie inside the ${raster.width} x ${raster.height} ` +
        "image. Give pixels of the upright photo, from its top left.",
    );
  }
  const { channels } = raster;
  const data = new (raster.data instanceof Uint16Array ? Uint16Array : Uint8Array)(width * height * channels);
  for (let row = 0; row < height; row++) {
    const start = ((y + row) * raster.width + x) * channels;
    data.set(raster.data.subarray(start, start + width * channels), row * width * channels);
  }
  return { width, height, channels, data };
}

/** A grey or colour raster from samples that may also carry alpha, which is dropped. */
export function withoutAlpha(width: number, height: number, samples: Raster["data"] | Uint8ClampedArray): Raster {
  const stride = samples.length / (width * height), channels = stride < 3 ? 1 : 3;
  const data = new (samples instanceof Uint16Array ? Uint16Array : Uint8Array)(width * height * channels);
  for (let from = 0, to = 0; to < data.length; from += stride) {
    for (let channel = 0; channel < channels; channel++) data[to++] = samples[from + channel];
  }
  return { width, height, channels, data };
}

/** Light in proportion to what reached the sensor, from an sRGB value; both from 0 to 1. */
export function linearFromSrgb(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

/** The inverse of {@link linearFromSrgb}. */
export function srgbFromLinear(light: number): number {
  return light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055;
}

import { readFits } from "../sky/fits.ts";
import { type Raster, srgbFromLinear } from "./raster.ts";

/**
 * A FITS file as an upright raster; three planes are red, green and blue. Plain bytes are taken as they are. Deeper
 * samples are taken for linear light, and get the sRGB curve that other photos have, with the brightest as white.
 */
export function decodeFits(bytes: Uint8Array, name: string): Raster {
  const { width, height, data: values, header } = readFits(bytes, name);
  const channels = values.length === 3 * width * height ? 3 : 1, count = channels * width * height;
  const isBytes = header.BITPIX === 8 && (header.BSCALE ?? 1) === 1 && (header.BZERO ?? 0) === 0;
  const data = new (isBytes ? Uint8Array : Uint16Array)(count);
  const tone = isBytes ? Number : toneCurveFor(values.subarray(0, count));
  for (let channel = 0, from = 0; channel < channels; channel++) {
    for (let row = 0; row < height; row++) {
      const start = (header.ROWORDER === "TOP-DOWN" ? row : height - 1 - row) * width * channels + channel;
      for (let x = 0; x < width; x++) data[start + x * channels] = tone(values[from++]);
    }
  }
  return { width, height, channels, data };
}

/** From physical values to 16-bit sRGB. Blanks become black, as do the negative values of a calibrated frame. */
function toneCurveFor(values: Iterable<number>): (value: number) => number {
  let low = Infinity, high = -Infinity;
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  // Signed integers that lack their BZERO start far under zero.
  const black = low < -Math.abs(high) / 2 ? low : 0;
  return (value) =>
    value > black ? Math.round(65_535 * srgbFromLinear(Math.min(1, (value - black) / (high - black)))) : 0;
}

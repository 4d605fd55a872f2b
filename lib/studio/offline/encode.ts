// Stands in for lib/image/encode.ts, with a canvas in place of libvips. A worker cannot draw the `svg` option.
/// <reference lib="dom" />
import type { EncodeOptions } from "../../image/encode.ts";
import { type Raster, whiteLevel } from "../../image/raster.ts";
import { bytesOf } from "./blobs.ts";

/** A reduced pixel is the mean of at most this many samples each way, so that a thumbnail is quick. */
const MAX_SAMPLES = 3;

/** A raster as an 8-bit image file. */
export async function encodeImage(raster: Raster, options: Omit<EncodeOptions, "svg"> = {}): Promise<Uint8Array> {
  const { format = "png", quality = 90, size = raster, gain = 1 } = options;
  const pixels = new ImageData(Math.min(size.width, raster.width), Math.min(size.height, raster.height));
  reduceInto(pixels, raster, gain * 255 / whiteLevel(raster));
  const reduced = new OffscreenCanvas(pixels.width, pixels.height),
    canvas = new OffscreenCanvas(size.width, size.height);
  reduced.getContext("2d", { willReadFrequently: true })!.putImageData(pixels, 0, 0);
  canvas.getContext("2d", { willReadFrequently: true })!.drawImage(reduced, 0, 0, size.width, size.height);
  const file = await canvas.convertToBlob({ type: `image/${format}`, quality: quality / 100 });
  // Frees their memory now, and not when the collector comes.
  reduced.width = canvas.width = 0;
  return await bytesOf(file);
}

function reduceInto({ width, height, data: reduced }: ImageData, raster: Raster, gain: number): void {
  const { data, channels } = raster, next = channels === 3 ? 1 : 0;
  const columns = sampledIndices(raster.width, width), rows = sampledIndices(raster.height, height);
  const across = columns.length / width, down = rows.length / height, scale = gain / (across * down);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      let red = 0, green = 0, blue = 0;
      for (let j = y * down; j < (y + 1) * down; j++) {
        for (let i = x * across; i < (x + 1) * across; i++) {
          const at = (rows[j] * raster.width + columns[i]) * channels;
          red += data[at];
          green += data[at + next];
          blue += data[at + 2 * next];
        }
      }
      reduced[to++] = red * scale;
      reduced[to++] = green * scale;
      reduced[to++] = blue * scale;
      reduced[to++] = 255;
    }
  }
}

/** Along one side, the pixels that are sampled: the same number for each reduced pixel, spread evenly over it. */
function sampledIndices(side: number, reducedSide: number): Int32Array {
  const count = reducedSide * Math.min(MAX_SAMPLES, Math.ceil(side / reducedSide));
  return Int32Array.from({ length: count }, (_, i) => (i + 0.5) * side / count);
}

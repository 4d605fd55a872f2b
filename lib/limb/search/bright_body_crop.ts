import { reduce } from "../../image/float_image.ts";
import type { Raster, Rectangle } from "../../image/raster.ts";
import { clamp, indexOfMax, median } from "../../numeric/statistics.ts";

const SEARCH_SIDE_PX = 640;
/** A pixel is lit when it is this far from the background to the brightest. */
const LIT = 0.2;
const MIN_SHARE_OF_LIT = 0.7;
const MAX_SHARE_OF_SIDE = 0.3;
const MIN_SIDE_PX = 64;
/** A prime, so that the samples do not line up in columns. */
const SAMPLES = 1009;

/** A square about the one small bright thing in a dark frame, such as the Moon through an ordinary lens. */
export function brightBodyCrop(raster: Raster): Rectangle | undefined {
  const { width, planes, scale } = reduce(raster, SEARCH_SIDE_PX), light = planes[planes.length >> 1];
  const background = median(Array.from({ length: SAMPLES }, (_, i) => light[Math.floor(i * light.length / SAMPLES)]));
  const litPixels = indicesOver(light, background + LIT * (light[indexOfMax(light)] - background));
  if (litPixels.length > MAX_SHARE_OF_SIDE ** 2 * light.length) return undefined;

  const lit = new Set(litPixels);
  let largest: number[] = [];
  for (const seed of lit) {
    const patch = [seed];
    lit.delete(seed);
    for (const at of patch) {
      for (const row of [-width, 0, width]) {
        for (const next of [at + row - 1, at + row, at + row + 1]) if (lit.delete(next)) patch.push(next);
      }
    }
    if (patch.length > largest.length) largest = patch;
  }
  if (!(largest.length > MIN_SHARE_OF_LIT * litPixels.length)) return undefined;

  const [left, right] = rangeOf(largest.map((at) => at % width)),
    [top, bottom] = rangeOf(largest.map((at) => Math.floor(at / width)));
  const extentPx = scale * (1 + Math.max(right - left, bottom - top)),
    shortSide = Math.min(raster.width, raster.height);
  if (extentPx > MAX_SHARE_OF_SIDE * Math.max(raster.width, raster.height)) return undefined;
  // Twice the extent holds the whole of a disc of which only a crescent is lit.
  const side = Math.min(shortSide, Math.max(MIN_SIDE_PX, 2 * extentPx));
  const corner = (low: number, high: number, size: number): number =>
    clamp(Math.round(((low + high + 1) * scale - side) / 2), 0, size - side);
  return { x: corner(left, right, raster.width), y: corner(top, bottom, raster.height), width: side, height: side };
}

function indicesOver(values: Float32Array, threshold: number): number[] {
  const indices: number[] = [];
  for (let at = 0; at < values.length; at++) if (values[at] > threshold) indices.push(at);
  return indices;
}

function rangeOf(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

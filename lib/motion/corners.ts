// A patch can be found again if its grey changes in every direction: if the lesser eigenvalue of the sum of its
// gradients' products is large (Shi and Tomasi 1994, "Good features to track"). A horizon changes in one alone.
import { peakOffset } from "../numeric/statistics.ts";
import type { Vec2 } from "../numeric/vector.ts";
import { inFrame, type Level } from "./pyramid.ts";

/** Gradients are summed in tiles of this side, and a corner is the middle of three tiles by three. */
const TILE = 3;
/** In grey levels a pixel, squared. Rounding to 8 bits gives a tenth of this. */
const LEAST_STRENGTH = 0.15;
/** A streak that is weaker than this along itself than across is an edge. */
const LEAST_ROUNDNESS = 0.02;
const MARGIN_TILES = 2;

/** The best corner in each of about `cellCount` cells of a level, in pixels of the whole frame. Blank cells have none. */
export function cornersOf(level: Level, cellCount: number): Vec2[] {
  const columns = Math.floor((level.width - 2) / TILE), rows = Math.floor((level.height - 2) / TILE);
  const sums = new Float32Array(3 * Math.max(0, columns * rows));
  for (let y = 0; y < rows * TILE; y++) addProducts(level, y + 1, sums.subarray(3 * columns * Math.floor(y / TILE)));
  const strengths = strengthsOf(sums, columns, rows), cell = Math.max(2, Math.sqrt(columns * rows / cellCount));
  const best = new Map<number, number>();
  for (let at = 0; at < strengths.length; at++) {
    if (strengths[at] === 0 || !isPeak(strengths, at, columns)) continue;
    const key = Math.floor(at / columns / cell) * columns + Math.floor(at % columns / cell);
    if (!best.has(key) || strengths[at] > strengths[best.get(key)!]) best.set(key, at);
  }
  const placeOf = (tile: number, at: number, step: number): number =>
    TILE * (tile + peakOffset(strengths[at - step], strengths[at], strengths[at + step])) + (TILE + 1) / 2;
  return [...best.values()].map((at) =>
    inFrame(level, [placeOf(at % columns, at, 1), placeOf(Math.floor(at / columns), at, columns)])
  );
}

function addProducts({ width, data }: Level, y: number, sums: Float32Array): void {
  for (let to = 0, at = y * width + 1, end = (y + 1) * width - TILE; at < end; to += 3) {
    let xx = 0, xy = 0, yy = 0;
    for (let i = 0; i < TILE; i++, at++) {
      const across = data[at + 1] - data[at - 1], down = data[at + width] - data[at - width];
      xx += across * across;
      xy += across * down;
      yy += down * down;
    }
    sums[to] += xx;
    sums[to + 1] += xy;
    sums[to + 2] += yy;
  }
}

function strengthsOf(sums: Float32Array, columns: number, rows: number): Float32Array {
  const strengths = new Float32Array(sums.length / 3), perPixel = 1 / (4 * 9 * TILE * TILE);
  for (let row = MARGIN_TILES; row < rows - MARGIN_TILES; row++) {
    for (let at = row * columns + MARGIN_TILES; at < (row + 1) * columns - MARGIN_TILES; at++) {
      let xx = 0, xy = 0, yy = 0;
      for (let i = 3 * (at - columns - 1); i < 3 * (at + columns); i += 3 * columns) {
        xx += sums[i] + sums[i + 3] + sums[i + 6];
        xy += sums[i + 1] + sums[i + 4] + sums[i + 7];
        yy += sums[i + 2] + sums[i + 5] + sums[i + 8];
      }
      const lesser = (xx + yy) / 2 - Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
      if (lesser * perPixel > LEAST_STRENGTH && lesser > LEAST_ROUNDNESS * (xx + yy)) strengths[at] = lesser;
    }
  }
  return strengths;
}

function isPeak(strengths: Float32Array, at: number, columns: number): boolean {
  return strengths[at] >=
    Math.max(strengths[at - 1], strengths[at + 1], strengths[at - columns], strengths[at + columns]);
}

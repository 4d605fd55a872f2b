// Finds a patch of one frame again in another, coarse to fine, by Gauss-Newton steps on its place (Lucas and Kanade
// 1981). The patch is first warped as the caller expects it to look, since one that is only shifted is found a little
// off, always the same way. Its gain, and a plane of brightness across it, are left free: exposure, vignetting and
// haze change those.
import type { Vec2 } from "../numeric/vector.ts";
import { greyAt, hasRoom, inFrame, inLevel, type Level, type Pyramid } from "./pyramid.ts";
import type { Tie } from "./tie.ts";

/** What is expected of a search. */
export interface Search {
  /** Where a pixel of the first frame should lie in the second. */
  readonly expect: (pixel: Vec2) => Vec2;
  /** The levels to search, the coarsest first. A level finds what is within about five of its own pixels. */
  readonly levels: readonly number[];
}

const REACH = 7, SIDE = 2 * REACH + 1, AREA = SIDE * SIDE;
/** The columns and rows of a patch from its middle, and the sum of the squares of either. */
const XS = Float64Array.from({ length: AREA }, (_, i) => i % SIDE - REACH);
const YS = Float64Array.from({ length: AREA }, (_, i) => Math.floor(i / SIDE) - REACH);
const MOMENT = AREA * (AREA - 1) / 12;
const MAX_STEPS = 8, SETTLED = 0.03, LEAST_CORRELATION = 0.8;
/** Interpolation, and a warp that is not quite affine, leave this much in pixels of the level. */
const LEAST_SIGMA = 0.04;
/** Blur and compression give about so many neighbouring pixels the same noise. */
const PIXELS_PER_NOISE = 6;

/** A patch as the second frame should show it, and its slopes, each without the parts that are left free. */
class Patch {
  readonly #bordered = new Float64Array((SIDE + 2) ** 2);
  readonly #greys = new Float64Array(AREA);
  readonly #across = new Float64Array(AREA);
  readonly #down = new Float64Array(AREA);
  readonly #seen = new Float64Array(AREA);

  /** Takes it from about a place. `warp` holds the steps there for one column and for one row of the second frame. */
  take(level: Level, place: Vec2, warp: readonly [number, number, number, number]): boolean {
    const stretch = Math.max(Math.abs(warp[0]) + Math.abs(warp[2]), Math.abs(warp[1]) + Math.abs(warp[3]));
    if (!hasRoom(level, place, (REACH + 1) * stretch)) return false;
    const bordered = this.#bordered, greys = this.#greys, across = this.#across, down = this.#down;
    for (let y = -REACH - 1, i = 0; y <= REACH + 1; y++) {
      for (let x = -REACH - 1; x <= REACH + 1; x++) {
        bordered[i++] = greyAt(level, place[0] + x * warp[0] + y * warp[2], place[1] + x * warp[1] + y * warp[3]);
      }
    }
    for (let row = 1, i = 0; row <= SIDE; row++) {
      for (let at = row * (SIDE + 2) + 1, end = at + SIDE; at < end; at++, i++) {
        greys[i] = bordered[at];
        across[i] = (bordered[at + 1] - bordered[at - 1]) / 2;
        down[i] = (bordered[at + SIDE + 2] - bordered[at - SIDE - 2]) / 2;
      }
    }
    flatten(greys);
    for (const slopes of [across, down]) {
      flatten(slopes);
      const along = product(slopes, greys) / product(greys, greys);
      for (let i = 0; i < AREA; i++) slopes[i] -= along * greys[i];
    }
    return true;
  }

  /** Where it is in a level, from a start nearby, and how well that is known. */
  find(level: Level, [x, y]: Vec2): { place: Vec2; sigma: number } | undefined {
    const greys = this.#greys, across = this.#across, down = this.#down, seen = this.#seen;
    const xx = product(across, across), xy = product(across, down), yy = product(down, down);
    const energy = product(greys, greys), determinant = xx * yy - xy * xy;
    for (let count = 0; count < MAX_STEPS && hasRoom(level, [x, y], REACH); count++) {
      readSquare(level, [x - REACH, y - REACH], seen);
      const gain = product(seen, greys) / energy, pullX = product(seen, across), pullY = product(seen, down);
      if (!(gain > 0)) return undefined;
      const stepX = (xy * pullY - yy * pullX) / determinant / gain,
        stepY = (xy * pullX - xx * pullY) / determinant / gain;
      const length = Math.sqrt(stepX * stepX + stepY * stepY), part = Math.min(1, 2 / length);
      x += part * stepX;
      y += part * stepY;
      if (length > SETTLED) continue;
      flatten(seen);
      const seenEnergy = product(seen, seen), explained = gain * gain * energy;
      if (!(explained > LEAST_CORRELATION ** 2 * seenEnergy)) return undefined;
      const noise = PIXELS_PER_NOISE * Math.max(0, seenEnergy - explained) / AREA / (gain * gain);
      return { place: [x, y], sigma: Math.sqrt(LEAST_SIGMA ** 2 + noise * (xx + yy) / 2 / determinant) };
    }
  }
}

/** For each of some pixels of one frame, its tie to another frame, or undefined if it is not found there. */
export function findAgain(
  pixels: readonly Vec2[],
  [first, second]: readonly [Pyramid, Pyramid],
  { expect, levels }: Search,
): (Tie | undefined)[] {
  const patch = new Patch(), stepPx = REACH * first[0].spanPx[0];
  return pixels.map((pixel) => {
    let at = expect(pixel), best: Tie | undefined;
    if (!hasRoom(second[0], inLevel(second[0], at), REACH)) return undefined;
    const right = expect([pixel[0] + stepPx, pixel[1]]), below = expect([pixel[0], pixel[1] + stepPx]);
    const a = right[0] - at[0], b = right[1] - at[1], c = below[0] - at[0], d = below[1] - at[1];
    const factor = stepPx / (a * d - b * c), warp = [d * factor, -b * factor, -c * factor, a * factor] as const;
    for (const index of levels) {
      const level = second[index];
      const found = patch.take(first[index], inLevel(first[index], pixel), warp) &&
        patch.find(level, inLevel(level, at));
      if (!found) continue;
      // Soft cloud is placed better by a coarse level, and fine ground by a fine one.
      const sigmaPx = found.sigma * level.spanPx[0];
      at = inFrame(level, found.place);
      if (index <= 1 && !(best && best.sigmaPx < sigmaPx)) best = { first: pixel, second: at, sigmaPx };
    }
    return best;
  });
}

function readSquare({ width, data }: Level, [left, top]: Vec2, greys: Float64Array): void {
  const right = left % 1, low = top % 1;
  const a = (1 - right) * (1 - low), b = right * (1 - low), c = (1 - right) * low, d = right * low;
  for (let row = 0, i = 0; row < SIDE; row++) {
    for (let at = ((top | 0) + row) * width + (left | 0), end = at + SIDE; at < end; at++) {
      greys[i++] = a * data[at] + b * data[at + 1] + c * data[at + width] + d * data[at + width + 1];
    }
  }
}

/** Takes away the plane that fits best. */
function flatten(values: Float64Array): void {
  let total = 0, across = 0, down = 0;
  for (let i = 0; i < AREA; i++) {
    total += values[i];
    across += values[i] * XS[i];
    down += values[i] * YS[i];
  }
  const mean = total / AREA, slopeX = across / MOMENT, slopeY = down / MOMENT;
  for (let i = 0; i < AREA; i++) values[i] -= mean + slopeX * XS[i] + slopeY * YS[i];
}

function product(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < AREA; i++) total += a[i] * b[i];
  return total;
}

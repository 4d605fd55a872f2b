// Matches two pictures with no guess of how they lie. Each corner is described by which of some pairs of places about
// it is the brighter, turned to the way in which it brightens, so that roll does not matter (Rublee and others 2011,
// "ORB"). A match counts when it is much better than the next (Lowe 2004).
import { seededRandom } from "../numeric/random.ts";
import type { Vec2 } from "../numeric/vector.ts";
import { cornersOf } from "./corners.ts";
import { greyAt, hasRoom, inLevel, type Level, type Pyramid } from "./pyramid.ts";
import type { Tie } from "./tie.ts";

/** The corners of a picture, with their descriptions. */
export interface Features {
  readonly pixels: readonly Vec2[];
  readonly bits: Int32Array;
  /** One sigma of a corner's place. */
  readonly sigmaPx: number;
}

const WORDS = 8, REACH = 7;
/** Corners are found in the finest level whose cells are no larger than this, and described in the next. */
const MAX_CELL_AREA = 300;
const BEST_OVER_NEXT = 0.8;

/** Places in a disc, and the pairs of them that are compared. */
const { PLACES, PAIRS } = (() => {
  const random = seededRandom(1), count = 96, goldenRad = Math.PI * (3 - Math.sqrt(5));
  return {
    PLACES: Array.from({ length: count }, (_, i): Vec2 => {
      const radius = REACH * Math.sqrt((i + 0.5) / count);
      return [radius * Math.cos(i * goldenRad), radius * Math.sin(i * goldenRad)];
    }),
    PAIRS: Array.from({ length: 32 * WORDS }, (_, i) => [i % count, (i + 1 + random.integer(count - 1)) % count]),
  };
})();

/** The features of a picture, in about `cellCount` cells, from 300. Matching costs the square of that. */
export function featuresOf(pyramid: Pyramid, cellCount: number): Features {
  const index = pyramid.findIndex(({ width, height }) => width * height <= MAX_CELL_AREA * cellCount);
  const level = pyramid[index + 1];
  const pixels = cornersOf(pyramid[index], cellCount).filter((pixel) => hasRoom(level, inLevel(level, pixel), REACH));
  const bits = new Int32Array(WORDS * pixels.length);
  for (const [i, pixel] of pixels.entries()) describe(level, inLevel(level, pixel), bits.subarray(WORDS * i));
  return { pixels, bits, sigmaPx: level.spanPx[0] };
}

/** The corners that look alike in two pictures. Many are wrong. */
export function matchFeatures(first: Features, second: Features): Tie[] {
  const taken = new Map<number, Tie>();
  for (const [i, pixel] of first.pixels.entries()) {
    const j = clearlyNearest(first.bits, i, second.bits);
    if (j >= 0) taken.set(j, { first: pixel, second: second.pixels[j], sigmaPx: second.sigmaPx });
  }
  return [...taken.values()];
}

function describe(level: Level, [x, y]: Vec2, bits: Int32Array): void {
  let towardsX = 0, towardsY = 0;
  const middle = greyAt(level, x, y);
  for (const [across, down] of PLACES) {
    const grey = greyAt(level, x + across, y + down) - middle;
    towardsX += across * grey;
    towardsY += down * grey;
  }
  const angle = Math.atan2(towardsY, towardsX), cos = Math.cos(angle), sin = Math.sin(angle);
  // That brightening is the same in every corner once it is turned, and so is taken away.
  const slope = Math.hypot(towardsX, towardsY) / (PLACES.length * REACH * REACH / 4);
  const greys = PLACES.map(([u, v]) => greyAt(level, x + cos * u - sin * v, y + sin * u + cos * v) - slope * u);
  for (let i = 0; i < PAIRS.length; i++) bits[i >> 5] |= +(greys[PAIRS[i][0]] > greys[PAIRS[i][1]]) << (i & 31);
}

/** The index of the one among `others` that is much nearer than the rest to a description, or -1. */
function clearlyNearest(bits: Int32Array, index: number, others: Int32Array): number {
  let least = 32 * WORDS, next = least, nearest = -1;
  for (let at = 0; at < others.length; at += WORDS) {
    let distance = 0;
    for (let word = 0; word < WORDS && distance < next; word++) {
      let differing = bits[WORDS * index + word] ^ others[at + word];
      differing -= (differing >>> 1) & 0x55555555;
      differing = (differing & 0x33333333) + ((differing >>> 2) & 0x33333333);
      distance += Math.imul((differing + (differing >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
    }
    if (distance < least) nearest = at / WORDS;
    next = Math.min(next, Math.max(least, distance));
    least = Math.min(least, distance);
  }
  return least < BEST_OVER_NEXT * next ? nearest : -1;
}

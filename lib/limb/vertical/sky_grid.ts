// A coarse sample of the sky, and the few places in it that are worth a closer look. This is all that a photo with no
// Sun or Moon pays for.
import { type Camera, rayThrough } from "../../camera/camera.ts";
import { type Raster, whiteLevel } from "../../image/raster.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { angleOutside, type Cone } from "../cone.ts";

/** A raster, the camera that saw it with pixels counted from its corner, and its limb. */
export interface Sky {
  readonly raster: Raster;
  readonly camera: Camera;
  readonly cone: Cone;
}

/** A bright place. `strength` is the radius of a white patch in pixels, or the contrast of a small peak. */
export interface Seed {
  readonly pixel: Vec2;
  readonly strength: number;
}

/** The mean of the channels from 0 to 1 at every `stepPx`th pixel of the sky, and 0 on the body. */
interface Grid {
  readonly columns: number;
  readonly rows: number;
  readonly stepPx: number;
  readonly levels: Float32Array;
}

/** The Sun and the Moon both have this radius, to 7%. */
export const DISC_RADIUS_RAD = 0.00457;
/** Phones tone their white down to about 0.97. */
export const WHITE = 0.93;

const MAX_CELLS = 300_000;
/** The side of the limb is worked out at this many places along each side of the frame, and interpolated. */
const KNOTS = 16;
/** The Moon stands out by about this much from a black sky, where it may be dim, and by this share of a lit one more. */
const MIN_CONTRAST = { ofBlack: 0.03, ofSky: 0.08 };
const MAX_SEEDS = 4;

/** The white patches of the sky, the broadest first, and its peaks of the Moon's size, the plainest first. */
export function seedsIn(sky: Sky): { patches: Seed[]; peaks: Seed[] } {
  const { width, height } = sky.raster, discPx = DISC_RADIUS_RAD * sky.camera.focalPx.value;
  // A half Moon holds a square of 0.7 of its radius.
  const stepPx = Math.ceil(Math.max(0.6 * discPx, Math.sqrt(width * height / MAX_CELLS)));
  const grid = gridOf(sky, stepPx), reach = Math.ceil((2.3 * discPx + 2) / stepPx);
  return {
    patches: strongest(whiteDepths(grid), grid, (depth) => 2.5 * depth / stepPx + reach),
    peaks: strongest(contrasts(grid, reach), grid, () => reach),
  };
}

function gridOf({ raster, camera, cone }: Sky, stepPx: number): Grid {
  const { width, height, channels, data } = raster, perLevel = 1 / (3 * whiteLevel(raster)), next = channels >> 1;
  const columns = Math.ceil(width / stepPx),
    rows = Math.ceil(height / stepPx),
    levels = new Float32Array(columns * rows);
  const knots = Array.from({ length: (KNOTS + 1) ** 2 }, (_, i) => {
    const pixel: Vec2 = [i % (KNOTS + 1) * width / KNOTS, Math.floor(i / (KNOTS + 1)) * height / KNOTS];
    return angleOutside(cone, rayThrough(camera, pixel));
  });
  for (let row = 0; row < rows; row++) {
    const down = row * stepPx * KNOTS / height, top = (down | 0) * (KNOTS + 1);
    const line = knots.slice(top, top + KNOTS + 1).map((rad, i) => rad + down % 1 * (knots[top + KNOTS + 1 + i] - rad));
    if (!line.some((rad) => rad > 0)) continue;
    for (let column = 0, at = row * stepPx * width * channels; column < columns; column++, at += stepPx * channels) {
      const across = column * stepPx * KNOTS / width, left = across | 0;
      if (!(line[left] + (across - left) * (line[left + 1] - line[left]) > 0)) continue;
      levels[row * columns + column] = (data[at] + data[at + next] + data[at + 2 * next]) * perLevel;
    }
  }
  return { columns, rows, stepPx, levels };
}

/** For each white cell, the pixels to the nearest that is not, by a chamfer of two passes. */
function whiteDepths({ columns, rows, stepPx, levels }: Grid): Map<number, number> {
  const depths = new Float32Array(levels.length), cells: number[] = [];
  for (let cell = columns; cell < columns * (rows - 1); cell++) {
    if (levels[cell] >= WHITE && (cell + 1) % columns > 1) cells.push(cell);
  }
  const from = (cell: number, way: number): number => {
    const above = cell + way * columns, diagonal = Math.min(depths[above - 1], depths[above + 1]);
    return Math.min(depths[cell + way] + stepPx, depths[above] + stepPx, diagonal + Math.SQRT2 * stepPx);
  };
  for (const cell of cells) depths[cell] = from(cell, -1);
  for (const cell of cells.reverse()) depths[cell] = Math.min(depths[cell], from(cell, 1));
  const isRidge = (cell: number): boolean =>
    depths[cell] >= Math.max(depths[cell - 1], depths[cell + 1], depths[cell - columns], depths[cell + columns]);
  return new Map(cells.filter(isRidge).map((cell) => [cell, depths[cell]]));
}

/** The cells that are brighter than all of a ring about them, and by how much. */
function contrasts({ columns, rows, levels }: Grid, reach: number): Map<number, number> {
  const slant = Math.ceil(reach / Math.SQRT2), found = new Map<number, number>();
  const ring = [reach, reach * columns, slant * (columns + 1), slant * (columns - 1)].flatMap((step) => [step, -step]);
  for (let row = reach; row < rows - reach; row++) {
    for (let cell = row * columns + reach; cell < (row + 1) * columns - reach; cell++) {
      const least = MIN_CONTRAST.ofBlack + MIN_CONTRAST.ofSky * levels[cell + reach];
      let contrast = levels[cell];
      for (let i = 0; i < 8 && contrast > least; i++) {
        contrast = Math.min(contrast, levels[cell] - levels[cell + ring[i]]);
      }
      // Against what lies about it, so that a dim Moon in the black comes before a ripple of the bright haze.
      if (contrast > least) found.set(cell, contrast / (levels[cell] - contrast + least));
    }
  }
  return found;
}

/** The strongest cells, each further from a stronger one than that one's reach. */
function strongest(strengths: Map<number, number>, grid: Grid, reachOf: (strength: number) => number): Seed[] {
  const { columns, stepPx } = grid, seeds: Seed[] = [];
  for (const [cell, strength] of [...strengths].sort((a, b) => b[1] - a[1])) {
    const x = cell % columns * stepPx, y = Math.floor(cell / columns) * stepPx;
    const isApart = ({ pixel, strength }: Seed): boolean =>
      Math.hypot(pixel[0] - x, pixel[1] - y) > stepPx * reachOf(strength);
    if (seeds.every(isApart) && seeds.push({ pixel: [x, y], strength }) === MAX_SEEDS) break;
  }
  return seeds;
}

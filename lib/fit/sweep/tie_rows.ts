// The ground that one frame saw in the direction d lies, from another, in the direction d + q b: b is the way back to
// the first frame, and q is one over the range. The miss is how far that falls from the tie's pixel. It is counted in
// pixels, since as an angle a longer lens would shrink every miss.
import type { TiedPair } from "../../motion/tie.ts";
import { inverse, rotate } from "../../numeric/rotation.ts";
import { median } from "../../numeric/statistics.ts";
import { addScaled, cross, dot, norm, scale, type Vec3 } from "../../numeric/vector.ts";
import { CAMERA_TERMS } from "../estimator/camera_terms.ts";
import { type RaySlopes, SLOPES_LENGTH } from "./ray_slopes.ts";
import { directionAt, nearnessOf, partRead, type Sweep } from "./sweep.ts";
import { columnsOfFrame, LENS_COLUMNS, PER_FRAME, PLACE, type Row, SHUTTER, vectorAt } from "./unknowns.ts";

/** Where the slopes stand in a row: by each frame's unknowns, and by the camera's. The miss is last. */
const FIRST = 0, SECOND = PER_FRAME, CAMERA = 2 * PER_FRAME, ROW_LENGTH = CAMERA + LENS_COLUMNS.length + 1;

/** Cloud and hills stand above the ground, and so are nearer by about this share. That moves a tie along its parallax. */
const NEARNESS_SIGMA = 0.15;
/** The median length of a normal miss in two dimensions, and the scale of Cauchy's loss that keeps 95% of its worth. */
const MEDIAN_SIGMAS = 1.177, CAUCHY_SIGMAS = 2.4;
/** A patch serves in several ties, and overlaps its neighbours, so that about so many share their noise. */
const SHARED_NOISE = 4;
const CENTRE = 3 * CAMERA_TERMS.indexOf("principalX");

/** The weighted rows of a pair. */
export interface TieRows {
  /** Two for each tie. */
  readonly rows: readonly Row[];
  /** The size of each tie's miss, in its own sigmas. */
  readonly misses: Float64Array;
}

/**
 * The rows of a pair's ties. With `levels`, the ranges help to tell which way is down. That is left to a horizon where
 * there is one, since a sloping deck of cloud would mislead them.
 */
export function tieRowsOf(
  sweep: Sweep,
  { first, second, ties }: TiedPair,
  { slopes, levels }: { slopes: RaySlopes; levels: boolean },
): TieRows {
  const rows = new Float64Array(2 * ROW_LENGTH * ties.length), misses = new Float64Array(ties.length);
  const from = sweep.poses[first], to = sweep.poses[second], baseline = addScaled(from.place, to.place, -1);
  const intoFirst = inverse(from.attitude), intoSecond = inverse(to.attitude);
  const atFirst = new Float64Array(SLOPES_LENGTH), atSecond = new Float64Array(SLOPES_LENGTH);
  for (let index = 0; index < ties.length; index++) {
    const tie = ties[index], direction = directionAt(sweep, first, tie.first), nearness = nearnessOf(sweep, direction);
    const moved = addScaled(direction, baseline, nearness), shrink = 1 / norm(moved), expected = scale(moved, shrink);
    const seen = directionAt(sweep, second, tie.second);

    // The two vectors that turn a small change of direction into columns and rows. Moving the centre moves rays back.
    slopes.read(tie.second, atSecond);
    const right = rotate(to.attitude, vectorAt(atSecond, CENTRE)),
      down = rotate(to.attitude, vectorAt(atSecond, CENTRE + 3));
    const perArea = -1 / dot(seen, cross(right, down));
    const toColumn = scale(cross(down, seen), perArea), toRow = scale(cross(seen, right), perArea);
    const parallaxX = nearness * shrink * dot(toColumn, baseline), parallaxY = nearness * shrink * dot(toRow, baseline);
    const parallaxPx = Math.sqrt(parallaxX * parallaxX + parallaxY * parallaxY);
    const cos = parallaxPx > 0 ? parallaxX / parallaxPx : 1, sin = parallaxPx > 0 ? parallaxY / parallaxPx : 0;
    const alongSigmaPx = Math.sqrt(tie.sigmaPx ** 2 + (NEARNESS_SIGMA * parallaxPx) ** 2);

    slopes.read(tie.first, atFirst);
    slopes.read([tie.second[0] + dot(toColumn, expected), tie.second[1] + dot(toRow, expected)], atSecond);
    for (let way = 0; way < 2; way++) {
      const at = (2 * index + way) * ROW_LENGTH;
      const gauge = way === 0
        ? addScaled(scale(toColumn, cos / alongSigmaPx), toRow, sin / alongSigmaPx)
        : addScaled(scale(toRow, cos / tie.sigmaPx), toColumn, -sin / tie.sigmaPx);
      const byFirst = scale(cross(direction, gauge), shrink), bySecond = cross(gauge, expected);
      const byRange = levels && nearness > 0 ? shrink * dot(gauge, baseline) : 0;
      put(rows, at + FIRST, addScaled(byFirst, [-direction[2], 0, direction[0]], byRange), 1);
      put(rows, at + FIRST + SHUTTER, rotate(intoFirst, byFirst), partRead(sweep, tie.first));
      put(rows, at + SECOND, bySecond, 1);
      put(rows, at + SECOND + SHUTTER, rotate(intoSecond, bySecond), partRead(sweep, tie.second));
      put(rows, at + FIRST + PLACE, gauge, nearness * shrink);
      put(rows, at + SECOND + PLACE, gauge, -nearness * shrink);
      const inFirst = rotate(intoFirst, gauge), inSecond = rotate(intoSecond, gauge);
      for (let term = 0; term < LENS_COLUMNS.length; term++) {
        rows[at + CAMERA + term] = shrink * dot(inFirst, vectorAt(atFirst, 3 * term)) -
          dot(inSecond, vectorAt(atSecond, 3 * term));
      }
      misses[index] += (rows[at + ROW_LENGTH - 1] = dot(gauge, expected)) ** 2;
    }
    // A lens that cannot see a tie's pixel gives NaN.
    misses[index] = misses[index] >= 0 ? Math.sqrt(misses[index]) : Infinity;
  }
  weigh(rows, misses);
  const columns = [...columnsOfFrame(first), ...columnsOfFrame(second), ...LENS_COLUMNS];
  const rowAt = (at: number): Row => ({
    columns,
    slopes: rows.subarray(at, at + ROW_LENGTH),
    miss: rows[at + ROW_LENGTH - 1],
  });
  return { rows: Array.from({ length: 2 * ties.length }, (_, i) => rowAt(i * ROW_LENGTH)), misses };
}

/** How many times their own sigmas some ties miss by. */
export function misfitOf(misses: ArrayLike<number>): number {
  return median(misses) / MEDIAN_SIGMAS;
}

/** A pair that misses as a whole counts for less as a whole, and so can still pull a circle shut. */
function weigh(rows: Float64Array, misses: Float64Array): void {
  const misfit = Math.max(1, misfitOf(misses));
  for (let index = 0; index < misses.length; index++) {
    const factor = 1 / Math.sqrt(SHARED_NOISE * (misfit * misfit + (misses[index] / CAUCHY_SIGMAS) ** 2));
    for (let at = 2 * index * ROW_LENGTH, end = at + 2 * ROW_LENGTH; at < end; at++) {
      rows[at] = factor * rows[at] || 0;
    }
  }
}

function put(values: Float64Array, at: number, vector: Vec3, factor: number): void {
  for (let axis = 0; axis < 3; axis++) values[at + axis] = factor * vector[axis];
}

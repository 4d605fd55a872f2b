// Bundle adjustment: Gauss-Newton steps on all the unknowns of a sweep, with stray ties weighted down.
import { SparseSystem } from "../../numeric/sparse_system.ts";
import { RaySlopes } from "./ray_slopes.ts";
import type { Sweep } from "./sweep.ts";
import { misfitOf, tieRowsOf } from "./tie_rows.ts";
import { changed, columnCountOf, poseRows, type Row, sharedRows } from "./unknowns.ts";

/** Further equations, with unknowns of their own after those of the sweep. It keeps their values. */
export interface MoreEquations {
  readonly count: number;
  rowsAt(sweep: Sweep, slopes: RaySlopes): Row[];
  /** Takes a step of all the unknowns, and gives the sweep as that leaves it. */
  step(sweep: Sweep, change: Float64Array): Sweep;
}

/** What to adjust a sweep with. */
export interface Adjustment {
  /** The sigmas of its prior camera are multiplied by this. */
  readonly looseness?: number;
  readonly horizon?: MoreEquations;
  readonly maxSteps?: number;
}

/** The equations of a sweep where it stands, and their solution. */
export interface Linearised {
  /** The Gauss-Newton step. */
  readonly change: Float64Array;
  /** By how much that should lower the sum of squares. */
  readonly gain: number;
  /** For each pair, the size of each tie's miss in its sigmas. */
  readonly misses: readonly Float64Array[];
  /** How many times their sigmas the ties miss by. */
  readonly misfit: number;
  /** The covariance of some of the unknowns. */
  covarianceOf(columns: readonly number[]): number[][];
}

const MAX_STEPS = 12, SETTLED_GAIN = 3;
/** No step changes the focal length by more than this share, or moves a corner by more. */
const MAX_LENS_STEP = 0.2;

/** A sweep at its best values, and the last equations on the way there. Undefined if they fix nothing. */
export function adjusted(start: Sweep, adjustment: Adjustment): { sweep: Sweep; last: Linearised } | undefined {
  for (let sweep = start, count = 1;; count++) {
    const last = linearised(sweep, adjustment);
    if (!last) return undefined;
    const [focalPx, barrel, wave] = last.change;
    const part = Math.min(1, MAX_LENS_STEP / Math.hypot(focalPx / sweep.camera.focalPx.value, barrel, wave / 4));
    const change = last.change.map((step) => part * step);
    sweep = changed(sweep, change);
    sweep = adjustment.horizon?.step(sweep, change) ?? sweep;
    if (last.gain < SETTLED_GAIN || count >= (adjustment.maxSteps ?? MAX_STEPS)) return { sweep, last };
  }
}

/** The equations of a sweep where it stands. Undefined if they fix nothing. */
export function linearised(sweep: Sweep, { looseness, horizon }: Adjustment): Linearised | undefined {
  const slopes = new RaySlopes(sweep.camera), count = columnCountOf(sweep) + (horizon?.count ?? 0);
  const tied = sweep.pairs.map((pair) => tieRowsOf(sweep, pair, { slopes, levels: !horizon }));
  // Unknowns are eliminated in the order of their last rows, so what the frames share comes last.
  const rows = [
    ...sweep.frames.flatMap((_, frame) => poseRows(sweep, frame)),
    ...horizon?.rowsAt(sweep, slopes) ?? [],
    ...tied.flatMap(({ rows }) => rows),
    ...sharedRows(sweep, looseness),
  ];
  const system = new SparseSystem(count, rows.filter(({ columns }, i) => columns !== rows[i - 1]?.columns));
  if (Number.isNaN(system.factor(rows, new Float64Array(rows.length).fill(1)))) return undefined;
  const pull = pullOf(rows, count), change = system.solve(pull), misses = tied.map(({ misses }) => misses);
  return {
    change,
    gain: change.reduce((total, step, column) => total + step * pull[column], 0),
    misses,
    misfit: misfitOf(misses.flatMap((some) => [...some])),
    covarianceOf: (columns) =>
      columns.map((column) => {
        const solved = system.solve(new Float64Array(count).fill(1, column, column + 1));
        return columns.map((other) => solved[other]);
      }),
  };
}

function pullOf(rows: readonly Row[], count: number): Float64Array {
  const pull = new Float64Array(count);
  for (const { columns, slopes, miss } of rows) {
    for (let i = 0; i < columns.length; i++) pull[columns[i]] -= slopes[i] * miss;
  }
  return pull;
}

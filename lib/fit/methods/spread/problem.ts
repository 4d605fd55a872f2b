// Each method studies the same least-squares problem: the weighted distances of a fit's points from the limb, near its
// pose. Neighbouring distances err together, so their variance is scaled by their integrated autocorrelation.
import type { Camera } from "../../../camera/camera.ts";
import { innerProduct, leastSquares } from "../../../numeric/linear_system.ts";
import type { Vec2 } from "../../../numeric/vector.ts";
import type { ConeFit } from "../../cone/cone_fit.ts";
import { distancesFrom } from "../distances.ts";
import { type Pose, POSE_NAMES, poseOf } from "../pose.ts";

/** A least-squares problem, as plain data. */
export interface Problem {
  readonly pixels: readonly Vec2[];
  readonly rootWeights: readonly number[];
  /** What is taken off each weighted distance: for an ellipse, its departure from the cone. */
  readonly offsetsPx: readonly number[];
  readonly camera: Camera;
  /** The pose of least squares. */
  readonly pose: Pose;
  /** The places in a pose of the parameters that vary. */
  readonly free: readonly number[];
}

/** The errors of a problem's points. */
export interface Noise {
  /** The weighted residuals, enlarged for what the fit has absorbed of them. */
  readonly residualsPx: readonly number[];
  /** How many neighbouring points count as one. */
  readonly correlatedRun: number;
  /** The sigma of independent errors that would move the fit as much. */
  readonly sigmaPx: number;
}

/** The weighted residuals at a pose. */
export type Residuals = (pose: Pose) => number[];

/** What a person placing points by eye achieves, for when there are too few to tell. */
const ASSUMED_SCATTER_PX = 1;
const MIN_FREEDOM = 4;

/** The problem of a fit, in the dip, pitch and roll and the named parameters of the camera. */
export function problemOf(fit: ConeFit, camera: Camera, freed: readonly typeof POSE_NAMES[number][] = []): Problem {
  const pixels = fit.points.map(({ pixel }) => pixel), rootWeights = fit.points.map(({ weight }) => Math.sqrt(weight));
  const pose = poseOf(fit.cone, camera);
  const offsetsPx = distancesFrom(pixels, camera)(pose)
    .map((px, i) => fit.ellipseRad ? rootWeights[i] * (px - fit.points[i].residualPx) : 0);
  const problem = { pixels, rootWeights, offsetsPx, camera, pose, free: [0, 1, 2] };
  const free = [...problem.free, ...freed.map((name) => POSE_NAMES.indexOf(name))];
  return { ...problem, free, pose: settle(residualsOf(problem), pose, problem.free) };
}

/** The residuals of a problem. */
export function residualsOf({ pixels, camera, rootWeights, offsetsPx }: Problem): Residuals {
  const distancesAt = distancesFrom(pixels, camera);
  return (pose) => distancesAt(pose).map((px, i) => rootWeights[i] * px - offsetsPx[i]);
}

/** A pose with some of its numbers moved. */
export function moved(pose: Pose, places: readonly number[], changes: readonly number[]): Pose {
  return pose.map((value, i) => value + (changes[places.indexOf(i)] ?? 0)) as readonly number[] as Pose;
}

/** The derivatives of the residuals, a row to a point, by central differences of about a hundredth of a pixel. */
export function jacobianOf(residuals: Residuals, pose: Pose, free: readonly number[]): number[][] {
  const columns = free.map((place) => {
    const step = place < 3 ? 0.01 / pose[3] : 0.01;
    const ahead = residuals(moved(pose, [place], [step])), behind = residuals(moved(pose, [place], [-step]));
    return ahead.map((px, i) => (px - behind[i]) / (2 * step));
  });
  return columns[0].map((_, i) => columns.map((column) => column[i]));
}

/** The sum of the squared residuals. */
export function squaresAt(residuals: Residuals, pose: Pose): number {
  const values = residuals(pose);
  return innerProduct(values, values);
}

/** The nearby pose of least squares, by Gauss-Newton steps that are halved until they descend. */
export function settle(residuals: Residuals, start: Pose, free: readonly number[]): Pose {
  let pose = start, squares = squaresAt(residuals, pose);
  for (let iteration = 0; iteration < 40; iteration++) {
    const step = leastSquares(jacobianOf(residuals, pose, free), residuals(pose)), before = squares, from = pose;
    for (let share = 1; step && share > 1e-3 && squares === before; share /= 2) {
      const trial = moved(from, free, step.map((change) => -share * change)), found = squaresAt(residuals, trial);
      if (found < squares) [pose, squares] = [trial, found];
    }
    if (!(before - squares > 1e-7 * before)) break;
  }
  return pose;
}

/** The errors of the points, judged from their residuals. */
export function noiseOf(problem: Problem): Noise {
  const raw = residualsOf(problem)(problem.pose), squares = innerProduct(raw, raw), count = raw.length;
  const correlatedRun = correlatedRunOf(raw), independent = count / correlatedRun;
  // Two degrees of freedom more than were fitted turn a normal variance into that of Student's t.
  const variance = squares / count * independent / Math.max(1, independent - problem.free.length - 2);
  const scatterPx = Math.max(
    Math.sqrt(variance),
    count - problem.free.length < MIN_FREEDOM ? ASSUMED_SCATTER_PX : 1e-6,
  );
  const enlargement = scatterPx / Math.sqrt(squares / count);
  const residualsPx = raw.map((px, i) => squares > 0 ? px * enlargement : scatterPx * (-1) ** i);
  return { residualsPx, correlatedRun, sigmaPx: scatterPx * Math.sqrt(correlatedRun) };
}

/** One plus twice the sum of the autocorrelations, as far as they stand out from chance. */
function correlatedRunOf(values: readonly number[]): number {
  const squares = innerProduct(values, values);
  let run = 1;
  for (let lag = 1; lag < values.length / 2; lag++) {
    const correlation = innerProduct(values.slice(lag), values) / squares;
    if (!(correlation > 2 / Math.sqrt(values.length))) break;
    run += 2 * correlation;
  }
  return run;
}

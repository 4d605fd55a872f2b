// What a sweep has learnt, as a mean and a covariance with no prior left in them.
import type { Camera } from "../../camera/camera.ts";
import type { Matrix } from "../../numeric/linear_system.ts";
import type { Estimate } from "../../numeric/statistics.ts";
import { CAMERA_TERMS, type CameraTerm } from "../estimator/camera_terms.ts";
import { type Adjustment, linearised } from "./adjust.ts";
import type { Sweep } from "./sweep.ts";
import { CAMERA_COLUMNS } from "./unknowns.ts";

/** The camera's terms, and then any further unknowns. */
export interface Learnt {
  /** How far the best value of each lies from that in the sweep. */
  readonly change: readonly number[];
  readonly covariance: Matrix;
}

/** A prior that is this much wider than a rough camera's says nothing, and still leaves every term finite. */
const LOOSENESS = 10;

/**
 * One sigma by which each term may differ from what ties show, however many there are. The errors of ties are not
 * independent, a lens is not quite round, and it changes as it cools. The centre's is in diagonals, and the focal
 * length's a share of itself.
 */
const FLOORS: Readonly<Record<CameraTerm, number>> = {
  focalPx: 0.002,
  barrel: 0.001,
  wave: 0.002,
  ripple: 0.002,
  principalX: 0.001,
  principalY: 0.001,
};

/** Beyond this warp the floors grow with it. Slid pictures with six times as much gave a focal length 4% off. */
const SLIGHT_WARP = 0.0001;

/** What a solved sweep says of its camera, and of some further columns. Undefined if it fixes nothing. */
export function learntBy(
  sweep: Sweep,
  horizon?: Adjustment["horizon"],
  further: readonly number[] = [],
): Learnt | undefined {
  const found = linearised({ ...sweep, prior: sweep.camera }, { looseness: LOOSENESS, horizon });
  if (!found) return undefined;
  const columns = [...CAMERA_COLUMNS, ...further], floors = floorsOf(sweep);
  const covariance = found.covarianceOf(columns).map((row, i) =>
    row.map((value, j) => value + (i === j ? floors[i] ?? 0 : 0) ** 2)
  );
  return { change: columns.map((column) => found.change[column]), covariance };
}

function floorsOf({ camera: { focalPx, width, height }, warp }: Sweep): number[] {
  const unitOf = (term: CameraTerm): number =>
    term === "focalPx" ? focalPx.value : term.startsWith("principal") ? Math.hypot(width, height) : 1;
  return CAMERA_TERMS.map((term) => FLOORS[term] * unitOf(term) * Math.hypot(1, warp / SLIGHT_WARP));
}

/** The camera of a sweep, with the sigmas that its ties leave. */
export function learntCamera(sweep: Sweep): Camera | undefined {
  const covariance = learntBy(sweep)?.covariance, { camera } = sweep, source = "a sweep";
  if (!covariance) return undefined;
  const sigmaOf = (term: CameraTerm): number =>
    Math.sqrt(covariance[CAMERA_TERMS.indexOf(term)][CAMERA_TERMS.indexOf(term)]);
  const learnt = (term: CameraTerm, { value }: Estimate): Estimate => ({ value, sigma: sigmaOf(term), source });
  return {
    ...camera,
    focalPx: learnt("focalPx", camera.focalPx),
    principalSigmaPx: Math.max(sigmaOf("principalX"), sigmaOf("principalY")),
    lens: { ...camera.lens, barrel: learnt("barrel", camera.lens.barrel), wave: learnt("wave", camera.lens.wave) },
  };
}

// A sweep. Its attitudes, shutter, drift and vertical have been eliminated (fit/sweep), which leaves a Gaussian in the
// terms of its camera and its dip. Cholesky's factor turns that into independent readings: six of the camera, and one of
// the dip given the camera. A trial camera may be another kind of lens, so it is compared with the sweep's by its rays.
import { type Camera, rayThrough } from "../../camera/camera.ts";
import { cholesky, innerProduct, leastSquares, solveLower } from "../../numeric/linear_system.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import type { DipError } from "../errors/dip_errors.ts";
import { CAMERA_TERMS } from "../estimator/camera_terms.ts";
import type { Learnt } from "../sweep/learnt.ts";
import { RaySlopes, SLOPES_LENGTH } from "../sweep/ray_slopes.ts";
import type { Observation, Reading } from "./observation.ts";

/** The dip of a solved sweep, which is the last of what it learnt, and the errors that it knows nothing of. */
export interface SweptDip {
  readonly dipRad: number;
  readonly errors: readonly DipError[];
}

/** Cameras are compared at the middles of so many cells each way. */
const CELLS = 7;

/** The observation of a sweep that was solved through `camera`. Undefined if it has learnt nothing. */
export function sweepObservation(
  camera: Camera,
  { change, covariance }: Learnt,
  dip?: SweptDip,
): Observation | undefined {
  const lower = cholesky(covariance), count = CAMERA_TERMS.length, termsOf = termsThatMimic(camera);
  if (!lower) return undefined;
  const readings = CAMERA_TERMS.map((term): Reading => ({
    name: `tied ${term}`,
    isDip: false,
    errors: [{ source: "tie points", sigma: 1 }],
  }));
  if (dip) {
    const errors: DipError[] = [
      { source: "stitched horizon", sigma: lower[count][count] / Math.cos(dip.dipRad) ** 2 },
      ...dip.errors,
    ];
    readings.unshift({ name: "sweep", isDip: true, errors });
  }
  return {
    readings,
    through(other) {
      const misses = solveLower(lower, termsOf(other).map((value, term) => value - change[term]));
      const dips = dip ? [Math.tan(dip.dipRad + change[count] + innerProduct(misses, lower[count]))] : [];
      return [...dips, ...misses].map((value) => ({ value }));
    },
  };
}

/** What must be added to the terms of a camera for it to see as another does, to first order. */
function termsThatMimic(camera: Camera): (other: Camera) => number[] {
  const pixels = Array.from({ length: CELLS * CELLS }, (_, i): Vec2 => [
    (i % CELLS + 0.5) / CELLS * camera.width,
    (Math.floor(i / CELLS) + 0.5) / CELLS * camera.height,
  ]);
  const table = new RaySlopes(camera), slopes = new Float64Array(SLOPES_LENGTH);
  const raysOf = (of: Camera): number[] => pixels.flatMap((pixel) => rayThrough(of, pixel)), rays = raysOf(camera);
  const design = pixels.flatMap((pixel) => {
    table.read(pixel, slopes);
    return [0, 1, 2].map((axis) => CAMERA_TERMS.map((_, term) => slopes[3 * term + axis]));
  });
  return (other) =>
    leastSquares(design, raysOf(other).map((value, i) => value - rays[i])) ?? CAMERA_TERMS.map(() => NaN);
}

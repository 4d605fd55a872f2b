// Turn the camera, on paper, to look at the middle of the arc with x along its chord. In that tangent plane a limb
// falls below the point looked at by
//
//     y = s + t x + κ (√(1 + x² + y²) - 1),
//
// where κ is the tangent of the dip when s and t vanish. This is the equation of a cone, with no approximation, and it
// is linear in s, t and κ. So one ordinary least-squares fit serves at any pitch, roll and altitude.
import { type Camera, rayThrough } from "../../camera/camera.ts";
import { type Cone, orient } from "../../limb/cone.ts";
import { cholesky, innerProduct, leastSquares, normalMatrix, solveLower } from "../../numeric/linear_system.ts";
import { mean, sum } from "../../numeric/statistics.ts";
import { addScaled, dot, norm, scale, type Vec2, type Vec3 } from "../../numeric/vector.ts";
import type { FitStep } from "./types.ts";

/** Neighbouring points err together, so the jackknife leaves out runs of them. */
const MAX_GROUPS = 20;

/** The cone that the sagittas of points give, and one sigma of its dip. Undefined for under four, or a degenerate set. */
export function fitSagitta(
  pixels: readonly Vec2[],
  camera: Camera,
  uncertainty: FitStep["sagittaUncertainty"] = "both",
): { cone: Cone; dipSigmaRad: number } | undefined {
  if (pixels.length < 4) return undefined;
  const rays = pixels.map((pixel) => rayThrough(camera, pixel));
  const [before, middle, after] = [0.25, 0.5, 0.75].map((share) => rays[Math.floor(share * rays.length)]);
  const { zero: along, quarter: down } = orient({ axis: middle, halfAngleRad: 0 }, addScaled(after, before, -1));
  // Each row is scaled by its depth, which weighs rays alike and lets them lie a right angle from the middle.
  const design = rays.map((ray) => [dot(ray, middle), dot(ray, along), 1 - dot(ray, middle)]);
  const drops = rays.map((ray) => dot(ray, down));
  const coneFrom = ([offset, tilt, curvature]: readonly number[]): Cone => {
    const normal: Vec3 = addScaled(addScaled(down, along, -tilt), middle, curvature - offset);
    return { axis: scale(normal, 1 / norm(normal)), halfAngleRad: Math.acos(curvature / norm(normal)) };
  };
  const terms = leastSquares(design, drops);
  if (!terms || Number.isNaN(coneFrom(terms).halfAngleRad)) return undefined;

  const regression = { design, drops, terms, angleOf: (of: readonly number[]) => coneFrom(of).halfAngleRad };
  const dipSigmaRad = Math.max(
    uncertainty === "jackknife" ? 0 : olsSigma(regression),
    uncertainty === "ols" ? 0 : jackknifeSigma(regression),
  );
  return { cone: coneFrom(terms), dipSigmaRad: Number.isNaN(dipSigmaRad) ? Infinity : dipSigmaRad };
}

interface Regression {
  readonly design: readonly number[][];
  readonly drops: readonly number[];
  readonly terms: readonly number[];
  angleOf(terms: readonly number[]): number;
}

function olsSigma({ design, drops, terms, angleOf }: Regression): number {
  const variance = sum(design.map((row, i) => (drops[i] - innerProduct(row, terms)) ** 2)) / (drops.length - 3);
  const step = 1e-6, moved = (i: number, by: number): number => angleOf(terms.with(i, terms[i] + by));
  const gradient = terms.map((_, i) => (moved(i, step) - moved(i, -step)) / (2 * step));
  return Math.sqrt(variance) * Math.hypot(...solveLower(cholesky(normalMatrix(design))!, gradient));
}

function jackknifeSigma({ design, drops, angleOf }: Regression): number {
  const groups = Math.min(MAX_GROUPS, drops.length);
  const angles = Array.from({ length: groups }, (_, left) => {
    const terms = leastSquares(design, drops, drops.map((_, i) => +(Math.floor(i * groups / drops.length) !== left)));
    return terms ? angleOf(terms) : NaN;
  });
  const middle = mean(angles);
  return Math.sqrt((groups - 1) * mean(angles.map((angle) => (angle - middle) ** 2)));
}

// Whatever found a pose, it ends as a cone with residuals, and so gets the same errors as the default fit.
import { type Camera, rayThrough } from "../../camera/camera.ts";
import { azimuthOf, orient } from "../../limb/cone.ts";
import type { Limb } from "../../limb/limb.ts";
import { stationAt } from "../../limb/stations.ts";
import { biweight, clamp, robustSigma } from "../../numeric/statistics.ts";
import { addScaled, type Vec2 } from "../../numeric/vector.ts";
import { selfConsistent } from "../altitude.ts";
import { type ConeFit, refit, responseTo } from "../cone/cone_fit.ts";
import type { ErrorSource } from "../errors/sources.ts";
import { type Fit, type FitOptions, solutionOf } from "../fit.ts";
import type { Solution } from "../solution.ts";
import { distancesFrom } from "./distances.ts";
import { LengthConverter } from "./length_converter.ts";
import type { ParameterLimits } from "./parameters.ts";
import { cameraOf, coneOf, type Pose } from "./pose.ts";

const OUTLIER_SIGMAS = 4.685;
const NOISE_FLOOR_PX = 0.1;

/** Points as a pose sees them. A robust fit drops those that its loss paid no heed to. */
export function coneFitOf(pose: Pose, seen: { pixels: readonly Vec2[]; camera: Camera; isRobust: boolean }): ConeFit {
  const { pixels, isRobust } = seen, camera = cameraOf(pose, seen.camera);
  const rays = pixels.map((pixel) => rayThrough(camera, pixel)), residualsPx = distancesFrom(pixels, camera)(pose);
  const cone = orient(coneOf(pose), rays.reduce((total, ray) => addScaled(total, ray, 1)));
  // An l1 fit passes through three points, whose residuals say nothing of the scatter.
  const telling = residualsPx.map(Math.abs).sort((a, b) => a - b).slice(3);
  const scatterPx = Math.max(robustSigma(telling) * (1 + 5 / telling.length), NOISE_FLOOR_PX);
  const points = pixels.map((pixel, i) => {
    const azimuthRad = azimuthOf(cone, rays[i]), { pxPerRad } = stationAt(cone, camera, azimuthRad);
    const weight = isRobust && pixels.length >= 6 ? biweight(residualsPx[i], OUTLIER_SIGMAS * scatterPx) : 1;
    return { pixel, azimuthRad, pxPerRad, residualPx: residualsPx[i], weight };
  }).filter(({ weight, pxPerRad }) => weight > 0 && pxPerRad > 0).sort((a, b) => a.azimuthRad - b.azimuthRad);
  return { cone, points };
}

/** The solution of a cone, held within the limits on the radius and altitude. */
export function solve(cone: ConeFit, fit: Fit, options: FitOptions & { limits: ParameterLimits }): Solution {
  // Errors are responses of least squares, and so must be taken at its minimum, whichever loss chose the cone.
  const least = refit(cone, fit.limb.shot.camera) ?? cone;
  const seenFrom = (limb: Limb): Solution => ({
    ...solutionOf(cone, limb, fit.body, options),
    dipErrors: solutionOf(least, limb, fit.body, options).dipErrors,
  });
  const solution = fit.knownRadiusM ? selfConsistent(fit.limb, fit.knownRadiusM.value, seenFrom) : seenFrom(fit.limb);
  // The search went by a first estimate of the limb's height, which may since have moved a little.
  const converter = new LengthConverter({ ...fit, solution }, options.limits), [low, high] = converter.dipLimits();
  const dipRad = Math.atan(solution.tanDip),
    heldRad = clamp(dipRad, low + converter.shiftRad, high + converter.shiftRad);
  const held = heldRad === dipRad ? solution : { ...solution, tanDip: Math.tan(heldRad) };
  // A vertical must not carry the result past the user's limits.
  const levelRad = Math.atan(solution.vertical?.tanDip ?? NaN) - converter.shiftRad;
  return levelRad < low || levelRad > high ? { ...held, vertical: undefined } : held;
}

/** How far least squares would move the tangent of the dip: the doubt that a loss, a limit or an early stop adds. */
export function misfitOf(fit: ConeFit): number {
  const change = responseTo(fit, fit.points.map(({ residualPx }) => residualPx));
  return Math.abs(change?.halfAngleRad ?? Infinity) / Math.sin(fit.cone.halfAngleRad) ** 2;
}

/** A solution with one of its errors changed. */
export function withError(solution: Solution, changed: ErrorSource, change: (sigma: number) => number): Solution {
  const dipErrors = solution.dipErrors.map((error) =>
    error.source === changed ? { ...error, sigma: change(error.sigma) } : error
  );
  return { ...solution, dipErrors };
}

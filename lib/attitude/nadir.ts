// The nadir is the axis of the limb's cone. With the radius known, the estimator gives that cone's half-angle and the
// camera, with their covariance, and the axis is the one that then fits the points. Two errors come on top: a limb that
// is ragged also shifts and tilts as a whole, and a spheroid's limb is no circle.
import type { Camera } from "../camera/camera.ts";
import { type ConeFit, refit, responseTo } from "../fit/cone/cone_fit.ts";
import { dipSigma, tanDipOfFit } from "../fit/errors/dip_errors.ts";
import { type ErrorSource, SOURCES } from "../fit/errors/sources.ts";
import type { BestFit } from "../fit/estimator/best_fit.ts";
import { slopesByCamera } from "../fit/estimator/camera_terms.ts";
import { lengthOf, variancesBySource } from "../fit/estimator/posterior.ts";
import { azimuthOf, type OrientedCone } from "../limb/cone.ts";
import { cholesky, leastSquares, normalMatrix, solveFactored } from "../numeric/linear_system.ts";
import { mean, sum } from "../numeric/statistics.ts";
import { addScaled, dot, scale, unit, type Vec2, type Vec3 } from "../numeric/vector.ts";
import { limbExcessRad } from "./spheroid.ts";

/** A nadir, and the variance of its part along any direction, by source. */
export interface Nadir {
  readonly direction: Vec3;
  variancesAlong(direction: Vec3): Map<ErrorSource, number>;
}

/** The waves of a random walk fall as one over their order, so its shift and its tilt are about twice its bow. */
const TILT_PER_BOW = 2;
/** Sines of latitude that stand for all places, and as many headings as average a wave of twice the azimuth. */
const SINES_OF_LATITUDE = [-0.875, -0.625, -0.375, -0.125, 0.125, 0.375, 0.625, 0.875], HEADINGS = 8;

/** The nadir in the one frame of a fit. `headingRad` is that of the camera's axis, if it is known. */
export function nadirOf(best: BestFit, headingRad?: number): Nadir {
  const { likelihood, values } = best, [{ solution, fit }] = likelihood.frames, camera = likelihood.cameraAt(0, values);
  const contourPx = (Math.atan(tanDipOfFit(solution)) - Math.atan(solution.tanDip)) *
    fit.limb.shot.camera.focalPx.value;
  const axisThrough = (other: Camera, tanDip = values[0]): Vec3 => {
    const seen = refit(solution, other) ?? solution;
    const wideningRad = Math.atan2(1, tanDip) - contourPx / other.focalPx.value - seen.cone.halfAngleRad;
    return unit(addScaled(seen.cone.axis, across(seen.cone, turnOf(seen).perRad), Math.tan(wideningRad)));
  };
  const axis = axisThrough(camera),
    { slopes } = slopesByCamera(camera, axisThrough),
    step = 1e-6 * Math.hypot(1, values[0]);
  const byDip = scale(addScaled(axisThrough(camera, values[0] + step), axis, -1), 1 / step);
  const limb = refit(solution, camera) ?? solution, ragged = raggedness(limb, best);
  const offsets = spheroidOffsets(limb, best, headingRad);
  const usual = [0, 1, 2].map((k) => mean(offsets.map((offset) => offset[k]))) as unknown as Vec3;
  return {
    direction: unit(addScaled(axis, usual, -1)),
    variancesAlong(along) {
      const variances = variancesBySource(best, [
        { column: 0, size: dot(byDip, along) },
        ...[...likelihood.terms[0].camera].map(([term, column]) => ({
          column,
          size: sum(slopes.get(term)!.map((slope, k) => slope * along[k])),
        })),
      ]);
      const add = (source: ErrorSource, variance: number): unknown =>
        variances.set(source, (variances.get(source) ?? 0) + variance);
      add("limb scatter", ragged(along));
      add("flattening", mean(offsets.map((offset) => (dot(offset, along) - dot(usual, along)) ** 2)));
      return variances;
    },
  };
}

/** How the axis that fits some points moves as the cone widens, and by how many pixels they then miss, per radian. */
function turnOf({ points }: ConeFit): { perRad: Vec2; missPx: number; design: number[][]; weights: number[] } {
  const design = points.map((
    { azimuthRad, pxPerRad },
  ) => [Math.cos(azimuthRad) * pxPerRad, Math.sin(azimuthRad) * pxPerRad]);
  const total = sum(points.map(({ weight }) => weight)), weights = points.map(({ weight }) => weight / total);
  const [x, y] = leastSquares(design, points.map(({ pxPerRad }) => -pxPerRad), weights) ?? [NaN, NaN];
  const squares = points.map(({ pxPerRad }, i) => weights[i] * (pxPerRad + x * design[i][0] + y * design[i][1]) ** 2);
  return { perRad: [x, y], missPx: Math.sqrt(sum(squares)), design, weights };
}

/** The variance of the axis along a direction that comes of whatever bends the limb, apart from the camera. */
function raggedness(limb: ConeFit, { likelihood: { frames: [{ solution }] } }: BestFit): (along: Vec3) => number {
  const { missPx, design, weights } = turnOf(limb), normal = cholesky(normalMatrix(design, weights));
  const errors = solution.dipErrors.filter(({ source }) => !SOURCES[source].sharing.camera && source !== "flattening");
  const bowPx = missPx * dipSigma(errors) * Math.sin(limb.cone.halfAngleRad) ** 2;
  return (along) => {
    const parts = [dot(along, limb.cone.zero), dot(along, limb.cone.quarter)],
      solved = normal ? solveFactored(normal, parts) : [NaN, NaN];
    return (TILT_PER_BOW * bowPx) ** 2 * (parts[0] * solved[0] + parts[1] * solved[1]);
  };
}

/** How far from the nadir a spheroid would put that axis, at each latitude and heading that the camera may have. */
function spheroidOffsets(limb: ConeFit, best: BestFit, headingRad?: number): Vec3[] {
  const { likelihood: { frames: [{ fit }], terms: [{ rows, viewAt }], equations }, solver, values } = best;
  const { flattening } = fit.body, { latDeg, distanceM } = fit.limb.shot.viewpoint, radiusM = fit.knownRadiusM!.value;
  if (flattening === 0 || limb.ellipseRad) return [[0, 0, 0]];
  // The half-angle follows the bow only as far as the other readings let it.
  const bowShare = rows[0].reading.name === "bow" ? 1 - solver.freedomOf(equations.indexOf(rows[0])) : 0;
  const height = distanceM ? { distanceM: distanceM.value } : { altitudeM: lengthOf(values[0], viewAt([0, 0, 0])) };
  const { perRad } = turnOf(limb), aheadRad = azimuthOf(limb.cone, [0, 0, 1]);
  const latsRad = latDeg === undefined || fit.body.name !== "earth"
    ? SINES_OF_LATITUDE.map(Math.asin)
    : [latDeg * Math.PI / 180];
  const headingsRad = headingRad === undefined
    ? Array.from({ length: HEADINGS }, (_, i) => 2 * Math.PI * i / HEADINGS)
    : [headingRad];
  return latsRad.flatMap((latRad) => {
    const excessAt = limbExcessRad({ radiusM, flattening, latRad, ...height });
    return headingsRad.map((facingRad) => {
      const movedPx = limb.points.map(({ azimuthRad, pxPerRad }) =>
        pxPerRad * excessAt(facingRad + azimuthRad - aheadRad) || 0
      );
      const { axisRad: [x, y], halfAngleRad } = responseTo(limb, movedPx)!, undoneRad = (bowShare - 1) * halfAngleRad;
      return across(limb.cone, [x + undoneRad * perRad[0], y + undoneRad * perRad[1]]);
    });
  });
}

function across({ zero, quarter }: OrientedCone, [x, y]: Vec2): Vec3 {
  return addScaled(scale(zero, x), quarter, y);
}

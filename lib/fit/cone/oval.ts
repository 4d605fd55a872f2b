// The outline of a body as an ellipse, from its points alone, and whether a fit should use it.
import { type Camera, rayThrough } from "../../camera/camera.ts";
import { angleOutside } from "../../limb/cone.ts";
import type { Limb } from "../../limb/limb.ts";
import { asWholeOutline } from "../../limb/with_outline.ts";
import { innerProduct } from "../../numeric/linear_system.ts";
import { biweight, robustSigma } from "../../numeric/statistics.ts";
import type { Body } from "../body.ts";
import { clickSigmaPx } from "../errors/clicks.ts";
import { scatterSigmaRad } from "../errors/limb_noise.ts";
import { slopesByCamera } from "../estimator/camera_terms.ts";
import { type ConeFit, fitCone, type FittedPoint, refit, responseTo, spanOf } from "./cone_fit.ts";
import { type Axes, axesOf } from "./oblate.ts";

/** An outline that was fitted as an ellipse. */
export interface Oval extends Axes {
  readonly fit: ConeFit;
  readonly majorSigmaRad: number;
  readonly minorSigmaRad: number;
  readonly flatteningSigma: number;
  readonly azimuthSigmaRad: number;
}

/** A listed body that is rounder than this is fitted as a sphere, which half an outline fixes far better. */
const LEAST_LISTED_FLATTENING = 0.015;
/** Round a wider cone, the lens and the unknown tilt of the body bend the outline more than its own shape does. */
const WIDEST_RAD = 1.2;
/** An outline that tells its flattening no better than this says no more than is known of any planet. */
const MOST_FLATTENING_SIGMA = 0.05;
const CUTOFF_SIGMAS = 4.685, NOISE_FLOOR_PX = 0.1, REWEIGHTINGS = 4;
/**
 * In widths of an edge's blur, one sigma each: how far it lies from the true limb all round; how far it sinks where the
 * light fails at the ends of an arc; and how much a blur that is not round, from a shake or the lens, draws it out.
 */
const EDGE_ERRORS = { offset: 0.3, ends: 0.15, drawnOut: 0.03 };

/** The curve through a limb. For an unlisted body it is an ellipse if the outline tells its flattening at all. */
export function outlineFit(limb: Limb, body: Body): ConeFit | undefined {
  const oval = body.isUnlisted ? ovalOf(asWholeOutline(limb)) : undefined;
  return oval?.fit ?? fitCone(limb.points, limb.shot.camera, {
    bodyPx: limb.bodyPx,
    mayBeOblate: body.flattening >= LEAST_LISTED_FLATTENING,
    noiseFloorPx: clickSigmaPx(limb) ?? limb.scatterPx,
  });
}

/** The ellipse through a limb, if enough of it shows. No flattening from a table enters it. */
export function ovalOf(limb: Limb): Oval | undefined {
  const fit = robustEllipse(limb), axes = fit && axesOf(fit);
  if (!fit || !axes || !(axes.majorRad < WIDEST_RAD && axes.flattening < 0.5)) return undefined;
  const moves = [...edgePatterns(fit, limb), ...lensPatterns(fit, limb.shot.camera)].map((pattern) =>
    moveBy(fit, pattern)
  );
  /** One sigma of a sum of the half-angle and the terms in cos 2φ and sin 2φ. */
  const sigmaOf = (size: number, cosine: number, sine: number): number =>
    Math.hypot(
      scatterSigmaRad(fit, clickSigmaPx(limb), [size, 0, 0, cosine, sine]),
      ...moves.map((move) => innerProduct(move, [size, cosine, sine])),
    );
  const cosine = Math.cos(2 * axes.azimuthRad), sine = Math.sin(2 * axes.azimuthRad);
  // What only changes the scale moves the swell and the half-angle alike, and leaves the flattening.
  const swellRad = Math.hypot(...fit.ellipseRad!);
  const perSwell = 4 * (1 - axes.flattening) / Math.sin(2 * fit.cone.halfAngleRad);
  const flatteningSigma = perSwell * sigmaOf(-swellRad / fit.cone.halfAngleRad, cosine, sine);
  if (!(flatteningSigma < MOST_FLATTENING_SIGMA)) return undefined;
  return {
    ...axes,
    fit,
    flatteningSigma,
    majorSigmaRad: sigmaOf(1, cosine, sine),
    minorSigmaRad: sigmaOf(1, -cosine, -sine),
    // An angle of which nothing is known is spread evenly over half a turn.
    azimuthSigmaRad: Math.min(sigmaOf(0, -sine, cosine) / swellRad / 2, Math.PI / Math.sqrt(12)),
  };
}

/** One sigma of each way in which the light may have moved a whole edge, in pixels outward at each point. */
export function edgePatterns({ points }: ConeFit, limb: Limb): number[][] {
  const { edgeWidthPx = 1, spillSigmaPx = 0, swellSigmaPx = 0 } = limb;
  const { offset, ends } = EDGE_ERRORS, halfSpanRad = spanOf(points) / 2;
  const widthPx = Math.hypot(edgeWidthPx, spillSigmaPx / offset);
  const drawnOut = Math.hypot(EDGE_ERRORS.drawnOut, swellSigmaPx / widthPx);
  const towardsEnd = (azimuthRad: number): number => (azimuthRad - points[0].azimuthRad) / halfSpanRad - 1;
  return [
    (): number => offset,
    (azimuthRad: number): number => ends * towardsEnd(azimuthRad) ** 4,
    (azimuthRad: number): number => drawnOut * Math.cos(2 * azimuthRad),
    (azimuthRad: number): number => drawnOut * Math.sin(2 * azimuthRad),
  ].map((pattern) => points.map(({ azimuthRad }) => widthPx * pattern(azimuthRad)));
}

function robustEllipse(limb: Limb): ConeFit | undefined {
  const { bodyPx, shot: { camera } } = limb, floorPx = Math.max(NOISE_FLOOR_PX, clickSigmaPx(limb) ?? 0);
  // Nothing is an outlier at first, since a circle would take the ends of an oval for some.
  let fit = fitCone(limb.points, camera, { bodyPx, mayBeOblate: true, noiseFloorPx: camera.width });
  for (let round = 1; fit?.ellipseRad && round <= REWEIGHTINGS; round++) {
    const cutoffPx = CUTOFF_SIGMAS * Math.max(floorPx, robustSigma(fit.points.map(({ residualPx }) => residualPx)));
    const points: FittedPoint[] = fit.points.map((point) => ({
      ...point,
      weight: biweight(point.residualPx, cutoffPx),
    }));
    fit = refit({ ...fit, points: round < REWEIGHTINGS ? points : points.filter(({ weight }) => weight > 0) }, camera);
  }
  return fit?.ellipseRad && fit;
}

function moveBy(fit: ConeFit, displacementsPx: readonly number[]): number[] {
  const change = responseTo(fit, displacementsPx);
  return change ? [change.halfAngleRad, ...change.ellipseRad] : [NaN, NaN, NaN];
}

/** One sigma of each doubtful term of the camera, in pixels outward at each point. */
export function lensPatterns({ cone, points }: ConeFit, camera: Camera): number[][] {
  const { focalPx, focalRangePx: [lowPx, highPx] = [0, 0] } = camera;
  const doubtful = { ...camera, focalPx: { ...focalPx, sigma: Math.hypot(focalPx.sigma, (highPx - lowPx) / 2) } };
  const outsidePx = (seen: Camera): number[] =>
    points.map(({ pixel, pxPerRad }) => pxPerRad * angleOutside(cone, rayThrough(seen, pixel)));
  return [...slopesByCamera(doubtful, outsidePx).slopes.values()];
}

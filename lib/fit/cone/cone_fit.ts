// Least squares of pixel distances from a cone. In the azimuth φ about the axis, a small change of the cone moves its
// edge by δa + δx cos φ + δy sin φ, so each Gauss-Newton step is a fit of that form. The same three columns, with any
// pattern of displacements in place of the residuals, give the response of the half-angle to that pattern.
import { type Camera, rayThrough } from "../../camera/camera.ts";
import { angleOutside, azimuthOf, type Cone, opposite, orient, type OrientedCone } from "../../limb/cone.ts";
import { robustCone } from "../../limb/robust_cone.ts";
import { stationAt } from "../../limb/stations.ts";
import { leastSquares } from "../../numeric/linear_system.ts";
import { addScaled, unit, type Vec2, type Vec3 } from "../../numeric/vector.ts";

/** One point of a limb, as a fit sees it. */
export interface FittedPoint {
  /** Where it is in the frame. */
  readonly pixel: Vec2;
  /** Where it is round the cone. */
  readonly azimuthRad: number;
  /** How far it lies outside the fitted curve. */
  readonly residualPx: number;
  /** Pixels to a radian across the limb there. */
  readonly pxPerRad: number;
  /** How much it counted, from 0 to 1. */
  readonly weight: number;
}

/** A cone and the points that it rests on. */
export interface ConeFit {
  /** The cone; for an ellipse, that of its mean radius. */
  readonly cone: OrientedCone;
  /** The points that were not outliers, in order of azimuth. */
  readonly points: readonly FittedPoint[];
  /** For an ellipse, the terms in cos 2φ and sin 2φ of its angular radius. */
  readonly ellipseRad?: Vec2;
}

/** What is known before a fit. */
export interface ConeFitOptions {
  /** A pixel inside the body. Without it the body is on the side that the points bend to. */
  readonly bodyPx?: Vec2;
  /** Whether to fit an ellipse when the points go most of the way round. */
  readonly mayBeOblate?: boolean;
  /** A point that misses by a few times this is never taken for an outlier; by default a tenth of a pixel. */
  readonly noiseFloorPx?: number;
}

const NOISE_FLOOR_PX = 0.1;
const MIN_ELLIPSE_SPAN_RAD = 2;

/** The cone through points of a limb, robust to outliers. Undefined when they fix none. */
export function fitCone(pixels: readonly Vec2[], camera: Camera, options: ConeFitOptions = {}): ConeFit | undefined {
  const rays = pixels.map((pixel) => rayThrough(camera, pixel));
  const start = robustCone(rays, (options.noiseFloorPx ?? NOISE_FLOOR_PX) / camera.focalPx.value);
  if (!start) return undefined;
  const isInsideOut = options.bodyPx && angleOutside(start.cone, rayThrough(camera, options.bodyPx)) > 0;
  const cone = orientOn(isInsideOut ? opposite(start.cone) : start.cone, rays);
  const points: FittedPoint[] = [];
  for (const [i, pixel] of pixels.entries()) {
    const azimuthRad = azimuthOf(cone, rays[i]), { pxPerRad } = stationAt(cone, camera, azimuthRad);
    const weight = start.weights[i];
    if (weight > 0 && pxPerRad > 0) points.push({ pixel, azimuthRad, pxPerRad, residualPx: 0, weight });
  }
  points.sort((a, b) => a.azimuthRad - b.azimuthRad);
  const isEllipse = options.mayBeOblate && points.length >= 12 && spanOf(points) > MIN_ELLIPSE_SPAN_RAD;
  return refit({ cone, points, ellipseRad: isEllipse ? [0, 0] : undefined }, camera);
}

/** The fit of the same points, with the same weights, as another camera would have seen them. */
export function refit(fit: ConeFit, camera: Camera): ConeFit | undefined {
  const rays = fit.points.map(({ pixel }) => rayThrough(camera, pixel));
  let { cone, ellipseRad } = fit;
  for (let iteration = 0, isSettled = false;; iteration++) {
    const points = placedOn({ cone, points: fit.points, ellipseRad }, rays);
    if (isSettled || iteration === 20) return { cone, points, ellipseRad };
    const change = responseTo({ cone, points, ellipseRad }, points.map(({ residualPx }) => residualPx));
    if (!change) return undefined;
    const axis = unit(addScaled(addScaled(cone.axis, cone.zero, change.axisRad[0]), cone.quarter, change.axisRad[1]));
    cone = orient({ axis, halfAngleRad: cone.halfAngleRad + change.halfAngleRad }, cone.zero);
    ellipseRad &&= [ellipseRad[0] + change.ellipseRad[0], ellipseRad[1] + change.ellipseRad[1]];
    isSettled = Math.hypot(change.halfAngleRad, ...change.axisRad) < 1e-7 * Math.sin(cone.halfAngleRad);
  }
}

/** The points of a fit, with the azimuths and residuals that their rays have about its curve. */
function placedOn(fit: ConeFit, rays: readonly Vec3[]): FittedPoint[] {
  const placed: FittedPoint[] = [];
  for (let i = 0; i < rays.length; i++) {
    const { pixel, pxPerRad, weight, azimuthRad: lastRad } = fit.points[i], turnRad = azimuthOf(fit.cone, rays[i]);
    // A point that crosses the cut at pi keeps its end of the arc, so that the points stay in order.
    const azimuthRad = turnRad + 2 * Math.PI * Math.round((lastRad - turnRad) / (2 * Math.PI));
    const residualPx = (angleOutside(fit.cone, rays[i]) - swellRad(fit, azimuthRad)) * pxPerRad;
    placed.push({ pixel, azimuthRad, pxPerRad, residualPx, weight });
  }
  return placed;
}

/** How far a fit's ellipse lies outside its cone at an azimuth, to second order in the flattening. */
export function swellRad({ cone, ellipseRad }: Omit<ConeFit, "points">, azimuthRad: number): number {
  if (!ellipseRad) return 0;
  const [cosine, sine] = ellipseRad, first = cosine * Math.cos(2 * azimuthRad) + sine * Math.sin(2 * azimuthRad);
  return first + 0.75 * (2 * first * first - cosine * cosine - sine * sine) / Math.tan(cone.halfAngleRad);
}

/** How a fit changes when its points move outward by the given pixels. */
export function responseTo(
  fit: ConeFit,
  displacementsPx: readonly number[],
): { halfAngleRad: number; axisRad: Vec2; ellipseRad: Vec2 } | undefined {
  const solution = leastSquares(designOf(fit), displacementsPx, fit.points.map(({ weight }) => weight));
  if (!solution) return undefined;
  const [bend, middle, tilt, ...oval] = solution;
  return { halfAngleRad: bend, axisRad: [middle - bend, tilt], ellipseRad: [oval[0], oval[1]] };
}

/** The columns of the linearised fit, in pixels to a radian. `1 - cos φ` keeps a short arc well conditioned. */
export function designOf({ points, ellipseRad }: ConeFit): number[][] {
  const design: number[][] = [];
  for (const { azimuthRad: φ, pxPerRad } of points) {
    const row = [2 * Math.sin(φ / 2) ** 2 * pxPerRad, Math.cos(φ) * pxPerRad, Math.sin(φ) * pxPerRad];
    if (ellipseRad) row.push(Math.cos(2 * φ) * pxPerRad, Math.sin(2 * φ) * pxPerRad);
    design.push(row);
  }
  return design;
}

/** The azimuth that the points cover. */
export function spanOf(points: readonly FittedPoint[]): number {
  return points[points.length - 1]?.azimuthRad - points[0]?.azimuthRad;
}

/** Puts the zero of azimuth in the middle of the arc, so that the cut at pi falls in its widest gap. */
function orientOn(cone: Cone, rays: readonly Vec3[]): OrientedCone {
  return orient(cone, rays.reduce((total, ray) => addScaled(total, ray, 1)));
}

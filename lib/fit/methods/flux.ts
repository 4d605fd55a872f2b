// The flux of the brightness gradient through a curve is the contrast across it times its length, less wherever the
// gradient is oblique or reversed. A limb is the image of a cone with the most flux.
import { type Camera, pixelOf, rayThrough } from "../../camera/camera.ts";
import { bilinear, type Plane } from "../../image/filters/plane.ts";
import { orient, type OrientedCone, rayOn } from "../../limb/cone.ts";
import { clamp } from "../../numeric/statistics.ts";
import { angleBetween, type Vec2 } from "../../numeric/vector.ts";
import { type Parametrization, poseAt } from "./parametrization.ts";
import { cameraOf, coneOf, type Pose } from "./pose.ts";
import type { FitStep } from "./types.ts";

/** Where a worker finds {@link fluxLoss}. */
export const FLUX_MODULE: string = import.meta.url;

/** The gradient of a reduced photo. */
export interface Field {
  readonly x: Plane;
  readonly y: Plane;
  /** Pixels of the frame to one of its own. */
  readonly reduction: number;
  /** Where its first pixel lies in the frame. */
  readonly originPx: Vec2;
}

/** Flux fades out over this many pixels at the border, which keeps the loss continuous. */
const FADE_PX = 3;
const ROUGH_SEGMENTS = 96, EXACT_SEGMENTS = 1024;

/**
 * Minus the flux through the limb at each point of a parametrization, in thousandths of full scale per pixel.
 * The rough loss divides by the diagonal, and so prefers long edges. That also bends a curve to lengthen it, so the exact loss
 * divides by the curve's own length.
 */
export function fluxLoss(
  data: {
    parametrization: Parametrization;
    camera: Camera;
    field: Field;
    rough: boolean;
    brighterSide: FitStep["brighterSide"];
  },
): (x: readonly number[]) => number {
  const { parametrization, camera, field, rough, brighterSide } = data,
    segments = rough ? ROUGH_SEGMENTS : EXACT_SEGMENTS;
  const diagonalPx = Math.hypot(field.x.width, field.x.height);
  return (x) => {
    const { flux, lengthPx } = fluxThrough(
      outlineIn(field, { pose: poseAt(parametrization, x), camera, segments }),
      field,
    );
    const outward = 1000 * flux / (rough ? diagonalPx : lengthPx || 1);
    return brighterSide === "body" ? outward : brighterSide === "sky" ? -outward : -Math.abs(outward);
  };
}

/** Points along the part of a limb that may be in a field, in its pixels, with the sky on their left. */
export function outlineIn(field: Field, curve: { pose: Pose; camera: Camera; segments: number }): Vec2[] {
  const { reduction, originPx: [left, top], x: { width, height } } = field, { pose, segments } = curve;
  const camera = cameraOf(pose, curve.camera);
  const [centre, ...corners] = [[0.5, 0.5], [0, 0], [0, 1], [1, 0], [1, 1]]
    .map(([across, down]) => rayThrough(camera, [left + across * width * reduction, top + down * height * reduction]));
  const cone = orient(coneOf(pose), centre);
  const fieldRad = Math.max(...corners.map((corner) => angleBetween(centre, corner) || Math.PI / 2));
  const reachRad = reachWithin(cone, angleBetween(cone.axis, centre), fieldRad), outline: Vec2[] = [];
  for (let i = 0; reachRad > 0 && i <= segments; i++) {
    const pixel = pixelOf(camera, rayOn(cone, reachRad * (2 * i / segments - 1)));
    outline.push([(pixel[0] - left) / reduction, (pixel[1] - top) / reduction]);
  }
  return outline;
}

/** How far inside a field a point is; negative outside it. */
export function marginIn({ x: { width, height } }: Field, x: number, y: number): number {
  return Math.min(x, y, width - 1 - x, height - 1 - y);
}

/** The azimuth to each side over which a cone stays within `fieldRad` of a direction `apartRad` from its axis. */
function reachWithin({ halfAngleRad }: OrientedCone, apartRad: number, fieldRad: number): number {
  const cosine = (Math.cos(fieldRad) - Math.cos(halfAngleRad) * Math.cos(apartRad)) /
    (Math.sin(halfAngleRad) * Math.sin(apartRad));
  return Math.acos(clamp(cosine, -1, 1));
}

function fluxThrough(outline: readonly Vec2[], field: Field): { flux: number; lengthPx: number } {
  let flux = 0, lengthPx = 0;
  for (let i = 1; i < outline.length; i++) {
    const from = outline[i - 1], to = outline[i], x = (from[0] + to[0]) / 2, y = (from[1] + to[1]) / 2;
    const weight = Math.min(1, marginIn(field, x, y) / FADE_PX), alongX = to[0] - from[0], alongY = to[1] - from[1];
    if (!(weight > 0)) continue;
    flux += weight * (bilinear(field.x, x, y) * alongY - bilinear(field.y, x, y) * alongX);
    lengthPx += weight * Math.sqrt(alongX * alongX + alongY * alongY);
  }
  return { flux, lengthPx };
}

import type { AdviceKind } from "../words/advice.ts";
import type { ErrorSource } from "./errors/sources.ts";
import type { Fit } from "./fit.ts";

/** The advice for one flight that differs from that for one photo. */
const IN_SERIES: Readonly<Partial<Record<ErrorSource, AdviceKind>>> = {
  "limb scatter": "more frames",
  "cloud tops": "other clouds",
  "lens distortion": "other places in the frame",
  "limb height": "other altitudes",
};

/** The errors that bend a horizon, which a true vertical gets past. */
const BENDING: readonly string[] = [
  "limb scatter",
  "haze",
  "cloud tops",
  "window",
  "lens distortion",
  "choice of edge",
];
/** A bow of a larger dip than this, as from 100 km, is plain, and a vertical adds little. */
const MAX_WEAK_TAN_DIP = 0.18;

/** A horizon this far from the centre, in half-diagonals, is bent by the lens. */
const OFF_CENTRE = 0.12;
/** A straight horizon is the kind that can be put through the centre. */
const MIN_ARC_HALF_ANGLE_RAD = 1;

/** The changes that would help a photo most, given the largest term of its budget. */
export function adviceOn(largest: ErrorSource | undefined, fit: Fit): AdviceKind[] {
  if (!largest) return [];
  const { body, limb: { shot: { viewpoint } }, solution } = fit, first = remedyFor(largest, fit);
  const hasWeakBow = body.name === "earth" && !viewpoint.distanceM && solution!.tanDip < MAX_WEAK_TAN_DIP;
  if (!hasWeakBow || solution!.vertical || !BENDING.includes(largest)) return [first];
  const level = viewpoint.time && viewpoint.latDeg !== undefined ? "low sun" : "low sun, time and place";
  return first === "limb scatter" || first === "lens distortion" ? [first, level] : [first, level, "film"];
}

/** The same for a series. Photos from many outings are limited by what each has of its own. */
export function adviceOnSeries(largest: ErrorSource | undefined, outings: number): AdviceKind[] {
  if (!largest) return [];
  return [outings > 1 && BENDING.includes(largest) ? "more flights" : IN_SERIES[largest] ?? largest];
}

function remedyFor(source: ErrorSource, fit: Fit): AdviceKind {
  const { lens, focalRangePx } = fit.limb.shot.camera;
  if (source === "vertical" && fit.solution?.vertical?.sighting.source === "given") return "pitch";
  if (source === "principal point" && lens.distortion.model === "equirectangular") return "stitching";
  if (source === "focal length" && focalRangePx) return "scale";
  if (source === "flattening" && fit.body.isUnlisted) return "third axis";
  return source === "lens distortion" && isOffCentre(fit) ? "centre the horizon" : source;
}

/** Whether an arc passes far from the principal point. */
export function isOffCentre({ solution, limb: { shot: { camera } } }: Fit): boolean {
  if (!solution || solution.cone.halfAngleRad < MIN_ARC_HALF_ANGLE_RAD) return false;
  const missRad = Math.abs(Math.acos(solution.cone.axis[2]) - solution.cone.halfAngleRad);
  return camera.focalPx.value * missRad > OFF_CENTRE * Math.hypot(camera.width, camera.height) / 2;
}

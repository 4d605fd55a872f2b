import type { Fit } from "./fit.ts";

const REMEDIES: Readonly<Record<string, string>> = {
  "limb scatter": "Take in a longer and cleaner stretch of horizon, or combine several photos with --joint.",
  "edge position": "Take a sharper photo, or one with more pixels across the body.",
  "haze": "The horizon is lost in haze. Wait for clearer air or a cloud deck, or go higher.",
  "flattening": "Take in more of the outline, since the body's curvature differs from place to place.",
  "focal length": "Calibrate the focal length, on stars or a chessboard, and give it with --focal-px.",
  "lens distortion": "Calibrate the lens, or combine photos that have the horizon at different heights with --joint.",
  "principal point": "Calibrate the camera, or use the photo as it was before it was cropped.",
  "altitude": "Give a better altitude with its spread, as in --altitude 10668+-30, or a --flight-log.",
  "distance": "Give a better distance with its spread.",
  "limb height": "Give the height of the cloud or haze on the horizon with --limb-height, or go higher.",
  "refraction": "Go higher: near the ground the bending of light depends on the weather.",
};

/** A horizon this far from the centre, in half-diagonals, is bent by the lens. */
const OFF_CENTRE = 0.12;
/** A straight horizon is the kind that can be put through the centre. */
const MIN_ARC_HALF_ANGLE_RAD = 1;

/** The one change that would help most, given the largest term of the budget. */
export function adviceOn(largestSource: string | undefined, fit?: Fit): string | undefined {
  if (largestSource === "lens distortion" && fit && isOffCentre(fit)) {
    return "Put the horizon through the centre of the frame, where the lens cannot bend it.";
  }
  return largestSource === undefined ? undefined : REMEDIES[largestSource];
}

/** Whether an arc passes far from the principal point. */
export function isOffCentre({ solution, limb: { shot: { camera } } }: Fit): boolean {
  if (!solution || solution.cone.halfAngleRad < MIN_ARC_HALF_ANGLE_RAD) return false;
  const missRad = Math.abs(Math.acos(solution.cone.axis[2]) - solution.cone.halfAngleRad);
  return camera.focalPx.value * missRad > OFF_CENTRE * Math.hypot(camera.width, camera.height) / 2;
}

import type { Fit } from "./fit.ts";

const REMEDIES: Readonly<Record<string, string>> = {
  "limb scatter": "Take in a longer and cleaner stretch of horizon, or combine several photos with --joint.",
  "edge position": "Take a sharper photo, or one with more pixels across the body.",
  "haze": "The horizon is lost in haze. Wait for clearer air or a cloud deck, or go higher.",
  "flattening": "Take in more of the outline, since the body's curvature differs from place to place.",
  "focal length": "Calibrate the focal length: pass --stars auto if stars show, or use a chessboard and --focal-px.",
  "lens distortion": "Calibrate the lens, or combine photos that have the horizon at different heights with --joint.",
  "principal point": "Calibrate the camera, or use the photo as it was before it was cropped.",
  "rolling shutter": "Hang the camera so that it rocks less, or take more frames with --joint.",
  "stabilisation": "Turn the camera's stabilisation off, or take photos.",
  "altitude": "Give a better altitude with its spread, as in --altitude 10668+-30, or a --flight-log.",
  "distance": "Give a better distance with its spread.",
  "limb height": "Give the height of the cloud or haze on the horizon with --limb-height, or go higher.",
  "refraction": "Go higher: near the ground the bending of light depends on the weather.",
  "window": "A window bends the horizon. If there was none, pass --through none.",
  "cloud tops": "Uneven cloud or hills bend the horizon.",
  "vertical": "Take the Sun in a clear sky with a short exposure, or mark its centre with --sun.",
  "clock": "Check the camera's clock against GPS time, and give its spread with --clock-error.",
  "position": "Give a better latitude and longitude: from a --flight-log, or an element set of the same day.",
  "sky refraction": "Take the Sun or the Moon a few degrees over the horizon, where the air bends its light less.",
  "disagreement": "Check the time, the place and the overlay. If it is a lamp or a reflection, pass --vertical none.",
};

/** The errors that bend a horizon, which a true vertical gets past. */
const BENDING = ["limb scatter", "haze", "cloud tops", "window", "lens distortion"];
/** From higher up the bow is plain, and a vertical adds little. */
const MAX_WEAK_BOW_M = 100_000;

/** A horizon this far from the centre, in half-diagonals, is bent by the lens. */
const OFF_CENTRE = 0.12;
/** A straight horizon is the kind that can be put through the centre. */
const MIN_ARC_HALF_ANGLE_RAD = 1;

/** The one change that would help most, given the largest term of the budget. */
export function adviceOn(largestSource: string | undefined, fit?: Fit): string | undefined {
  if (largestSource === undefined) return undefined;
  if (!fit) return REMEDIES[largestSource];
  const remedy = remedyFor(largestSource, fit), { body, limb: { shot }, solution } = fit;
  const hasWeakBow = body.name === "earth" && (shot.viewpoint.altitudeM?.value ?? 0) < MAX_WEAK_BOW_M;
  if (!hasWeakBow || solution?.vertical || !BENDING.includes(largestSource)) return remedy;
  const needs = shot.viewpoint.time && shot.viewpoint.latDeg !== undefined ? "" : ", with the time and the place";
  const series = remedy.includes("--joint") ? "" : ", or film the flight and use --joint";
  return `${remedy} Better still, get a low Sun or Moon into the frame${needs}${series}.`;
}

function remedyFor(source: string, fit: Fit): string {
  const sighted = fit.solution?.vertical?.sighting.source;
  if (source === "vertical" && sighted === "given") {
    return "Give the pitch with its real spread, as in --pitch=-4.2+-0.1.";
  }
  if (source === "principal point" && fit.limb.shot.camera.lens.distortion.model === "equirectangular") {
    return "Stitching may move the whole horizon. Give the time and the place, so that the Sun serves as a level.";
  }
  if (source === "focal length" && fit.limb.shot.camera.focalRangePx) {
    return "The scale is in doubt. Use the file as the camera wrote it, or the flag that the warning names.";
  }
  if (source === "flattening" && fit.body.isUnlisted) {
    return "One view does not show the third axis. Name the body with --body, or give several views to biruni ellipsoid.";
  }
  if (source === "lens distortion" && isOffCentre(fit)) {
    return "Put the horizon through the centre of the frame, where the lens cannot bend it.";
  }
  return REMEDIES[source];
}

/** Whether an arc passes far from the principal point. */
export function isOffCentre({ solution, limb: { shot: { camera } } }: Fit): boolean {
  if (!solution || solution.cone.halfAngleRad < MIN_ARC_HALF_ANGLE_RAD) return false;
  const missRad = Math.abs(Math.acos(solution.cone.axis[2]) - solution.cone.halfAngleRad);
  return camera.focalPx.value * missRad > OFF_CENTRE * Math.hypot(camera.width, camera.height) / 2;
}

import type { Camera } from "../../camera/camera.ts";
import { decentringSigma, type DipError } from "../errors/dip_errors.ts";
import { SOURCES } from "../errors/sources.ts";
import type { Fit } from "../fit.ts";
import type { StagedFit } from "../methods/types.ts";
import { levelObservation } from "../observations/level.ts";
import { limbObservation, reducedLimb } from "../observations/limb.ts";
import type { Observation } from "../observations/observation.ts";
import type { Solution } from "../solution.ts";

/** One photo, with no more of it than the estimator needs. */
export interface Frame {
  /** The photo as it was fitted alone. */
  readonly fit: Fit;
  /** The curve that is used. A series may have fitted it again, through the lens that it learnt. */
  readonly solution: Solution;
  /** Which curve that is: 0 for the photo's best, 1 for the first runner-up. */
  readonly rank: number;
  /** What is known of its camera beforehand. */
  readonly camera: Camera;
  /** The same for every photo from one camera and lens, whichever way up it was held. */
  readonly cameraKey: string;
  /** The limb is the first. */
  readonly observations: readonly Observation[];
  /** Set when it stands for a sweep, which is then its one observation. Its photo is the sweep's most usual. */
  readonly isSweep?: boolean;
  /** A level that contradicts the bow. */
  readonly disputed?: Observation;
}

/** The frames of the fits that have a limb, in order of time. Those that have no time keep their order. */
export function framesOf(fits: readonly Fit[]): Frame[] {
  const frames = fits.flatMap((fit): Frame[] => {
    const { solution, knownRadiusM, limb: { shot: { camera, exif, viewpoint } } } = fit;
    if (!solution || !(knownRadiusM ?? viewpoint.altitudeM ?? viewpoint.distanceM)) return [];
    const diagonalPx = Math.hypot(camera.width, camera.height), { make, model = diagonalPx, lensModel } = exif;
    const field = (camera.focalPx.value / diagonalPx).toPrecision(3);
    const cameraKey = [make, model, lensModel, field, camera.lens.distortion.model].join("|");
    return [{ fit, rank: 0, camera: withFixedTermsHeld(fit), cameraKey, ...observed(fit, solution) }];
  });
  return frames.sort((a, b) => (momentOf(a) ?? 0) - (momentOf(b) ?? 0));
}

/** The parts of a frame that come from one solution of a fit. */
export function observed(fit: Fit, solution: Solution): Pick<Frame, "solution" | "observations" | "disputed"> {
  const { camera } = fit.limb.shot, limb = reducedLimb(solution, camera), { vertical, disputedVertical } = solution;
  // The camera's terms are unknowns of the estimator, so their errors are not counted again.
  const dipErrors: DipError[] = [
    ...solution.dipErrors.filter(({ source }) => !SOURCES[source].sharing.camera || isFixed(fit, source)),
    { source: "lens distortion", sigma: decentringSigma(camera) },
  ];
  const levels = vertical ? [levelObservation(vertical, limb, camera)] : [];
  return {
    solution,
    observations: [limbObservation({ ...solution, dipErrors }, limb, camera), ...levels],
    disputed: disputedVertical && levelObservation(disputedVertical, limb, camera),
  };
}

/** What the user fixed is not learnt. Its spread stays, as an error of the dip. */
function withFixedTermsHeld(fit: Fit): Camera {
  const { camera } = fit.limb.shot;
  return {
    ...camera,
    ...isFixed(fit, "focal length") && { focalPx: { ...camera.focalPx, sigma: 0 }, focalRangePx: undefined },
    ...isFixed(fit, "principal point") && { principalSigmaPx: 0 },
  };
}

function isFixed({ parameters }: Fit & Partial<StagedFit>, source: DipError["source"]): boolean {
  const states = source === "focal length"
    ? [parameters?.focal_px.state]
    : source === "principal point"
    ? [parameters?.principal_x.state, parameters?.principal_y.state]
    : [];
  return states.includes("fixed");
}

/** The radius at which the user fixed a fit whose altitude is known too. */
export function fixedRadiusOf({ parameters, knownRadiusM }: Fit & Partial<StagedFit>): number | undefined {
  return !knownRadiusM && parameters?.radius.state === "fixed" ? +parameters.radius.value.toPrecision(12) : undefined;
}

/** When a frame was taken, in seconds from any start, if that is known. */
export function momentOf({ fit: { limb: { shot } } }: Frame): number | undefined {
  return shot.viewpoint.time ? shot.viewpoint.time.unixMs / 1000 : shot.frameTimeS;
}

/** The altitude of a frame, or its distance from the centre; 1 if that is what is sought. */
export function heightOf({ fit: { knownRadiusM, limb: { shot: { viewpoint } } } }: Frame): number {
  return knownRadiusM ? 1 : (viewpoint.altitudeM ?? viewpoint.distanceM)!.value;
}

/** About `count` frames and every sweep, in order. They are picked by the golden ratio, which keeps no step with a swing. */
export function sampleOf<T extends Frame | number>(frames: readonly T[], count: number): T[] {
  return frames.filter((frame, i) => (frame as Frame).isSweep || i * 0.618034 % 1 < count / frames.length);
}

import type { Camera } from "../../camera/camera.ts";
import type { Limb } from "../../limb/limb.ts";
import { throughCamera } from "../../limb/trace/through_camera.ts";
import type { Estimate } from "../../numeric/statistics.ts";
import type { DipError } from "../errors/dip_errors.ts";
import { type Fit, fitLimb } from "../fit.ts";
import type { Solution } from "../solution.ts";
import { combined } from "../vertical/combine.ts";
import { ReducedLimb } from "./reduced_limb.ts";
import type { View } from "./view.ts";

/** One photo of a series, with no more of it than the joint fit needs. */
export interface Frame {
  /** The photo as it was fitted alone. */
  readonly fit: Fit;
  /** Which curve of it this is: 0 for its best, 1 for the first runner-up. */
  readonly rank: number;
  /** Its camera as it is known before the series is heard. */
  readonly camera: Camera;
  /** The same for every photo from one camera and lens, whichever way up it was held. */
  readonly cameraKey: string;
  readonly limb: ReducedLimb;
  /** The best values of its view. */
  readonly view: View;
  readonly limbHeightM: Estimate;
  readonly mayReachEyeLevel?: boolean;
  readonly refraction: Estimate;
  /** What may have moved the dip that its bow gives, and that of its vertical. */
  readonly errors: { readonly bow: readonly DipError[]; readonly vertical?: readonly DipError[] };
  /** Which way a late clock moves the dip of its vertical: 1 or -1. */
  readonly clockSign: number;
  /** How far the horizon passes above the middle of the frame. */
  readonly offsetRad: number;
}

/** A fit as a frame. Undefined if it has no limb, or does not say where it was taken from. */
export function frameOf(fit: Fit): Frame | undefined {
  const { solution, limb: { shot: { camera, exif, viewpoint } } } = fit;
  if (!solution || !(viewpoint.altitudeM ?? viewpoint.distanceM)) return undefined;
  const focalPerDiagonal = (camera.focalPx.value / Math.hypot(camera.width, camera.height)).toPrecision(3);
  const cameraKey = [exif.make, exif.model, exif.lensModel, focalPerDiagonal, camera.lens.distortion.model].join("|");
  return { fit, rank: 0, camera, cameraKey, ...solvedFields(solution, fit.limb) };
}

/** The same for frames of one camera that show one kind of limb. */
export function kindOf({ cameraKey, limbHeightM }: Frame): string {
  return `${cameraKey} ${limbHeightM.source}`;
}

/** About `count` frames, in order. They are picked by the golden ratio, which keeps no step with a swing. */
export function sampleOf<T>(frames: readonly T[], count: number): T[] {
  return frames.filter((_, i) => i * 0.618034 % 1 < count / frames.length);
}

/** One of a frame's curves, as it would have been traced through a camera. Undefined if it has no such curve. */
export function curveOf({ fit: { limb } }: Frame, rank: number, camera: Camera): Limb | undefined {
  const curve = rank === 0 ? limb : limb.runnersUp?.[rank - 1];
  return curve && throughCamera({ ...curve, shot: limb.shot, sightings: limb.sightings }, camera);
}

/**
 * A frame fitted again, to a curve seen through the camera that the series has learnt. Through a wrong lens, good points
 * were taken for outliers and the lens's bends for noise. Undefined if that fails, or it came from another fitter.
 */
export function refitted(frame: Frame, curve: Limb, rank: number): Frame | undefined {
  const again = frame.fit.options && fitLimb(curve, frame.fit.options);
  return again?.solution && { ...frame, rank, ...solvedFields(again.solution, again.limb) };
}

function solvedFields(solution: Solution, { shot }: Limb): Omit<Frame, "fit" | "rank" | "camera" | "cameraKey"> {
  const { limbHeight: { heightM, mayReachEyeLevel }, refraction, vertical, disputedVertical, cone } = solution;
  const { altitudeM, distanceM } = shot.viewpoint;
  return {
    limb: new ReducedLimb(solution, shot.camera),
    view: {
      altitudeM: altitudeM?.value,
      distanceM: distanceM?.value,
      limbHeightM: heightM.value,
      refraction: refraction.value,
    },
    limbHeightM: heightM,
    mayReachEyeLevel,
    refraction,
    errors: { bow: (disputedVertical ? combined(solution) : solution).dipErrors, vertical: vertical?.dipErrors },
    clockSign: Math.sign(vertical?.sighting.clockShiftRad ?? 0) || 1,
    offsetRad: cone.halfAngleRad - Math.acos(cone.axis[2]),
  };
}

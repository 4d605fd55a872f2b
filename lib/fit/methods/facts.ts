// A parameter that is freed stops being a fact of the photo, and so needs an error of its own for the interval.
import type { Camera } from "../../camera/camera.ts";
import type { Shot } from "../../camera/photo.ts";
import { InputError } from "../../io/input_error.ts";
import { clamp, type Estimate } from "../../numeric/statistics.ts";
import type { ConeFit } from "../cone/cone_fit.ts";
import { cameraSigmas } from "./spread/hessian.ts";
import { problemOf } from "./spread/problem.ts";
import { CAMERA_PARAMETERS, isRange, type Limits, type ParameterLimits } from "./parameters.ts";
import { cameraOf, type Pose, POSE_NAMES } from "./pose.ts";

/** A shot whose facts lie within the limits. Fixing a fact moves it, and leaves its spread as it was. */
export function withinLimits(shot: Shot, limits: ParameterLimits): Shot {
  const { camera, viewpoint } = shot, [x, y] = camera.principalPx;
  const held = (estimate: Estimate, range?: Limits): Estimate => {
    const value = range ? clamp(estimate.value, ...range) : estimate.value;
    return value === estimate.value ? estimate : { ...estimate, value, source: "set for the fit" };
  };
  const principalPx = [clamp(x, ...limits.principal_x ?? [x, x]), clamp(y, ...limits.principal_y ?? [y, y])] as const;
  const moved = { ...shot, camera: { ...camera, focalPx: held(camera.focalPx, limits.focal_px), principalPx } };
  if (!limits.altitude) return moved;
  if (viewpoint.distanceM) {
    throw new InputError(
      `${shot.name} has a distance, so its altitude follows from the radius. Leave the altitude be.`,
    );
  }
  const [low, high] = limits.altitude;
  const altitudeM = viewpoint.altitudeM ?? { value: (low + high) / 2, sigma: 0, source: "set for the fit" };
  return {
    ...moved,
    viewpoint: { ...viewpoint, altitudeM: { ...held(altitudeM, limits.altitude), fromCentreM: undefined } },
  };
}

/** The camera of a pose, with the errors of what was fitted, and the names that the limb could not pin down. */
export function fittedCamera(
  fit: ConeFit,
  { pose, camera: given, limits }: { pose: Pose; camera: Camera; limits: ParameterLimits },
): { camera: Camera; degenerate: string[] } {
  const freed = CAMERA_PARAMETERS.filter((name) => isRange(limits[name])), degenerate: string[] = [];
  let camera = cameraOf(pose, given);
  const sigmas = freed.length > 0 ? cameraSigmas(problemOf(fit, camera, freed)) : [];
  freed.forEach((name, i) => {
    const value = pose[POSE_NAMES.indexOf(name)], range = limits[name]!;
    const isLoose = !(4 * sigmas[i] < range[1] - range[0]), sigma = isLoose ? spreadWithin(range, value) : sigmas[i];
    if (isLoose) degenerate.push(name);
    camera = name === "focal_px"
      ? { ...camera, focalPx: { value, sigma, source: "fitted" }, focalRangePx: undefined }
      : { ...camera, principalSigmaPx: Math.max(camera.principalSigmaPx, sigma) };
  });
  return { camera, degenerate };
}

/** The root mean square distance from a value to anywhere within limits. */
export function spreadWithin([low, high]: Limits, value: number): number {
  return Math.hypot(value - (low + high) / 2, (high - low) / Math.sqrt(12));
}

// The shape of a body's outline, as it is seen.
import { type Camera, pixelOf } from "../camera/camera.ts";
import { spanOf } from "../fit/cone/cone_fit.ts";
import { type Oval, ovalOf } from "../fit/cone/oval.ts";
import type { Fit } from "../fit/fit.ts";
import type { Measurement, Shape } from "../fit/measurement_format.ts";
import { type OrientedCone, rayOn } from "../limb/cone.ts";
import { asWholeOutline } from "../limb/with_outline.ts";
import type { Estimate } from "../numeric/statistics.ts";

const DEGREE = Math.PI / 180;

/** The ellipse of a fit's outline, if enough of it shows. */
export function outlineOf({ limb, solution }: Fit): Oval | undefined {
  // The lens is the one that the fit used, and the body's name plays no part.
  return solution && ovalOf(asWholeOutline(limb));
}

/** How far the camera was from the body's centre: as given, or else by the result. Undefined if that has no value. */
export function distanceOf(
  measurement: Measurement,
  { limb, knownRadiusM }: Fit,
): Omit<Estimate, "source"> | undefined {
  const { distanceM } = limb.shot.viewpoint, { radius_m, sigma_m, altitude_m, altitude_sigma_m } = measurement;
  if (distanceM && !knownRadiusM) return distanceM;
  const radiusM = radius_m ?? knownRadiusM?.value;
  if (!radiusM || !altitude_m) return undefined;
  // With an altitude, the distance is as sure as the altitude is, apart from the small share that is the radius.
  const ofAltitudeM = altitude_sigma_m ?? limb.shot.viewpoint.altitudeM?.sigma ?? 0;
  return { value: radiusM + altitude_m, sigma: Math.hypot(ofAltitudeM, sigma_m ?? 0) };
}

/** A result with the shape of its outline, if enough of that shows. */
export function withShape<T extends Measurement>(measurement: T, fit: Fit): T {
  const distanceM = distanceOf(measurement, fit), oval = distanceM && outlineOf(fit);
  if (!oval) return measurement;
  const { camera } = fit.limb.shot, { cone, points } = oval.fit, { majorRad, flattening } = oval;
  const majorM = distanceM.value * Math.sin(majorRad + fit.solution!.limbHeight.outsideRad);
  const sigmaM = (lengthM: number, sigmaRad: number): number =>
    Math.hypot(lengthM * distanceM.sigma / distanceM.value, distanceM.value * Math.cos(majorRad) * sigmaRad);
  const shape: Shape = {
    semi_major_m: majorM,
    semi_major_sigma_m: sigmaM(majorM, oval.majorSigmaRad),
    semi_minor_m: majorM * (1 - flattening),
    semi_minor_sigma_m: sigmaM(majorM * (1 - flattening), oval.minorSigmaRad),
    flattening,
    flattening_sigma: oval.flatteningSigma,
    position_angle_deg: positionAngleDeg(cone, camera, oval.azimuthRad) % 180,
    position_angle_sigma_deg: oval.azimuthSigmaRad / DEGREE,
    centre_px: pixelOf(camera, cone.axis),
    arc_deg: spanOf(points) / DEGREE,
  };
  return { ...measurement, shape };
}

/** An azimuth round a cone, as an angle anticlockwise from the top of the picture, from 0 to 360. */
export function positionAngleDeg(cone: OrientedCone, camera: Camera, azimuthRad: number): number {
  // The camera's axes are x right, y down and z forward, so azimuths run clockwise.
  return ((upAzimuthRad(cone, camera) - azimuthRad) / DEGREE + 720) % 360;
}

/** The azimuth that points up the picture from a cone's axis. For an axis behind the camera, that of the camera's top. */
export function upAzimuthRad(cone: OrientedCone, camera: Camera): number {
  const { axis, zero, quarter } = cone, [x, y] = pixelOf(camera, axis);
  if (!(axis[2] > 0 && Number.isFinite(x + y))) return Math.atan2(-quarter[1], -zero[1]);
  const [along, across] = [0, Math.PI / 2].map((azimuthRad) => {
    const [u, v] = pixelOf(camera, rayOn(cone, azimuthRad, 1 / camera.focalPx.value - cone.halfAngleRad));
    return [u - x, v - y];
  });
  // The sum of the two that has no part across the picture, and points up it.
  return Math.atan2(-along[0], across[0]);
}

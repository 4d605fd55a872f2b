import { type Camera, rayThrough } from "../../camera/camera.ts";
import { angleOutside, type Cone } from "../../limb/cone.ts";
import { clamp } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";

/** All that decides where a limb falls in a picture. The radius and the altitude do so only through the dip. */
export type Pose = readonly [
  dipRad: number,
  pitchRad: number,
  rollRad: number,
  focalPx: number,
  principalX: number,
  principalY: number,
];

/** The name of each number of a pose. */
export const POSE_NAMES = ["dip", "pitch", "roll", "focal_px", "principal_x", "principal_y"] as const;

/** Radians in a degree. */
export const DEGREE = Math.PI / 180;

/** The cone of a pose. */
export function coneOf([dipRad, pitchRad, rollRad]: Pose): Cone {
  const across = Math.cos(pitchRad);
  return {
    axis: [across * Math.sin(rollRad), across * Math.cos(rollRad), -Math.sin(pitchRad)],
    halfAngleRad: Math.PI / 2 - dipRad,
  };
}

/** A camera with the focal length and principal point of a pose. */
export function cameraOf([, , , focalPx, x, y]: Pose, camera: Camera): Camera {
  return { ...camera, focalPx: { ...camera.focalPx, value: focalPx }, principalPx: [x, y] };
}

/** The pose of a cone and a camera. */
export function poseOf({ axis: [right, down, forward], halfAngleRad }: Cone, camera: Camera): Pose {
  const pitchRad = -Math.asin(clamp(forward, -1, 1));
  return [Math.PI / 2 - halfAngleRad, pitchRad, Math.atan2(right, down), camera.focalPx.value, ...camera.principalPx];
}

/** Of the two poses that draw one curve, the one with the body at `bodyPx`, or else on the side that it bends to. */
export function withBodyAt(pose: Pose, base: Camera, bodyPx?: Vec2): Pose {
  const cone = coneOf(pose), camera = cameraOf(pose, base);
  const isInsideOut = bodyPx ? angleOutside(cone, rayThrough(camera, bodyPx)) > 0 : pose[0] < 0;
  return poseOf(coneOf(isInsideOut ? insideOut(pose) : pose), camera);
}

/** The pose that draws the same curve with the body on its other side. */
export function insideOut([dipRad, pitchRad, rollRad, ...optics]: Pose): Pose {
  return [-dipRad, -pitchRad, rollRad + Math.PI, ...optics];
}

/** The angle that differs from another by whole turns and lies nearest to `nearRad`. */
export function unwrap(angleRad: number, nearRad: number): number {
  return angleRad - 2 * Math.PI * Math.round((angleRad - nearRad) / (2 * Math.PI));
}

// World axes have their origin at the camera and y up. Camera axes are x right, y down and z forward.
import { addScaled, dot, type Vec2, type Vec3 } from "../../numeric/vector.ts";

/** How a camera stands. Angles of `[dip, 0, π]` put an upright horizon through the principal point. */
export interface Extrinsics {
  /** Turns about x, y and z, which make the rotation Rx Ry Rz; by default none. */
  readonly anglesRad?: Vec3;
  /** Added after the rotation; by default zero. */
  readonly translationM?: Vec3;
}

/** A pinhole camera. */
export interface Intrinsics {
  /** The focal length in pixels, or one each for x and y when pixels are not square. */
  readonly focalPx: number | Vec2;
  /** Where the optical axis meets the image. */
  readonly principalPx: Vec2;
}

/** The rows of Rx Ry Rz. */
export function rotationMatrix([xRad, yRad, zRad]: Vec3): readonly [Vec3, Vec3, Vec3] {
  const [cx, cy, cz] = [xRad, yRad, zRad].map(Math.cos), [sx, sy, sz] = [xRad, yRad, zRad].map(Math.sin);
  return [
    [cy * cz, -cy * sz, sy],
    [cx * sz + sx * sy * cz, cx * cz - sx * sy * sz, -sx * cy],
    [sx * sz - cx * sy * cz, sx * cz + cx * sy * sz, cx * cy],
  ];
}

/** Points of the world in the camera's axes. */
export function worldToCamera(pointsM: readonly Vec3[], extrinsics: Extrinsics): Vec3[] {
  const { anglesRad = [0, 0, 0], translationM = [0, 0, 0] } = extrinsics, [x, y, z] = rotationMatrix(anglesRad);
  return pointsM.map((point) => addScaled([dot(x, point), dot(y, point), dot(z, point)], translationM, 1));
}

/** The pixels at which points in the camera's axes are seen; NaN for those that are not in front of it. */
export function cameraToPixels(points: readonly Vec3[], intrinsics: Intrinsics): Vec2[] {
  const [focalX, focalY] = focalPair(intrinsics), [x0, y0] = intrinsics.principalPx;
  return points.map(([x, y, z]) => z > 0 ? [x0 + focalX * x / z, y0 + focalY * y / z] : [NaN, NaN]);
}

/** The focal lengths for x and y. */
export function focalPair({ focalPx }: Intrinsics): Vec2 {
  return typeof focalPx === "number" ? [focalPx, focalPx] : focalPx;
}

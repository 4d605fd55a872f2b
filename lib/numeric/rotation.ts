import { addScaled, cross, dot, norm, scale, type Vec3 } from "./vector.ts";

/** A rotation in space, as a unit quaternion. */
export type Rotation = readonly [x: number, y: number, z: number, w: number];

/** The rotation that moves nothing. */
export const NO_ROTATION: Rotation = [0, 0, 0, 1];

/** The right-handed rotation about a vector, by its length in radians. */
export function rotationBy(turnRad: Vec3): Rotation {
  const angle = norm(turnRad), factor = angle > 0 ? Math.sin(angle / 2) / angle : 0;
  return [factor * turnRad[0], factor * turnRad[1], factor * turnRad[2], Math.cos(angle / 2)];
}

/** The inverse of {@link rotationBy}, of a length up to pi. */
export function turnOf([x, y, z, w]: Rotation): Vec3 {
  const sine = norm([x, y, z]);
  return scale([x, y, z], sine > 0 ? 2 * Math.atan(sine / w) / sine : 0);
}

/** A vector after a rotation. */
export function rotate(by: Rotation, v: Vec3): Vec3 {
  const x = 2 * (by[1] * v[2] - by[2] * v[1]), y = 2 * (by[2] * v[0] - by[0] * v[2]);
  const z = 2 * (by[0] * v[1] - by[1] * v[0]);
  return [
    v[0] + by[3] * x + by[1] * z - by[2] * y,
    v[1] + by[3] * y + by[2] * x - by[0] * z,
    v[2] + by[3] * z + by[0] * y - by[1] * x,
  ];
}

/** The rotation that undoes another. */
export function inverse(of: Rotation): Rotation {
  return [-of[0], -of[1], -of[2], of[3]];
}

/** `second`, done after `first`. */
export function after(second: Rotation, first: Rotation): Rotation {
  const a: Vec3 = [second[0], second[1], second[2]], b: Vec3 = [first[0], first[1], first[2]];
  return [...addScaled(addScaled(cross(a, b), a, first[3]), b, second[3]), second[3] * first[3] - dot(a, b)];
}

/** The least rotation that takes one unit vector to another. They must not be opposite. */
export function rotationOnto(from: Vec3, to: Vec3): Rotation {
  const w = 1 + dot(from, to), axis = cross(from, to), length = Math.sqrt(dot(axis, axis) + w * w);
  return [...scale(axis, 1 / length), w / length];
}

/** Two unit vectors that are square to a third and to each other: `first × second = axis`. */
export function axesAcross(axis: Vec3): [first: Vec3, second: Vec3] {
  const across = cross(Math.abs(axis[1]) > 0.6 ? [0, 0, 1] : [0, 1, 0], axis), first = scale(across, 1 / norm(across));
  return [first, cross(axis, first)];
}

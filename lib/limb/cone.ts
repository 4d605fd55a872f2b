import { addScaled, cross, dot, unit, type Vec3 } from "../numeric/vector.ts";

/** The directions at one angle from an axis: the limb of a sphere, seen from outside it. */
export interface Cone {
  /** Unit direction to the centre of the body. */
  readonly axis: Vec3;
  /** Angle from the axis to the limb. At a right angle the limb looks straight. */
  readonly halfAngleRad: number;
}

/** The same directions, seen as a cone about the opposite axis. */
export function opposite({ axis, halfAngleRad }: Cone): Cone {
  return { axis: [-axis[0], -axis[1], -axis[2]], halfAngleRad: Math.PI - halfAngleRad };
}

/** How far a unit ray lies outside the cone, in radians. */
export function angleOutside({ axis, halfAngleRad }: Cone, ray: Vec3): number {
  const x = ray[1] * axis[2] - ray[2] * axis[1], y = ray[2] * axis[0] - ray[0] * axis[2];
  const z = ray[0] * axis[1] - ray[1] * axis[0];
  return Math.atan2(Math.sqrt(x * x + y * y + z * z), dot(ray, axis)) - halfAngleRad;
}

/** {@link angleOutside} for each of some rays. */
export function anglesOutside(cone: Cone, rays: readonly Vec3[]): number[] {
  const angles = new Array<number>(rays.length);
  for (let i = 0; i < rays.length; i++) angles[i] = angleOutside(cone, rays[i]);
  return angles;
}

/** A cone with a zero of azimuth. */
export interface OrientedCone extends Cone {
  /** Unit vector across the axis, at azimuth zero. */
  readonly zero: Vec3;
  /** Unit vector across the axis, at a quarter turn. */
  readonly quarter: Vec3;
}

/** Puts the zero of azimuth on the side of `towards`. */
export function orient(cone: Cone, towards: Vec3): OrientedCone {
  const { axis } = cone;
  const across = addScaled(towards, axis, -dot(towards, axis));
  const zero = unit(
    dot(across, across) > 1e-24 ? across : cross(axis, Math.abs(axis[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]),
  );
  return { axis, halfAngleRad: cone.halfAngleRad, zero, quarter: cross(axis, zero) };
}

/** The azimuth of a ray about the axis, from -pi to pi. */
export function azimuthOf(cone: OrientedCone, ray: Vec3): number {
  return Math.atan2(dot(ray, cone.quarter), dot(ray, cone.zero));
}

/** The unit ray at an azimuth, `outsideRad` outside the cone. */
export function rayOn({ axis, zero, quarter, halfAngleRad }: OrientedCone, azimuthRad: number, outsideRad = 0): Vec3 {
  const along = Math.cos(halfAngleRad + outsideRad), across = Math.sin(halfAngleRad + outsideRad);
  const a = across * Math.cos(azimuthRad), b = across * Math.sin(azimuthRad);
  return [
    along * axis[0] + a * zero[0] + b * quarter[0],
    along * axis[1] + a * zero[1] + b * quarter[1],
    along * axis[2] + a * zero[2] + b * quarter[2],
  ];
}

/** Places as unit vectors (Gade, J. Navigation 63, 2010), which have no trouble at a pole or the antimeridian. */
import { addScaled, dot, norm, scale, unit, type Vec3 } from "../../numeric/vector.ts";
import { atan2Deg, checkPoint, type LatLon, sinCosDeg } from "../angles.ts";

/** The mean radius of WGS84. */
export const MEAN_EARTH_RADIUS_M = 6371008.771415;

/** The option of the spherical tools. On the Earth a sphere is wrong by up to 0.56% of a distance. */
export interface OnSphere {
  /** The Earth's mean radius unless given. */
  readonly radiusM?: number;
}

/** The unit normal at a place. */
export function toNVector(point: LatLon): Vec3 {
  checkPoint(point);
  const [sinLat, cosLat] = sinCosDeg(point.latDeg), [sinLon, cosLon] = sinCosDeg(point.lonDeg);
  return [cosLat * cosLon, cosLat * sinLon, sinLat];
}

/** The place that a vector of any length points to. */
export function fromNVector([x, y, z]: Vec3): LatLon {
  return { latDeg: atan2Deg(z, Math.hypot(x, y)), lonDeg: atan2Deg(y, x + 0) };
}

/** The place in the middle of some places. */
export function meanPoint(points: readonly LatLon[]): LatLon {
  const sum = points.reduce<Vec3>((sum, point) => addScaled(sum, toNVector(point), 1), [0, 0, 0]);
  if (norm(sum) <= 1e-14 * points.length) {
    throw new RangeError("The points balance round the centre, so they have no mean.");
  }
  return fromNVector(sum);
}

/** The length of `vector` along `direction`. */
export function scalarProjection(vector: Vec3, direction: Vec3): number {
  return dot(vector, unit(direction));
}

/** The part of `vector` along `direction`. */
export function vectorProjection(vector: Vec3, direction: Vec3): Vec3 {
  return scale(direction, dot(vector, direction) / dot(direction, direction));
}

/** The part of `vector` across `direction`. */
export function vectorRejection(vector: Vec3, direction: Vec3): Vec3 {
  return addScaled(vector, vectorProjection(vector, direction), -1);
}

/** The length of `vector` across `direction`. */
export function scalarRejection(vector: Vec3, direction: Vec3): number {
  return norm(vectorRejection(vector, direction));
}

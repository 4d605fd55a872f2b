import { DEGREE, wrap360 } from "../geodesy/angles.ts";
import { angleBetween, norm, type Vec3 } from "../numeric/vector.ts";

/** A direction on the sky, on the axes of the ICRS (J2000). */
export interface RaDec {
  /** Right ascension, from 0 to 360. */
  readonly raDeg: number;
  /** Declination. */
  readonly decDeg: number;
}

/** A direction from a place, with no refraction. */
export interface AzEl {
  /** Clockwise from north, from 0 to 360. */
  readonly azimuthDeg: number;
  /** Above the plane that is level on the WGS84 ellipsoid. */
  readonly elevationDeg: number;
}

/** The vector of a length in a direction. */
export function vectorOfRaDec({ raDeg, decDeg }: RaDec, length = 1): Vec3 {
  const across = length * Math.cos(decDeg * DEGREE);
  return [across * Math.cos(raDeg * DEGREE), across * Math.sin(raDeg * DEGREE), length * Math.sin(decDeg * DEGREE)];
}

/** The direction and length of a vector. */
export function raDecOfVector(vector: Vec3): RaDec & { readonly length: number } {
  const [x, y, z] = vector;
  const decDeg = Math.atan2(z, Math.hypot(x, y)) / DEGREE;
  return { raDeg: wrap360(Math.atan2(y, x) / DEGREE), decDeg, length: norm(vector) };
}

/** The angle between two directions, in degrees. */
export function separationDeg(a: RaDec, b: RaDec): number {
  return angleBetween(vectorOfRaDec(a), vectorOfRaDec(b)) / DEGREE;
}

/** The unit vectors towards growing right ascension (or longitude), growing declination, and the direction itself. */
export function axesAt({ raDeg, decDeg }: RaDec): { east: Vec3; north: Vec3; outward: Vec3 } {
  return {
    east: vectorOfRaDec({ raDeg: raDeg + 90, decDeg: 0 }),
    north: vectorOfRaDec({ raDeg, decDeg: decDeg + 90 }),
    outward: vectorOfRaDec({ raDeg, decDeg }),
  };
}

import { sinCosDeg } from "./angles.ts";

/** An ellipsoid of revolution. Plain data: make one with {@link ellipsoid}. */
export interface Ellipsoid {
  /** Equatorial radius, a. */
  readonly equatorialRadiusM: number;
  /** Polar semi-axis, b. */
  readonly polarRadiusM: number;
  /** f = (a - b) / a: 0 for a sphere, negative for a prolate body. */
  readonly flattening: number;
  /** e² = f (2 - f). */
  readonly eccentricitySquared: number;
}

/** The option that most functions here take. */
export interface OnEllipsoid {
  /** WGS84 unless given. */
  readonly ellipsoid?: Ellipsoid;
}

/** The ellipsoid with this equatorial radius and flattening. */
export function ellipsoid(equatorialRadiusM: number, flattening: number): Ellipsoid {
  if (!(equatorialRadiusM > 0 && equatorialRadiusM < Infinity)) {
    throw new RangeError(`The equatorial radius is ${equatorialRadiusM} m; it must be positive.`);
  }
  if (!(flattening < 1 && flattening > -Infinity)) {
    throw new RangeError(`The flattening is ${flattening}; it must be below 1. Did you mean 1/${flattening}?`);
  }
  return Object.freeze({
    equatorialRadiusM,
    polarRadiusM: equatorialRadiusM * (1 - flattening),
    flattening,
    eccentricitySquared: flattening * (2 - flattening),
  });
}

/** The ellipsoid of GPS. */
export const WGS84: Ellipsoid = ellipsoid(6378137, 1 / 298.257223563);

/** The principal radii of curvature at a latitude. */
export interface RadiiOfCurvature {
  /** North to south, M. */
  readonly meridionalM: number;
  /** East to west (the prime vertical), N. */
  readonly transverseM: number;
  /** Their geometric mean. */
  readonly gaussianM: number;
}

/** The principal radii of curvature at a latitude. */
export function radiiOfCurvature(latDeg: number, { ellipsoid = WGS84 }: OnEllipsoid = {}): RadiiOfCurvature {
  const { equatorialRadiusM, eccentricitySquared } = ellipsoid;
  const squeeze = 1 - eccentricitySquared * sinCosDeg(latDeg)[0] ** 2;
  const transverseM = equatorialRadiusM / Math.sqrt(squeeze);
  const meridionalM = transverseM * (1 - eccentricitySquared) / squeeze;
  return { meridionalM, transverseM, gaussianM: Math.sqrt(meridionalM * transverseM) };
}

/** The radius of curvature of the vertical section along an azimuth (Euler's formula). */
export function radiusAlongAzimuth(latDeg: number, azimuthDeg: number, options: OnEllipsoid = {}): number {
  const { meridionalM, transverseM } = radiiOfCurvature(latDeg, options), [sin, cos] = sinCosDeg(azimuthDeg);
  return 1 / (cos * cos / meridionalM + sin * sin / transverseM);
}

/** The radius of the circle of latitude. */
export function parallelRadius(latDeg: number, options: OnEllipsoid = {}): number {
  return radiiOfCurvature(latDeg, options).transverseM * sinCosDeg(latDeg)[1];
}

/** The distance from the centre to the surface at a geodetic latitude. */
export function geocentricRadius(latDeg: number, { ellipsoid = WGS84 }: OnEllipsoid = {}): number {
  const [sin, cos] = sinCosDeg(latDeg), { transverseM } = radiiOfCurvature(latDeg, { ellipsoid });
  return transverseM * Math.hypot(cos, (1 - ellipsoid.eccentricitySquared) * sin);
}

/** `atanh(e x) / e`, continued to spheres and prolate bodies. */
export function atanhOverE(x: number, eccentricitySquared: number): number {
  const e = Math.sqrt(Math.abs(eccentricitySquared));
  return e === 0 ? x : (eccentricitySquared > 0 ? Math.atanh(e * x) : Math.atan(e * x)) / e;
}

/** The square of the radius of the sphere with the same area. */
export function authalicRadiusSquared({ equatorialRadiusM, polarRadiusM, eccentricitySquared }: Ellipsoid): number {
  return (equatorialRadiusM ** 2 + polarRadiusM ** 2 * atanhOverE(1, eccentricitySquared)) / 2;
}

/** Wraps `make` so that it runs once for each ellipsoid. */
export function perEllipsoid<T>(make: (ellipsoid: Ellipsoid) => T): (ellipsoid: Ellipsoid) => T {
  const made = new WeakMap<Ellipsoid, T>();
  return (ellipsoid) => made.get(ellipsoid) ?? made.set(ellipsoid, make(ellipsoid)).get(ellipsoid)!;
}

import { convertLatitude } from "./auxiliary_latitude.ts";
import { authalicRadiusSquared, type Ellipsoid, type OnEllipsoid, perEllipsoid, WGS84 } from "./ellipsoid.ts";
import { carlsonRG } from "./elliptic.ts";

/** What follows from an ellipsoid's two axes. */
export interface EllipsoidMeasures {
  /** (a - b) / b. */
  readonly secondFlattening: number;
  /** n = (a - b) / (a + b). */
  readonly thirdFlattening: number;
  /** (a² - b²) / b². */
  readonly secondEccentricitySquared: number;
  /** (a² - b²) / (a² + b²). */
  readonly thirdEccentricitySquared: number;
  /** From the equator to a pole. */
  readonly quarterMeridianM: number;
  /** Of the whole surface. */
  readonly areaM2: number;
  /** Of the whole body. */
  readonly volumeM3: number;
  /** (2a + b) / 3. */
  readonly meanRadiusM: number;
  /** Of the sphere with the same area. */
  readonly authalicRadiusM: number;
  /** Of the sphere with the same volume. */
  readonly volumetricRadiusM: number;
  /** Of the sphere with the same meridian. */
  readonly rectifyingRadiusM: number;
}

const measuresOf = perEllipsoid((ellipsoid): EllipsoidMeasures => {
  const { equatorialRadiusM: a, polarRadiusM: b, flattening: f, eccentricitySquared: e2 } = ellipsoid;
  const quarterMeridianM = 2 * carlsonRG(0, a * a, b * b);
  return Object.freeze({
    secondFlattening: f / (1 - f),
    thirdFlattening: f / (2 - f),
    secondEccentricitySquared: e2 / (1 - f) ** 2,
    thirdEccentricitySquared: e2 / (2 - e2),
    quarterMeridianM,
    areaM2: 4 * Math.PI * authalicRadiusSquared(ellipsoid),
    volumeM3: 4 / 3 * Math.PI * a * a * b,
    meanRadiusM: (2 * a + b) / 3,
    authalicRadiusM: Math.sqrt(authalicRadiusSquared(ellipsoid)),
    volumetricRadiusM: Math.cbrt(a * a * b),
    rectifyingRadiusM: quarterMeridianM / (Math.PI / 2),
  });
});

/** The sizes and shape parameters of an ellipsoid. */
export function ellipsoidMeasures(ellipsoid: Ellipsoid = WGS84): EllipsoidMeasures {
  return measuresOf(ellipsoid);
}

/** The distance along a meridian from the equator to a latitude; negative in the south. */
export function meridianDistance(latDeg: number, { ellipsoid = WGS84 }: OnEllipsoid = {}): number {
  return measuresOf(ellipsoid).quarterMeridianM * convertLatitude(latDeg, { to: "rectifying", ellipsoid }) / 90;
}

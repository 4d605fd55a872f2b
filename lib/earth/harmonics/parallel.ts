import { checkPoint, sinCosDeg } from "../../geodesy/angles.ts";
import type { Ellipsoid } from "../../geodesy/ellipsoid.ts";
import { toGeocentric } from "../../geodesy/geocentric.ts";
import type { Vec3 } from "../../numeric/vector.ts";

/** A circle of constant latitude and height. */
export interface Parallel {
  /** Geodetic latitude. */
  readonly latDeg: number;
  /** Above the ellipsoid. */
  readonly heightM: number;
}

/** A parallel as spherical harmonics see it. */
export interface SphericalParallel {
  /** From the centre. */
  readonly distanceM: number;
  /** Sine of the geocentric latitude. */
  readonly sinLat: number;
  /** Cosine of the geocentric latitude. */
  readonly cosLat: number;
  /** Turns east, north and up on the sphere into east, north and up on the ellipsoid. */
  toLocal(spherical: Vec3): Vec3;
}

/** The spherical coordinates of a parallel. Throws for one that is not in space. */
export function sphericalParallel({ latDeg, heightM }: Parallel, ellipsoid: Ellipsoid): SphericalParallel {
  checkPoint({ latDeg, lonDeg: 0 });
  const lowestM = -Math.min(ellipsoid.polarRadiusM, ellipsoid.equatorialRadiusM) / 2;
  if (!(heightM > lowestM && heightM < 1e30)) {
    throw new RangeError(`Height ${heightM} m is not a finite height above ${Math.round(lowestM)} m`);
  }
  const [fromAxisM, , zM] = toGeocentric({ latDeg, lonDeg: 0, heightM }, { ellipsoid });
  const distanceM = Math.hypot(fromAxisM, zM), sinLat = zM / distanceM, cosLat = fromAxisM / distanceM;
  const [sinGeodetic, cosGeodetic] = sinCosDeg(latDeg);
  const sinTilt = sinGeodetic * cosLat - cosGeodetic * sinLat, cosTilt = cosGeodetic * cosLat + sinGeodetic * sinLat;
  return {
    distanceM,
    sinLat,
    cosLat,
    toLocal: ([east, north, up]) => [east, north * cosTilt - up * sinTilt, up * cosTilt + north * sinTilt],
  };
}

// The field of a rotating ellipsoid whose surface is level (Heiskanen and Moritz, Physical Geodesy, chapter 2).
// Through any point passes a confocal ellipsoid of semi-axes u and v = √(u² + E²), on which the point has the
// reduced latitude β. There the potential is
//
//     U = GM/E atan(E/u) + ω²a²/2 · q(u)/q(b) · (sin²β - 1/3) + ω²v²/2 · cos²β.

import { sinCosDeg } from "../../geodesy/angles.ts";
import { type Ellipsoid, ellipsoid, WGS84 } from "../../geodesy/ellipsoid.ts";
import type { Vec3 } from "../../numeric/vector.ts";
import { type Parallel, sphericalParallel } from "../harmonics/parallel.ts";
import { type HarmonicSeries, zeroSeries } from "../harmonics/series.ts";

/** A level ellipsoid: one with a mass and a spin, whose surface is an equipotential. */
export interface LevelEllipsoid {
  /** Its shape: oblate, or a sphere. */
  readonly ellipsoid: Ellipsoid;
  /** The constant of gravitation times its mass, in m³/s². */
  readonly gmM3S2: number;
  /** Its rate of rotation. */
  readonly spinRadS: number;
}

/** Gravity at a point, with the centrifugal part. */
export interface Gravity {
  /** East, north and up, in m/s². Up is negative. */
  readonly accelerationMS2: Vec3;
  /** The potential whose gradient that is, in m²/s². */
  readonly potentialM2S2: number;
}

/** The level ellipsoid of WGS84. Its mass includes the atmosphere. */
export const WGS84_LEVEL: LevelEllipsoid = { ellipsoid: WGS84, gmM3S2: 3986004.418e8, spinRadS: 7292115e-11 };

/** The level ellipsoid of GRS80. */
export const GRS80_LEVEL: LevelEllipsoid = levelEllipsoidWithJ2(108263e-8, {
  equatorialRadiusM: 6378137,
  gmM3S2: 3986005e8,
  spinRadS: 7292115e-11,
});

/**
 * The normal gravity at a latitude and height, in closed form and exact to rounding.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * equal(normalGravity({ latDeg: 0, heightM: 0 }).accelerationMS2[2].toFixed(8), "-9.78032534");
 * ```
 */
export function normalGravity(parallel: Parallel, level: LevelEllipsoid = WGS84_LEVEL): Gravity {
  const { ellipsoid, gmM3S2: gm, spinRadS } = level, { equatorialRadiusM: a, polarRadiusM: b } = ellipsoid;
  if (ellipsoid.flattening < 0) throw new RangeError(`A flattening of ${ellipsoid.flattening} is not oblate`);
  const { distanceM: r, sinLat, cosLat } = sphericalParallel(parallel, ellipsoid);
  const focal2 = a * a * ellipsoid.eccentricitySquared, half = (r * r - focal2) / 2, spin2 = spinRadS ** 2;
  const u = Math.sqrt(half + Math.sqrt(half * half + focal2 * (r * sinLat) ** 2)), v = Math.sqrt(u * u + focal2);
  if (u === 0) throw new RangeError(`Height ${parallel.heightM} m is on the ellipsoid's focal disc`);
  const sinBeta = r * sinLat / u, cosBeta = r * cosLat / v;

  const { atanRatio, q, qSlope } = shapeFunctions(focal2 / (u * u));
  const bulge = spin2 * a * a * (b / u) ** 3 / shapeFunctions(focal2 / (b * b)).q;
  const legendre = (sinBeta ** 2 - 1 / 3) / 2;
  const perU = -(gm + bulge * u * qSlope * legendre) / (v * v) + spin2 * u * cosBeta ** 2;
  const perBeta = (bulge * q / v - spin2 * v) * sinBeta * cosBeta;

  const slant = u * cosBeta / v, metric = slant ** 2 + sinBeta ** 2;
  const outward = (perU * slant - perBeta * sinBeta) / metric, poleward = (perU * sinBeta + perBeta * slant) / metric;
  const [sin, cos] = sinCosDeg(parallel.latDeg);
  return {
    accelerationMS2: [0, poleward * cos - outward * sin, outward * cos + poleward * sin],
    potentialM2S2: gm / u * atanRatio + bulge * q * legendre + spin2 * (v * cosBeta) ** 2 / 2,
  };
}

/** The dynamical form factor J2 of a level ellipsoid. */
export function formFactor({ ellipsoid, gmM3S2, spinRadS }: LevelEllipsoid): number {
  const { equatorialRadiusM, polarRadiusM, eccentricitySquared: e2 } = ellipsoid;
  const spinRatio = (spinRadS * equatorialRadiusM) ** 2 * polarRadiusM / gmM3S2;
  return e2 / 3 - 2 / 45 * spinRatio * (1 - e2) / shapeFunctions(e2 / (1 - e2)).q;
}

/** The level ellipsoid that has a given dynamical form factor. */
export function levelEllipsoidWithJ2(
  j2: number,
  body: { readonly equatorialRadiusM: number; readonly gmM3S2: number; readonly spinRadS: number },
): LevelEllipsoid {
  const { equatorialRadiusM, gmM3S2, spinRadS } = body;
  for (let e2 = 0, turn = 0; turn < 200 && e2 >= 0 && e2 < 1; turn++) {
    const level = { ellipsoid: ellipsoid(equatorialRadiusM, e2 / (1 + Math.sqrt(1 - e2))), gmM3S2, spinRadS };
    const step = 3 * (j2 - formFactor(level));
    if (Math.abs(step) <= 1e-15 * e2) return level;
    e2 += step;
  }
  throw new RangeError(`No oblate level ellipsoid of this size, mass and spin has a J2 of ${j2}`);
}

/** The ellipsoid's attraction as harmonics from degree 2, for a series of another radius and mass. */
export function normalZonals(
  level: LevelEllipsoid,
  { radiusM, gmM3S2, maxDegree }: { radiusM: number; gmM3S2: number; maxDegree: number },
): HarmonicSeries {
  const { equatorialRadiusM, eccentricitySquared: e2 } = level.ellipsoid, j2 = formFactor(level);
  // The terms fall as e^n.
  const series = zeroSeries(Math.max(0, Math.min(maxDegree, 2 * Math.ceil(Math.log(1e-21) / Math.log(e2) + 0.5))), 0);
  for (let k = 1; 2 * k <= series.degree; k++) {
    const j = 3 * (-e2) ** (k - 1) * ((1 - k) * e2 + 5 * k * j2) / ((2 * k + 1) * (2 * k + 3));
    series.cosine[2 * k] = -j * level.gmM3S2 / gmM3S2 * (equatorialRadiusM / radiusM) ** (2 * k) / Math.sqrt(4 * k + 1);
  }
  return series;
}

/** For z = E/u: atan(z) / z, q / z³ and q′ / z². Their closed forms cancel for small z, where series do better. */
function shapeFunctions(z2: number): { atanRatio: number; q: number; qSlope: number } {
  const z = Math.sqrt(z2), atanRatio = z === 0 ? 1 : Math.atan(z) / z;
  if (z2 > 0.25) {
    return {
      atanRatio,
      q: ((1 + 3 / z2) * atanRatio - 3 / z2) / (2 * z2),
      qSlope: (3 * (1 + 1 / z2) * (1 - atanRatio) - 1) / z2,
    };
  }
  let q = 0, qSlope = 0;
  for (let k = 28; k >= 1; k--) {
    q = 2 * k / ((2 * k + 1) * (2 * k + 3)) - z2 * q;
    qSlope = 6 / ((2 * k + 1) * (2 * k + 3)) - z2 * qSlope;
  }
  return { atanRatio, q, qSlope };
}

// The quantities of physical geodesy, from the disturbing potential T: the model's potential less the normal one.
// The anomaly and the geoid follow NGA's synthesis programs, so that they match its grids. Both leave out the
// difference between the two masses, the anomaly uses the spherical approximation, and the geoid Bruns' formula.

import { DEGREE, type LatLon } from "../../geodesy/angles.ts";
import type { Position } from "../../geodesy/geocentric.ts";
import { addScaled, norm, scale, type Vec3 } from "../../numeric/vector.ts";
import { type Parallel, sphericalParallel } from "../harmonics/parallel.ts";
import { harmonicCircle } from "../harmonics/synthesis.ts";
import type { GravityModel } from "./model.ts";
import { type Gravity, normalGravity, normalZonals } from "./normal_gravity.ts";

/** How gravity differs from normal gravity at the point, on its vertical, that has the same potential. */
export interface GravityAnomaly {
  /** The difference in strength, in m/s². One milligal is 1e-5 m/s². */
  readonly anomalyMS2: number;
  /** The deflection of the vertical towards the north, ξ. */
  readonly northDeflectionDeg: number;
  /** The deflection of the vertical towards the east, η. */
  readonly eastDeflectionDeg: number;
}

/** A model's field round a circle of latitude, by longitude. For EGM96 a point costs a hundredth of a lone one. */
export interface GravityCircle {
  /** As {@link gravity}. */
  gravity(lonDeg: number): Gravity;
  /** As {@link gravityDisturbance}. */
  disturbance(lonDeg: number): Gravity;
  /** As {@link gravityAnomaly}. */
  anomaly(lonDeg: number): GravityAnomaly;
  /** As {@link gravityGeoidHeight}. The circle's height must be 0. */
  geoidHeight(lonDeg: number): number;
}

/** Gravity at a position, with the centrifugal part. */
export function gravity(model: GravityModel, position: Position): Gravity {
  return gravityCircle(model, position).gravity(position.lonDeg);
}

/** Gravity less normal gravity at the same position. Its potential is the disturbing potential. */
export function gravityDisturbance(model: GravityModel, position: Position): Gravity {
  return gravityCircle(model, position).disturbance(position.lonDeg);
}

/** The gravity anomaly and the deflection of the vertical at a position. */
export function gravityAnomaly(model: GravityModel, position: Position): GravityAnomaly {
  return gravityCircle(model, position).anomaly(position.lonDeg);
}

/** The height of the model's geoid above its ellipsoid, in metres. Slower than a grid, with no interpolation error. */
export function gravityGeoidHeight(model: GravityModel, { latDeg, lonDeg }: LatLon): number {
  return gravityCircle(model, { latDeg, heightM: 0 }).geoidHeight(lonDeg);
}

/** Prepares a model for many points of one latitude and height. */
export function gravityCircle(model: GravityModel, parallel: Parallel): GravityCircle {
  const { radiusM, gmM3S2, reference, potential } = model;
  const { distanceM, sinLat, cosLat, toLocal } = sphericalParallel(parallel, reference.ellipsoid);
  const circle = { radiusRatio: radiusM / distanceM, sinLat, cosLat };
  const sumAt = harmonicCircle(potential, circle);
  const normalSum = harmonicCircle(normalZonals(reference, { radiusM, gmM3S2, maxDegree: potential.degree }), circle)(
    0,
  );
  const normalMS2 = norm(normalGravity(parallel, reference).accelerationMS2);
  let correctionAt: ReturnType<typeof harmonicCircle> | undefined;

  // These give accelerations on the axes of the sphere.
  const ofSum = (value: number, gradient: Vec3): Gravity => ({
    potentialM2S2: gmM3S2 / radiusM * value,
    accelerationMS2: scale(gradient, gmM3S2 / (radiusM * distanceM)),
  });
  const pointMass = (gm: number): Gravity => ({
    potentialM2S2: gm / distanceM,
    accelerationMS2: [0, 0, -gm / distanceM ** 2],
  });
  const outwardMS2 = reference.spinRadS ** 2 * distanceM * cosLat;
  const centrifugal: Gravity = {
    potentialM2S2: outwardMS2 * distanceM * cosLat / 2,
    accelerationMS2: [0, -outwardMS2 * sinLat, outwardMS2 * cosLat],
  };
  const disturbingAt = (lonDeg: number): Gravity => {
    const { value, gradient } = sumAt(lonDeg);
    return ofSum(value - normalSum.value, addScaled(gradient, normalSum.gradient, -1));
  };

  return {
    gravity(lonDeg) {
      const { value, gradient } = sumAt(lonDeg);
      return total([ofSum(value, gradient), centrifugal, pointMass(gmM3S2)], toLocal);
    },
    disturbance: (lonDeg) => total([disturbingAt(lonDeg), pointMass(gmM3S2 - reference.gmM3S2)], toLocal),
    anomaly(lonDeg) {
      const { potentialM2S2, accelerationMS2: [east, north, up] } = disturbingAt(lonDeg);
      return {
        anomalyMS2: -up - 2 * potentialM2S2 / distanceM,
        northDeflectionDeg: -north / normalMS2 / DEGREE,
        eastDeflectionDeg: -east / normalMS2 / DEGREE,
      };
    },
    geoidHeight(lonDeg) {
      if (parallel.heightM !== 0) throw new RangeError("Height must be zero for geoid heights");
      correctionAt ??= harmonicCircle(model.geoidCorrectionM, { radiusRatio: 1, sinLat, cosLat });
      return disturbingAt(lonDeg).potentialM2S2 / normalMS2 + correctionAt(lonDeg).value;
    },
  };
}

function total(parts: readonly Gravity[], toLocal: (spherical: Vec3) => Vec3): Gravity {
  return {
    accelerationMS2: toLocal(parts.reduce<Vec3>((sum, part) => addScaled(sum, part.accelerationMS2, 1), [0, 0, 0])),
    potentialM2S2: parts.reduce((sum, part) => sum + part.potentialM2S2, 0),
  };
}

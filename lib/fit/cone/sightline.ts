// Along a ray through a layered atmosphere `n r sin(angle from nadir)` is constant (Bouguer). At the camera and at the
// point where the ray grazes the limb, at height z, that reads
//
//     n(h) (R + h) sin a = n(z) (R + z),
//
// which gives the radius R or the altitude h in closed form. The half-angle a is carried as its cotangent, which is
// zero for a straight horizon, changes sign smoothly, and is proportional to the focal length for arcs and discs alike.
import { airRefractivity } from "../../earth/atmosphere.ts";

/** The geometry of one view of a limb. Exactly one of the altitude and the distance is known. */
export interface Sightline {
  /** Cotangent of the limb's half-angle: the tangent of the horizon's dip. */
  readonly tanDip: number;
  /** The camera's height above sea level, or on another body above its mean surface. */
  readonly altitudeM?: number;
  /** The camera's distance from the centre. */
  readonly distanceM?: number;
  /** The height of what is seen as the limb. */
  readonly limbHeightM: number;
  /** Strength of refraction: 1 for the Earth's standard atmosphere, 0 for none. */
  readonly refraction: number;
}

/** The radius that a sightline implies: infinite for a limb that is not convex, NaN if the camera is below the limb. */
export function radiusFrom(sightline: Sightline): number {
  const { tanDip, distanceM, limbHeightM, refraction } = sightline;
  const secant = Math.hypot(1, tanDip), atLimb = refraction * airRefractivity(limbHeightM);
  if (distanceM !== undefined) {
    if (!(tanDip > 0)) return Infinity;
    const airless = distanceM / secant - limbHeightM;
    const atCamera = refraction * airRefractivity(distanceM - airless);
    return distanceM / secant * (1 + atCamera) / (1 + atLimb) - limbHeightM;
  }
  const altitudeM = sightline.altitudeM ?? NaN;
  if (!(altitudeM > limbHeightM)) return NaN;
  if (!(tanDip > 0)) return Infinity;
  const atCamera = refraction * airRefractivity(altitudeM);
  // (R + h) / (R + z) - 1, written so that nothing cancels when the dip is small.
  const excess = (tanDip * tanDip / (1 + secant) * (1 + atLimb) + atLimb - atCamera) / (1 + atCamera);
  return (altitudeM - limbHeightM) / excess - limbHeightM;
}

/** The tangent of the dip at which a limb is seen; NaN when the camera is not above it. The inverse of `radiusFrom`. */
export function tanDipOf(radiusM: number, view: Omit<Sightline, "tanDip">): number {
  const { limbHeightM, refraction } = view, altitudeM = view.altitudeM ?? view.distanceM! - radiusM;
  const atLimb = refraction * airRefractivity(limbHeightM), atCamera = refraction * airRefractivity(altitudeM);
  const excess = ((altitudeM - limbHeightM) / (radiusM + limbHeightM) * (1 + atCamera) + atCamera - atLimb) /
    (1 + atLimb);
  return Math.sqrt(excess * (2 + excess));
}

/** The altitude from which a body of known radius shows a dip. A limb that is not convex is seen from its own height. */
export function altitudeFrom(radiusM: number, { tanDip, limbHeightM, refraction }: Sightline): number {
  const invariantM = (radiusM + limbHeightM) * (1 + refraction * airRefractivity(limbHeightM)) *
    Math.hypot(1, Math.max(tanDip, 0));
  let altitudeM = limbHeightM;
  // The air's density at the camera changes far more slowly than the altitude, so this settles quickly.
  for (let iteration = 0; iteration < 16; iteration++) {
    altitudeM = invariantM / (1 + refraction * airRefractivity(altitudeM)) - radiusM;
  }
  return altitudeM;
}

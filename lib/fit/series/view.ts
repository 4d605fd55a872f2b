// The series' planet is carried as the dip that it shows from one view, which stays finite when its radius does not.
import { radiusFrom, type Sightline, tanDipOf } from "../cone/sightline.ts";

/** Where a limb is seen from, and through what air. */
export type View = Omit<Sightline, "tanDip">;

/** A sightline with the radius that it implies. */
export interface Planet extends Sightline {
  readonly radiusM: number;
}

/** The planet of a sightline. One that looks hollow is flat. */
export function planetOf(sightline: Sightline): Planet {
  return { ...sightline, radiusM: radiusFrom(sightline) };
}

/** The tangent of the dip that a planet shows from a view. */
export function dipFrom(view: View, planet: Planet): number {
  const tanDip = tanDipOf(planet.radiusM, view);
  // Past a straight horizon there is no radius, and the dips keep the proportions that they have near it.
  return tanDip > 0 ? tanDip : planet.tanDip * Math.sqrt(heightOverLimbM(view) / heightOverLimbM(planet));
}

/** How far a camera is above its limb, or from the centre; at least a metre. */
export function heightOverLimbM({ altitudeM, distanceM, limbHeightM }: View): number {
  return Math.max((altitudeM ?? distanceM!) - limbHeightM, 1);
}

// How far the air bends the light of something beyond it. Along the ray n r cos e is constant, with e its elevation
// and r its radius, and it turns by -(dn / n) / tan e. Near the horizon the sum grows as the root of the planet's
// radius, so a table of refraction has the Earth's radius in it, and cannot be used to measure that.
import { airRefractivity } from "../../earth/atmosphere.ts";

/** A planet with the standard atmosphere, and a camera over it. */
export interface Sphere {
  readonly radiusM: number;
  readonly altitudeM: number;
}

/** Above this the air bends a grazing ray by under 0.0001°. */
const TOP_OF_AIR_M = 90_000;
const SHELLS = 24;

/**
 * Half the radius at which a level ray at sea level would follow the ground. Towards that the bending grows without
 * limit, and the Sun would be squashed to a line, so it is not followed further.
 */
export const HALF_DUCTING_RADIUS_M = 0.5 / (airRefractivity(0) - airRefractivity(1));

/** How far above its true elevation a ray is seen, to 1%. One that would meet the ground bends as one that grazes it. */
export function refractionRad(seenElevationRad: number, sphere: Sphere): number {
  const { altitudeM } = sphere, radiusM = Math.min(sphere.radiusM, HALF_DUCTING_RADIUS_M);
  const upward = bendingAbove(altitudeM, Math.abs(seenElevationRad), radiusM);
  if (seenElevationRad >= 0) return upward;
  // A ray that dips is the same on both sides of its lowest point.
  const invariantM = (radiusM + altitudeM) * (1 + airRefractivity(altitudeM)) * Math.cos(seenElevationRad);
  let lowestM = altitudeM;
  for (let pass = 0; pass < 10; pass++) lowestM = Math.max(0, invariantM / (1 + airRefractivity(lowestM)) - radiusM);
  return 2 * bendingAbove(lowestM, 0, radiusM) - upward;
}

/** The bending of a ray that climbs from a height. The shells are thin at its foot, where it is most nearly level. */
function bendingAbove(footM: number, elevationRad: number, radiusM: number): number {
  if (footM >= TOP_OF_AIR_M) return 0;
  let index = 1 + airRefractivity(footM), belowRad = elevationRad, bendingRad = 0;
  const invariantM = (radiusM + footM) * index * Math.cos(elevationRad);
  for (let shell = 1; shell <= SHELLS; shell++) {
    const heightM = footM + (TOP_OF_AIR_M - footM) * (shell / SHELLS) ** 2, next = 1 + airRefractivity(heightM);
    const aboveRad = Math.acos(invariantM / ((radiusM + heightM) * next));
    bendingRad += (index - next) / Math.tan((belowRad + aboveRad) / 2);
    index = next;
    belowRad = aboveRad;
  }
  return bendingRad;
}

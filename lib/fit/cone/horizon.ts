/**
 * Distance from an eye to the horizon of an airless sphere. NaN from below the surface.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * equal(horizonDistanceM(3, 2), 4);
 * ```
 */
export function horizonDistanceM(radiusM: number, altitudeM: number): number {
  return radiusM > 0 && altitudeM >= 0 ? Math.sqrt(altitudeM * (2 * radiusM + altitudeM)) : NaN;
}

/** How far the horizon of an airless sphere lies below the level: the pitch that centres it. NaN from below. */
export function horizonDipRad(radiusM: number, altitudeM: number): number {
  return Math.atan2(horizonDistanceM(radiusM, altitudeM), radiusM);
}

// How fast a craft moves, by its own log.
import { wrappedDeg } from "./interpolation.ts";
import type { Fix } from "./track.ts";

const METRES_PER_DEGREE = 111_200;
/** Over less, a receiver's noise and the rounding of its figures pass for speed. */
const LEAST_LEG_MS = 20_000;
/** Over more, the craft may have done anything. */
const LONGEST_LEG_MS = 900_000;

/** A short stretch of a track. */
export interface Leg {
  readonly from: Fix;
  readonly to: Fix;
  /** Zero where the log has no position. */
  readonly groundMPerS: number;
  readonly climbMPerS: number;
}

/** Near enough for fixes that are close together; zero if either has no position. */
export function groundDistanceM(a: Fix, b: Fix): number {
  if (a.latDeg === undefined || b.latDeg === undefined) return 0;
  const eastDeg = wrappedDeg(b.lonDeg! - a.lonDeg!) * Math.cos((a.latDeg + b.latDeg) * Math.PI / 360);
  return METRES_PER_DEGREE * Math.hypot(b.latDeg - a.latDeg, eastDeg);
}

/** A track cut into legs, without its gaps. */
export function legsOf(fixes: readonly Fix[]): Leg[] {
  const legs: Leg[] = [];
  let [from] = fixes;
  for (const to of fixes) {
    const ms = to.unixMs - from.unixMs;
    if (ms < LEAST_LEG_MS) continue;
    const groundMPerS = 1000 * groundDistanceM(from, to) / ms, climbMPerS = 1000 * (to.altitudeM - from.altitudeM) / ms;
    if (ms <= LONGEST_LEG_MS) legs.push({ from, to, groundMPerS, climbMPerS });
    from = to;
  }
  return legs;
}

// The error of a height from an element set has three parts. The orbit's own grows with the set's age, mostly by
// manoeuvres. Drag is known only roughly. And since the height changes round an orbit (by 30 km for the ISS), an error in
// the clock, or in how far along the satellite is, becomes one in height.

import { type Position, toGeocentric } from "../geodesy/geocentric.ts";
import { norm } from "../numeric/vector.ts";
import { type ElementSet, nearestElementSet } from "./elements.ts";
import { groundTrack } from "./ground_track.ts";
import { DAY_MS } from "./time.ts";

/** Where a satellite was, and how well its height is known. */
export interface OrbitFix extends Position {
  /** One sigma of the height. */
  readonly heightSigmaM: number;
  /** The distance from the Earth's centre, which the orbit gives with no use of the ellipsoid. */
  readonly distanceM: number;
  /** One sigma of that. */
  readonly distanceSigmaM: number;
  /** The element set that was used. */
  readonly elements: ElementSet;
  /** How far its epoch is from the instant, either way. */
  readonly ageDays: number;
}

/** The mean motion of the ISS, on whose element sets the errors were calibrated. */
const ISS_REV_PER_DAY = 15.5;

/**
 * Where one satellite was at an instant, from the nearest of its element sets. `clockSigmaS` is one sigma of the
 * instant. A stale set or a decayed satellite is an `InputError`.
 */
export function orbitFix(sets: readonly ElementSet[], unixMs: number, clockSigmaS = 0): OrbitFix {
  if (sets.some(({ catalogNumber }) => catalogNumber !== sets[0].catalogNumber)) {
    throw new RangeError("The element sets are of several satellites. Pick one with selectSatellite.");
  }
  const elements = nearestElementSet(sets, unixMs), position = groundTrack(elements)(unixMs);
  const ageDays = Math.abs(unixMs - elements.epochMs) / DAY_MS;
  const withHalfTheDrag = groundTrack({ ...elements, bstar: elements.bstar / 2 })(unixMs);
  const orbitSize = (ISS_REV_PER_DAY / elements.meanMotionRevPerDay) ** (2 / 3);
  const sigmaOf = (lengthAt: (position: Position) => number): number =>
    Math.hypot(
      orbitSize * Math.hypot(300, 900 * ageDays ** 0.7),
      lengthAt(withHalfTheDrag) - lengthAt(position),
      spreadM(lengthAt, elements, { unixMs, sigmaS: Math.hypot(clockSigmaS, 3 * ageDays ** 2) }),
    );
  const distanceAt = (position: Position): number => norm(toGeocentric(position));
  const distance = { distanceM: distanceAt(position), distanceSigmaM: sigmaOf(distanceAt) };
  return { ...position, heightSigmaM: sigmaOf(({ heightM }) => heightM), ...distance, elements, ageDays };
}

/** The root mean square change of a length when the time is off by a normal error. */
function spreadM(
  lengthAt: (position: Position) => number,
  elements: ElementSet,
  { unixMs, sigmaS }: { unixMs: number; sigmaS: number },
): number {
  const track = groundTrack(elements, { maxAgeDays: Infinity }), lengthM = lengthAt(track(unixMs));
  // With a sigma of half a turn, the satellite may already be anywhere on its orbit.
  const sigmaMs = Math.min(1000 * sigmaS, DAY_MS / elements.meanMotionRevPerDay / 2);
  let squares = 0, weights = 0;
  for (let z = -3.5; z <= 3.5; z += 0.25) {
    const weight = Math.exp(-z * z / 2);
    squares += weight * (lengthAt(track(unixMs + z * sigmaMs)) - lengthM) ** 2;
    weights += weight;
  }
  return Math.sqrt(squares / weights);
}

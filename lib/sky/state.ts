import type { Vec3 } from "../numeric/vector.ts";

/** The Earth's gravitational parameter, in m³/s². */
export const EARTH_GM = 3.986004418e14;

/** A position and velocity, from the centre of the Earth. */
export interface State {
  /** Position. */
  readonly positionM: Vec3;
  /** Velocity. */
  readonly velocityMPerS: Vec3;
}

/** Anything with a place at each time: a site, a satellite, the Sun or the Moon. */
export interface Trajectory {
  /** What to call it. */
  readonly name: string;
  /** Its state in the celestial frame (GCRS) at an instant, in milliseconds from 1970 UTC. */
  stateAt(unixMs: number): State;
}

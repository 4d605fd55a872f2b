import type { KnownDirection } from "../../camera/given_vertical.ts";

/**
 * A direction of known elevation, or a spot in the sky that may be the Sun or the Moon.
 * @internal
 */
export interface Sighting extends KnownDirection {
  /** Set when the elevation is that from the Earth's centre and without air: the distance from there. */
  readonly distanceM?: number;
  /** For a body in the sky, its azimuth, clockwise from true north. */
  readonly azimuthRad?: number;
  /** Set when it was found by a search, and so may be something else. */
  readonly isFound?: boolean;
  /** How far the elevation would rise if the clock's zone were an hour off, either way. Absent if it is vouched for. */
  readonly zoneShiftsRad?: readonly number[];
  /** For the Sun seen from the stratosphere, the shoulder of the haze beneath it. */
  readonly shoulder?: Shoulder;
}

/**
 * The shoulder of a haze, on the part of a limb that is furthest from the Sun.
 * @internal
 */
export interface Shoulder {
  /** How far outside the traced points it lies, as the mean over the colours. */
  readonly outsideRad: number;
  /** How far outside them green has fallen to half. */
  readonly halfGreenRad: number;
  /** The same for blue, which the air scatters more than green. Aerosol, which is grey, brings the two together. */
  readonly halfBlueRad: number;
}

import { DEGREE } from "../geodesy/angles.ts";
import { addScaled, unit, type Vec3 } from "../numeric/vector.ts";
import { axesAt, type RaDec } from "./direction.ts";
import { DAY_MS } from "./time.ts";

/** Radians in a milliarcsecond. */
export const MILLIARCSECOND = DEGREE / 3_600_000;

const YEAR_MS = 365.25 * DAY_MS;

/** A star of a catalogue. Its direction is from the barycentre of the solar system, at its epoch. */
export interface Star extends RaDec {
  /** Its number in the catalogue, if that numbers its stars. */
  readonly id?: number;
  /** Its visual magnitude, if known. */
  readonly magnitude?: number;
  /** Its proper motion on the sky, towards the east and the north. */
  readonly motionMasPerYear?: readonly [east: number, north: number];
  /** Its parallax. */
  readonly parallaxMas?: number;
  /** The Julian year at which it was in this direction. By default 2000. */
  readonly epochYear?: number;
}

/** The unit vector to a star from the barycentre at an instant, after its proper motion. */
export function starVectorAt(star: Star, unixMs: number): Vec3 {
  const { motionMasPerYear: [eastward, northward] = [0, 0], epochYear = 2000 } = star;
  const years = 2000 + (unixMs - Date.UTC(2000, 0, 1, 12)) / YEAR_MS - epochYear;
  const { east, north, outward } = axesAt(star), radPerRate = years * MILLIARCSECOND;
  return unit(addScaled(addScaled(outward, east, eastward * radPerRate), north, northward * radPerRate));
}

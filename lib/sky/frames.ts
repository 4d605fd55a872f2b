// Three frames, all centred on the Earth:
//
//   GCRS --precession, nutation, apparent sidereal time--> ITRS <--mean sidereal time of 1982-- TEME
//
// Polar motion (under 0.6", or 20 m on the ground) and the frame bias (0.02") are left out.

import { astronomy } from "../deps/astronomy_engine.ts";
import { addScaled, cross, dot, type Vec3 } from "../numeric/vector.ts";
import { astroTime } from "./_astronomy.ts";
import type { State } from "./state.ts";
import { temeAngleRad, turnAxes } from "./teme.ts";

/** Celestial and inertial (J2000 axes); fixed to the Earth; or that of SGP4 (true equator, mean equinox). */
export type Frame = "gcrs" | "itrs" | "teme";

/** A change of frame at an instant. */
export interface FrameChange {
  /** The frame that is given. */
  readonly from: Frame;
  /** The frame that is wanted. */
  readonly to: Frame;
  /** Milliseconds from 1970 UTC. */
  readonly unixMs: number;
}

const EARTH_SPIN_RAD_PER_S: Vec3 = [0, 0, 7.292115146706979e-5];

/** A position or direction on the axes of another frame. Within 0.3" of IAU 2006/2000A without polar motion. */
export function convertVector(vector: Vec3, { from, to, unixMs }: FrameChange): Vec3 {
  return rotationBetween(from, to, unixMs)(vector);
}

/** A state in another frame. A velocity in the ITRS is relative to the turning Earth. */
export function convertState({ positionM, velocityMPerS }: State, { from, to, unixMs }: FrameChange): State {
  const rotate = rotationBetween(from, to, unixMs), position = rotate(positionM);
  const inertial = addScaled(velocityMPerS, cross(EARTH_SPIN_RAD_PER_S, positionM), from === "itrs" ? 1 : 0);
  const velocity = addScaled(rotate(inertial), cross(EARTH_SPIN_RAD_PER_S, position), to === "itrs" ? -1 : 0);
  return { positionM: position, velocityMPerS: velocity };
}

/** Greenwich apparent sidereal time, in degrees. */
export function siderealTimeDeg(unixMs: number): number {
  return 15 * astronomy.SiderealTime(astroTime(unixMs));
}

function rotationBetween(from: Frame, to: Frame, unixMs: number): (vector: Vec3) => Vec3 {
  const [x, y, z] = axesInItrs(from, unixMs), target = axesInItrs(to, unixMs);
  return (vector) => {
    const fixed = addScaled(addScaled(addScaled([0, 0, 0], x, vector[0]), y, vector[1]), z, vector[2]);
    return [dot(fixed, target[0]), dot(fixed, target[1]), dot(fixed, target[2])];
  };
}

/** The three axes of a frame, as vectors of the ITRS. */
function axesInItrs(frame: Frame, unixMs: number): Vec3[] {
  const own: Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
  switch (frame) {
    case "itrs":
      return own;
    case "teme":
      return own.map((axis) => turnAxes(axis, temeAngleRad(unixMs)));
    case "gcrs": {
      const time = astroTime(unixMs), siderealRad = astronomy.SiderealTime(time) * Math.PI / 12;
      return astronomy.Rotation_EQJ_EQD(time).rot.map(([x, y, z]) => turnAxes([x, y, z], siderealRad));
    }
    default:
      throw new RangeError(`"${frame}" is not a frame. Choose from: gcrs, itrs, teme.`);
  }
}

import { DEGREE } from "../geodesy/angles.ts";
import { addScaled, scale } from "../numeric/vector.ts";
import { axesAt, type AzEl, type RaDec, raDecOfVector, vectorOfRaDec } from "./direction.ts";
import { raDecOf } from "./horizon.ts";
import type { SkyPath } from "./line_of_sight.ts";
import type { State, Trajectory } from "./state.ts";
import { elapsedSeconds } from "./time.ts";

/** A steady motion along a great circle. */
export interface GreatCircle {
  /** Where it is at the epoch: among the stars, or above the horizon of an observer. */
  readonly start: RaDec | (AzEl & { readonly observer: Trajectory });
  /** The way it sets off: 0 towards growing declination or elevation, 90 towards growing right ascension or azimuth. */
  readonly headingDeg: number;
  /** Its speed. */
  readonly degPerS: number;
  /** Milliseconds from 1970 UTC. */
  readonly epochMs: number;
}

/** A target that moves along a great circle. */
export function greatCirclePath({ start, headingDeg, degPerS, epochMs }: GreatCircle): SkyPath {
  const isLocal = "observer" in start;
  const { east, north, outward } = axesAt(isLocal ? { raDeg: start.azimuthDeg, decDeg: start.elevationDeg } : start);
  const ahead = addScaled(scale(north, Math.cos(headingDeg * DEGREE)), east, Math.sin(headingDeg * DEGREE));
  return {
    directionAt(unixMs: number): RaDec {
      const arcRad = degPerS * elapsedSeconds(epochMs, unixMs) * DEGREE;
      const { raDeg, decDeg } = raDecOfVector(addScaled(scale(outward, Math.cos(arcRad)), ahead, Math.sin(arcRad)));
      return isLocal ? raDecOf(start.observer, { azimuthDeg: raDeg, elevationDeg: decDeg }, unixMs) : { raDeg, decDeg };
    },
  };
}

/** An object as it was observed: it keeps an apparent direction and a range from its observer. */
export function observedObject(
  observer: Trajectory,
  seen: RaDec & { readonly rangeM: number },
  name = "observation",
): Trajectory {
  if (!(seen.rangeM > 0 && seen.rangeM < Infinity)) {
    throw new RangeError(`The range is ${seen.rangeM} m: give a positive one.`);
  }
  const offsetM = vectorOfRaDec(seen, seen.rangeM);
  return {
    name,
    stateAt(unixMs: number): State {
      const { positionM, velocityMPerS } = observer.stateAt(unixMs);
      return { positionM: addScaled(positionM, offsetM, 1), velocityMPerS };
    },
  };
}

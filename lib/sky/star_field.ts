import { seededRandom } from "../numeric/random.ts";
import type { Vec2 } from "../numeric/vector.ts";
import { type Sensor, turn } from "./wcs.ts";

/** A class of stars by brightness, in any unit: magnitudes or counts. */
export interface BrightnessBin {
  /** One end of the class. */
  readonly from: number;
  /** The other end. */
  readonly to: number;
  /** How many of them a square degree holds, on average. */
  readonly perSquareDeg: number;
}

/** A star that was made up. */
export interface RandomStar {
  /** Where it falls. */
  readonly pixel: Vec2;
  /** Its brightness, in the unit of the bins. */
  readonly brightness: number;
}

/** Where to scatter stars. */
export interface RandomStarOptions {
  /** The same seed gives the same stars. By default 1. */
  readonly seed?: number;
  /** Widens the frame on every side by this many times its size. By default 1. */
  readonly padding?: number;
}

/** The steady motion of the stars across a frame. */
export interface FieldMotion {
  /** Columns of the frame. */
  readonly width: number;
  /** Rows of the frame. */
  readonly height: number;
  /** The turn about the middle of the frame: clockwise, with y down. */
  readonly rotationRadPerS: number;
  /** The drift. */
  readonly velocityPxPerS: Vec2;
}

/** Stars scattered evenly over a padded frame, with brightnesses spread evenly within each bin. */
export function randomStars(
  sensor: Sensor,
  bins: readonly BrightnessBin[],
  options: RandomStarOptions = {},
): RandomStar[] {
  const { seed = 1, padding = 1 } = options, random = seededRandom(seed);
  const squareDeg = sensor.fieldDeg[0] * sensor.fieldDeg[1] * (1 + 2 * padding) ** 2;
  const along = (size: number): number => size * random.uniform(-padding, 1 + padding) - 0.5;
  return bins.flatMap(({ from, to, perSquareDeg }) => {
    const expected = perSquareDeg * squareDeg;
    if (!(expected >= 0 && expected <= 1e7)) {
      throw new RangeError(
        `${perSquareDeg} stars a square degree make ${expected} in the field. Keep it from 0 to 1e7.`,
      );
    }
    // Rounding at random keeps the density of stars so rare that a field seldom holds one.
    return Array.from({ length: Math.floor(expected + random.uniform()) }, (): RandomStar => ({
      pixel: [along(sensor.width), along(sensor.height)],
      brightness: random.uniform(from, to),
    }));
  });
}

/** Where a star that was at `pixel` at time 0 has moved to. */
export function movePixel([x, y]: Vec2, motion: FieldMotion, seconds: number): Vec2 {
  const middleX = (motion.width - 1) / 2, middleY = (motion.height - 1) / 2, [vx, vy] = motion.velocityPxPerS;
  const [across, down] = turn([x - middleX, y - middleY], motion.rotationRadPerS * seconds);
  return [middleX + across + vx * seconds, middleY + down + vy * seconds];
}

/**
 * Like {@link movePixel} for a field that repeats without end: a star that drifts out of the padded frame comes back
 * on the far side, so that a finite list lasts through any track. The padding is 1 by default, as for random stars.
 */
export function movePixelWrapped(
  pixel: Vec2,
  motion: FieldMotion & { readonly padding?: number },
  seconds: number,
): Vec2 {
  const { width, height, padding = 1, velocityPxPerS: [vx, vy] } = motion;
  // The field repeats along its own axes, which have turned.
  const drift = turn([vx * seconds, vy * seconds], -motion.rotationRadPerS * seconds);
  const [x, y] = [width, height].map((size, axis) => {
    const period = size * (1 + 2 * padding);
    return pixel[axis] - period * Math.round((pixel[axis] + drift[axis] - (size - 1) / 2) / period);
  });
  return movePixel([x, y], motion, seconds);
}

import { clamp } from "../numeric/statistics.ts";
import { addScaled, type Vec3 } from "../numeric/vector.ts";
import type { State, Trajectory } from "./state.ts";
import { elapsedSeconds, formatInstant } from "./time.ts";

/** Light takes this long from beyond the Moon, so that a line of sight at the first sample looks back before it. */
const GRACE_MS = 2000;

/** A state in the celestial frame (GCRS) at an instant. */
export interface EphemerisSample extends State {
  /** Milliseconds from 1970 UTC. */
  readonly unixMs: number;
}

/** How to interpolate an ephemeris. */
export interface EphemerisOptions {
  /** What to call it. */
  readonly name?: string;
  /** The degree of the Lagrange polynomial, which passes through one more sample than this. By default 7. */
  readonly degree?: number;
}

/**
 * A trajectory through samples in order of time. Two samples at one instant mark a manoeuvre, across which nothing is
 * interpolated. A time outside the samples is a `RangeError`.
 */
export function interpolatedOrbit(samples: readonly EphemerisSample[], options: EphemerisOptions = {}): Trajectory {
  const { name = "ephemeris", degree = 7 } = options;
  if (!(Number.isInteger(degree) && degree >= 1)) throw new RangeError(`The degree is ${degree}: give 1 or more.`);
  const segments = segmentsOf(samples, name);
  const firstMs = samples[0].unixMs, lastMs = samples[samples.length - 1].unixMs;
  return {
    name,
    stateAt(unixMs: number): State {
      if (!(unixMs >= firstMs - GRACE_MS && unixMs <= lastMs + GRACE_MS)) {
        const span = `${formatInstant(firstMs)} to ${formatInstant(lastMs)}`;
        throw new RangeError(`${name} runs from ${span}. Give a time within that, or more samples.`);
      }
      const segment = segments.findLast(([first]) => first.unixMs <= unixMs) ?? segments[0];
      return lagrange(samplesAround(segment, unixMs, degree + 1), unixMs);
    },
  };
}

function segmentsOf(samples: readonly EphemerisSample[], name: string): EphemerisSample[][] {
  const segments: EphemerisSample[][] = [[]];
  samples.forEach((sample, index) => {
    const stepMs = index > 0 ? sample.unixMs - samples[index - 1].unixMs : Infinity;
    if (!(stepMs >= 0)) throw new RangeError(`Sample ${index + 1} of ${name} is out of order. Sort them by time.`);
    if (stepMs === 0) segments.push([]);
    segments[segments.length - 1].push(sample);
  });
  if (segments.every((segment) => segment.length >= 2)) return segments;
  throw new RangeError(`${name} needs two samples or more, on each side of any manoeuvre.`);
}

function samplesAround(segment: readonly EphemerisSample[], unixMs: number, count: number): EphemerisSample[] {
  let low = 0, high = segment.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (segment[middle].unixMs <= unixMs) low = middle + 1;
    else high = middle;
  }
  const start = clamp(low - Math.ceil(count / 2), 0, Math.max(0, segment.length - count));
  return segment.slice(start, start + count);
}

function lagrange(samples: readonly EphemerisSample[], unixMs: number): State {
  const offsets = samples.map((sample) => elapsedSeconds(unixMs, sample.unixMs));
  let positionM: Vec3 = [0, 0, 0], velocityMPerS: Vec3 = [0, 0, 0];
  samples.forEach((sample, i) => {
    const weight = offsets.reduce((product, other, j) => j === i ? product : product * other / (other - offsets[i]), 1);
    positionM = addScaled(positionM, sample.positionM, weight);
    velocityMPerS = addScaled(velocityMPerS, sample.velocityMPerS, weight);
  });
  return { positionM, velocityMPerS };
}

// Each minimiser is a generator that yields a batch of points in the unit cube and is sent their values. So one text
// of an algorithm serves a plain function and a pool of workers, and gives the same result with both.
import type { Random } from "../random.ts";
import type { Tuning } from "./presets.ts";

/** A point with the value of the function there. */
export interface Sample {
  /** The point. */
  readonly x: readonly number[];
  /** The value. */
  readonly value: number;
}

/**
 * Why a minimiser stopped: it met its tolerance; its best stood for as many iterations as its patience allows; it ran
 * out of iterations; or the function was nowhere finite.
 */
export type StopReason = "converged" | "no-improvement" | "max-iterations" | "not-finite";

/** What a search ends with. */
export interface Found extends Sample {
  readonly stop: StopReason;
  readonly population?: readonly Sample[];
}

/** Work that needs values of the function. */
export type Search<T = Found> = Generator<readonly (readonly number[])[], T, readonly number[]>;

/** What a minimiser is given. */
export interface Setup extends Tuning {
  readonly size: number;
  readonly start?: readonly number[];
  readonly random: Random;
  /** To be called after each iteration, with the best so far. */
  report(best: Sample): void;
}

/** The function's value at one point. */
export function* sampleAt(x: readonly number[]): Search<Sample> {
  const [value] = yield [x];
  return { x, value };
}

/** The function's values at many points. */
export function* samplesAt(points: readonly (readonly number[])[]): Search<Sample[]> {
  const values = yield points;
  return points.map((x, i) => ({ x, value: values[i] }));
}

/** The sample with the least value; the first of a tie. */
export function lowest<T extends Sample>(samples: readonly T[]): T {
  return samples.reduce((best, sample) => sample.value < best.value ? sample : best);
}

/** Whether a value is lower than another by more than the noise of a local search. */
export function improves(value: number, on: number): boolean {
  return on === Infinity ? value < on : value < on - 1e-6 * Math.abs(on) - 1e-12;
}

/** A point anywhere in the cube. */
export function randomPoint({ size, random }: Setup): number[] {
  return Array.from({ length: size }, () => random.uniform());
}

import { mean, quantileOfSorted, sum } from "../../../numeric/statistics.ts";
import { sigmasHolding } from "./normal.ts";

/** The spread of one parameter, in its own unit. What has no limit is infinite, and so null in JSON. */
export interface ParameterSpread {
  /** Its fitted value. */
  readonly value: number;
  /** The standard deviation of the samples; for the Hessian and the profile, half the 68% interval. */
  readonly std: number;
  /** From the least sample to the greatest; absent for the Hessian and the profile, which have no extremes. */
  readonly ptp?: number;
  /** The width of the middle half. */
  readonly iqr: number;
  /** The central interval at the level that was asked for. */
  readonly interval: readonly [low: number, high: number];
  /** Replicates, members or normal draws. The same index is the same one for every parameter. */
  readonly samples?: readonly number[];
  /** The rise in χ² with the parameter held at each value. */
  readonly profile?: readonly (readonly [value: number, rise: number])[];
}

/** The spread of samples. */
export function spreadOfSamples(samples: readonly number[], value: number, level: number): ParameterSpread {
  const sorted = Float64Array.from(samples).sort(), middle = mean(samples);
  const holding = (share: number): [number, number] => [
    quantileOfSorted(sorted, (1 - share) / 2),
    quantileOfSorted(sorted, (1 + share) / 2),
  ];
  const std = Math.sqrt(sum(samples.map((sample) => (sample - middle) ** 2)) / (samples.length - 1));
  const [low, high] = holding(level);
  return {
    value,
    std: orInfinite(std),
    ptp: widthOf(holding(1)),
    iqr: widthOf(holding(0.5)),
    interval: [low, orInfinite(high)],
    samples,
  };
}

/** The spread of a parameter whose value is known at each count of sigmas, rising or falling. */
export function spreadOfQuantiles(valueAt: (sigmas: number) => number, value: number, level: number): ParameterSpread {
  const within = (sigmas: number): [number, number] => {
    const ends = [valueAt(-sigmas), valueAt(sigmas)];
    return ends.some(Number.isNaN) ? [-Infinity, Infinity] : [Math.min(...ends), Math.max(...ends)];
  };
  const holding = (share: number): [number, number] => within(sigmasHolding(share));
  return { value, std: widthOf(within(1)) / 2, iqr: widthOf(holding(0.5)), interval: holding(level) };
}

function widthOf([low, high]: readonly number[]): number {
  return orInfinite(high - low);
}

function orInfinite(value: number): number {
  return Number.isNaN(value) ? Infinity : value;
}

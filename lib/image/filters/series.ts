// Filters for a row of evenly spaced values, such as a limb's height in each column. All are centred, and NaN is a gap.
import { checkChoice } from "../../io/input_error.ts";
import { leastSquares } from "../../numeric/linear_system.ts";
import { clamp, mean, median } from "../../numeric/statistics.ts";

/** The ways to smooth a series. */
export const SMOOTHERS = ["rolling-median", "rolling-mean", "savgol", "bin-interpolate"] as const;

/** How to smooth a series. */
export interface SeriesOptions {
  /** By default `rolling-median`. */
  readonly method?: typeof SMOOTHERS[number];
  /** How many neighbouring values count; by default 21. A rolling window is made odd, so that it has a middle. */
  readonly window?: number;
  /** The degree of the polynomials of `savgol` and `bin-interpolate`; by default 1. */
  readonly degree?: number;
  /** For `savgol`, which derivative to give, per step of the series; by default 0. */
  readonly derivative?: number;
}

/**
 * A smoothed series, with its gaps where they were. A straight line without gaps comes through unchanged.
 *
 * @example
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * deepEqual(smoothSeries([1, 1, 9, 1, NaN], { window: 3 }), [1, 1, 1, 5, NaN]);
 * ```
 */
export function smoothSeries(values: readonly number[], options: SeriesOptions = {}): number[] {
  const { method = "rolling-median", window = 21, degree = 1, derivative = 0 } = options;
  checkChoice("method", method, SMOOTHERS, RangeError);
  if (!(Number.isInteger(window) && window >= 1)) {
    throw new RangeError(`Cannot smooth over ${window} values: give a whole number from 1`);
  }
  const smoothAt = method === "savgol"
    ? savitzkyGolay(values, window, { degree, derivative })
    : method === "bin-interpolate"
    ? betweenBins(values, window, degree)
    : rolling(values, window, method === "rolling-mean" ? mean : median);
  return values.map((value, i) => Number.isNaN(value) ? NaN : smoothAt(i));
}

/**
 * A series with each gap bridged by a straight line. A gap at an end takes the nearest value.
 *
 * @example
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * deepEqual(fillGaps([NaN, 1, NaN, 3]), [1, 1, 2, 3]);
 * ```
 */
export function fillGaps(values: readonly number[]): number[] {
  const known = knownIndices(values, 0, values.length);
  let next = 0;
  return values.map((value, i) => {
    if (known[next] === i) next++;
    if (!Number.isNaN(value) || known.length === 0) return value;
    const before = known[next - 1] ?? known[0], after = known[next] ?? before;
    return values[before] + (values[after] - values[before]) * (i - before) / (after - before || 1);
  });
}

type Smoother = (index: number) => number;

function rolling(values: readonly number[], window: number, average: (values: number[]) => number): Smoother {
  return (i) => {
    // The window shrinks at the ends, and so stays centred.
    const reach = Math.min(window >> 1, i, values.length - 1 - i);
    return average(knownIndices(values, i - reach, i + reach + 1).map((j) => values[j]));
  };
}

/** A polynomial fitted about each value (Savitzky and Golay 1964). The first and last windows serve the ends. */
function savitzkyGolay(
  values: readonly number[],
  window: number,
  { degree, derivative }: { degree: number; derivative: number },
): Smoother {
  const length = Math.min(window | 1, values.length);
  let perStep = 1;
  for (let order = 1; order <= derivative; order++) perStep *= order / length;
  return (i) => {
    const first = clamp(i - (length >> 1), 0, values.length - length),
      known = knownIndices(values, first, first + length);
    const terms = polynomialThrough(known.map((j) => (j - i) / length), known.map((j) => values[j]), degree);
    return (terms[derivative] ?? 0) * perStep;
  };
}

/** The mean of each bin, placed at the bin's centre, and a polynomial through the nearest of those. */
function betweenBins(values: readonly number[], window: number, degree: number): Smoother {
  const bins = Map.groupBy(knownIndices(values, 0, values.length), (i) => Math.floor(i / window)).values().toArray();
  const centres = bins.map(mean), means = bins.map((bin) => mean(bin.map((i) => values[i])));
  const count = Math.min(degree + 1, bins.length);
  return (i) => {
    const passed = centres.findLastIndex((centre) => centre <= i) + 1;
    const first = clamp(passed - Math.ceil(count / 2), 0, bins.length - count);
    const offsets = centres.slice(first, first + count).map((centre) => (centre - i) / window);
    return polynomialThrough(offsets, means.slice(first, first + count), degree)[0];
  };
}

/** Least-squares coefficients from the constant up, of a lower degree when the points cannot fix so many. */
function polynomialThrough(xs: readonly number[], ys: readonly number[], degree: number): number[] {
  for (let terms = Math.min(degree + 1, xs.length); terms > 1; terms--) {
    const fitted = leastSquares(xs.map((x) => Array.from({ length: terms }, (_, power) => x ** power)), ys);
    if (fitted) return fitted;
  }
  return [mean(ys)];
}

function knownIndices(values: readonly number[], start: number, end: number): number[] {
  return Array.from({ length: end - start }, (_, i) => start + i).filter((i) => !Number.isNaN(values[i]));
}

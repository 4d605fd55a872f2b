/** A measured or assumed number with its one-sigma uncertainty. */
export interface Estimate {
  /** The best value. */
  readonly value: number;
  /** One standard deviation, in the unit of `value`. */
  readonly sigma: number;
  /** Where it came from, in words for the user. */
  readonly source: string;
}

/** `value`, held within `low` to `high`. */
export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

/** Sum of the values; 0 for none. */
export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** Arithmetic mean; NaN for no values. */
export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** Root mean square; NaN for no values. */
export function rootMeanSquare(values: ArrayLike<number>): number {
  return Math.sqrt(mean(Array.from(values, (value) => value * value)));
}

/** The largest absolute value; NaN for no values, so that an empty comparison fails. */
export function largestSize(values: readonly number[]): number {
  return values.length > 0 ? values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) : NaN;
}

/** Quantile of values in ascending order, interpolated linearly. Infinite values are allowed. */
export function quantileOfSorted(sorted: ArrayLike<number>, fraction: number): number {
  if (sorted.length === 0) return NaN;
  const position = fraction * (sorted.length - 1);
  const below = sorted[Math.floor(position)], above = sorted[Math.ceil(position)];
  return below === above ? below : below + (above - below) * (position % 1);
}

/** Quantile of values in any order; NaN for none. */
export function quantile(values: ArrayLike<number>, fraction: number): number {
  return quantileOfSorted(new Float64Array(values).sort(), fraction);
}

/** Middle value; NaN for none. */
export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** Standard deviation of residuals about zero, from their median size, so that outliers do not count. */
export function robustSigma(residuals: ArrayLike<number>): number {
  const sizes = new Float64Array(residuals);
  for (let i = 0; i < sizes.length; i++) sizes[i] = Math.abs(sizes[i]);
  return 1.4826 * quantileOfSorted(sizes.sort(), 0.5);
}

/** Tukey's biweight: 1 for a zero residual, falling smoothly to 0 at `cutoff`. */
export function biweight(residual: number, cutoff: number): number {
  const remainder = 1 - (residual / cutoff) ** 2;
  return remainder > 0 ? remainder * remainder : 0;
}

/** Index of the largest value; the first one of a tie. */
export function indexOfMax(values: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[best]) best = i;
  return best;
}

/** Offset, within half a step, of the top of the parabola through three equally spaced samples. */
export function peakOffset(before: number, at: number, after: number): number {
  const curvature = before - 2 * at + after;
  return curvature < 0 ? clamp((before - after) / (2 * curvature), -0.5, 0.5) : 0;
}

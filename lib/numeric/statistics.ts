import { mixBits } from "./random.ts";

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

/** Quantile of values in any order; NaN for none. As in a sort, a NaN counts as larger than any number. */
export function quantile(values: ArrayLike<number>, fraction: number): number {
  const numbers = new Array<number>(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) numbers[count++] = values[i];
  const position = fraction * (values.length - 1), rank = Math.ceil(position);
  if (!(position >= 0 && rank < count)) return NaN;
  selectRank(numbers, count, rank);
  const above = numbers[rank];
  let below = rank === position ? above : -Infinity;
  for (let i = 0; i < rank; i++) if (numbers[i] > below) below = numbers[i];
  return below === above ? below : below + (above - below) * (position % 1);
}

/** Puts the value of a rank in its sorted place, with none larger before it (Hoare's selection). */
function selectRank(values: number[], count: number, rank: number): void {
  for (let low = 0, high = count - 1; low < high;) {
    // Scattered, since the middle of an arch of values, such as a limb's, is the worst of pivots.
    const pivot = values[low + mixBits(low + high) % (high - low + 1)];
    let left = low, right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
}

/** Middle value; NaN for none. */
export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** Standard deviation of residuals about zero, from their median size, so that outliers do not count. */
export function robustSigma(residuals: ArrayLike<number>): number {
  const sizes = new Array<number>(residuals.length);
  for (let i = 0; i < sizes.length; i++) sizes[i] = Math.abs(residuals[i]);
  return 1.4826 * median(sizes);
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

import { indexOfMax, peakOffset } from "../../numeric/statistics.ts";
import { type Column, slopesOf } from "./strip.ts";

/** The edge in a column, in samples from the column's middle. */
export interface Edge {
  readonly offset: number;
  /** One sigma of its slope. */
  readonly width: number;
}

/** How a column matches the common profile. */
export interface Match {
  /** Where the profile's middle lies in the column, in samples from the column's own. */
  readonly shift: number;
  readonly correlation: number;
  /** The column's contrast over the profile's. */
  readonly gain: number;
}

const HALF_HEIGHT_WIDTHS = 2.355;

/** The steepest part of a column within `range` samples of its middle. */
export function edgeOf(column: Column, range: number): Edge {
  const slopes = slopesOf(column), middle = slopes.length / 2;
  const first = Math.max(1, Math.floor(middle - range));
  const peak = first + indexOfMax(slopes.slice(first, Math.min(slopes.length - 1, Math.ceil(middle + range))));
  const crossing = (way: number, level: number): number => {
    let at = peak;
    while (slopes[at + way] > level && slopes[at + way] <= 1.2 * slopes[peak]) at += way;
    const next = slopes[at + way];
    return at + way * (next <= level ? (slopes[at] - level) / (slopes[at] - next) : 0);
  };
  const inner = crossing(-1, slopes[peak] / 2), outer = crossing(1, slopes[peak] / 2);
  // The middle of the top is steadier than the peak itself, which noise moves about on a broad edge.
  const centre = outer - inner > 3
    ? (crossing(-1, 0.75 * slopes[peak]) + crossing(1, 0.75 * slopes[peak])) / 2
    : peak + peakOffset(slopes[peak - 1], slopes[peak], slopes[peak + 1]);
  return { offset: centre + 0.5 - middle, width: Math.max((outer - inner) / HALF_HEIGHT_WIDTHS, 0.5) };
}

/** How to match a profile. */
export interface MatchOptions {
  /** How many samples to slide each way. */
  readonly range: number;
  /** How much neighbouring columns differ at each sample. */
  readonly scatter: readonly number[];
  /**
   * Whether the edge is a broad haze under a dark sky. Its slope alone cannot tell a shift from a change of gain and
   * offset, but its colour, from blue above to white below, can. So its offset is held.
   */
  readonly isHaze: boolean;
}

/** Added to an sRGB value, this makes it a power of the light, which vignetting then scales. */
export const SRGB_PEDESTAL = 0.055;

/**
 * Finds a profile's edge in each of some columns. Gain and offset are free, since vignetting and uneven light change
 * both and would otherwise move the match.
 */
export function matchColumns(columns: readonly Column[], template: Template): (Match | undefined)[] {
  const matches: (Match | undefined)[] = [];
  for (const column of columns) matches.push(matchOf(column, template));
  return matches;
}

/** Makes a profile's edge ready for matching. */
export function templateOf(profile: Column, edge: Edge, options: MatchOptions): Template {
  const { range, scatter, isHaze } = options;
  const length = profile[0].length, centre = (length - 1) / 2 + edge.offset;
  // The window reaches further into the sky, which is the same everywhere, than into the ground, which is not.
  const inward = Math.max(3, (isHaze ? 1.5 : 2.6) * edge.width), outward = Math.max(4, (isHaze ? 2 : 4) * edge.width);
  const first = Math.max(range, Math.ceil(centre - inward));
  const count = Math.max(0, Math.min(length - 1 - range, Math.floor(centre + outward)) - first + 1);
  // Where clouds show through a haze, the columns differ more than at the edge itself, and count for less.
  const tolerated = 1.5 * Math.max(scatter[Math.floor(centre)], scatter[Math.ceil(centre)]) + 1e-6;
  const weights = Float64Array.from({ length: count }, (_, i) => {
    const from = first + i - centre, taper = 1 - (from / ((from < 0 ? inward : outward) + 1)) ** 2;
    return from < 0 ? taper / Math.max(1, scatter[first + i] / tolerated) ** 2 : taper;
  });
  const weightSum = weights.reduce((total, weight) => total + weight, 0);
  const pattern = profile.map((values) => {
    const level = weights.reduce((total, weight, i) => total + weight * values[first + i], 0) / weightSum;
    return weights.map((_, i) => values[first + i] + (isHaze ? SRGB_PEDESTAL : -level));
  });
  const power = pattern.reduce((all, values) => values.reduce((total, v, i) => total + weights[i] * v * v, all), 0);

  return { range, first, isHaze, weights, weightSum, pattern, power };
}

/** What is looked for in a column. */
export interface Template {
  readonly range: number;
  /** The sample at which the window starts. */
  readonly first: number;
  readonly isHaze: boolean;
  readonly weights: Float64Array;
  readonly weightSum: number;
  readonly pattern: readonly Float64Array[];
  readonly power: number;
}

function matchOf(
  column: Column,
  { range, first, isHaze, weights, weightSum, pattern, power }: Template,
): Match | undefined {
  const correlations: number[] = [], gains: number[] = [], merits: number[] = [];
  for (let shift = -range; shift <= range; shift++) {
    let product = 0, variance = 0;
    for (let channel = 0; channel < column.length; channel++) {
      const values = column[channel], expected = pattern[channel];
      let total = 0;
      for (let i = 0; i < weights.length; i++) {
        const value = values[first + shift + i] + SRGB_PEDESTAL, weighted = weights[i] * value;
        total += weighted;
        variance += weighted * value;
        product += weighted * expected[i];
      }
      if (!isHaze) variance -= total * total / weightSum;
    }
    const correlation = product / Math.sqrt(power * (Math.max(variance, 0) + 1e-4 * power) + 1e-30);
    correlations.push(correlation);
    gains.push(product / power);
    // The strongest good match wins over a faint ripple of the right shape.
    merits.push(isHaze ? correlation : correlation ** 8 * product / power);
  }
  return matchNear(indexOfMax(merits), correlations, gains);
}

/** The match at the peak of correlation that lies uphill of a shift. */
function matchNear(start: number, correlations: readonly number[], gains: readonly number[]): Match | undefined {
  const range = (correlations.length - 1) / 2;
  let best = start;
  while (best < 2 * range && correlations[best + 1] > correlations[best]) best++;
  while (best > 0 && correlations[best - 1] > correlations[best]) best--;
  if (best === 0 || best === 2 * range || !(gains[best] > 0)) return undefined;
  const shift = best - range + peakOffset(correlations[best - 1], correlations[best], correlations[best + 1]);
  return { shift, correlation: correlations[best], gain: gains[best] };
}

// The figures by which measurements are judged. An `unconstrained` result has an interval that is open above, and it
// holds the truth when its lower end is no higher. A `no-limb` result has no interval: it is left out of every coverage,
// and so a suite must also limit how many there are.
import type { Interval, Measurement } from "../../fit/measurement_format.ts";
import { largestSize, median } from "../../numeric/statistics.ts";

/** A measurement in units of the true radius. */
export interface Score {
  readonly name: string;
  /** The groups that it counts in. */
  readonly tags: readonly string[];
  readonly status: Measurement["status"];
  readonly ratio: number | null;
  readonly interval95: Interval | null;
  readonly interval68: Interval | null;
  /** The distortion that a joint fit found, and the true one. */
  readonly barrel?: { readonly value: number; readonly sigma: number; readonly truth: number };
}

/** A figure of a group of scores. It is NaN when there is nothing to take it from. */
interface Figure {
  readonly label: string;
  of(scores: readonly Score[]): number;
}

/** Whether an interval holds the truth. */
export function holdsTruth(interval: Interval | null): boolean {
  return interval !== null && interval[0] <= 1 && 1 <= (interval[1] ?? Infinity);
}

/** Whether a result has a 95% interval that leaves the truth out. */
export function isMiss({ interval95 }: Score): boolean {
  return interval95 !== null && !holdsTruth(interval95);
}

/** Whether an `ok` result is further from the truth than three half-widths of its 95% interval, in the logarithm. */
export function isGross(score: Score): boolean {
  return score.ratio !== null && Math.abs(Math.log(score.ratio)) > 1.5 * Math.log(span(score));
}

const isOk = ({ status }: Score): boolean => status === "ok";
const hasLimb = ({ status }: Score): boolean => status !== "no-limb";
const isIn95 = ({ interval95 }: Score): boolean => holdsTruth(interval95);
const isIn68 = ({ interval68 }: Score): boolean => holdsTruth(interval68);

type Test = (score: Score) => boolean;

function count(label: string, test: Test): Figure {
  return { label, of: (scores) => scores.length > 0 ? scores.filter(test).length : NaN };
}

function percent(label: string, test: Test, among: Test = () => true): Figure {
  return { label, of: (scores) => 100 * scores.filter(among).filter(test).length / scores.filter(among).length };
}

function errorsPercent(scores: readonly Score[]): number[] {
  return scores.filter(isOk).map(({ ratio }) => 100 * (ratio! - 1));
}

/** A refusal spans everything. */
function span({ interval95 }: Score): number {
  return interval95?.[1] ? interval95[1] / interval95[0] : Infinity;
}

/** Every figure, by its name in a pipeline file. */
export const FIGURES = {
  count: count("results", () => true),
  limbs: count("limbs found", hasLimb),
  covered: count("95% intervals that hold the truth", isIn95),
  misses: count("95% intervals that miss the truth", isMiss),
  ok_percent: percent("ok, %", isOk),
  gross_percent: percent("ok results that are grossly wrong, %", isGross, isOk),
  unconstrained_percent: percent("unconstrained, %", ({ status }) => status === "unconstrained"),
  no_limb_percent: percent("no-limb, %", (score) => !hasLimb(score)),
  coverage95_percent: percent("coverage of the 95% interval, %", isIn95, hasLimb),
  coverage68_percent: percent("coverage of the 68% interval, %", isIn68, hasLimb),
  ok_coverage95_percent: percent("coverage of the 95% interval among ok results, %", isIn95, isOk),
  ok_coverage68_percent: percent("coverage of the 68% interval among ok results, %", isIn68, isOk),
  bias_percent: { label: "bias (median signed error), %", of: (scores) => median(errorsPercent(scores)) },
  median_error_percent: { label: "median error, %", of: (scores) => median(errorsPercent(scores).map(Math.abs)) },
  worst_error_percent: { label: "worst error, %", of: (scores) => largestSize(errorsPercent(scores)) },
  median_span: { label: "median span of the 95% interval, high over low", of: (scores) => median(scores.map(span)) },
  worst_barrel_error_percent: {
    label: "worst error of the distortion at a corner, % of its radius",
    of: (scores) => largestSize(scores.map(({ barrel }) => barrel ? 100 * (barrel.value - barrel.truth) : NaN)),
  },
} as const satisfies Record<string, Figure>;

/** The name of a figure. */
export type FigureName = keyof typeof FIGURES;

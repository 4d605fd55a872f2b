// The figures by which measurements are judged. An `unconstrained` result has an interval that is open above, and it
// holds the truth when its lower end is no higher. A `no-limb` result has no interval: it is left out of every coverage,
// and so a suite must also limit how many there are.
import type { Interval, Measurement } from "../../fit/measurement_format.ts";
import { largestSize, mean, median, rootMeanSquare } from "../../numeric/statistics.ts";

/** What can be done to a photo without moving its horizon. */
export const ALTERATIONS = ["mirror", "encoding", "size"] as const;

/** One of those. */
export type Alteration = typeof ALTERATIONS[number];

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
  /** Where a labelled photo was traced. One that shows no horizon and is refused has no entry. */
  readonly traced?: "on" | "off" | "refused";
  /** The measured dip, and that which the true radius gives. */
  readonly dip?: { readonly deg: number; readonly sigmaDeg: number; readonly trueDeg: number };
  /** What was done to the photo. Such a score counts only in the stability of the photo's own. */
  readonly alteration?: Alteration;
  /** The scores of the same photo, altered. */
  readonly altered?: readonly Score[];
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

/** A result has changed if its dip moves by more than both this and this share of its sigma. */
const STEADY = { deg: 0.5, sigmas: 0.25 };

/** The alterations, of those given, under which a photo gains or loses its limb, or its dip moves. */
export function changesOf(score: Score, among: readonly Alteration[] = ALTERATIONS): Score[] {
  const { dip, altered = [] } = score;
  return altered.filter((other) => among.includes(other.alteration!)).filter((other) =>
    dip && other.dip
      ? Math.abs(other.dip.deg - dip.deg) > Math.max(STEADY.deg, STEADY.sigmas * dip.sigmaDeg)
      : hasLimb(score) !== hasLimb(other)
  );
}

/**
 * The interval score of Gneiting and Raftery (2007): the width of the 95% interval, plus 40 times the distance by which
 * it misses. It is least, on average, for honest ends, so that too wide costs as too narrow does. It is taken on the
 * curvature `k = truth / R`, as `k / (1 + k)`, so that a refusal scores 1 and one empty bound cannot swamp a mean.
 */
export function intervalScore({ interval95 }: Score): number {
  const [most, least] = [interval95?.[0] ?? 0, interval95?.[1] ?? Infinity].map((ratio) => 1 / (1 + ratio));
  return most - least + 40 * (Math.max(0, least - 0.5) + Math.max(0, 0.5 - most));
}

type Test = (score: Score) => boolean;

function count(label: string, test: Test): Figure {
  return { label, of: (scores) => scores.length > 0 ? scores.filter(test).length : NaN };
}

function percent(label: string, test: Test, among: Test = () => true): Figure {
  return { label, of: (scores) => 100 * scores.filter(among).filter(test).length / scores.filter(among).length };
}

function changed(label: string, among: readonly Alteration[]): Figure {
  return percent(label, (score) => changesOf(score, among).length > 0, ({ altered }) => altered !== undefined);
}

function traced(label: string, where: Score["traced"]): Figure {
  return {
    label,
    of: (scores) => scores.some(({ traced }) => traced) ? scores.filter(({ traced }) => traced === where).length : NaN,
  };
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
  miss_percent: percent("95% intervals that miss the truth, %", isMiss, hasLimb),
  median_lower_bound: {
    label: "median lower end of the 95% interval, over the truth",
    of: (scores) => median(scores.map(({ interval95 }) => interval95?.[0] ?? 0)),
  },
  interval_score: {
    label: "mean interval score on 1/R, from 0 to 100 for a refusal",
    of: (scores) => 100 * mean(scores.map(intervalScore)),
  },
  dip_error_sigmas: {
    label: "rms error of the dip, in its own sigmas",
    of: (scores) => rootMeanSquare(scores.flatMap(({ dip }) => dip ? (dip.deg - dip.trueDeg) / dip.sigmaDeg : [])),
  },
  on_horizon: traced("traced on the labelled horizon", "on"),
  off_horizon: traced("traced on something else", "off"),
  unstable_percent: changed("changed by a mirror or a new encoding, %", ["mirror", "encoding"]),
  unstable_size_percent: changed("changed at half the size, %", ["size"]),
  ever_ok: count("ok, as it is or altered", (score) => [score, ...score.altered ?? []].some(isOk)),
  worst_barrel_error_percent: {
    label: "worst error of the distortion at a corner, % of its radius",
    of: (scores) => largestSize(scores.map(({ barrel }) => barrel ? 100 * (barrel.value - barrel.truth) : NaN)),
  },
} as const satisfies Record<string, Figure>;

/** The name of a figure. */
export type FigureName = keyof typeof FIGURES;

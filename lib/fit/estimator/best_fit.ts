// The likeliest values of the unknowns. Between solutions each frame is read again through the camera that has been
// learnt, and the frames are held against each other: to find those that show a wrong edge, and how noisy the rest are.
import { Solver } from "../../numeric/robust_solver.ts";
import { median, robustSigma, sum } from "../../numeric/statistics.ts";
import type { Frame } from "./frame.ts";
import { Likelihood, type ReadingRow } from "./likelihood.ts";
import type { Load } from "./unknowns.ts";
import { planetOf } from "./view.ts";

/** How one reading stands to the others. */
export interface Verdict {
  /** Its miss, in sigmas of the errors that it does not share. NaN if it could not be read. */
  readonly sigmas: number;
  readonly isUsed: boolean;
}

/** Frames at their likeliest. The rows of the likelihood and the solver's system stand at these values. */
export interface BestFit {
  readonly likelihood: Likelihood;
  readonly solver: Solver;
  readonly values: Float64Array;
  readonly verdicts: ReadonlyMap<ReadingRow, Verdict>;
  /** Minus twice the logarithm of the evidence, up to a constant. */
  readonly deviance: number;
  /** The part of that which is due to the readings that were left out. */
  readonly strayDeviance: number;
}

/** With fewer frames there is no majority to tell which one is wrong. */
export const MIN_FRAMES_TO_REJECT = 6;
/** A miss of so many sigmas is likelier to be a wrong edge, if one frame in a hundred has one, 100 sigmas wide. */
export const STRAY_SIGMAS = 4.5;
/**
 * The stated noise counts as so many checked readings against the scatter that is seen. It is stated cautiously, so once
 * there is a majority it counts for little, down to a tenth of its sigma.
 */
const TRUST = { amongFew: 2, amongMany: 0.3, leastVariance: 0.01 };
/** Over this share of a camera's sigmas, the readings are as good as linear. */
const LINEAR_SIGMAS = 0.03;
const MAX_ROUNDS = 10;
/** The fit has settled when a round moves no unknown by more than this share of its sigma. */
const SETTLED = 0.2;

/** Fits frames that are in order of time, from where another fit ended. Undefined if they fix nothing. */
export function bestFitOf(frames: readonly Frame[], start?: BestFit): BestFit | undefined {
  const likelihood = new Likelihood(frames), solver = new Solver(likelihood), noise = new Map<string, number>();
  let values = startingValues(likelihood, start), fit: BestFit | undefined;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    likelihood.lookAt(values, LINEAR_SIGMAS);
    likelihood.evaluate(values);
    const verdicts = verdictsOn(likelihood, values, fit), strayDeviance = weigh(likelihood, verdicts, noise);
    const { values: next, deviance } = solver.solve(values);
    if (Number.isNaN(deviance)) return undefined;
    likelihood.evaluate(next);
    fit = {
      likelihood,
      solver,
      values: next,
      verdicts,
      strayDeviance,
      deviance: deviance + strayDeviance + priorDeviance(likelihood),
    };
    const isSettled = next.every((value, k) => (value - values[k]) ** 2 <= SETTLED ** 2 * varianceOf(fit!, k));
    if (learnNoise(fit, noise) < SETTLED && isSettled && (round > 0 || frames.length === 1)) break;
    values = next;
  }
  return fit;
}

/** The variance of one unknown. */
export function varianceOf({ solver }: BestFit, column: number): number {
  return solver.system.varianceOf({ columns: [column], slopes: [1] });
}

/** The covariance of a sum of unknowns with each of them. */
export function covariancesOf({ solver, values }: BestFit, loads: readonly Load[]): Float64Array {
  const slopes = new Float64Array(values.length);
  for (const { column, size } of loads) slopes[column] += size;
  return solver.system.solve(slopes);
}

/** The planet's prior is flat in the pixels of bow that it makes, so that it favours no camera. */
export function priorDeviance({ terms, reference }: Likelihood): number {
  return -2 * Math.log(terms[reference].rows[0].gain) || 0;
}

/** The unknowns as another fit has them, or else at their priors; and the planet that the frames then usually show. */
export function startingValues(likelihood: Likelihood, start?: BestFit): Float64Array {
  const { unknowns, terms, reference } = likelihood;
  const known = new Map(start?.likelihood.unknowns.list.map(({ key }, k) => [key, start.values[k]]));
  const values = Float64Array.from(
    unknowns.list,
    ({ key }, k) => (likelihood.reach[k] < Infinity && known.get(key)) || 0,
  );
  likelihood.lookAt(values.slice());
  likelihood.evaluate(values);
  const [seenFrom, ...views] = [reference, ...terms.keys()].map((i) =>
    terms[i].viewAt(likelihood.viewSigmasAt(i, values))
  );
  const dips = terms.map(({ rows }) => rows.findLast(({ reading }) => reading.isDip)?.value ?? NaN);
  if (seenFrom.radiusM) terms.forEach(({ dip }, i) => values[dip] = dips[i] || 0);
  else values[0] = median(dips.map((dip, i) => planetOf(dip, views[i]).dipFrom(seenFrom)).filter(Number.isFinite));
  return values;
}

function verdictsOn(likelihood: Likelihood, values: Float64Array, last?: BestFit): Map<ReadingRow, Verdict> {
  const rows = likelihood.terms.flatMap(({ rows }) => rows), users = new Map<number, number>();
  for (const { columns, frame } of rows) {
    for (const k of columns) users.set(k, (users.get(k) ?? frame) === frame ? frame : -1);
  }
  const sigmasOf = (row: ReadingRow): number => {
    let { miss } = row, variance = row.sigma ** 2;
    if (!Number.isFinite(miss + variance + sum(row.slopes))) return NaN;
    // A frame that was left out may be the only one to show some part of the lens.
    if (last && row.weight === 0) return miss / Math.sqrt(variance + last.solver.system.varianceOf(row)) || 0;
    for (const [i, k] of row.columns.entries()) {
      if (users.get(k) !== row.frame || !likelihood.priors.has(k)) continue;
      miss -= row.slopes[i] * values[k];
      variance += row.slopes[i] ** 2;
    }
    return miss / Math.sqrt(variance);
  };
  const verdicts = new Map<ReadingRow, Verdict>();
  for (const alike of Map.groupBy(rows, ({ reading }) => reading.name).values()) {
    const misses = alike.map(sigmasOf), sound = misses.filter(Number.isFinite);
    const limit = sound.length < MIN_FRAMES_TO_REJECT ? Infinity : STRAY_SIGMAS * Math.max(1, robustSigma(sound));
    alike.forEach((row, i) => verdicts.set(row, { sigmas: misses[i], isUsed: Math.abs(misses[i]) < limit }));
  }
  // A curve with the wrong bow is not the limb, and nothing else about it counts.
  for (const { rows } of likelihood.terms.filter(({ rows: [bow] }) => bow && !verdicts.get(bow)!.isUsed)) {
    for (const row of rows) verdicts.set(row, { ...verdicts.get(row)!, isUsed: false });
  }
  return verdicts;
}

/** Sets the weights of the rows, and gives the deviance of those that are left out. */
function weigh(likelihood: Likelihood, verdicts: BestFit["verdicts"], noise: ReadonlyMap<string, number>): number {
  const { company, list } = likelihood.unknowns;
  for (const [column, prior] of likelihood.priors) {
    const { noiseKey = "", follows } = list[column];
    prior.weight = 1 / (1 - (follows?.correlation ?? 0) ** 2) / Math.min(1, noise.get(noiseKey) ?? 1);
  }
  return sum([...verdicts].map(([row, { isUsed }]) => {
    const variance = row.sigma ** 2 * company[row.frame].repeats * (noise.get(noiseKeyOf(likelihood, row)) ?? 1);
    row.weight = isUsed ? 1 / variance : 0;
    return isUsed ? 0 : STRAY_SIGMAS ** 2 + (variance < Infinity ? Math.log(variance) : 0);
  }));
}

/** Scales each outing's stated noise to the scatter that it shows, and gives the largest change, in the logarithm. */
function learnNoise({ likelihood, solver }: BestFit, noise: Map<string, number>): number {
  const used = [...likelihood.equations.entries()]
    .filter((entry): entry is [number, ReadingRow] => "reading" in entry[1] && entry[1].weight > 0);
  let change = 0;
  for (const [key, alike] of Map.groupBy(used, ([, row]) => noiseKeyOf(likelihood, row))) {
    const freedom = sum(alike.map(([i]) => solver.freedomOf(i))), isMany = freedom >= MIN_FRAMES_TO_REJECT - 1;
    const trust = isMany ? TRUST.amongMany : TRUST.amongFew;
    const seen = (sum(alike.map(([, { miss, sigma }]) => (miss / sigma) ** 2)) + trust) / (freedom + trust);
    const variance = Math.max(seen, isMany ? TRUST.leastVariance : 1);
    change = Math.max(change, Math.abs(Math.log(variance / (noise.get(key) ?? 1))));
    noise.set(key, variance);
  }
  return change;
}

function noiseKeyOf({ unknowns }: Likelihood, { frame, reading }: ReadingRow): string {
  return `${unknowns.company[frame].outing} ${reading.name}`;
}

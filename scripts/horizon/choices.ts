// A conditional logit with an option of choosing nothing. Several options may be right, each in part, so the loss is
// the logarithm of the rightness that is expected:  -log Σ p(option) rightness(option).
import { cholesky, innerProduct, solveFactored } from "../../lib/numeric/linear_system.ts";
import { mean, rootMeanSquare, sum } from "../../lib/numeric/statistics.ts";

/** One choice to be made. */
export interface Choice {
  readonly weight: number;
  /** The cues of each option. */
  readonly rows: readonly (readonly number[])[];
  readonly rightness: readonly number[];
  readonly rightnessOfNone: number;
}

/** Each weight, counted in spreads of its cue, has a normal prior of this width. */
const PRIOR_SIGMA = 0.45;
const MAX_ROUNDS = 60;

/** The chance of each option, and the rightness to be expected. The first of the weights is the constant. */
function chancesOf({ rows, rightness, rightnessOfNone }: Choice, weights: readonly number[]): [number[], number] {
  const slopes = weights.slice(1), odds = rows.map((row) => Math.exp(weights[0] + innerProduct(row, slopes)));
  const total = 1 + sum(odds);
  return [odds.map((one) => one / total), (innerProduct(odds, rightness) + rightnessOfNone) / total];
}

/** The loss of some choices under some weights. */
export function lossOf(choices: readonly Choice[], weights: readonly number[]): number {
  return -sum(choices.map((choice) => choice.weight * Math.log(chancesOf(choice, weights)[1])));
}

/** The weights of least loss, by Fisher's scoring. The cue at `omitted` is held at zero. */
export function fitChoices(
  choices: readonly Choice[],
  { start, omitted }: { start?: number[]; omitted?: number } = {},
): number[] {
  const rows = choices.flatMap((choice) => choice.rows);
  const stiffness = [
    1e-6,
    ...rows[0].map((_, k) => {
      const values = rows.map((row) => row[k]), middle = mean(values);
      return k === omitted ? 1e9 : (rootMeanSquare(values.map((value) => value - middle)) / PRIOR_SIGMA) ** 2;
    }),
  ];
  const cost = (weights: number[]): number =>
    lossOf(choices, weights) + innerProduct(stiffness, weights.map((w) => w * w)) / 2;
  let weights = start ?? stiffness.map((_, k) => k === 0 ? -4 : 0), least = cost(weights);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const step = stepFrom(weights, choices, stiffness), before = least, from = weights;
    for (const share of [1.5, 1, 0.3, 0.1, 0.02]) {
      const trial = from.map((weight, k) => weight - share * step[k]), value = cost(trial);
      if (value < least) [weights, least] = [trial, value];
      else if (least < before) break;
    }
    if (before - least < 0.01) break;
  }
  return weights;
}

function stepFrom(weights: readonly number[], choices: readonly Choice[], stiffness: readonly number[]): number[] {
  const gradient = weights.map((weight, k) => stiffness[k] * weight);
  const information = weights.map((_, j) => weights.map((_, k) => j === k ? stiffness[k] : 0));
  const add = (row: readonly number[], times: number): void => {
    for (let j = 0; j < row.length; j++) {
      for (let k = 0; k < row.length; k++) information[j][k] += times * row[j] * row[k];
    }
  };
  for (const choice of choices) {
    const [chances, expected] = chancesOf(choice, weights), usual = weights.map(() => 0);
    for (const [i, chance] of chances.entries()) {
      if (chance < 1e-4 && choice.rightness[i] < 0.01) continue;
      const row = [1, ...choice.rows[i]], pull = choice.weight * chance * (1 - choice.rightness[i] / expected);
      for (let k = 0; k < row.length; k++) {
        gradient[k] += pull * row[k];
        usual[k] += chance * row[k];
      }
      add(row, choice.weight * chance);
    }
    add(usual, -choice.weight);
  }
  return solveFactored(cholesky(information)!, gradient);
}

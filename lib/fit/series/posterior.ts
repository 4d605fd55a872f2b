// What a solved series says of the radius. The solution is linear in the errors of the priors and of the observations,
// so those are drawn, each with its own tail, and carried to the sightline of the highest frame.
import { EigenvalueDecomposition, Matrix } from "../../deps/ml_matrix.ts";
import { seededRandom } from "../../numeric/random.ts";
import { type Estimate, sum } from "../../numeric/statistics.ts";
import type { BudgetTerm, Distribution } from "../interval.ts";
import { radiusFrom, type Sightline } from "../sightline.ts";
import { nudged, stepOf, termsOf } from "./model.ts";
import type { Quantity } from "./shared_errors.ts";
import type { SolvedSeries } from "./solve.ts";

const DRAW_PAIRS = 2000;

/** A quantity of the highest frame, as the series has learnt it. */
export function learnt(solved: SolvedSeries, quantity: Quantity, value: number): Estimate {
  const slopes = Matrix.rowVector(slopesOf(solved, quantity));
  return { value, sigma: Math.sqrt(slopes.mmul(solved.covariance).dot(slopes)), source: "joint fit" };
}

/** The distribution of the radius. The same seed gives the same draws. */
export function radiusDistributionOf(solved: SolvedSeries, seed: number): Distribution {
  const { model, values, covariance, information } = solved, planet = model.planetAt(values);
  const terms = ["tanDip" as const, ...termsOf(planet)];
  const responses = new Matrix(terms.map((term) => slopesOf(solved, term))).mmul(covariance);
  const byNoise = rootOf(responses.mmul(information).mmul(responses.transpose()));
  // No body has a hollow limb. One that looks so says no more than a straight one, and shows how large the errors are.
  const dipSigma = Math.sqrt(covariance.get(0, 0)), inflation = Math.max(1, -planet.tanDip / dipSigma);
  const causes = [
    ...model.unknowns.map((unknown, k) => ({ ...unknown, moves: responses.getColumn(k) })).slice(1),
    ...terms.map((_, k) => ({ source: "limb scatter", degreesOfFreedom: undefined, moves: byNoise.getColumn(k) })),
  ];

  const best = { ...planet, tanDip: Math.max(planet.tanDip, 0) }, random = seededRandom(seed), draws: number[] = [];
  const movedBy = (moves: readonly number[], sign: number): Sightline => ({
    ...best,
    ...Object.fromEntries(terms.map((term, k) => [term, best[term]! + sign * (k ? 1 : inflation) * moves[k]])),
  });
  for (let pair = 0; pair < DRAW_PAIRS; pair++) {
    const total = terms.map(() => 0);
    for (const { moves, degreesOfFreedom } of causes) {
      const error = degreesOfFreedom ? studentDraw(random, degreesOfFreedom) : random.normal();
      for (let k = 0; k < total.length; k++) total[k] += error * moves[k];
    }
    draws.push(radiusFrom(movedBy(total, 1)), radiusFrom(movedBy(total, -1)));
  }
  const drawsM = Float64Array.from(draws.filter((draw) => draw > 0)).sort();

  // A horizon that looks straight has its budget worked out where it would just be seen to curve.
  const anchor = { ...planet, tanDip: Math.max(planet.tanDip, dipSigma) };
  const logSlopes = terms.map((term) =>
    Math.log(radiusFrom(nudged(anchor, term)) / radiusFrom(anchor)) / stepOf(anchor, term)
  );
  const budget = [...Map.groupBy(causes, ({ source }) => source)].map(([source, group]): BudgetTerm => ({
    source,
    relativeSigma: Math.hypot(...group.map(({ moves }) => sum(moves.map((move, k) => move * logSlopes[k])))),
  })).filter(({ relativeSigma }) => relativeSigma > 0).sort((a, b) => b.relativeSigma - a.relativeSigma);
  return { bestM: radiusFrom(best), drawsM, impossibleShare: 1 - drawsM.length / draws.length, budget };
}

/** The derivative of a quantity of the highest frame by each unknown. */
function slopesOf({ model, values }: SolvedSeries, of: Quantity | "tanDip"): number[] {
  const slopes = values.map((_, k) => +(of === "tanDip" && k === 0));
  for (const { column, quantity, size } of model.loadingsOf(model.highest)) if (quantity === of) slopes[column] += size;
  return slopes;
}

/** A matrix whose product with its transpose is a covariance, which may be singular and mix metres with radians. */
function rootOf(covariance: Matrix): Matrix {
  const sigmas = covariance.diag().map((variance) => Math.sqrt(Math.max(variance, 0)) || 1);
  const correlation = covariance.clone().divRowVector(sigmas).divColumnVector(sigmas);
  const { eigenvectorMatrix, realEigenvalues } = new EigenvalueDecomposition(correlation, { assumeSymmetric: true });
  return eigenvectorMatrix.mulRowVector(realEigenvalues.map((value) => Math.sqrt(Math.max(value, 0))))
    .mulColumnVector(sigmas);
}

function studentDraw(random: { normal(): number }, freedom: number): number {
  return random.normal() / Math.sqrt(sum(Array.from({ length: freedom }, () => random.normal() ** 2)) / freedom);
}

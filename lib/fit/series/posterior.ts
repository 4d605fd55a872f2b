// What a solved series says of the radius. The solution is linear in the errors of the priors and of the observations,
// so those are drawn, each with its own tail, and carried to the sightline of the highest frame.
import { EigenvalueDecomposition, Matrix } from "../../deps/ml_matrix.ts";
import type { Estimate } from "../../numeric/statistics.ts";
import { radiusDistributionOf } from "../errors/interval.ts";
import type { Cause, Distribution } from "../errors/propagation.ts";
import { termsOf } from "./model.ts";
import { noiseSharesOf, type Quantity } from "./shared_errors.ts";
import type { SolvedSeries } from "./solve.ts";

/** A quantity of the highest frame, as the series has learnt it. */
export function learnt(solved: SolvedSeries, quantity: Quantity, value: number): Estimate {
  const slopes = Matrix.rowVector(slopesOf(solved, quantity));
  return { value, sigma: Math.sqrt(slopes.mmul(solved.covariance).dot(slopes)), source: "joint fit" };
}

/** The distribution of the radius. The same seed gives the same draws. */
export function jointRadiusDistribution(solved: SolvedSeries, seed: number): Distribution {
  const { model, values, covariance, information } = solved, { radiusM: _, ...planet } = model.planetAt(values);
  const terms = ["tanDip" as const, ...termsOf(planet)];
  const responses = new Matrix(terms.map((term) => slopesOf(solved, term))).mmul(covariance);
  const byNoise = rootOf(responses.mmul(information).mmul(responses.transpose()));
  const movesOf = (matrix: Matrix, column: number): Cause["moves"] =>
    terms.map((field, row) => ({ field, sigma: matrix.get(row, column) }));
  const causes: Cause[] = [
    ...model.unknowns.map((unknown, k) => ({ ...unknown, moves: movesOf(responses, k) })).slice(1),
    ...[...noiseSharesOf(model.frames)].flatMap(([source, share]) =>
      terms.map((_, k) => ({ source, moves: movesOf(Matrix.mul(byNoise, Math.sqrt(share)), k) }))
    ),
  ];
  const { camera, mayReachEyeLevel } = model.frames[model.highest];
  const limbHeight = { heightM: learnt(solved, "limbHeightM", planet.limbHeightM), mayReachEyeLevel };
  return radiusDistributionOf({ best: planet, causes }, { limbHeight, camera, seed });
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

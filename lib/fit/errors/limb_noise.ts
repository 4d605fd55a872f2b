// Neighbouring points of a limb err together: clouds, hills and haze have every size. The residuals are taken as white
// noise plus a random walk along the limb, whose strengths come from the residuals by restricted maximum likelihood.
// The walk's share is averaged over, not picked, since the bend that it hides in the fit can never be seen directly.
import {
  cholesky,
  innerProduct,
  type Matrix,
  normalMatrix,
  solveFactored,
  solveLower,
} from "../../numeric/linear_system.ts";
import { sum } from "../../numeric/statistics.ts";
import { type ConeFit, designOf } from "../cone/cone_fit.ts";
import { radiusWeights } from "../cone/oblate.ts";

const MAX_BINS = 36;
/** Variance of the walk over the whole limb, in variances of one bin's white noise. */
const WALK_RATIOS = [0, 1, 3, 10, 30, 100, 300, 1000, 3000];
/** Rough walks, and the smoother ones of rolling terrain: the variance grows as these powers of the distance. */
const WALK_POWERS = [1, 1.4];
/** The usual precision of a click counts for as much as so many residuals. */
const CLICK_WEIGHT = 4;

/**
 * One sigma of the fitted half-angle that is due to the scatter of the limb. `clickPx` is what to expect of a point
 * that was placed by eye, which stands until enough residuals say otherwise. `weights` ask for another sum of the
 * fit's unknowns.
 */
export function scatterSigmaRad(fit: ConeFit, clickPx = 0, weights = radiusWeights(fit)): number {
  const { rows, residuals, positions } = binned(fit);
  const normal = cholesky(normalMatrix(rows));
  if (!normal) return Infinity;
  const ofRadius = solveFactored(normal, weights),
    influence = rows.map((row) => innerProduct(row, ofRadius));
  const freedom = rows.length - rows[0].length;
  const clickVariance = (clickPx * Math.hypot(...influence)) ** 2 * CLICK_WEIGHT / (CLICK_WEIGHT + freedom);
  // A variance that rests on so little is doubled, as the tails of Student's t require.
  if (freedom < 4) return Math.hypot(...influence) * Math.SQRT2 * Math.hypot(clickPx, ...residuals);

  const walks = WALK_POWERS.map((power) => walkCovariance(positions, power));
  const covariances = WALK_RATIOS.flatMap((ratio) => walks.map((walk) => withWhiteNoise(walk, ratio)));
  const models = covariances.flatMap((covariance) => {
    const likelihood = restrictedLikelihood(covariance, rows, residuals);
    if (!likelihood) return [];
    const spread = sum(covariance.map((row, i) => influence[i] * innerProduct(row, influence)));
    return { logLikelihood: likelihood.log, variance: spread * likelihood.squares / (freedom - 2) };
  });
  const best = Math.max(...models.map(({ logLikelihood }) => logLikelihood));
  const odds = models.map(({ logLikelihood }) => Math.exp(logLikelihood - best));
  return Math.sqrt(innerProduct(odds, models.map(({ variance }) => variance)) / sum(odds) + 2 * clickVariance);
}

/** The covariance of a fractional random walk between places from 0 to 1, over which its variance comes to 1. */
function walkCovariance(positions: readonly number[], power: number): Matrix {
  return positions.map((a) => positions.map((b) => (a ** power + b ** power - Math.abs(a - b) ** power) / 2));
}

function withWhiteNoise(walk: Matrix, ratio: number): Matrix {
  const covariance = walk.map((row) => row.slice());
  for (let i = 0; i < walk.length; i++) {
    for (let j = 0; j < walk.length; j++) covariance[i][j] = +(i === j) + ratio * walk[i][j];
  }
  return covariance;
}

function restrictedLikelihood(
  covariance: Matrix,
  rows: Matrix,
  residuals: readonly number[],
): { log: number; squares: number } | undefined {
  const factor = cholesky(covariance)!, values = solveLower(factor, residuals);
  const columns = rows[0].map((_, k) => solveLower(factor, rows.map((row) => row[k])));
  const normal = cholesky(columns.map((a) => columns.map((b) => innerProduct(a, b))));
  if (!normal) return undefined;
  const explained = solveLower(normal, columns.map((column) => innerProduct(column, values)));
  const squares = Math.max(innerProduct(values, values) - innerProduct(explained, explained), 1e-30);
  const logRoot = (lower: Matrix): number => sum(lower.map((row, i) => Math.log(row[i])));
  return { squares, log: -logRoot(factor) - logRoot(normal) - (rows.length - columns.length) / 2 * Math.log(squares) };
}

/** Means over runs of neighbouring points, with each run's place along the limb from 0 to 1. */
function binned(fit: ConeFit): { rows: number[][]; residuals: number[]; positions: number[] } {
  const { points } = fit, design = designOf(fit), count = Math.min(MAX_BINS, points.length);
  const bins = Map.groupBy(points.keys(), (i) => Math.floor(i * count / points.length)).values().toArray();
  const averaged = (valueOf: (i: number) => number): number[] =>
    bins.map((bin) => sum(bin.map((i) => points[i].weight * valueOf(i))) / sum(bin.map((i) => points[i].weight)));
  const columns = design[0].map((_, k) => averaged((i) => design[i][k]));
  const azimuths = averaged((i) => points[i].azimuthRad), first = Math.min(...azimuths);
  return {
    rows: bins.map((_, bin) => columns.map((column) => column[bin])),
    residuals: averaged((i) => points[i].residualPx),
    positions: azimuths.map((azimuth) => (azimuth - first) / (Math.max(...azimuths) - first)),
  };
}

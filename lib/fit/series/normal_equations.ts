// Generalised least squares in time linear in the frames. Frames that see the same clouds share an error that fades as
// a first-order Markov chain, so a Kalman filter, run alike on the misses and on each column of the design, turns them
// into independent rows of unit variance (de Jong 1991, "The diffuse Kalman filter").
import { CholeskyDecomposition, Matrix } from "../../deps/ml_matrix.ts";

/** One linearised observation. */
export interface Equation {
  /** Observed less predicted. */
  readonly miss: number;
  /** Its derivative by each unknown. */
  readonly slopes: Float64Array;
  readonly ownSigma: number;
  /** The sigma of the error that it shares with its neighbours. */
  readonly neighboursSigma: number;
  /** Names the equations that are its neighbours. */
  readonly chain: string;
  /** Where it is along the chain: the correlation of two is `exp(-distance)`. It never falls from one to the next. */
  readonly place: number;
}

/** A Gauss-Newton step. */
export interface Step {
  /** What to add to the unknowns. */
  readonly change: readonly number[];
  /** The covariance of the unknowns. */
  readonly covariance: Matrix;
  /** The precision that the observations alone give them. */
  readonly information: Matrix;
  /** Minus twice the logarithm of the likelihood with the unknowns integrated out, up to a constant. */
  readonly deviance: number;
}

/** What a chain knows of its shared error, in sigmas, from each column of the equations so far. */
interface Filter {
  readonly state: Float64Array;
  variance: number;
  place: number;
}

/** The sums of equations that are added one at a time, and not kept. */
export class NormalEquations {
  /** The unknowns, and then the miss. */
  readonly #size: number;
  readonly #sums: Float64Array;
  readonly #row: Float64Array;
  readonly #filters = new Map<string, Filter>();
  #logVariances = 0;

  constructor(unknownCount: number) {
    this.#size = unknownCount + 1;
    this.#sums = new Float64Array(this.#size ** 2);
    this.#row = new Float64Array(this.#size);
  }

  /** Adds an equation. */
  add({ miss, slopes, ownSigma, neighboursSigma, chain, place }: Equation): void {
    const size = this.#size, row = this.#row, sums = this.#sums;
    if (!this.#filters.has(chain)) this.#filters.set(chain, { state: new Float64Array(size), variance: 1, place });
    const filter = this.#filters.get(chain)!, kept = Math.exp(filter.place - place);
    const predicted = 1 - kept * kept * (1 - filter.variance);
    const variance = ownSigma ** 2 + neighboursSigma ** 2 * predicted, gain = neighboursSigma * predicted / variance;
    row.set(slopes);
    row[size - 1] = miss;
    for (let i = 0; i < size; i++) {
      row[i] -= neighboursSigma * kept * filter.state[i];
      filter.state[i] = kept * filter.state[i] + gain * row[i];
    }
    filter.variance = predicted * ownSigma ** 2 / variance;
    filter.place = place;
    this.#logVariances += Math.log(variance);
    for (let i = 0; i < size; i++) {
      if (row[i] !== 0) { for (let j = 0; j <= i; j++) sums[i * size + j] += row[i] * row[j] / variance; }
    }
  }

  /** The step from `values`, of which all but the first have a standard normal prior. Undefined if none is fixed. */
  solve(values: readonly number[]): Step | undefined {
    const size = this.#size, count = size - 1, sums = this.#sums, information = new Matrix(count, count);
    information.apply((i, j) => information.set(i, j, sums[Math.max(i, j) * size + Math.min(i, j)]));
    const priors = values.map((_, i) => +(i > 0)), precision = Matrix.diag(priors).add(information);
    if (!Number.isFinite(precision.sum() + sums[size * size - 1])) return undefined;
    const cholesky = new CholeskyDecomposition(precision);
    if (!cholesky.isPositiveDefinite()) return undefined;
    const pull = Matrix.columnVector(values.map((value, i) => sums[count * size + i] + priors[i] * value));
    const covariance = cholesky.solve(Matrix.eye(count)), change = cholesky.solve(pull).neg();
    const squares = values.reduce((total, value, i) => total + priors[i] * value ** 2, sums[size * size - 1]);
    const logDeterminant = cholesky.lowerTriangularMatrix.diag().reduce((total, root) => total + 2 * Math.log(root), 0);
    const deviance = squares + pull.dot(change) + logDeterminant + this.#logVariances;
    return { change: change.to1DArray(), covariance, information, deviance };
  }
}

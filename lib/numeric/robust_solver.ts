// Least squares in which a miss may follow Student's t. That is a Gaussian whose precision is itself unknown, by a factor
// with a gamma distribution. Gauss-Newton steps alternate with MacKay's (1992) update of each such factor. The unknowns
// are then integrated out as a Gaussian, and each factor by a sum, which is exact for one heavy tail in one reading.
import { type SparseRow, SparseSystem } from "./sparse_system.ts";

/** A heavy tail. The equations that hold the same object are all worse, or all better, together. */
export interface Tail {
  readonly degreesOfFreedom: number;
}

/** A miss, which should be zero, with its derivatives. */
export interface Equation extends SparseRow {
  readonly miss: number;
  /** One over the square of the distance within which 68% of such misses lie. With 0 it does not count. */
  readonly weight: number;
  readonly tail?: Tail;
}

/** What a solver solves. */
export interface Problem {
  /** They keep their order and their columns. */
  readonly equations: readonly Equation[];
  /** The largest step that each unknown may take. It is infinite for one that enters linearly. */
  readonly reach: readonly number[];
  /** Brings the misses and their slopes to some values of the unknowns. */
  evaluate(values: Float64Array): void;
}

const MAX_STEPS = 40;
/**
 * A solution has settled when a step moves no unknown by more than the first share of its reach, and changes no tail by
 * the second. The deviance allows for both to second order, so a rough solution already gives that well.
 */
const SETTLED = { finely: [0.005, 0.03], roughly: [0.15, 0.25] };

/** Solves one problem, again and again. Each solution starts with the tails of the last. */
export class Solver {
  readonly system: SparseSystem;
  /** The weight that each equation had in the last solution. */
  readonly weights: Float64Array;
  readonly #tails: { degreesOfFreedom: number; rows: number[]; factor: number }[];

  constructor(readonly problem: Problem) {
    const { equations, reach } = problem, byTail = Map.groupBy(equations.keys(), (row) => equations[row].tail);
    this.system = new SparseSystem(reach.length, equations);
    this.weights = new Float64Array(equations.length);
    this.#tails = [...byTail].flatMap(([tail, rows]) => tail ? [{ ...tail, rows, factor: 1 }] : []);
  }

  /**
   * The likeliest values near some, and minus twice the logarithm of the likelihood with all of them integrated out.
   * That is NaN if the equations do not fix them.
   */
  solve(start: Float64Array, how: keyof typeof SETTLED = "finely"): { values: Float64Array; deviance: number } {
    const { problem: { equations, reach }, system, weights } = this;
    for (let step = 0, values = start, damping = 1, lastGain = Infinity;; step++) {
      this.problem.evaluate(values);
      equations.forEach(({ weight }, row) => weights[row] = weight);
      for (const { degreesOfFreedom, rows, factor } of this.#tails) {
        for (const row of rows) weights[row] *= factor * sigmaPerScale(degreesOfFreedom) ** 2;
      }
      let deviance = system.factor(equations, weights);
      if (Number.isNaN(deviance)) return { values, deviance };
      const pull = new Float64Array(values.length);
      equations.forEach(({ columns, slopes, miss }, row) => {
        for (let k = 0; k < columns.length && weights[row]; k++) pull[columns[k]] -= weights[row] * miss * slopes[k];
      });
      const change = system.solve(pull), gain = change.reduce((total, value, k) => total + value * pull[k], 0);
      // Where the equations curve so much that the steps swing to and fro, shorter steps settle.
      if (gain > 0.9 * lastGain && step > 4) damping = Math.max(0.2, 0.7 * damping);
      const stride = change.reduce((most, value, k) => Math.max(most, Math.abs(value) / reach[k]), 0);
      const part = damping / Math.max(1, stride);
      [values, lastGain] = [values.map((value, k) => value + part * change[k]), gain];

      const squares = equations.map((equation, row) => weights[row] && weights[row] * after(equation, change) ** 2);
      const tails = this.#tails.map((tail) => ({ tail, ...this.#evidenceOn(tail.rows, squares) }));
      const factors = tails.map(({ tail: { degreesOfFreedom: ν, factor }, freedom, squares }) =>
        (ν + freedom) / (ν + squares / factor)
      );
      const isSteady = tails.every(({ tail }, i) => Math.abs(factors[i] / tail.factor - 1) < SETTLED[how][1]);
      if (!(stride > SETTLED[how][0]) && isSteady || step === MAX_STEPS) {
        weights.forEach((weight, row) => deviance += weight && squares[row] - Math.log(weight));
        for (const { tail, freedom, squares } of tails) deviance -= 2 * Math.log(overFactors(tail, freedom, squares));
        return { values, deviance };
      }
      this.#tails.forEach((tail, i) => tail.factor = factors[i]);
    }
  }

  /** How many of some equations are checked by the others, and by how much they miss. */
  #evidenceOn(rows: readonly number[], allSquares: readonly number[]): { freedom: number; squares: number } {
    let freedom = 0, squares = 0;
    for (const row of rows.filter((row) => this.weights[row] > 0)) {
      freedom += this.freedomOf(row);
      squares += allSquares[row];
    }
    return { freedom, squares };
  }

  /** How far the others check an equation in the last solution: from 0, if it fits whatever it says, to 1. */
  freedomOf(row: number): number {
    return Math.max(0, 1 - this.weights[row] * this.system.varianceOf(this.problem.equations[row]));
  }
}

/** The 84th percentile of Student's t, by the first terms of Fisher's series. */
export function sigmaPerScale(degreesOfFreedom: number): number {
  return 1 + 1 / (2 * degreesOfFreedom) + 1 / (4 * degreesOfFreedom ** 2);
}

/** The miss of an equation after a change of the unknowns. */
function after({ miss, columns, slopes }: Equation, change: Float64Array): number {
  for (let k = 0; k < columns.length; k++) miss += slopes[k] * change[columns[k]];
  return miss;
}

/** The mean likelihood over the factors that a tail may have, as a share of that with the factor that it has. */
function overFactors(tail: Tail & { factor: number }, freedom: number, squares: number): number {
  const ν = tail.degreesOfFreedom, count = Math.max(1, freedom), step = Math.sqrt(2 / (ν + freedom));
  let total = 0;
  for (let k = -4; k <= 14; k++) {
    const widening = Math.exp(k * step),
      factor = tail.factor / widening,
      variance = 1 + freedom / count * (widening - 1);
    const gain = squares * (widening - 1) / variance - count * Math.log(variance);
    total += Math.exp((gain + ν * (1 + Math.log(factor) - factor)) / 2);
  }
  return total * step * Math.sqrt(ν / (4 * Math.PI));
}

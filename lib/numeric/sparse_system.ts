// Normal equations in which most unknowns touch only a few neighbouring rows. The unknowns are eliminated in the order
// of their last use, so the cost is linear in the rows, times the square of the unknowns that are in use at one time.
// The covariances come from the same factor, by the recurrence of Takahashi, Fagan and Chin (1973).

/** One row of a design matrix. */
export interface SparseRow {
  /** The unknowns that it depends on, each named once. */
  readonly columns: readonly number[];
  /** Its derivative by each of them. */
  readonly slopes: ArrayLike<number>;
}

/** `Aᵀ W A` for rows whose columns stay the same while their slopes and weights change. */
export class SparseSystem {
  /** The place of each unknown in the order of elimination. */
  readonly #place: Int32Array;
  /** Entry `(i, j)` of the lower triangle is stored at `#start[i] + j`, from the first `j` that can be filled. */
  readonly #start: Int32Array;
  /** The rows that reach into each column, below its diagonal. */
  readonly #below: readonly (readonly number[])[];
  readonly #factor: Float64Array;
  readonly #inverse: Float64Array;
  #isInverted = false;

  constructor(readonly count: number, rows: readonly Pick<SparseRow, "columns">[]) {
    const lastUse = new Int32Array(count), place = this.#place = new Int32Array(count);
    rows.forEach(({ columns }, row) => columns.forEach((column) => lastUse[column] = row));
    Array.from(lastUse.keys()).sort((a, b) => lastUse[a] - lastUse[b]).forEach((column, i) => place[column] = i);
    const first = Int32Array.from(place.keys()), below = this.#below = Array.from(place, (): number[] => []);
    for (const { columns } of rows) {
      const least = Math.min(...columns.map((column) => place[column]));
      for (const column of columns) first[place[column]] = Math.min(first[place[column]], least);
    }
    let size = 0;
    this.#start = first.map((from, i) => {
      for (let j = from; j < i; j++) below[j].push(i);
      size += i - from + 1;
      return size - 1 - i;
    });
    this.#factor = new Float64Array(size);
    this.#inverse = new Float64Array(size);
  }

  /** Factors the system, and gives the logarithm of its determinant: NaN if the rows leave an unknown free. */
  factor(rows: readonly SparseRow[], weights: ArrayLike<number>): number {
    const lower = this.#factor.fill(0), start = this.#start, place = this.#place;
    for (let row = 0; row < rows.length; row++) {
      const { columns, slopes } = rows[row];
      for (let a = 0; a < columns.length && weights[row] > 0; a++) {
        const i = place[columns[a]], weighted = weights[row] * slopes[a];
        for (let b = 0; b <= a; b++) {
          const j = place[columns[b]];
          lower[i > j ? start[i] + j : start[j] + i] += weighted * slopes[b];
        }
      }
    }
    let logDeterminant = 0;
    for (let j = 0; j < this.count; j++) {
      const below = this.#below[j], root = lower[start[j] + j] = Math.sqrt(lower[start[j] + j]);
      logDeterminant += 2 * Math.log(root);
      for (let a = 0; a < below.length; a++) {
        const from = start[below[a]], entry = lower[from + j] /= root;
        for (let b = 0; b <= a && entry !== 0; b++) lower[from + below[b]] -= entry * lower[start[below[b]] + j];
      }
    }
    this.#isInverted = false;
    return Number.isFinite(logDeterminant) ? logDeterminant : NaN;
  }

  /** The `x` for which `Aᵀ W A x` is `values`. */
  solve(values: ArrayLike<number>): Float64Array {
    const lower = this.#factor, start = this.#start, x = new Float64Array(this.count);
    this.#place.forEach((i, column) => x[i] = values[column]);
    for (let j = 0; j < this.count; j++) {
      x[j] /= lower[start[j] + j];
      for (const i of this.#below[j]) x[i] -= lower[start[i] + j] * x[j];
    }
    for (let j = this.count - 1; j >= 0; j--) {
      for (const i of this.#below[j]) x[j] -= lower[start[i] + j] * x[i];
      x[j] /= lower[start[j] + j];
    }
    return Float64Array.from(this.#place, (i) => x[i]);
  }

  /** The variance of a sum of unknowns with some slopes. They must all stand together in one of the rows. */
  varianceOf({ columns, slopes }: SparseRow): number {
    if (!this.#isInverted) this.#invert();
    const inverse = this.#inverse, start = this.#start, place = this.#place;
    let variance = 0;
    for (let a = 0; a < columns.length; a++) {
      const i = place[columns[a]];
      variance += slopes[a] ** 2 * inverse[start[i] + i];
      for (let b = 0; b < a; b++) {
        const j = place[columns[b]];
        variance += 2 * slopes[a] * slopes[b] * inverse[i > j ? start[i] + j : start[j] + i];
      }
    }
    return variance;
  }

  #invert(): void {
    const lower = this.#factor, inverse = this.#inverse, start = this.#start;
    const column = new Float64Array(this.count), totals = new Float64Array(this.count);
    for (let j = this.count - 1; j >= 0; j--) {
      const below = this.#below[j], root = lower[start[j] + j];
      for (let a = 0; a < below.length; a++) {
        const from = start[below[a]], entry = column[a] = lower[from + j];
        let total = inverse[from + below[a]] * entry;
        for (let b = 0; b < a; b++) {
          total += inverse[from + below[b]] * column[b];
          totals[b] += inverse[from + below[b]] * entry;
        }
        totals[a] = total;
      }
      let diagonal = 1 / root;
      for (let a = 0; a < below.length; a++) {
        inverse[start[below[a]] + j] = -totals[a] / root;
        diagonal += column[a] * totals[a] / root;
      }
      inverse[start[j] + j] = diagonal / root;
    }
    this.#isInverted = true;
  }
}

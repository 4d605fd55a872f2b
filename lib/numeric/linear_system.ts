// The fits solve thousands of tiny symmetric systems, where a matrix package would cost more to load than to run.

/** A matrix as a list of rows. */
export type Matrix = readonly (readonly number[])[];

/** Lower-triangular `L` with `L Lᵀ = matrix`, or undefined when the matrix is not positive definite. */
export function cholesky(matrix: Matrix): Matrix | undefined {
  const lower: number[][] = [];
  for (let i = 0; i < matrix.length; i++) {
    const row: number[] = [];
    lower.push(row);
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i][j];
      for (let k = 0; k < j; k++) rest -= row[k] * lower[j][k];
      if (j < i) row.push(rest / lower[j][j]);
      else if (rest > 1e-14 * matrix[i][i]) row.push(Math.sqrt(rest));
      else return undefined;
    }
  }
  return lower;
}

/** Solves `L x = values`, which whitens `values` when `L` is the factor of their covariance. */
export function solveLower(lower: Matrix, values: readonly number[]): number[] {
  const x = [...values];
  for (let i = 0; i < x.length; i++) {
    for (let k = 0; k < i; k++) x[i] -= lower[i][k] * x[k];
    x[i] /= lower[i][i];
  }
  return x;
}

/** Solves `L Lᵀ x = values`. */
export function solveFactored(lower: Matrix, values: readonly number[]): number[] {
  const x = solveLower(lower, values);
  for (let i = x.length - 1; i >= 0; i--) {
    for (let k = i + 1; k < x.length; k++) x[i] -= lower[k][i] * x[k];
    x[i] /= lower[i][i];
  }
  return x;
}

/** `Aᵀ W A` for the design matrix `A` and diagonal weights `W`. */
export function normalMatrix(design: Matrix, weights?: ArrayLike<number>): Matrix {
  const size = design[0]?.length ?? 0;
  const normal = Array.from({ length: size }, () => new Array<number>(size).fill(0));
  for (let r = 0; r < design.length; r++) {
    const row = design[r], weight = weights ? weights[r] : 1;
    for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) normal[i][j] += weight * row[i] * row[j];
  }
  return normal;
}

/** The `x` that minimises the weighted squares of `design x - targets`; undefined when it is not unique. */
export function leastSquares(
  design: Matrix,
  targets: ArrayLike<number>,
  weights?: ArrayLike<number>,
): number[] | undefined {
  const lower = cholesky(normalMatrix(design, weights));
  if (!lower?.length) return undefined;
  const projected = new Array<number>(lower.length).fill(0);
  for (let r = 0; r < design.length; r++) {
    const target = targets[r] * (weights ? weights[r] : 1);
    for (let i = 0; i < projected.length; i++) projected[i] += design[r][i] * target;
  }
  return solveFactored(lower, projected);
}

/** Scalar product of two lists of the same length. */
export function innerProduct(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

import { type DistanceOptions, type Prepared, rulerFor, STRIDE } from "./rulers.ts";

/** A matrix to fill. Any number of threads may work on it at once. */
export interface MatrixJob {
  readonly from: Prepared;
  /** Absent for the symmetric matrix of `from` with itself. */
  readonly to?: Prepared;
  readonly options: DistanceOptions;
  readonly distancesM: Float64Array;
  /** Holds the first row that no thread has taken. */
  readonly nextRow: Int32Array;
}

/** Fills rows until none is left. */
export function fillRows({ from, to, options, distancesM, nextRow }: MatrixJob): void {
  const ruler = rulerFor(options), rows = from.length / STRIDE, columns = (to ?? from).length / STRIDE;
  for (let row; (row = Atomics.add(nextRow, 0, 1)) < rows;) {
    const out = distancesM.subarray(row * columns, row * columns + (to ? columns : row + 1));
    ruler(from.subarray(STRIDE * row), to ?? from, out);
    if (!to) { for (let column = 0; column < row; column++) distancesM[column * columns + row] = out[column]; }
  }
}

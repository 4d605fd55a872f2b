// Noise makes neighbouring ties miss in unrelated ways. A picture that was stabilised or stretched, or a camera that was
// carried past things nearby, makes them miss alike. So the test is how much of the misses a smooth field explains.
import { innerProduct, leastSquares } from "../../numeric/linear_system.ts";
import { median, sum } from "../../numeric/statistics.ts";
import { RaySlopes } from "./ray_slopes.ts";
import type { Sweep } from "./sweep.ts";
import { misfitOf, tieRowsOf } from "./tie_rows.ts";

const TERMS = 6;

/** The part of the misses that is smooth across the frame, in the usual pair, as a share of the diagonal. */
export function warpOf(sweep: Sweep): number {
  const { width, height } = sweep.camera, slopes = new RaySlopes(sweep.camera), diagonalPx = Math.hypot(width, height);
  const variances = sweep.pairs.filter(({ ties }) => ties.length >= 2 * TERMS).map((pair) => {
    const { rows, misses } = tieRowsOf(sweep, pair, { slopes, levels: false }), count = pair.ties.length;
    const design = pair.ties.map(({ second: [column, row] }) => {
      const x = column / diagonalPx, y = row / diagonalPx;
      return [1, x, y, x * x, x * y, y * y];
    });
    const [all, rest] = [0, 1].map((way) => {
      const values = design.map((_, i) => rows[2 * i + way].miss), field = leastSquares(design, values);
      return [
        innerProduct(values, values),
        sum(values.map((value, i) => (value - (field ? innerProduct(field, design[i]) : 0)) ** 2)),
      ];
    }).reduce((a, b) => [a[0] + b[0], a[1] + b[1]]);
    const missPx = misfitOf(pair.ties.map(({ sigmaPx }, i) => sigmaPx * misses[i]));
    return (1 - rest / all * count / (count - TERMS)) * (missPx / diagonalPx) ** 2;
  });
  return variances.length > 0 ? Math.sqrt(Math.max(0, median(variances))) : Infinity;
}

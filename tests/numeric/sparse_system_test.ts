import { ok } from "node:assert/strict";
import { cholesky, innerProduct, normalMatrix, solveFactored } from "../../lib/numeric/linear_system.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { SparseSystem } from "../../lib/numeric/sparse_system.ts";
import { near } from "../support/assertions.ts";

Deno.test("the sparse system gives the solution, the determinant and the variances of the dense one", () => {
  for (let seed = 1; seed <= 20; seed++) {
    const random = seededRandom(seed), count = 14;
    const rows = Array.from({ length: 60 }, (_, row) => {
      const columns = [...new Set([0, 2 + Math.floor(row / 5), random.integer(seed % 2 ? 2 : count)])];
      return { columns, slopes: columns.map(random.normal) };
    }).concat(Array.from({ length: count }, (_, column) => ({ columns: [column], slopes: [0.5] }))).reverse();
    const weights = rows.map(() => random.uniform(0.1, 2)), values = Array.from({ length: count }, random.normal);
    const dense = rows.map(({ columns, slopes }) => values.map((_, k) => slopes[columns.indexOf(k)] ?? 0));
    const lower = cholesky(normalMatrix(dense, weights)), system = new SparseSystem(count, rows);
    near(system.factor(rows, weights), lower.reduce((total, row, i) => total + 2 * Math.log(row[i]), 0), 1e-9);
    const solved = system.solve(values);
    solveFactored(lower, values).forEach((value, k) => near(solved[k], value, 1e-9));
    rows.forEach((row, i) =>
      near(system.varianceOf(row), innerProduct(dense[i], solveFactored(lower, dense[i])), 1e-9)
    );
  }
});

Deno.test("an unknown that no row fixes gives no determinant", () => {
  const rows = [{ columns: [0], slopes: [1] }];
  ok(Number.isNaN(new SparseSystem(2, rows).factor(rows, [1])));
});

import { Matrix } from "../../../lib/deps/ml_matrix.ts";
import { NormalEquations } from "../../../lib/fit/series/normal_equations.ts";
import { cholesky, solveFactored } from "../../../lib/numeric/linear_system.ts";
import { seededRandom } from "../../../lib/numeric/random.ts";
import { near } from "../../support/assertions.ts";

Deno.test("the filter gives what least squares with the whole covariance matrix gives", () => {
  for (let seed = 1; seed <= 20; seed++) {
    const random = seededRandom(seed), equations = new NormalEquations(3), values = [0.3, -0.5, 1];
    let place = 0;
    const rows = Array.from({ length: 12 }, () => ({
      miss: random.normal(),
      slopes: Float64Array.from({ length: 3 }, random.normal),
      ownSigma: random.uniform(0.1, 1),
      neighboursSigma: random.uniform(0, 2),
      chain: `${random.integer(2)}`,
      place: place += random.integer(3) * random.uniform(),
    }));
    rows.forEach((row) => equations.add(row));
    const noise = cholesky(rows.map((a) =>
      rows.map((b) =>
        +(a === b) * a.ownSigma ** 2 +
        +(a.chain === b.chain) * a.neighboursSigma * b.neighboursSigma * Math.exp(-Math.abs(a.place - b.place))
      )
    ));
    const design = new Matrix(rows.map(({ slopes }) => [...slopes]));
    const weighted = new Matrix([0, 1, 2].map((k) => solveFactored(noise, design.getColumn(k))));
    const precision = cholesky(weighted.mmul(design).add(Matrix.diag([0, 1, 1])).to2DArray());
    const pull = weighted.mmul(Matrix.columnVector(rows.map(({ miss }) => miss))).to1DArray();
    const change = solveFactored(precision, pull.map((value, k) => -value - +(k > 0) * values[k]));
    const step = equations.solve(values);
    change.forEach((value, k) => near(step.change[k], value, 1e-9));
    near(step.covariance.get(0, 0), solveFactored(precision, [1, 0, 0])[0], 1e-9);
  }
});

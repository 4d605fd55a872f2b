// The Hessian of half of χ² is JᵀJ / σ² (Gauss-Newton), and its inverse is the covariance of the parameters.
import { cholesky, type Matrix, normalMatrix, solveFactored } from "../../../numeric/linear_system.ts";
import { jacobianOf, noiseOf, type Problem, residualsOf } from "./problem.ts";

/** Points are never better than this, however clean they look. */
const NOISE_FLOOR_PX = 0.1;

/** The covariance of a problem's free parameters; undefined when they are degenerate. */
export function covarianceOf(problem: Problem): Matrix | undefined {
  const { sigmaPx } = noiseOf(problem), jacobian = jacobianOf(residualsOf(problem), problem.pose, problem.free);
  return inverseOfNormal(jacobian.map((row) => row.map((slope) => slope / sigmaPx)));
}

/**
 * One sigma of each free parameter of the camera. These rest on the fine shape of the limb, which the lens bends too,
 * so the lens's unknown terms vary with them, within their priors.
 */
export function cameraSigmas(problem: Problem): number[] {
  const { camera, camera: { lens }, pose, free } = problem, residuals = residualsOf(problem), base = residuals(pose);
  const sigmaPx = Math.max(noiseOf(problem).sigmaPx, NOISE_FLOOR_PX), part = 0.01;
  const lensColumns = (["barrel", "wave"] as const).map((term) => {
    const bent = { ...lens, [term]: { ...lens[term], value: lens[term].value + part * lens[term].sigma } };
    return residualsOf({ ...problem, camera: { ...camera, lens: bent } })(pose).map((px, i) => (px - base[i]) / part);
  });
  const rows = jacobianOf(residuals, pose, free)
    .map((row, i) => [...row, ...lensColumns.map((column) => column[i])].map((slope) => slope / sigmaPx));
  const priors = [[1, 0], [0, 1]].map((prior) => [...free.map(() => 0), ...prior]);
  const covariance = inverseOfNormal([...rows, ...priors]);
  return free.map((_, i) => Math.sqrt(covariance?.[i][i] ?? Infinity)).slice(3);
}

function inverseOfNormal(rows: Matrix): Matrix | undefined {
  const factor = cholesky(normalMatrix(rows));
  return factor?.map((_, i) => solveFactored(factor, factor.map((_, j) => +(i === j))));
}

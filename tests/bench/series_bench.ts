// The joint fit of ten times the frames, and why a single photo keeps its own small solver.
import { CholeskyDecomposition, Matrix } from "../../lib/deps/ml_matrix.ts";
import { jointMeasurementOf } from "../../lib/fit/mod.ts";
import { leastSquares } from "../../lib/numeric/linear_system.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { fisheyeLimb, fitted } from "../support/series.ts";
import { reportRatio, timeInTurns } from "./compare.ts";

const random = seededRandom(1);
const poses = Array.from({ length: 100 }, () => ({ pitchRad: 0.15 * random.normal(), rollRad: 0.2 * random.normal() }));
const fits = poses.map((pose) => fitted(fisheyeLimb(random, pose)));
const flight = (count) =>
  Array.from({ length: count }, (_, i) => {
    const { limb, ...fit } = fits[i % fits.length];
    return { ...fit, limb: { ...limb, shot: { ...limb.shot, frameTimeS: i } } };
  });
const [many, few] = await timeInTurns([3000, 300].map(flight).map((frames) => () => jointMeasurementOf(frames)), 1);
reportRatio("A joint fit of 3,000 frames, over one of 300", many, few, { atMost: 12 });

const design = Array.from({ length: 300 }, () => [1, random.normal(), random.normal()]);
const targets = design.map(random.normal);
const byPackage = () => {
  const rows = new Matrix(design), columns = rows.transpose();
  return new CholeskyDecomposition(columns.mmul(rows)).solve(columns.mmul(Matrix.columnVector(targets)));
};
const repeated = (solve) => () => Array.from({ length: 2000 }, solve);
const [ours, theirs] = await timeInTurns([() => leastSquares(design, targets), byPackage].map(repeated), 3);
reportRatio("Small least squares, over ml-matrix", ours, theirs, { atMost: 1 });

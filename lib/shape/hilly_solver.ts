// Least squares of outlines that have hills. The misses of two stretches of one outline are alike, the less so the
// further apart they are. How high the hills are and how far they reach is averaged over, by how likely each makes the
// misses. An unknown is known by its key: the first three are the axes, a centre is free, and any other is in sigmas.
import {
  cholesky,
  innerProduct,
  type Matrix,
  normalMatrix,
  solveFactored,
  solveLower,
} from "../numeric/linear_system.ts";
import { sum } from "../numeric/statistics.ts";

/** An axis that no view shows stays within a factor of about two of those that are seen, and is reported as free. */
const FREE_SIGMA = 0.7;
/** The heights of the hills that are tried, in rms misses, and the angles over which they are alike. */
const HEIGHTS = [0.8, 1, 1.25, 1.6, 2, 3], REACHES_RAD = [0.05, 0.1, 0.2, 0.4, 0.8];

/** The stretches of one outline: where each is, its miss, and what each unknown adds to that. */
export interface Block {
  readonly id: string;
  readonly azimuthsRad: readonly number[];
  readonly misses: readonly number[];
  readonly slopes: ReadonlyMap<string, readonly number[]>;
}

/** The step of each unknown, and the covariance of the first three. `towardsSeen` is where the axes' prior lies. */
export function solved(
  blocks: readonly Block[],
  towardsSeen: readonly number[],
): { steps: number[]; covariance: Matrix; keys: string[] } {
  const keys = [...new Set(blocks.flatMap(({ slopes }) => [...slopes.keys()]))];
  const priorWeight = (key: string): number =>
    key.startsWith("axis") ? 1 / FREE_SIGMA : key.startsWith("centre") ? 0 : 1;
  const priorRows = keys.map((
    key,
    k,
  ) => [...keys.map((other) => other === key ? priorWeight(key) : 0), (towardsSeen[k] ?? 0) * priorWeight(key)]);
  const prior = normalMatrix(priorRows), last = keys.length;
  /** The normal equations for hills of unit height, with the misses as a last column, and the log of their volume. */
  const normalFor = (reachRad: number): { normal: Matrix; logRoot: number } => {
    const factors = blocks.map(({ azimuthsRad }) =>
      cholesky(
        azimuthsRad.map((a) => azimuthsRad.map((b) => Math.exp(-2 * Math.abs(Math.sin((a - b) / 2)) / reachRad))),
      )!
    );
    const rows = blocks.flatMap(({ slopes, misses }, i) => {
      const columns = [...keys.map((key) => slopes.get(key)), misses.map((miss) => -miss)].map((column) =>
        column && solveLower(factors[i], column)
      );
      return misses.map((_, row) => columns.map((column) => column?.[row] ?? 0));
    });
    return { normal: normalMatrix(rows), logRoot: sum(factors.map(logRootOf)) };
  };
  const count = sum(blocks.map(({ misses }) => misses.length));
  const modelOf = ({ normal, logRoot }: ReturnType<typeof normalFor>, height: number): Model => {
    const whole = normal.map((row, i) => row.map((value, j) => value / height ** 2 + prior[i][j]));
    const factor = cholesky(whole.slice(0, last).map((row) => row.slice(0, last)))!, pull = whole[last].slice(0, last);
    const steps = solveFactored(factor, pull), squares = whole[last][last] - innerProduct(steps, pull);
    const covariance = [0, 1, 2].map((k) => solveFactored(factor, keys.map((_, j) => +(j === k))).slice(0, 3));
    return { steps, covariance, squares, log: -squares / 2 - logRootOf(factor) - logRoot - count * Math.log(height) };
  };
  const normals = REACHES_RAD.map(normalFor);
  // The misses that are left give the scale of the hills.
  let rms = 1e-3;
  for (let round = 0; round < 3; round++) {
    rms = Math.max(
      1e-5,
      rms * Math.sqrt(modelOf(normals[1], rms).squares / Math.max(1, count - 2 * blocks.length - 3)),
    );
  }
  const models = normals.flatMap((normal) => HEIGHTS.map((height) => modelOf(normal, height * rms)));
  const best = Math.max(...models.map(({ log }) => log)), odds = models.map(({ log }) => Math.exp(log - best));
  const average = (valueOf: (model: Model) => number): number => innerProduct(odds, models.map(valueOf)) / sum(odds);
  const steps = keys.map((_, k) => average((model) => model.steps[k]));
  const covariance = [0, 1, 2].map((i) =>
    [0, 1, 2].map((j) =>
      average((model) => model.covariance[i][j] + (model.steps[i] - steps[i]) * (model.steps[j] - steps[j]))
    )
  );
  return { steps, covariance, keys };
}

/** The solution for one kind of hills, and the logarithm of its likelihood. */
interface Model {
  readonly steps: readonly number[];
  readonly covariance: Matrix;
  readonly squares: number;
  readonly log: number;
}

function logRootOf(factor: Matrix): number {
  return sum(factor.map((row, i) => Math.log(row[i])));
}

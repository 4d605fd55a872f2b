// L-BFGS-B (Byrd, Lu, Nocedal and Zhu 1995). Each step follows the projected gradient to the first minimum of a
// quadratic model (the Cauchy point), minimises the model over the variables that are still free there, and searches
// the line to that point. The model's matrix is formed in full from the last corrections, which suits tens of
// variables, not thousands. Gradients are central differences.
import { cholesky, innerProduct, type Matrix, solveFactored } from "../linear_system.ts";
import { clamp } from "../statistics.ts";
import { type Found, type Sample, sampleAt, type Search, type Setup } from "./search.ts";

type Vector = readonly number[];

interface Slope extends Sample {
  readonly gradient: Vector;
}

interface Correction {
  readonly step: Vector;
  readonly change: Vector;
}

const MEMORY = 10;
const DIFFERENCE_STEP = 1e-7;
const RELATIVE_TOLERANCE = 1e-11;
const FIRST_STEP = 0.01;

/** The local minimum below the start, or below the middle of the cube. */
export function* lbfgsb(setup: Setup): Search {
  return yield* descend(yield* sampleAt(setup.start ?? new Array(setup.size).fill(0.5)), setup);
}

/** The local minimum below a sample. */
export function* descend(from: Sample, options: Partial<Pick<Setup, "maxIterations" | "report">> = {}): Search {
  const { maxIterations = 200, report } = options;
  if (!Number.isFinite(from.value)) return { ...from, stop: "not-finite" };
  let here = yield* withGradient(from), memory: Correction[] = [];
  const ending = (stop: Found["stop"]): Found => ({ x: here.x, value: here.value, stop });
  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const model = modelMatrix(memory, here.gradient);
    const next = yield* searchLine(here, minus(minimumOfModel(here, model), here.x));
    if (!next && memory.length === 0) return ending("converged");
    if (!next) {
      memory = [];
      continue;
    }
    const step = minus(next.x, here.x), change = minus(next.gradient, here.gradient), gain = here.value - next.value;
    if (innerProduct(step, change) > 1e-10 * Math.hypot(...step) * Math.hypot(...change)) {
      memory = [...memory.slice(1 - MEMORY), { step, change }];
    }
    here = next;
    report?.(here);
    if (gain <= RELATIVE_TOLERANCE * Math.abs(here.value) || Math.hypot(...step) < 1e-12) return ending("converged");
  }
  return ending("max-iterations");
}

function* withGradient(sample: Sample): Search<Slope> {
  const { x } = sample;
  const probes = x.flatMap((at, i) => [-1, 1].map((side) => x.with(i, clamp(at + side * DIFFERENCE_STEP, 0, 1))));
  const values = yield probes;
  const gradient = x.map((_, i) => (values[2 * i + 1] - values[2 * i]) / (probes[2 * i + 1][i] - probes[2 * i][i]));
  return { ...sample, gradient: gradient.map((slope) => Number.isFinite(slope) ? slope : 0) };
}

/** A multiple of the identity, with the BFGS update of each correction applied in turn. */
function modelMatrix(memory: readonly Correction[], gradient: Vector): Matrix {
  const last = memory.at(-1);
  const scale = last
    ? innerProduct(last.change, last.change) / innerProduct(last.step, last.change)
    : Math.hypot(...gradient) / FIRST_STEP;
  const matrix = gradient.map((_, i) => gradient.map((_, j) => i === j ? scale : 0));
  for (const { step, change } of memory) {
    const image = times(matrix, step), old = innerProduct(step, image), fresh = innerProduct(step, change);
    matrix.forEach((row, i) => {
      for (let j = 0; j < row.length; j++) row[j] += change[i] * change[j] / fresh - image[i] * image[j] / old;
    });
  }
  return matrix;
}

function cauchyPoint({ x, gradient }: Slope, model: Matrix): Vector {
  const breaks = gradient.map((slope, i) => slope === 0 ? 0 : (x[i] - +(slope < 0)) / slope);
  const pathAt = (time: number): Vector =>
    x.map((at, i) => breaks[i] > time || gradient[i] === 0 ? at - time * gradient[i] : +(gradient[i] < 0));
  let time = 0;
  for (const end of breaks.filter((at) => at > 0).sort((a, b) => a - b)) {
    const heading = gradient.map((slope, i) => breaks[i] > time ? -slope : 0), bend = times(model, heading);
    const slope = innerProduct(gradient, heading) + innerProduct(minus(pathAt(time), x), bend);
    if (!(slope < 0)) break;
    const toMinimum = -slope / innerProduct(heading, bend);
    if (toMinimum > 0 && time + toMinimum < end) return pathAt(time + toMinimum);
    time = end;
  }
  return pathAt(time);
}

function minimumOfModel(here: Slope, model: Matrix): Vector {
  const cauchy = cauchyPoint(here, model), free = [...cauchy.keys()].filter((i) => cauchy[i] > 0 && cauchy[i] < 1);
  const factor = cholesky(free.map((i) => free.map((j) => model[i][j])));
  if (!factor) return cauchy;
  const pull = times(model, minus(cauchy, here.x));
  const newton = solveFactored(factor, free.map((i) => -here.gradient[i] - pull[i]));
  const heading = cauchy.map((_, i) => newton[free.indexOf(i)] ?? 0);
  return along(cauchy, heading, Math.min(1, longestStep(cauchy, heading)));
}

/** A point that meets the weak Wolfe conditions, by bisection, which also copes with the kinks of an l1 loss. */
function* searchLine(here: Slope, heading: Vector): Search<Slope | undefined> {
  const slope = innerProduct(here.gradient, heading), longest = longestStep(here.x, heading);
  let short = 0, long = Infinity, length = Math.min(1, longest), accepted: Slope | undefined;
  for (let trial = 0; slope < 0 && trial < 25; trial++) {
    const sample = yield* sampleAt(along(here.x, heading, length));
    if (sample.value < here.value + 1e-4 * length * slope) {
      accepted = yield* withGradient(sample);
      if (length === longest || innerProduct(accepted.gradient, heading) >= 0.9 * slope) break;
      short = length;
    } else long = length;
    length = long < Infinity ? short + (long - short) / (short > 0 ? 2 : 3) : Math.min(3 * length, longest);
  }
  return accepted;
}

function longestStep(x: Vector, heading: Vector): number {
  return Math.min(...heading.map((rate, i) => rate === 0 ? Infinity : (+(rate > 0) - x[i]) / rate));
}

function along(x: Vector, heading: Vector, length: number): Vector {
  return x.map((at, i) => clamp(at + length * heading[i], 0, 1));
}

function minus(a: Vector, b: Vector): Vector {
  return a.map((value, i) => value - b[i]);
}

function times(matrix: Matrix, vector: Vector): Vector {
  return matrix.map((row) => innerProduct(row, vector));
}

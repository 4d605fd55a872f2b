import { InputError, suggest } from "../../io/input_error.ts";
import { type PortableFunction, WorkerMap } from "../parallel/worker_map.ts";
import { seededRandom } from "../random.ts";
import { clamp } from "../statistics.ts";
import { basinHopping } from "./basin_hopping.ts";
import { differentialEvolution } from "./differential_evolution.ts";
import { dualAnnealing } from "./dual_annealing.ts";
import { lbfgsb } from "./lbfgsb.ts";
import { type Preset, PRESETS, type Tuning } from "./presets.ts";
import type { Sample, Search, Setup, StopReason } from "./search.ts";
import { shgo } from "./shgo.ts";

/** The four global minimisers, and the local one. */
export type Minimizer = "differential-evolution" | "dual-annealing" | "basin-hopping" | "shgo" | "l-bfgs-b";

/** The finite limits of each parameter. Equal limits fix it. */
export type Bounds = readonly (readonly [low: number, high: number])[];

/** The best point so far, and the work that it took. */
export interface Progress extends Sample {
  /** Generations, temperatures, hops, rounds of sampling or descent steps. */
  readonly iterations: number;
  /** Calls of the function. */
  readonly evaluations: number;
}

/** The end of a search. */
export interface Minimum extends Progress {
  /** Why it stopped. */
  readonly stop: StopReason;
  /** The last generation of differential evolution, or the local minima that SHGO met. */
  readonly population?: readonly Sample[];
}

/** How to search. Any setting given here goes before the preset's. */
export interface MinimizeOptions extends Partial<Tuning> {
  /** By default differential evolution. */
  readonly minimizer?: Minimizer;
  /** By default `balanced`. */
  readonly preset?: Preset;
  /** A first guess. */
  readonly start?: readonly number[];
  /** The same seed gives the same result; by default 1. */
  readonly seed?: number;
  /** Called after each iteration. */
  readonly onIteration?: (progress: Progress) => void;
}

const MINIMIZERS: Record<Minimizer, (setup: Setup) => Search> = {
  "differential-evolution": differentialEvolution,
  "dual-annealing": dualAnnealing,
  "basin-hopping": basinHopping,
  "shgo": shgo,
  "l-bfgs-b": lbfgsb,
};

/** Fewer points than this are not worth a message to a worker. */
const MIN_SHARE = 16;

/**
 * The least value of a function within bounds. It is never called outside them, and NaN counts as infinite.
 *
 * @example
 * ```ts
 * import { ok } from "node:assert/strict";
 * const { x, stop } = minimize(([a, b]) => (1 - a) ** 2 + 100 * (b - a * a) ** 2, [[-5, 5], [-5, 5]]);
 * ok(stop === "converged" && Math.hypot(x[0] - 1, x[1] - 1) < 1e-4);
 * ```
 */
export function minimize(
  objective: (x: readonly number[]) => number,
  bounds: Bounds,
  options: MinimizeOptions = {},
): Minimum {
  const search = searchWithin(bounds, options);
  let step = search.next();
  while (!step.done) step = search.next(step.value.map((x) => objective(x)));
  return step.value;
}

/** As {@link minimize}, to the last bit, with populations and SHGO's samples shared among `workers` threads. */
export async function minimizeInWorkers(
  objective: PortableFunction,
  bounds: Bounds,
  options: MinimizeOptions & { readonly workers?: number } = {},
): Promise<Minimum> {
  const search = searchWithin(bounds, options);
  let step = search.next();
  using threads = new WorkerMap<readonly number[], number>(objective, options.workers ?? navigator.hardwareConcurrency);
  while (!step.done) step = search.next(await threads.map(step.value, MIN_SHARE));
  return step.value;
}

/** Runs a minimiser on the unit cube of the parameters that are not fixed. */
function* searchWithin(bounds: Bounds, options: MinimizeOptions): Search<Minimum> {
  const { minimizer = "differential-evolution", preset = "balanced", seed = 1, start, onIteration } = options;
  check(bounds, { minimizer, preset, start });
  const free = [...bounds.keys()].filter((i) => bounds[i][0] < bounds[i][1]),
    slots = bounds.map((_, i) => free.indexOf(i));
  const pointOf = (unit: readonly number[]): number[] =>
    bounds.map(([low, high], i) => slots[i] < 0 ? low : Math.min(high, low + unit[slots[i]] * (high - low)));
  const sampleOf = ({ x, value }: Sample): Sample => ({ x: pointOf(x), value });

  let iterations = 0, evaluations = 0;
  const search = MINIMIZERS[free.length > 0 ? minimizer : "l-bfgs-b"]({
    ...PRESETS[preset],
    ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    size: free.length,
    start: start && free.map((i) => clamp((start[i] - bounds[i][0]) / (bounds[i][1] - bounds[i][0]), 0, 1)),
    random: seededRandom(seed),
    report(best) {
      iterations++;
      onIteration?.({ ...sampleOf(best), iterations, evaluations });
    },
  });
  let step = search.next();
  while (!step.done) {
    const values = yield step.value.map(pointOf);
    evaluations += values.length;
    step = search.next(values.map((value) => Number.isNaN(value) ? Infinity : value));
  }
  const { value, stop, population } = step.value;
  return {
    ...sampleOf(step.value),
    iterations,
    evaluations,
    stop: Number.isFinite(value) ? stop : "not-finite",
    ...population && { population: population.map(sampleOf) },
  };
}

function check(bounds: Bounds, given: { minimizer: string; preset: string; start?: readonly number[] }): void {
  for (const [name, known] of [[given.minimizer, MINIMIZERS], [given.preset, PRESETS]] as const) {
    if (!Object.hasOwn(known, name)) {
      throw new InputError(`"${name}" is not known. ${suggest(name, Object.keys(known))}`);
    }
  }
  bounds.forEach(([low, high], i) => {
    if (low <= high && Number.isFinite(high - low)) return;
    throw new InputError(`Parameter ${i} has the bounds ${low} and ${high}. Give finite ones, the lower first.`);
  });
  if (given.start && (given.start.length !== bounds.length || given.start.some(Number.isNaN))) {
    throw new InputError(`The start [${given.start}] does not fit ${bounds.length} bounds. Give a number for each.`);
  }
}

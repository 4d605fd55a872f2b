import { resolve } from "node:path";
import { InputError } from "../io/input_error.ts";
import { defaultCacheDir } from "../io/user_folders.ts";
import { Cache } from "./cache.ts";
import { Evaluation, type StepState } from "./evaluation.ts";
import type { Failure } from "./stage.ts";
import type { Step } from "./step.ts";
import { checkOutputFiles } from "./step_files.ts";
import { cutIntoTasks } from "./tasks.ts";
import { WorkerPool } from "./worker_pool.ts";

/** How to run a graph. None of it changes a result. */
export interface RunOptions {
  /** How many workers to use; by default one for each processor. With 1, all runs on this thread. */
  readonly jobs?: number;
  /** Where the cache is, or false for none. By default the user's cache folder. */
  readonly cacheDir?: string | false;
  /** The folder that relative paths start from; by default the current one. */
  readonly baseDir?: string;
  /** Called as the run goes on, with the count of finished tasks and of all. */
  readonly onProgress?: (done: number, total: number) => void;
  /** Called with each event that a running stage sends. */
  readonly onEvent?: (event: unknown, step: { readonly id: string; readonly item: string }) => void;
}

/** What became of one step. */
export interface StepReport {
  /** The step's name. */
  readonly id: string;
  /** The name of its stage. */
  readonly stage: string;
  /** Its item in a fan-out; absent outside one. */
  readonly item?: string;
  /** What became of it. */
  readonly state: StepState;
  /** How long it ran, or took to read from the cache. */
  readonly ms: number;
}

/** The value of a step, or why it has none. */
export type Settled<T = unknown> =
  | { readonly value: T; readonly failure?: undefined }
  | { readonly value?: undefined; readonly failure: Failure };

/** A finished run. */
export interface Run {
  /** What became of each step, in dependency order. */
  readonly stages: readonly StepReport[];
  /** One entry for each step that yields a type of result. */
  readonly results: readonly Settled[];
  /** The steps that failed themselves, not those that they stopped. */
  readonly failures: readonly Failure[];
  /** Troubles that did not change a result. */
  readonly warnings: readonly string[];
  /** The value of a target or a result. Throws what stopped it, if it has none. */
  valueOf<T>(step: Step<T>): T;
}

/** Runs all that the target steps need and the cache lacks. A failed item does not stop the others. */
export async function runSteps(targets: readonly Step[], options: RunOptions = {}): Promise<Run> {
  const { jobs = navigator.hardwareConcurrency, cacheDir = defaultCacheDir() } = options;
  if (!(Number.isInteger(jobs) && jobs >= 1)) throw new InputError(`jobs is ${jobs}. Give a whole number from 1.`);
  const baseDir = resolve(options.baseDir ?? ".");
  const graph = cutIntoTasks(targets);
  checkOutputFiles(graph.steps, baseDir);

  // One item has nothing to run beside it, and is done before a worker would have started.
  const items = new Set(graph.steps.map(({ item }) => item).filter(Boolean));
  const executor = new WorkerPool(Math.min(jobs, Math.max(1, items.size)));
  const cache = cacheDir === false ? undefined : new Cache(resolve(cacheDir));
  const evaluation = new Evaluation(graph, {
    baseDir,
    cache,
    executor,
    sharesMemory: executor.size > 1,
    onEvent: options.onEvent,
  });
  try {
    await settleGoals(evaluation, 2 * executor.size, options.onProgress);
  } finally {
    executor.close();
  }
  return summarise(evaluation, cache?.writeFault ? [`Results were not cached: ${cache.writeFault}`] : []);
}

/** Works through the tasks in order, `width` at a time, so that memory does not grow with their number. */
async function settleGoals(evaluation: Evaluation, width: number, onProgress: RunOptions["onProgress"]): Promise<void> {
  const { tasks } = evaluation.graph;
  const queue = tasks.values();
  let done = 0;
  onProgress?.(done, tasks.length);
  await Promise.all(Array.from({ length: width }, async () => {
    for (const task of queue) {
      await evaluation.settle(task, task.goals);
      evaluation.finish(task);
      onProgress?.(++done, tasks.length);
    }
  }));
}

function summarise(evaluation: Evaluation, warnings: readonly string[]): Run {
  const { steps } = evaluation.graph;
  return {
    stages: steps.map((step) => {
      const { state, ms } = evaluation.recordOf(step);
      const item = step.item ? { item: step.item } : {};
      return { id: step.id, stage: step.stage.name, ...item, state, ms: Math.round(ms * 10) / 10 };
    }),
    results: steps.filter(({ stage }) => stage.output.isResult).map((step) => {
      const { held, failure } = evaluation.recordOf(step);
      return failure ? { failure } : { value: held?.value };
    }),
    failures: steps.map((step) => evaluation.recordOf(step)).flatMap(({ state, failure }) =>
      state === "failed" ? [failure!] : []
    ),
    warnings,
    valueOf<T>(step: Step<T>): T {
      const { held, failure } = evaluation.recordOf(step);
      if (failure) throw failure.isInputError ? new InputError(failure.message) : new Error(failure.message);
      if (!held) throw new RangeError(`The value of "${step.id}" was not kept. List it among the targets of the run.`);
      return held.value as T;
    },
  };
}

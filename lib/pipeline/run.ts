import { resolve } from "node:path";
import { InputError, messageOf } from "../io/input_error.ts";
import { defaultCacheDir } from "../io/user_folders.ts";
import { Cache } from "./cache.ts";
import { Evaluation, type StepState } from "./evaluation.ts";
import { isResult, settledOf, settleGoals } from "./schedule.ts";
import type { Shard } from "./shards.ts";
import type { Failure } from "./stage.ts";
import type { Step } from "./step.ts";
import { checkOutputFiles, tidyOutputFolders } from "./step_files.ts";
import { cutIntoTasks, type TaskGraph } from "./tasks.ts";
import { WorkerPool } from "./worker_pool.ts";

/** How to run a graph. None of it changes a result. */
export interface RunOptions {
  /** How many workers to use; by default one for each processor. With 1 and no `timeoutS`, all runs on this thread. */
  readonly jobs?: number;
  /** Where the cache is, or false for none. By default the user's cache folder. */
  readonly cacheDir?: string | false;
  /** The folder that relative paths start from; by default the current one. */
  readonly baseDir?: string;
  /** Fails an item that has run for this many seconds. */
  readonly timeoutS?: number;
  /** Runs only this share of the items (`index` is from 1), and nothing that gathers them. */
  readonly shard?: { readonly index: number; readonly count: number };
  /** `slurm` runs the items as a job array. The cache must then be where every node can write to it. */
  readonly executor?: "local" | "slurm";
  /** The most tasks in that array; by default 100. */
  readonly arraySize?: number;
  /** Stops the run, which then throws the signal's reason. What was finished stays in the cache. */
  readonly signal?: AbortSignal;
  /** Takes each result, in order, as soon as it is there. The run then keeps none, so that its memory is bounded. */
  readonly onResult?: (result: Settled) => void;
  /** Called as the run goes on, with the count of finished tasks and of all. */
  readonly onProgress?: (done: number, total: number) => void;
  /** Called with a line for the user when the run waits on something else, such as a Slurm job. */
  readonly onNotice?: (text: string) => void;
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
  /** One entry for each step that yields a type of result, unless `onResult` took them. */
  readonly results: readonly Settled[];
  /** The steps that failed themselves, not those that they stopped. */
  readonly failures: readonly Failure[];
  /** Troubles that did not change a result. */
  readonly warnings: readonly string[];
  /** The value of a target or a result. Throws what stopped it, if it has none. */
  valueOf<T>(step: Step<T>): T;
}

/** A graph with the places that it is run in. */
export interface PreparedRun {
  readonly targets: readonly Step[];
  readonly graph: TaskGraph;
  readonly baseDir: string;
  readonly cache?: Cache;
}

/** Runs all that the target steps need and the cache lacks. A failed item does not stop the others. */
export async function runSteps(targets: readonly Step[], options: RunOptions = {}): Promise<Run> {
  const prepared = await prepareRun(targets, options), { graph, baseDir, cache } = prepared;
  const { onResult, signal } = options;
  signal?.throwIfAborted();
  const remote = options.executor === "slurm"
    ? await (await import("./slurm/executor.ts")).runOnSlurm(prepared, options)
    : undefined;

  const results = graph.steps.filter(isResult);
  const kept = results.concat(prepared.targets.filter((target) => !isResult(target)));
  const executor = new WorkerPool(workerCountFor(graph.steps, options), options.timeoutS);
  const surroundings = { baseDir, cache, executor, kept, onEvent: options.onEvent, failedElsewhere: remote?.failures };
  const evaluation = new Evaluation(graph, surroundings);
  await settleGoals(evaluation, executor, options);
  for (const [step, report] of remote?.reports ?? []) {
    if (!evaluation.recordOf(step).failure) Object.assign(evaluation.recordOf(step), report);
  }

  await tidyOutputFolders(graph.steps, baseDir);
  const warnings = [...remote?.warnings ?? [], ...cache ? await upkeepOf(cache, options.shard) : []];
  return summarise(evaluation, onResult ? [] : results, warnings);
}

/** Checks the options and the output files, and cuts the graph, or the shard of it, into tasks. */
export async function prepareRun(all: readonly Step[], options: RunOptions): Promise<PreparedRun> {
  const { jobs = 1, arraySize = 1, timeoutS = 1, executor = "local", shard, cacheDir = defaultCacheDir() } = options;
  for (const [name, count] of Object.entries({ jobs, arraySize })) {
    if (!(Number.isInteger(count) && count >= 1)) {
      throw new InputError(`${name} is ${count}. Give a whole number from 1.`);
    }
  }
  if (!(timeoutS > 0)) throw new InputError(`timeoutS is ${timeoutS}. Give a number of seconds above 0.`);
  if (executor !== "local" && executor !== "slurm") {
    throw new InputError(
      `"${executor}" is not an executor. Choose local or slurm, or use shards for another scheduler.`,
    );
  }
  if (cacheDir === "") throw new InputError("The name of the cache folder is empty. Name one, or turn the cache off.");
  const baseDir = resolve(options.baseDir ?? "."), whole = cutIntoTasks(all);
  checkOutputFiles(whole.steps, baseDir);
  const targets = shard ? (await import("./shards.ts")).shardTargets(whole, shard) : all;
  const cache = cacheDir === false ? undefined : new Cache(resolve(cacheDir));
  return { targets, graph: shard ? cutIntoTasks(targets) : whole, baseDir, cache };
}

/** How many workers some steps get. One item has nothing to run beside it, and is done before a worker has started. */
export function workerCountFor(steps: readonly Step[], { jobs = navigator.hardwareConcurrency }: RunOptions): number {
  return Math.min(jobs, Math.max(1, new Set(steps.map(({ item }) => item).filter(Boolean)).size));
}

/** Prunes the cache when it is due, and gives the warnings about it. A shard leaves all for the run that gathers. */
async function upkeepOf(cache: Cache, shard?: Shard): Promise<string[]> {
  const warnings = cache.writeFault ? [`Results were not cached: ${cache.writeFault}`] : [];
  if (cache.bytesWritten === 0 || shard) return warnings;
  const { keepWithinLimit } = await import("./cache_upkeep.ts");
  return warnings.concat(
    await keepWithinLimit(cache).catch((error) => `The cache was not pruned: ${messageOf(error)}`),
  );
}

function summarise(evaluation: Evaluation, results: readonly Step[], warnings: readonly string[]): Run {
  const { steps } = evaluation.graph;
  return {
    stages: steps.map((step) => {
      const { state, ms } = evaluation.recordOf(step);
      const item = step.item ? { item: step.item } : {};
      return { id: step.id, stage: step.stage.name, ...item, state, ms: Math.round(ms * 10) / 10 };
    }),
    results: results.map((step) => settledOf(evaluation, step)),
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

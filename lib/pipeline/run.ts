import { resolve } from "node:path";
import { InputError, messageOf } from "../io/input_error.ts";
import { defaultCacheDir } from "../io/user_folders.ts";
import { Cache } from "./cache.ts";
import { Evaluation, type StepRecord } from "./evaluation.ts";
import { isResult, settledOf, settleGoals } from "./schedule.ts";
import type { Shard } from "./shards.ts";
import { type Step, stepsNamed } from "./step.ts";
import { checkOutputFiles, tidyOutputFolders } from "./step_files.ts";
import { cutIntoTasks } from "./tasks.ts";
import { WorkerPool } from "./worker_pool.ts";
import type { PreparedRun, Run, RunOptions } from "./run_types.ts";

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
  const { force, writesNothing, onEvent } = options;
  const surroundings = {
    baseDir,
    cache,
    executor,
    kept,
    force,
    writesNothing,
    onEvent,
    failedElsewhere: remote?.failures,
  };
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
  if (options.force?.length && executor === "slurm") {
    throw new InputError(
      "Slurm's tasks return their results through the cache, so none can be forced. Clear the cache.",
    );
  }
  const baseDir = resolve(options.baseDir ?? "."), whole = cutIntoTasks(all);
  checkOutputFiles(whole.steps, baseDir);
  options.force?.forEach((name) => stepsNamed(whole.steps, name));
  const targets = shard ? (await import("./shards.ts")).shardTargets(whole, shard) : all;
  const cache = cacheDir === false ? undefined : new Cache(resolve(cacheDir));
  return { targets, graph: shard ? cutIntoTasks(targets) : whole, baseDir, cache, force: options.force };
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

function reasonOf({ state, reason, failure }: StepRecord): string | undefined {
  if (state === "skipped") return failure ? "its input failed" : "nothing needed it";
  return state === "cached" ? "nothing has changed" : reason ?? (failure && "its files could not be read");
}

function summarise(evaluation: Evaluation, results: readonly Step[], warnings: readonly string[]): Run {
  const { steps } = evaluation.graph;
  return {
    stages: steps.map((step) => {
      const record = evaluation.recordOf(step), { state, ms } = record;
      const item = step.item ? { item: step.item } : {};
      return {
        id: step.id,
        stage: step.stage.name,
        ...item,
        state,
        ms: Math.round(ms * 10) / 10,
        reason: reasonOf(record),
      };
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

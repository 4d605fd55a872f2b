// How `run` and `measure` run their steps: results as they come, progress, interruption, shards and Slurm.
import { InputError } from "../io/input_error.ts";
import { runSteps, workerCountFor } from "../pipeline/run.ts";
import type { RunOptions, Settled } from "../pipeline/run_types.ts";
import { inDependencyOrder, type Step } from "../pipeline/step.ts";
import type { Result } from "../report/result.ts";
import { type PipelineReport, reportOf, resultOf } from "../api/run_pipeline.ts";
import type { Arguments, Flags } from "./flags.ts";
import { isJoint, warnOf } from "./outcome.ts";
import { Progress } from "./progress.ts";
import { RUN_FLAGS, runOptionsOf } from "./run_flags.ts";
import { warn } from "./terminal.ts";

/** The flags of {@link runBatch} and {@link dryRun}. */
export const BATCH_FLAGS: Flags = {
  ...RUN_FLAGS,
  "dry-run": { help: "say what would run and why, and run nothing" },
  force: { value: "STAGE", help: "run a stage and all after it, even if cached; may be repeated" },
  timeout: { value: "SECONDS", help: "fail an item that runs for longer" },
  shard: { value: "I/N", help: "run only the I-th of N shares of the items, counting from 1" },
  executor: { value: "local|slurm", help: "slurm runs the items as a job array over a shared cache" },
  "array-size": { value: "N", help: "the most tasks in that array (default: 100)" },
};

/** The signals that stop a run in good order, with the status that a shell gives to each. */
const STATUS_OF_SIGNAL = { SIGINT: 130, ...Deno.build.os === "windows" ? {} : { SIGTERM: 143 } };
/** Programs such as npx pass on a signal that this one has had already, and that is not a second Ctrl-C. */
const ECHO_MS = 1000;

/** What to do beside running. */
export interface BatchOptions extends Pick<RunOptions, "baseDir" | "onEvent"> {
  /** Takes each result as it comes, and its warnings are then printed. Of those results the report keeps the status. */
  readonly show?: (result: Result) => void;
}

/** Runs steps as the flags ask. An interruption stops the workers or the Slurm job, and ends the program. */
export async function runBatch(
  targets: readonly Step[],
  args: Arguments,
  batch: BatchOptions,
): Promise<PipelineReport> {
  const { show, baseDir, onEvent } = batch,
    progress = new Progress(),
    statuses: Result[] = [],
    said = new Set<string>();
  const onResult = show && ((settled: Settled): void => {
    const result = resultOf(settled);
    progress.clear();
    show(result);
    warnOf(result, said);
    statuses.push({ status: result?.status, ...isJoint(result) && { photos: [] } } as Result);
  });
  const options = {
    ...batchOptionsOf(args),
    baseDir,
    onEvent,
    onResult,
    onNotice(text: string): void {
      progress.clear();
      warn(text);
    },
    onProgress: onEvent ? undefined : progress.show,
  };
  // A stage that runs on this thread would keep a signal waiting. There the system ends the process, which is safe too.
  const canListen = options.executor === "slurm" || workerCountFor(inDependencyOrder(targets), options) > 1;
  const { signal, stopListening } = listenForSignals(canListen);
  try {
    const report = reportOf(await runSteps(targets, { ...options, signal }));
    if (options.shard) warn(`Shard ${args.text("shard")} is done. To gather all, run once more without --shard.`);
    return show ? { ...report, results: statuses } : report;
  } catch (error) {
    progress.clear();
    if (!signal.aborted || error !== signal.reason) throw error;
    warn(options.cacheDir === false ? "Interrupted." : "Interrupted. Run the same command again to resume.");
    return Deno.exit(signal.reason);
  } finally {
    stopListening();
  }
}

/** Prints what {@link runBatch} would do, and gives the exit status. */
export async function dryRun(targets: readonly Step[], args: Arguments, baseDir?: string): Promise<number> {
  const { printForecasts } = await import("./dry_run.ts");
  return await printForecasts(targets, { ...batchOptionsOf(args), baseDir }, args.has("json"));
}

function batchOptionsOf(args: Arguments): RunOptions {
  const text = args.text("shard"), [, index, count] = /^(\d+)\/(\d+)$/.exec(text ?? "")?.map(Number) ?? [];
  if (text !== undefined && !count) throw new InputError(`--shard "${text}" is not a share. Write it like 3/10.`);
  return {
    ...runOptionsOf(args),
    force: args.all("force"),
    timeoutS: args.integer("timeout", 1),
    shard: count ? { index, count } : undefined,
    executor: args.text("executor") as RunOptions["executor"],
    arraySize: args.integer("array-size", 1),
  };
}

/** An abort signal whose reason is the exit status. A later, second signal ends the program at once. */
function listenForSignals(listens: boolean): { signal: AbortSignal; stopListening(): void } {
  const controller = new AbortController();
  let firstMs = Infinity;
  const listeners = Object.entries(listens ? STATUS_OF_SIGNAL : {}).map(([name, status]) => {
    const listener = (): void => {
      if (performance.now() - firstMs > ECHO_MS) Deno.exit(status as number);
      firstMs = Math.min(firstMs, performance.now());
      controller.abort(status);
    };
    Deno.addSignalListener(name as Deno.Signal, listener);
    return [name as Deno.Signal, listener] as const;
  });
  const stopListening = (): void => listeners.forEach(([name, listener]) => Deno.removeSignalListener(name, listener));
  return { signal: controller.signal, stopListening };
}

// Fills a shared cache from a Slurm job array. The run then goes on as a local one, which finds its items cached.
import { join } from "node:path";
import { writeAtomically } from "../../io/files.ts";
import { InputError } from "../../io/input_error.ts";
import { JOBS_FOLDER } from "../cache.ts";
import { encodeValue } from "../encoding.ts";
import type { StepRecord } from "../evaluation.ts";
import { previewSteps } from "../preview.ts";
import type { PreparedRun, RunOptions } from "../run_types.ts";
import { shareOf, spreadableTasks } from "../shards.ts";
import type { Failure } from "../stage.ts";
import { failureOf, inDependencyOrder, type Step } from "../step.ts";
import { InputFiles } from "../step_files.ts";
import { submitArray } from "./client.ts";
import { follow } from "./follow.ts";
import { packSteps, type TaskInput, type TaskOutput } from "./task_files.ts";
import { batchScript } from "./script.ts";

const ARRAY_SIZE = 100;
const ATTEMPTS = 3;
const SCRIPT = "task.sh";

/** What the tasks of an array did. */
export interface RemoteRun {
  readonly reports: ReadonlyMap<Step, Pick<StepRecord, "state" | "ms" | "reason">>;
  readonly failures: ReadonlyMap<Step, Failure>;
  readonly warnings: readonly string[];
}

/** One task of the array. */
interface Share {
  readonly index: number;
  readonly targets: readonly Step[];
  /** How many of the run's own tasks it holds. */
  readonly size: number;
  output?: TaskOutput;
}

/** Runs the items that are not cached yet. A task that ends without its output is submitted again. */
export async function runOnSlurm(run: PreparedRun, options: RunOptions): Promise<RemoteRun> {
  const { baseDir, cache } = run, { jobs = 1, timeoutS, arraySize = ARRAY_SIZE } = options;
  if (!cache) throw new InputError("Slurm's tasks return their results through the cache. Do not turn it off.");
  const shares = await sharesOf(run, arraySize), folder = join(cache.dir, JOBS_FOLDER, `biruni-${crypto.randomUUID()}`);
  if (shares.length === 0) return remoteRunOf([], folder, []);

  const settings = { baseDir, cacheDir: cache.dir, jobs, timeoutS }, warnings: string[] = [];
  let keepsLogs = false;
  try {
    const inputs = shares.map(({ index, targets }) => ({
      path: join(folder, `${index}.input`),
      content: encodeValue({ ...packSteps(targets), settings } satisfies TaskInput),
    }));
    await writeAtomically([{ path: join(folder, SCRIPT), content: batchScript(folder, jobs) }, ...inputs]);
    for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
      const open = shares.filter(({ output }) => !output).map(({ index }) => index);
      if (open.length === 0) break;
      if (attempt > 1) {
        warnings.push(
          `Slurm lost ${open.length} of ${shares.length} tasks. They were submitted for attempt ${attempt}.`,
        );
      }
      options.signal?.throwIfAborted();
      await follow(await submitArray(folder, SCRIPT, open), () => collectReceipts(shares, folder, options), options);
    }
    keepsLogs = shares.some(({ output }) => !output);
    return remoteRunOf(shares, folder, warnings);
  } finally {
    if (!keepsLogs) await Deno.remove(folder, { recursive: true }).catch(() => {});
  }
}

async function sharesOf(run: PreparedRun, arraySize: number): Promise<Share[]> {
  const forecasts = await previewSteps(run.graph, run);
  const tasks = spreadableTasks(run.graph).filter(({ goals }) =>
    goals.some((goal) => forecasts.get(goal)!.action === "run")
  );
  // Data sets are fetched here, once: nodes often have no network. A failure is reported later, with its step.
  for (const step of run.graph.steps) {
    if (forecasts.get(step)!.fetches) await new InputFiles(run.baseDir).of(step).catch(() => {});
  }
  const count = Math.min(arraySize, tasks.length);
  return Array.from({ length: count }, (_, index) => {
    const share = shareOf(tasks, { index: index + 1, count });
    return { index, targets: share.flatMap(({ goals }) => goals), size: share.length };
  });
}

async function collectReceipts(shares: readonly Share[], folder: string, { onProgress }: RunOptions): Promise<void> {
  // Listed, not tried by name: a network file system remembers for a while that a name was not there.
  const names = new Set((await Array.fromAsync(Deno.readDir(folder))).map(({ name }) => name));
  let done = 0, total = 0;
  for (const share of shares) {
    const name = `${share.index}.output`;
    if (names.has(name)) share.output ??= JSON.parse(await Deno.readTextFile(join(folder, name)));
    done += share.output ? share.size : 0;
    total += share.size;
  }
  onProgress?.(done, total);
}

function remoteRunOf(shares: readonly Share[], folder: string, warnings: readonly string[]): RemoteRun {
  const reports = new Map<Step, TaskOutput[number]>(), failures = new Map<Step, Failure>();
  for (const { index, targets, output } of shares) {
    if (!output) {
      const message = `its Slurm task was lost ${ATTEMPTS} times. See ${join(folder, `${index}.log`)}, and check ` +
        "that the nodes can reach the cache and have enough time and memory.";
      for (const step of targets) failures.set(step, failureOf(step, message, false));
    }
    for (const [place, step] of output ? inDependencyOrder(targets).entries() : []) {
      const { state, failure } = output![place];
      if (failure) failures.set(step, failure);
      else if (state !== "skipped" && reports.get(step)?.state !== "ran") reports.set(step, output![place]);
    }
  }
  return { reports, failures, warnings };
}

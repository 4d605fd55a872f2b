import type { Cache } from "./cache.ts";
import type { StepState } from "./evaluation.ts";
import type { Failure } from "./stage.ts";
import type { Step } from "./step.ts";
import type { TaskGraph } from "./tasks.ts";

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
  /** The ids or stages of steps that run even if they are cached. So does all that follows from them. */
  readonly force?: readonly string[];
  /** @internal Leaves the files that stages ask for unwritten. */
  readonly writesNothing?: boolean;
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
  /** Why it ran or did not, in words. */
  readonly reason?: string;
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
  readonly force?: readonly string[];
}

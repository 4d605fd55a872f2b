import { missingFile, type OutputFile, readBytes } from "../io/files.ts";
import { sha256 } from "../io/hash.ts";
import { InputError, isInputError, messageOf } from "../io/input_error.ts";
import type { Product } from "./cache.ts";
import { type Ancestor, withLineage } from "./lineage.ts";
import type { Failure, Stage, StageContext } from "./stage.ts";

/** A file as it was when it entered a cache key. It has no hash if it was absent. */
export interface HashedFile {
  readonly path: string;
  readonly sha256?: string;
}

/** One call of a stage. Values are known by their slot number in the job. */
export interface Call<S = Stage> {
  readonly stage: S;
  readonly options: unknown;
  readonly slot: number;
  readonly inputs: Readonly<Record<string, number | readonly number[]>>;
  readonly files: ReadonlyMap<string, HashedFile>;
  readonly failures: readonly Failure[];
  /** Whether the value is wanted outside the job. If not, it never leaves the thread that made it. */
  readonly returnsValue: boolean;
  /** For a result, the steps that led to it. */
  readonly lineage?: readonly Ancestor[];
}

/** Calls that run in order on one thread, with the values that come from outside. */
export interface Job<S = Stage> {
  readonly calls: readonly Call<S>[];
  readonly values: ReadonlyMap<number, unknown>;
}

/** What became of a call. One whose input failed is `blocked`. */
export type Outcome =
  | { readonly state: "ran"; readonly ms: number; readonly product: Product }
  | { readonly state: "failed"; readonly ms: number; readonly message: string; readonly isInputError: boolean }
  | { readonly state: "blocked" };

/** Hears the progress events of a job, with the index of the call that sent each. */
export type Listener = (event: unknown, callIndex: number) => void;

/** Somewhere to run jobs. */
export interface Executor {
  /** One outcome for each call of the job. */
  run(job: Job, listener?: Listener): Promise<Outcome[]>;
  /** Frees what it holds. */
  close(): void;
}

/** Runs a job on this thread. */
export async function runJob(job: Job, listener?: Listener): Promise<Outcome[]> {
  const values = new Map(job.values);
  const outcomes: Outcome[] = [];
  for (const [index, call] of job.calls.entries()) {
    if (!Object.values(call.inputs).flat().every((slot) => values.has(slot))) {
      outcomes.push({ state: "blocked" });
      continue;
    }
    const inputs = Object.entries(call.inputs).map(([name, slots]) => [
      name,
      typeof slots === "number" ? values.get(slots) : slots.map((slot) => values.get(slot)),
    ]);
    const files: OutputFile[] = [];
    const startMs = performance.now();
    try {
      const context = contextOf(call, files, (event) => listener?.(event, index));
      const value = withLineage(await call.stage.run(Object.fromEntries(inputs), call.options, context), call.lineage);
      values.set(call.slot, value);
      const product = { value: call.returnsValue ? value : undefined, files };
      outcomes.push({ state: "ran", ms: performance.now() - startMs, product });
    } catch (error) {
      outcomes.push(failedOutcome(error, performance.now() - startMs));
    }
  }
  return outcomes;
}

/** The outcome of a call that threw. */
export function failedOutcome(error: unknown, ms = 0): Outcome {
  return { state: "failed", ms, message: messageOf(error), isInputError: isInputError(error) };
}

function contextOf(call: Call, written: OutputFile[], progress: StageContext["progress"]): StageContext {
  const declared = (name: string): HashedFile => {
    const file = call.files.get(name);
    if (!file) throw new Error(`${call.stage.name} reads ${name} without listing it in "reads" or "mayRead"`);
    return file;
  };
  return {
    progress,
    failures: call.failures,
    hashOf: (name) => declared(name).sha256,
    write: (path, content) => void written.push({ path, content }),
    async read(name) {
      const file = declared(name);
      if (!file.sha256) throw missingFile(name);
      const bytes = await readBytes(file.path, { name });
      if (await sha256(bytes) === file.sha256) return bytes;
      throw new InputError(`${name} changed while the run was under way. Run again once it is at rest.`);
    },
  };
}

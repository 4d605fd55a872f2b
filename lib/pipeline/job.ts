import { missingFile, type OutputFile, readBytes, stampOf } from "../io/files.ts";
import { sha256 } from "../io/hash.ts";
import { InputError, isInputError, messageOf } from "../io/input_error.ts";
import { type EncodedProduct, entryOf, type Product } from "./cache.ts";
import { type Origin, withOrigin } from "./lineage.ts";
import { freeSpentBuffers } from "./spent_buffers.ts";
import type { Failure, Stage, StageContext } from "./stage.ts";
import { filesOf, type Step } from "./step.ts";
import { isBuiltIn, placeInUserCode } from "./user_code.ts";

/** A file as it was when it entered a cache key. It has no hash if it was absent. */
export interface HashedFile {
  readonly path: string;
  readonly sha256?: string;
  /** Its size and the time of its last change. */
  readonly stamp?: string;
  /** The file itself, if it is in memory and has no path. */
  readonly bytes?: Uint8Array;
}

/** One call of a stage. Values are known by their slot number in the job. */
export interface Call<S = Stage> {
  readonly stage: S;
  readonly options: unknown;
  readonly slot: number;
  readonly inputs: Readonly<Record<string, number | readonly number[]>>;
  readonly files: ReadonlyMap<string, HashedFile>;
  /** The files that it may write. */
  readonly writes: readonly string[];
  readonly failures: readonly Failure[];
  /** Whether the value is wanted outside the job. If not, it never leaves the thread that made it. */
  readonly returnsValue: boolean;
  /** Whether its product is wanted for the cache. */
  readonly isCached: boolean;
  /** For a result, where it came from. */
  readonly origin?: Origin;
}

/** Calls that run in order on one thread, with the values that come from outside. */
export interface Job<S = Stage> {
  readonly calls: readonly Call<S>[];
  readonly values: ReadonlyMap<number, unknown>;
}

/** A step that is to run, with the sources that it is left with. */
export interface Request extends Pick<Call, "files" | "failures" | "returnsValue" | "isCached" | "origin"> {
  readonly step: Step;
  readonly inputs: Step["inputs"];
}

/** The outcome of a call that failed. */
export interface FailedOutcome extends Pick<Failure, "message" | "isInputError" | "place"> {
  readonly state: "failed";
  readonly ms: number;
}

/** What became of a call. One whose input failed is `blocked`. */
export type Outcome =
  | { readonly state: "ran"; readonly ms: number; readonly product: Product; readonly entry?: EncodedProduct }
  | FailedOutcome
  | { readonly state: "blocked" };

/** The outcomes of a job's calls so far, and why it ended early if it did. */
export interface Attempt {
  readonly outcomes: readonly Outcome[];
  readonly cutShortBy?: string;
}

/** Hears the progress events of a job, with the index of the call that sent each. */
export type Listener = (event: unknown, callIndex: number) => void;

/** Somewhere to run jobs. */
export interface Executor {
  /** Whether values that pass between jobs may go to other threads. */
  readonly usesThreads: boolean;
  /** One outcome for each call of the job. Throws once the executor is closed. */
  run(job: Job, listener?: Listener): Promise<Outcome[]>;
  /** Stops its jobs and frees what it holds. */
  close(): void;
}

/** The job that runs some steps, in order. `heldBy` gives the value of a step that has one already. */
export function jobOf(requests: readonly Request[], heldBy: (step: Step) => { value: unknown } | undefined): Job {
  const slots = new Map<Step, number>();
  const slotOf = (step: Step): number => slots.get(step) ?? slots.set(step, slots.size).get(step)!;
  const calls = requests.map(({ step, inputs, ...rest }): Call => {
    const wiring = Object.entries(inputs).map(([name, from]) => [name, "id" in from ? slotOf(from) : from.map(slotOf)]);
    const { stage, options } = step, writes = filesOf(step, "writes");
    return { ...rest, stage, options, writes, slot: slotOf(step), inputs: Object.fromEntries(wiring) };
  });
  const values = new Map<number, unknown>();
  for (const [step, slot] of slots) {
    const held = heldBy(step);
    if (held) values.set(slot, held.value);
  }
  return { calls, values };
}

/** Runs a job on this thread, and yields the outcome of each call in turn. */
export async function* runJob(job: Job, listener?: Listener): AsyncGenerator<Outcome> {
  const values = new Map(job.values);
  for (const [index, call] of job.calls.entries()) {
    if (!Object.values(call.inputs).flat().every((slot) => values.has(slot))) {
      yield { state: "blocked" };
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
      const output = await call.stage.run(Object.fromEntries(inputs), call.options, context);
      const fault = isBuiltIn(call.stage) ? undefined : call.stage.output.faultIn?.(output);
      if (fault) throw new TypeError(`${call.stage.name} must return a ${call.stage.output.name}, but ${fault}.`);
      const value = withOrigin(output, call.origin ?? {});
      values.set(call.slot, value);
      const product = { value: call.returnsValue ? value : undefined, files };
      // Encoded here, so that the thread which feeds all the workers need not take the value apart twice.
      const entry = call.isCached ? entryOf({ value, files }) : undefined;
      yield { state: "ran", ms: performance.now() - startMs, product, entry };
    } catch (error) {
      yield failedOutcome(error, performance.now() - startMs);
    }
  }
  freeSpentBuffers(job, values);
}

/** The outcome of a call that threw. */
export function failedOutcome(error: unknown, ms = 0): FailedOutcome {
  const place = placeInUserCode(error);
  return { state: "failed", ms, message: messageOf(error), isInputError: isInputError(error), place };
}

function contextOf(call: Call, written: OutputFile[], progress: StageContext["progress"]): StageContext {
  const declared = (name: string): HashedFile => {
    const file = call.files.get(name);
    if (!file) throw new Error(`${call.stage.name} reads ${name} without listing it in "reads" or "mayRead"`);
    return file;
  };
  const pathOf = (name: string): string => {
    const { path, sha256, stamp } = declared(name);
    if (!sha256) throw missingFile(name);
    if (stampOf(path) !== stamp) throw changedFile(name);
    return path;
  };
  return {
    progress,
    failures: call.failures,
    hashOf: (name) => declared(name).sha256,
    // A photo that was handed over in memory has no path.
    pathOf: call.files.values().some(({ bytes }) => bytes) ? undefined : pathOf,
    write(path, content) {
      // Only a declared file has been checked against the inputs of the run.
      if (!call.writes.includes(path)) {
        throw new Error(`${call.stage.name} writes ${path} without listing it in "writes"`);
      }
      written.push({ path, content });
    },
    async read(name) {
      const file = declared(name);
      if (!file.sha256) throw missingFile(name);
      // A copy, since a raster may share its memory, which is freed as the job ends.
      if (file.bytes) return new Uint8Array(file.bytes);
      const bytes = await readBytes(file.path, { name });
      if (await sha256(bytes) === file.sha256) return bytes;
      throw changedFile(name);
    },
  };
}

function changedFile(name: string): InputError {
  return new InputError(`${name} changed while the run was under way. Run again once it is at rest.`);
}

import { sha256 } from "../io/hash.ts";
import { isInputError, messageOf } from "../io/input_error.ts";
import type { Cache, Product } from "./cache.ts";
import { CodeVersions } from "./code_version.ts";
import { canonicalJson } from "./encoding.ts";
import type { Call, Executor, HashedFile, Outcome } from "./job.ts";
import { lineageOf } from "./lineage.ts";
import { inSharedMemory } from "./shared_memory.ts";
import type { Failure } from "./stage.ts";
import { filesOf, inDependencyOrder, sourcesOf, type Step } from "./step.ts";
import { deliverFiles, hashInputFiles } from "./step_files.ts";
import { fansIn, type Task, type TaskGraph } from "./tasks.ts";

/** What became of a step. `skipped` means that nothing needed it, or that its input failed. */
export type StepState = "ran" | "cached" | "skipped" | "failed";

/** What is known of a step so far. */
export interface StepRecord {
  state: StepState;
  ms: number;
  /** The files that it reads, once they have been hashed. */
  files?: ReadonlyMap<string, HashedFile>;
  /** Boxed, since undefined is a value too. */
  held?: { readonly value: unknown };
  /** Its own failure, or the one upstream that stopped it. */
  failure?: Failure;
}

/** A step with its key, and with the failed items taken out of what it gathers. */
interface KeyedStep {
  readonly key: string;
  readonly files: ReadonlyMap<string, HashedFile>;
  readonly inputs: Step["inputs"];
  readonly failures: readonly Failure[];
}

/** What an evaluation works with. */
export interface Surroundings {
  readonly baseDir: string;
  readonly cache?: Cache;
  readonly executor: Executor;
  /** Whether values that pass between tasks may go to other threads. */
  readonly sharesMemory: boolean;
  readonly onEvent?: (event: unknown, step: Pick<Step, "id" | "item">) => void;
}

/** The lazy evaluation of one graph: it works back from what is wanted, and stops at whatever is cached. */
export class Evaluation {
  readonly #records: Map<Step, StepRecord>;
  readonly #keyed = new Map<Step, Promise<KeyedStep | undefined>>();
  readonly #queues = new Map<Task, Promise<void>>();
  readonly #finished = new Set<Task>();
  readonly #code = new CodeVersions();

  constructor(readonly graph: TaskGraph, readonly surroundings: Surroundings) {
    this.#records = new Map(graph.steps.map((step) => [step, { state: "skipped", ms: 0 }]));
  }

  /** What is known of a step. */
  recordOf(step: Step): StepRecord {
    const record = this.#records.get(step);
    if (!record) throw new RangeError(`The step "${step.id}" was not part of this run`);
    return record;
  }

  /** Gives the steps of one task a value or a failure. Requests to the same task take turns, so none runs twice. */
  settle(task: Task, steps: readonly Step[]): Promise<void> {
    const turn = (this.#queues.get(task) ?? Promise.resolve()).then(() => this.#settleNow(task, steps));
    this.#queues.set(task, turn);
    return turn;
  }

  /** Marks a task as done with its inputs, and lets go of the rasters that no other task is waiting for. */
  finish(task: Task): void {
    this.#finished.add(task);
    for (const step of task.steps.flatMap(sourcesOf)) {
      if (step.stage.output.stored || this.graph.taskOf.get(step)!.goals.includes(step)) continue;
      const readers = [...this.graph.readersOf.get(step)!];
      if (readers.every((reader) => this.#finished.has(reader))) this.recordOf(step).held = undefined;
    }
  }

  async #settleNow(task: Task, wanted: readonly Step[]): Promise<void> {
    const toRun = new Map<Step, KeyedStep>();
    const fromOutside = new Set<Step>();
    const require = async (step: Step): Promise<void> => {
      if (toRun.has(step) || this.#isSettled(step)) return;
      if (this.graph.taskOf.get(step) !== task) return void fromOutside.add(step);
      const keyed = await this.#key(step);
      if (!keyed || await this.#takeFromCache(step, keyed.key)) return;
      for (const source of Object.values(keyed.inputs).flat()) await require(source);
      toRun.set(step, keyed);
    };
    for (const step of wanted) await require(step);
    await this.#settleAnywhere([...fromOutside]);
    if (toRun.size > 0) await this.#run(task, toRun);
  }

  async #settleAnywhere(steps: readonly Step[]): Promise<void> {
    const open = steps.filter((step) => !this.#isSettled(step));
    const byTask = Map.groupBy(open, (step) => this.graph.taskOf.get(step)!);
    for (const [task, group] of byTask) await this.settle(task, group);
  }

  #isSettled(step: Step): boolean {
    const { held, failure } = this.recordOf(step);
    return Boolean(held ?? failure);
  }

  #key(step: Step): Promise<KeyedStep | undefined> {
    if (!this.#keyed.has(step)) this.#keyed.set(step, this.#computeKey(step).catch((error) => this.#fail(step, error)));
    return this.#keyed.get(step)!;
  }

  async #computeKey(step: Step): Promise<KeyedStep | undefined> {
    const inputs = { ...step.inputs };
    const failures: Failure[] = [];
    const inputKeys: Record<string, string[]> = {};
    for (const [name, source] of Object.entries(step.inputs)) {
      if (fansIn(step, source)) {
        await this.#settleAnywhere(source);
        failures.push(...source.flatMap((feed) => this.recordOf(feed).failure ?? []));
        inputs[name] = source.filter((feed) => !this.recordOf(feed).failure);
        if (source.length > 0 && inputs[name].length === 0) return this.#block(step);
      }
      inputKeys[name] = [];
      for (const feed of [inputs[name]].flat()) {
        const keyed = await this.#key(feed);
        if (!keyed) return this.#block(step, [feed]);
        inputKeys[name].push(keyed.key);
      }
    }
    const files = await hashInputFiles(step, this.surroundings.baseDir);
    this.recordOf(step).files = files;
    const fileHashes = [...files.values()].map((file) => file.sha256);
    const code = await this.#code.of(step.stage);
    const key = await sha256(canonicalJson([code, step.options, inputKeys, fileHashes, failures]));
    return { key, files, inputs, failures };
  }

  async #takeFromCache(step: Step, key: string): Promise<boolean> {
    const startMs = performance.now();
    const product = isStored(step) && await this.surroundings.cache?.get(key);
    if (!product) return false;
    Object.assign(this.recordOf(step), { state: "cached", ms: performance.now() - startMs });
    await this.#accept(step, product, true);
    return true;
  }

  async #run(task: Task, toRun: ReadonlyMap<Step, KeyedStep>): Promise<void> {
    const { cache, executor, onEvent } = this.surroundings;
    const slots = new Map<Step, number>();
    const slotOf = (step: Step): number => slots.get(step) ?? slots.set(step, slots.size).get(step)!;
    const calls = [...toRun].map(([step, { inputs, files, failures }]): Call => ({
      stage: step.stage,
      options: step.options,
      slot: slotOf(step),
      inputs: Object.fromEntries(
        Object.entries(inputs).map(([name, source]) => [name, "id" in source ? slotOf(source) : source.map(slotOf)]),
      ),
      files,
      failures,
      lineage: step.stage.output.isResult ? lineageOf(step, (ancestor) => this.recordOf(ancestor).files) : undefined,
      returnsValue: isStored(step) || this.#isWantedOutside(task, step),
    }));
    const values = new Map<number, unknown>();
    for (const [step, slot] of slots) {
      const { held } = this.recordOf(step);
      if (held) values.set(slot, held.value);
    }
    const outcomes = await executor.run(
      { calls, values },
      (event, index) => onEvent?.(event, [...toRun.keys()][index]),
    );
    const stores: Promise<void>[] = [];
    for (const [index, [step, { key }]] of [...toRun].entries()) {
      const outcome = outcomes[index];
      if (cache && outcome.state === "ran" && isStored(step)) stores.push(cache.put(key, outcome.product));
      await this.#record(step, outcome, this.#isWantedOutside(task, step));
    }
    await Promise.all(stores);
  }

  #isWantedOutside(task: Task, step: Step): boolean {
    return task.goals.includes(step) || this.graph.readersOf.get(step)!.size > 0;
  }

  async #record(step: Step, outcome: Outcome, keepsValue: boolean): Promise<void> {
    if (outcome.state === "blocked") return this.#block(step);
    const record = Object.assign(this.recordOf(step), { state: outcome.state, ms: outcome.ms });
    if (outcome.state === "ran") return await this.#accept(step, outcome.product, keepsValue);
    record.failure = failureOf(step, outcome.message, outcome.isInputError);
  }

  async #accept(step: Step, { value, files }: Product, keepsValue: boolean): Promise<void> {
    try {
      await deliverFiles(files, this.surroundings.baseDir);
    } catch (error) {
      return this.#fail(step, error);
    }
    const isShared = this.surroundings.sharesMemory && this.graph.readersOf.get(step)!.size > 0;
    if (keepsValue) this.recordOf(step).held = { value: isShared ? inSharedMemory(value) : value };
  }

  #fail(step: Step, error: unknown): undefined {
    const failure = failureOf(step, messageOf(error), isInputError(error));
    Object.assign(this.recordOf(step), { state: "failed", failure });
  }

  /** Passes on the failure of a source; failing that, of the step whose worker took this one down with it. */
  #block(step: Step, sources: readonly Step[] = sourcesOf(step)): undefined {
    const suspects = [...sources, ...this.graph.taskOf.get(step)!.steps];
    this.recordOf(step).failure = suspects.map((suspect) => this.recordOf(suspect).failure).find(Boolean);
  }
}

function isStored({ stage }: Step): boolean {
  return stage.stored ?? stage.output.stored;
}

function failureOf(step: Step, message: string, isInputError: boolean): Failure {
  const [file] = inDependencyOrder([step]).flatMap((earlier) => filesOf(earlier, "reads"));
  return { id: step.id, item: step.item, file, message, isInputError };
}

import type { Cache, Product } from "./cache.ts";
import { CodeVersions } from "./code/versions.ts";
import {
  type Executor,
  type FailedOutcome,
  failedOutcome,
  type HashedFile,
  jobOf,
  type Outcome,
  type Request,
} from "./job.ts";
import { hashesOf, isStored, keyOf, lastRecipes, noteRecipes, originOf, type Recipe } from "./keys.ts";
import { type Ancestor, lineageOf } from "./lineage.ts";
import { forcedAmong, reasonToRun } from "./reasons.ts";
import { Retention } from "./retention.ts";
import { inSharedMemory } from "./shared_memory.ts";
import type { Failure } from "./stage.ts";
import { failureOf, inDependencyOrder, labelsOf, sourcesOf, type Step } from "./step.ts";
import { deliverFiles, InputFiles } from "./step_files.ts";
import { fansIn, type Task, type TaskGraph } from "./tasks.ts";
import { isBuiltIn, moduleFrom, placeOfStage } from "./user_code.ts";

/** What became of a step. `skipped` means that nothing needed it, or that its input failed. */
export type StepState = "ran" | "cached" | "skipped" | "failed";

/** What is known of a step so far. */
export interface StepRecord {
  state: StepState;
  ms: number;
  /** Why it was run, if it was. */
  reason?: string;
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
  readonly recipe: Recipe;
  readonly inputs: Step["inputs"];
}

/** What an evaluation works with. */
export interface Surroundings {
  readonly baseDir: string;
  readonly cache?: Cache;
  readonly executor: Executor;
  /** The steps whose values are held until {@link Retention.drop}. */
  readonly kept: readonly Step[];
  /** Steps that failed on another machine. Unless they are cached, they fail here too, and are not run. */
  readonly failedElsewhere?: ReadonlyMap<Step, Failure>;
  /** The ids or stages of the steps that run even if they are cached, with all that follows them. */
  readonly force?: readonly string[];
  readonly writesNothing?: boolean;
  readonly onEvent?: (event: unknown, step: Pick<Step, "id" | "item">) => void;
}

/** The lazy evaluation of one graph: it works back from what is wanted, and stops at whatever is cached. */
export class Evaluation {
  readonly retention: Retention;
  readonly #records: Map<Step, StepRecord>;
  readonly #keyed = new Map<Step, Promise<KeyedStep | undefined>>();
  readonly #queues = new Map<Task, Promise<void>>();
  readonly #code = new CodeVersions();
  readonly #inputFiles: InputFiles;
  readonly #forced: ReadonlyMap<Step, string>;

  constructor(readonly graph: TaskGraph, readonly surroundings: Surroundings) {
    this.#records = new Map(graph.steps.map((step) => [step, { state: "skipped", ms: 0 }]));
    this.#inputFiles = new InputFiles(surroundings.baseDir);
    this.#forced = forcedAmong(graph.steps, surroundings.force);
    this.retention = new Retention(graph, surroundings.kept, {
      isSettled: (step) => this.#isSettled(step),
      release: (step) => this.recordOf(step).held = undefined,
    });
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

  async #settleNow(task: Task, wanted: readonly Step[]): Promise<void> {
    const toRun = new Map<Step, KeyedStep>();
    const fromOutside = new Set<Step>();
    const require = async (step: Step): Promise<void> => {
      if (toRun.has(step) || this.#isSettled(step)) return;
      if (this.graph.taskOf.get(step) !== task) return void fromOutside.add(step);
      const keyed = await this.#key(step);
      if (!keyed || await this.#takeFromCache(step, keyed.key)) return;
      const failure = this.surroundings.failedElsewhere?.get(step);
      if (failure) return void Object.assign(this.recordOf(step), { state: "failed", failure });
      for (const source of Object.values(keyed.inputs).flat()) await require(source);
      toRun.set(step, keyed);
    };
    for (const step of wanted) await require(step);
    await this.#settleAnywhere([...fromOutside]);
    if (toRun.size > 0) await this.#run(task, toRun);
    task.steps.forEach((step) => this.retention.review(step));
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
    if (!this.#keyed.has(step)) this.#keyed.set(step, this.#computeKey(step));
    return this.#keyed.get(step)!;
  }

  async #computeKey(step: Step): Promise<KeyedStep | undefined> {
    const inputs = { ...step.inputs };
    const inputKeys: Record<string, string[]> = {};
    let failures: Failure[] = [];
    for (const [name, source] of Object.entries(step.inputs)) {
      if (fansIn(step, source)) {
        await this.#settleAnywhere(source);
        failures = failures.concat(source.flatMap((feed) => this.recordOf(feed).failure ?? []));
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
    try {
      const files = this.recordOf(step).files = await this.#inputFiles.of(step);
      const code = this.surroundings.cache ? await this.#code.of(step.stage) : "";
      const recipe = {
        code,
        options: step.options,
        files: hashesOf(files),
        inputs: inputKeys,
        failures,
        origin: await originOf(step, this.#code),
      };
      return { key: this.surroundings.cache ? await keyOf(recipe) : "", recipe, inputs };
    } catch (error) {
      return this.#fail(step, error);
    }
  }

  async #takeFromCache(step: Step, key: string): Promise<boolean> {
    const { cache } = this.surroundings, startMs = performance.now();
    const product = isStored(step) && !this.#forced.has(step) && await cache?.get(key);
    if (!product) return false;
    Object.assign(this.recordOf(step), { state: "cached", ms: performance.now() - startMs });
    await Promise.all([this.#accept(step, product), cache?.touch(key)]);
    return true;
  }

  async #run(task: Task, toRun: ReadonlyMap<Step, KeyedStep>): Promise<void> {
    const { cache, baseDir, executor, onEvent } = this.surroundings, steps = [...toRun.keys()];
    await this.#noteReasons(task, toRun);
    const requests = await Promise.all([...toRun].map(async ([step, { inputs, recipe }]): Promise<Request> => ({
      step,
      inputs,
      files: this.recordOf(step).files!,
      failures: recipe.failures,
      origin: recipe.origin && { ...recipe.origin, lineage: await this.#lineageOf(step) },
      returnsValue: this.#isWantedOutside(step),
      isCached: cache !== undefined && isStored(step),
    })));
    const job = jobOf(requests, (step) => this.recordOf(step).held);
    const outcomes = await executor.run(job, (event, index) => onEvent?.(event, steps[index]));
    const stores = steps.map((step, index) => {
      const outcome = outcomes[index];
      return outcome.state === "ran" && outcome.entry && cache?.put(toRun.get(step)!.key, outcome.entry);
    });
    for (const [index, step] of steps.entries()) await this.#record(step, outcomes[index]);
    await Promise.all(stores);
    if (!cache || !outcomes.some(({ state }) => state === "ran")) return;
    const recipes: Record<string, Recipe | undefined> = {};
    for (const step of task.steps) if (this.recordOf(step).files) recipes[step.id] = (await this.#key(step))?.recipe;
    await noteRecipes(task, recipes, { cache, baseDir });
  }

  async #noteReasons(task: Task, toRun: ReadonlyMap<Step, KeyedStep>): Promise<void> {
    const { cache, baseDir } = this.surroundings, lasts = cache && await lastRecipes(task, cache, baseDir);
    for (const [step, { recipe: now }] of toRun) {
      const neededBy = toRun.keys().find((other) => sourcesOf(other).includes(step));
      this.recordOf(step).reason = !lasts
        ? "the cache is not in use"
        : this.#forced.get(step) ?? reasonToRun(step, { last: lasts.get(step.id), now, neededBy });
    }
  }

  async #lineageOf(step: Step): Promise<Ancestor[]> {
    const codes = new Map<unknown, Pick<Ancestor, "module" | "code_sha256">>();
    for (const { stage } of inDependencyOrder([step])) {
      if (isBuiltIn(stage) || codes.has(stage)) continue;
      const module = stage.module && moduleFrom(this.surroundings.baseDir, stage.module);
      codes.set(stage, { module, code_sha256: await this.#code.ownOf(stage) });
    }
    return lineageOf(step, (ancestor) => this.recordOf(ancestor).files, ({ stage }) => codes.get(stage));
  }

  #isWantedOutside(step: Step): boolean {
    return this.graph.taskOf.get(step)!.goals.includes(step) || this.graph.readElsewhere.has(step);
  }

  async #record(step: Step, outcome: Outcome): Promise<void> {
    if (outcome.state === "blocked") return this.#block(step);
    const record = Object.assign(this.recordOf(step), { state: outcome.state, ms: outcome.ms });
    if (outcome.state === "ran") return await this.#accept(step, outcome.product, this.#isWantedOutside(step));
    record.failure = failureFrom(step, outcome);
  }

  async #accept(step: Step, { value, files }: Product, keepsValue = true): Promise<void> {
    try {
      if (!this.surroundings.writesNothing) await deliverFiles(files, this.surroundings.baseDir);
    } catch (error) {
      return this.#fail(step, error);
    }
    const isShared = this.surroundings.executor.usesThreads && this.graph.readElsewhere.has(step);
    if (keepsValue) this.recordOf(step).held = { value: isShared ? inSharedMemory(value) : value };
  }

  #fail(step: Step, error: unknown): undefined {
    const failure = failureFrom(step, failedOutcome(error));
    Object.assign(this.recordOf(step), { state: "failed", failure });
  }

  /** Passes on the failure of a source; failing that, of the step whose worker took this one down with it. */
  #block(step: Step, sources: readonly Step[] = sourcesOf(step)): undefined {
    const suspects = [...sources, ...this.graph.taskOf.get(step)!.steps];
    const failure = suspects.map((suspect) => this.recordOf(suspect).failure).find(Boolean);
    this.recordOf(step).failure = failure && { ...failure, ...labelsOf(step) };
  }
}

/** A step's failure. A fault names the user's stage that it arose in, or that made the input of the one it arose in. */
function failureFrom(step: Step, { message, isInputError, place }: FailedOutcome): Failure {
  const own = isInputError ? undefined : inDependencyOrder([step]).findLast(({ stage }) => !isBuiltIn(stage));
  if (!own) return failureOf(step, message, isInputError);
  if (own === step) return failureOf(step, message, false, place ?? placeOfStage(step.stage));
  const hint = `${step.id} cannot work on what ${own.id} returned (${message}). If that is sound, report it to Biruni.`;
  return failureOf(step, hint, false, placeOfStage(own.stage));
}

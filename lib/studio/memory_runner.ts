import { missingFile } from "../io/files.ts";
import { sha256 } from "../io/hash.ts";
import { canonicalJson } from "../pipeline/encoding.ts";
import { lineageOf, withOrigin } from "../pipeline/lineage.ts";
import type { StageContext } from "../pipeline/stage.ts";
import { filesOf, inDependencyOrder, type Step } from "../pipeline/step.ts";

/** A file that is held in memory. */
export interface HeldFile {
  readonly bytes: Uint8Array;
  readonly sha256: string;
}

/** Enough for an undo to be instant, and few enough for decoded photos. */
const VALUES_PER_STAGE = 2;

/** Some bytes with their hash. */
export async function holdFile(bytes: Uint8Array): Promise<HeldFile> {
  return { bytes, sha256: await sha256(bytes) };
}

/** What a stage is given to reach files that are in memory. It writes none. */
export function contextOver(files: ReadonlyMap<string, HeldFile> = new Map()): StageContext {
  return {
    read: (name) => files.has(name) ? Promise.resolve(files.get(name)!.bytes) : Promise.reject(missingFile(name)),
    hashOf: (name) => files.get(name)?.sha256,
    write() {},
    progress() {},
    failures: [],
  };
}

/**
 * Runs steps on files in memory, with no disk and no threads. Unlike the pipeline's runner it keeps the decoded photo
 * from one run to the next, so that a dragged point costs only a fit.
 */
export class MemoryRunner {
  readonly #files: ReadonlyMap<string, HeldFile>;
  readonly #values = new Map<string, Map<string, Promise<unknown>>>();

  constructor(files: ReadonlyMap<string, HeldFile>) {
    this.#files = files;
  }

  valueOf<T>(target: Step<T>): Promise<T> {
    const key = canonicalJson(
      inDependencyOrder([target]).map((step) => [
        step.stage.name,
        step.options,
        [...this.#filesRead(step).values()].map(({ sha256 }) => sha256),
      ]),
    );
    const kept = this.#values.get(target.stage.name) ?? new Map(), value = kept.get(key) ?? this.#run(target);
    const others = [...kept].filter(([otherKey]) => otherKey !== key);
    this.#values.set(target.stage.name, new Map([...others, [key, value] as const].slice(-VALUES_PER_STAGE)));
    return value;
  }

  /** The value of a step, with the steps that led to it in its provenance. */
  async resultOf<T>(target: Step<T>): Promise<T> {
    return withOrigin(await this.valueOf(target), { lineage: lineageOf(target, (step) => this.#filesRead(step)) }) as T;
  }

  async #run<T>({ stage, inputs, options }: Step<T>): Promise<T> {
    const values: Record<string, unknown> = {};
    for (const [port, source] of Object.entries(inputs)) values[port] = await this.valueOf(source as Step);
    return stage.run(values as never, options, contextOver(this.#files));
  }

  #filesRead(step: Step): Map<string, HeldFile> {
    const declared = [...filesOf(step, "reads"), ...filesOf(step, "mayRead")];
    return new Map([...this.#files].filter(([name]) => declared.includes(name)));
  }
}

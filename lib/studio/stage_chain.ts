import type { Photo } from "../camera/photo.ts";
import type { Fit } from "../fit/fit.ts";
import type { Measurement } from "../fit/measurement.ts";
import { missingFile } from "../io/files.ts";
import type { Limb } from "../limb/limb.ts";
import { canonicalJson } from "../pipeline/encoding.ts";
import { lineageOf, withLineage } from "../pipeline/lineage.ts";
import type { StageContext } from "../pipeline/stage.ts";
import { filesOf, inDependencyOrder, type Step, step } from "../pipeline/step.ts";
import { crop } from "../stages/crop.ts";
import { detect } from "../stages/detect.ts";
import { fit } from "../stages/fit.ts";
import { load } from "../stages/load.ts";
import { uncertainty } from "../stages/uncertainty.ts";
import type { Recipe } from "./recipe.ts";

/** A file that is held in memory. */
export interface HeldFile {
  readonly bytes: Uint8Array;
  readonly sha256: string;
}

/** Enough for an undo to be instant, and few enough for decoded photos. */
const VALUES_PER_STAGE = 2;

/**
 * Runs the command line's own stages on files in memory. Unlike the runner it keeps the decoded photo from one run to
 * the next, so that a dragged point costs only a fit.
 */
export class StageChain {
  readonly #files: ReadonlyMap<string, HeldFile>;
  readonly #values = new Map<string, Map<string, Promise<unknown>>>();

  constructor(files: ReadonlyMap<string, HeldFile>) {
    this.#files = files;
  }

  /** The photo, cropped. */
  async photo(recipe: Recipe): Promise<Photo> {
    return await this.#valueOf(photoStep(recipe));
  }

  async limb(recipe: Recipe): Promise<Limb> {
    return await this.#valueOf(limbStep(recipe));
  }

  async fit(recipe: Recipe): Promise<Fit> {
    return await this.#valueOf(fitStep(recipe));
  }

  async measurement(recipe: Recipe): Promise<Measurement> {
    const last = step(uncertainty, { fit: fitStep(recipe) }, { options: recipe.uncertainty });
    const filesRead = (reader: Step) =>
      new Map([...this.#files].filter(([name]) => declaredFiles(reader).includes(name)));
    return withLineage(await this.#valueOf(last), lineageOf(last, filesRead)) as Measurement;
  }

  #valueOf<T>(target: Step<T>): Promise<T> {
    const key = canonicalJson(inDependencyOrder([target]).map(({ stage, options }) => [stage.name, options]));
    const kept = this.#values.get(target.stage.name) ?? new Map(), value = kept.get(key) ?? this.#run(target);
    const others = [...kept].filter(([otherKey]) => otherKey !== key);
    this.#values.set(target.stage.name, new Map([...others, [key, value] as const].slice(-VALUES_PER_STAGE)));
    return value;
  }

  async #run<T>({ stage, inputs, options }: Step<T>): Promise<T> {
    const values: Record<string, unknown> = {};
    for (const [port, source] of Object.entries(inputs)) values[port] = await this.#valueOf(source as Step);
    const context: StageContext = {
      read: (name) =>
        this.#files.has(name) ? Promise.resolve(this.#files.get(name)!.bytes) : Promise.reject(missingFile(name)),
      hashOf: (name) => this.#files.get(name)?.sha256,
      write() {},
      progress() {},
      failures: [],
    };
    return stage.run(values as never, options, context);
  }
}

function declaredFiles(reader: Step): string[] {
  return [...filesOf(reader, "reads"), ...filesOf(reader, "mayRead")];
}

function photoStep(recipe: Recipe): Step<Photo> {
  const photo = step(load, {}, { options: recipe.load });
  return recipe.crop ? step(crop, { photo }, { options: recipe.crop }) : photo;
}

function limbStep(recipe: Recipe): Step<Limb> {
  return step(detect, { photo: photoStep(recipe) }, { options: recipe.detect });
}

function fitStep(recipe: Recipe): Step<Fit> {
  return step(fit, { limb: limbStep(recipe) }, { options: recipe.fit });
}

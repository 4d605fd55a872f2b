import type { Photo } from "../camera/photo.ts";
import type { Fit } from "../fit/fit.ts";
import type { Measurement } from "../fit/measurement_format.ts";
import type { Limb } from "../limb/limb.ts";
import { type Step, step } from "../pipeline/step.ts";
import { crop } from "../stages/crop.ts";
import { detect } from "../stages/detect.ts";
import { fit } from "../stages/fit.ts";
import { load } from "../stages/load.ts";
import { mask } from "../stages/series/mask.ts";
import { uncertainty } from "../stages/uncertainty.ts";
import { drawnFrame } from "./drawn_frame.ts";
import { type HeldFile, MemoryRunner } from "./memory_runner.ts";
import type { Recipe } from "./recipe.ts";

/** Runs the command line's own stages on a recipe. */
export class StageChain {
  readonly #runner: MemoryRunner;

  constructor(files: ReadonlyMap<string, HeldFile>) {
    this.#runner = new MemoryRunner(files);
  }

  /** The photo, cropped. */
  async photo(recipe: Recipe): Promise<Photo> {
    return await this.#runner.valueOf(photoStep(recipe));
  }

  async limb(recipe: Recipe): Promise<Limb> {
    return await this.#runner.valueOf(limbStep(recipe));
  }

  async fit(recipe: Recipe): Promise<Fit> {
    return await this.#runner.valueOf(fitStep(recipe));
  }

  async measurement(recipe: Recipe): Promise<Measurement> {
    return await this.#runner.resultOf(step(uncertainty, { fit: fitStep(recipe) }, { options: recipe.uncertainty }));
  }
}

function photoStep(recipe: Recipe): Step<Photo> {
  const { path, start: timeS } = recipe.load;
  const frame = timeS === undefined ? undefined : step(drawnFrame, {}, { options: { path, timeS } });
  const loaded = step(load, frame ? { frame } : {}, { options: recipe.load });
  const photo = recipe.mask ? step(mask, { photo: loaded }, { options: recipe.mask }) : loaded;
  return recipe.crop ? step(crop, { photo }, { options: recipe.crop }) : photo;
}

function limbStep(recipe: Recipe): Step<Limb> {
  return step(detect, { photo: photoStep(recipe) }, { options: recipe.detect });
}

function fitStep(recipe: Recipe): Step<Fit> {
  return step(fit, { limb: limbStep(recipe), photo: photoStep(recipe) }, { options: recipe.fit });
}

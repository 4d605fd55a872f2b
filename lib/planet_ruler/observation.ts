import type { Photo } from "../camera/photo.ts";
import { z } from "../deps/zod.ts";
import type { Fit } from "../fit/fit.ts";
import type { Measurement } from "../fit/measurement_format.ts";
import { writeAtomically } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { formatLimbPoints } from "../limb/files/limb_points.ts";
import type { Limb } from "../limb/limb.ts";
import { runSteps } from "../pipeline/run.ts";
import type { RunOptions } from "../pipeline/run_types.ts";
import { defineStage, type OptionsOf } from "../pipeline/stage.ts";
import { type Step, step } from "../pipeline/step.ts";
import { crop } from "../stages/crop.ts";
import { detect } from "../stages/detect.ts";
import { fit } from "../stages/fit.ts";
import { STEP_OPTIONS } from "../stages/fit_options.ts";
import type { load } from "../stages/load.ts";
import type { MeasureOptions } from "../api/measure.ts";
import { report } from "../stages/report.ts";
import { smooth } from "../stages/smooth.ts";
import { LIMB, PHOTO } from "../stages/types.ts";
import { uncertainty } from "../stages/uncertainty.ts";
import { readConfig, stepsOfSources } from "./sources.ts";

/** The facts of a photo, and the files that go with it. */
export type ObservationOptions = Omit<OptionsOf<typeof load>, "path"> & {
  /** A Planet Ruler config, for the facts that are not given. */
  readonly config?: string;
  /** A file of limb points. With it the photo may be absent. */
  readonly points?: string;
};

interface State {
  readonly photo?: Step<Photo>;
  readonly limb: Step<Limb>;
  /** What makes the limb of a photo, so that a later crop can apply to it too. */
  readonly limbOf: (photo: Step<Photo>) => Step<Limb>;
  readonly fits: readonly OptionsOf<typeof fit>[];
  readonly run: RunOptions;
}

/**
 * A photo and what is to be done with it. Each of `crop`, `detect`, `smooth` and `fit` gives a new observation and does
 * no work; the methods that return a promise run the stages of those names, through the cache.
 *
 * @example
 * ```ts ignore
 * const observation = await Observation.open("flight.jpg", { altitude: "35000 ft" });
 * const result = await observation.detect().smooth().fit({ method: "sagitta" }).fit({ method: "arc" }).measure();
 * ```
 */
export class Observation {
  readonly #state: State;

  private constructor(state: State) {
    this.#state = state;
  }

  /** An observation of a photo, or of points alone. The warnings of a config go to the console. */
  static async open(
    photo: string | undefined,
    options: ObservationOptions = {},
    run: RunOptions = {},
  ): Promise<Observation> {
    const { config: configPath, ...facts } = options;
    const config = configPath === undefined ? undefined : await readConfig(configPath);
    const steps = await stepsOfSources({ photo, config }, facts as MeasureOptions);
    for (const warning of [...config?.warnings ?? [], steps.note ?? []].flat()) console.warn(warning);
    const limbOf: State["limbOf"] = (photo) => step(detect, { photo }, { options: { points: options.points } });
    return new Observation({ photo: steps.photo, limb: steps.fit.inputs.limb as Step<Limb>, limbOf, fits: [], run });
  }

  /** Keeps a rectangle of the photo. */
  crop(options: OptionsOf<typeof crop>): Observation {
    const photo = step(crop, { photo: this.#photo() }, { options });
    return this.#with({ photo, limb: this.#state.limbOf(photo) });
  }

  /** Chooses how the limb is found: by the options of `detect`, or by your own function, which turns the cache off. */
  detect(how: OptionsOf<typeof detect> | ((photo: Photo) => Limb | Promise<Limb>) = {}): Observation {
    const isOwn = typeof how === "function";
    const limbOf: State["limbOf"] = (photo) => isOwn ? ownStep(how, photo) : step(detect, { photo }, { options: how });
    const run = isOwn ? { ...this.#state.run, cacheDir: false as const } : this.#state.run;
    return this.#with({ limbOf, limb: limbOf(this.#photo()), run });
  }

  /** Smooths the limb. */
  smooth(options: OptionsOf<typeof smooth> = {}): Observation {
    const { limb, limbOf } = this.#state,
      smoothed = (limb: Step<Limb>): Step<Limb> => step(smooth, { limb }, { options });
    return this.#with({ limb: smoothed(limb), limbOf: (photo) => smoothed(limbOf(photo)) });
  }

  /** Adds a fit. One that follows another starts from its result. */
  fit(options: OptionsOf<typeof fit> = {}): Observation {
    const next = this.#with({ fits: [...this.#state.fits, options] });
    // Bad options are refused here, where the caller wrote them.
    next.#fit();
    return next;
  }

  /** The photo, as cropped. */
  async photo(): Promise<Photo> {
    return await this.#valueOf(this.#photo());
  }

  /** The limb, as found and smoothed. */
  limb(): Promise<Limb> {
    return this.#valueOf(this.#state.limb);
  }

  /** The fit, with each of its stages and parameters. */
  fitted(): Promise<Fit> {
    return this.#valueOf(this.#fit());
  }

  /** The radius and its interval. */
  measure(options: OptionsOf<typeof uncertainty> = {}): Promise<Measurement> {
    return this.#valueOf(step(uncertainty, { fit: this.#fit() }, { options }));
  }

  /** Writes a report, plots or tables, and gives their paths. */
  report(options: OptionsOf<typeof report>): Promise<readonly string[]> {
    const fitted = this.#fit(), measurements = [step(uncertainty, { fit: fitted })];
    return this.#valueOf(step(report, { measurements, photo: this.#state.photo, fit: fitted }, { options }));
  }

  /** The report, as an object that a notebook displays. */
  async show(): Promise<{ readonly html: string }> {
    const { show } = await import("../report/mod.ts");
    return show(await this.measure(), { photo: this.#state.photo && await this.photo(), fit: await this.fitted() });
  }

  /** Saves the limb as a file of points. */
  async savePoints(path: string): Promise<void> {
    const limb = await this.limb(), { camera, name } = limb.shot;
    const content = formatLimbPoints({
      ...limb,
      imageSize: [camera.width, camera.height],
      imagePath: this.#state.photo && name,
    });
    await writeAtomically([{ path, content }]);
  }

  #with(change: Partial<State>): Observation {
    return new Observation({ ...this.#state, ...change });
  }

  #photo(): Step<Photo> {
    if (this.#state.photo) return this.#state.photo;
    throw new InputError("This observation has points but no photo. Open it with the photo's path.");
  }

  #fit(): Step<Fit> {
    const { limb, photo, fits } = this.#state, options = fits.length > 1 ? chained(fits) : fits[0];
    return step(fit, { limb: options?.body ? seeking(limb, options.body) : limb, photo }, { options });
  }

  async #valueOf<T>(target: Step<T>): Promise<T> {
    return (await runSteps([target], this.#state.run)).valueOf(target);
  }
}

/** Several fits as the options of one. What is not of a single step, such as the body, holds for all. */
function chained(fits: readonly OptionsOf<typeof fit>[]): OptionsOf<typeof fit> {
  const part = (options: object, isOfStep: boolean): object =>
    Object.fromEntries(Object.entries(options).filter(([name]) => name in STEP_OPTIONS === isOfStep));
  return Object.assign({}, ...fits.map((options) => part(options, false)), {
    chain: fits.map((options) => part(options, true)),
  });
}

/** The steps of a limb, with the detector told what the photo shows, as `measure` tells it. */
function seeking(limb: Step<Limb>, body: string): Step<Limb> {
  const { stage, options, inputs } = limb;
  if (stage === detect) {
    return { ...limb, options: { body, ...options as object }, given: { body, ...limb.given as object } };
  }
  return stage === smooth ? { ...limb, inputs: { limb: seeking(inputs.limb as Step<Limb>, body) } } : limb;
}

function ownStep(find: (photo: Photo) => Limb | Promise<Limb>, photo: Step<Photo>): Step<Limb> {
  const stage = defineStage({
    name: "detect",
    inputs: { photo: PHOTO },
    output: LIMB,
    options: z.strictObject({}),
    run: ({ photo }) => find(photo),
  });
  return step(stage, { photo });
}

import type { Photo } from "../camera/photo.ts";
import type { z } from "../deps/zod.ts";
import type { Fit } from "../fit/fit.ts";
import type { Measurement } from "../fit/measurement.ts";
import { optionSchemas } from "../pipeline/options.ts";
import { type RunOptions, runSteps } from "../pipeline/run.ts";
import { type Step, step } from "../pipeline/step.ts";
import { detect } from "./detect.ts";
import { fit } from "./fit.ts";
import { load } from "./load.ts";
import { uncertainty } from "./uncertainty.ts";

/** The options of `load` and `fit`, which are the flags of the `measure` command in snake_case. */
export type MeasureOptions = Omit<z.input<typeof load.options>, "path"> & z.input<typeof fit.options>;

/** The steps that measure one photo. */
export interface MeasureSteps {
  readonly photo: Step<Photo>;
  readonly fit: Step<Fit>;
  readonly measurement: Step<Measurement>;
}

/** The usual pipeline for one photo. */
export function measureSteps(path: string, options: MeasureOptions): MeasureSteps {
  const isOfFit = ([name]: [string, unknown]): boolean => name in optionSchemas(fit) && !(name in optionSchemas(load));
  const given = Object.entries(options);
  const loadOptions = { ...Object.fromEntries(given.filter((option) => !isOfFit(option))), path };
  const photo = step(load, {}, { item: path, options: loadOptions });
  const fitted = step(fit, { limb: step(detect, { photo }) }, { options: Object.fromEntries(given.filter(isOfFit)) });
  return { photo, fit: fitted, measurement: step(uncertainty, { fit: fitted }) };
}

/** Measures the radius of the body in a photo. Bad input throws an `InputError`. */
export async function measure(path: string, options: MeasureOptions = {}, run: RunOptions = {}): Promise<Measurement> {
  const { measurement } = measureSteps(path, options);
  return (await runSteps([measurement], run)).valueOf(measurement);
}

import type { Photo } from "../camera/photo.ts";
import type { z } from "../deps/zod.ts";
import type { Fit } from "../fit/fit.ts";
import type { Measurement } from "../fit/measurement_format.ts";
import type { PhotoSource } from "../image/photo_source.ts";
import { InputError, shownValue, suggest } from "../io/input_error.ts";
import type { Limb } from "../limb/limb.ts";
import { labelOf } from "../pipeline/file_items.ts";
import { OptionError, optionSchemas } from "../pipeline/options.ts";
import { runSteps } from "../pipeline/run.ts";
import type { RunOptions } from "../pipeline/run_types.ts";
import type { FileItem, Ports, Stage } from "../pipeline/stage.ts";
import { type PortSteps, type Step, step } from "../pipeline/step.ts";
import { detect } from "../stages/detect.ts";
import { fit } from "../stages/fit.ts";
import { joint } from "../stages/joint.ts";
import { load } from "../stages/load.ts";
import type { MeasureOptions } from "./measure_options.ts";
import { photoInput } from "./photo_input.ts";
import { uncertainty } from "../stages/uncertainty.ts";

export type { MeasureOptions };

/** The steps that measure one limb. */
export interface LimbSteps {
  readonly photo?: Step<Photo>;
  readonly fit: Step<Fit>;
  readonly measurement: Step<Measurement>;
  /** What they were made from. */
  readonly options: MeasureOptions;
}

/** The steps that measure one photo. */
export interface MeasureSteps extends LimbSteps {
  readonly photo: Step<Photo>;
}

/** What a stage's option is called among {@link MeasureOptions}, where that differs; null where it is not one. */
const RENAMED: Readonly<Record<string, Readonly<Record<string, string | null>>>> = {
  load: { path: null },
  detect: { method: "detection_method", planet: null, sky: null },
  // `load` has already applied it.
  fit: { lens: null },
  uncertainty: { method: "uncertainty" },
};

/** The schema of each of {@link MeasureOptions}, for the given stages or for all. */
export function measureSchemas(
  stages: readonly Pick<Stage, "name" | "options">[] = [load, detect, fit, joint, uncertainty],
): Record<string, z.ZodType> {
  return Object.fromEntries(stages.flatMap((stage) => {
    const schemas = optionSchemas(stage);
    return namesOf(stage).map(([own, flat]) => [flat, schemas[own]]);
  }));
}

/** The options of one stage among {@link MeasureOptions}, by their own names. */
export function optionsFor(stage: Pick<Stage, "name" | "options">, options: MeasureOptions): Record<string, unknown> {
  const given: Readonly<Record<string, unknown>> = options;
  return Object.fromEntries(
    namesOf(stage).flatMap(([own, flat]) => given[flat] === undefined ? [] : [[own, given[flat]]]),
  );
}

/** The usual pipeline for one photo, or one item of a series. `files` holds it if it is not on disk. */
export function measureSteps(source: string | FileItem, options: MeasureOptions, files?: Step["files"]): MeasureSteps {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InputError(`The options of measure are ${shownValue(options)}. Give them like { altitude: "FL350" }.`);
  }
  const known = Object.keys(measureSchemas()), unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown) throw new OptionError("measure", [unknown], `is not an option. ${suggest(unknown, known)}`);
  const file = typeof source === "string" ? { path: source } : source, { path } = file, item = labelOf(file);
  const photo = step(load, file.inputs?.(item) ?? {}, { item, files, options: { ...optionsFor(load, options), path } });
  return stepsOfPhoto(photo, options);
}

/** The usual pipeline from a photo onward. */
export function stepsOfPhoto(photo: Step<Photo>, options: MeasureOptions): MeasureSteps {
  return { ...stepsFrom(stepWith(detect, { photo }, options), photo, options), photo };
}

/** The usual pipeline from a limb onward. */
export function stepsFrom(limb: Step<Limb>, photo: Step<Photo> | undefined, options: MeasureOptions): LimbSteps {
  const fitted = stepWith(fit, { limb, photo }, options);
  return { photo, fit: fitted, measurement: stepWith(uncertainty, { fit: fitted }, options), options };
}

/** Measures the radius of the body in a photo. Pixels have no EXIF, so give their facts. Bad input throws an `InputError`. */
export async function measure(
  photo: PhotoSource,
  options: MeasureOptions = {},
  run: RunOptions = {},
): Promise<Measurement> {
  const { path, files } = typeof photo === "string" ? { path: photo } : await photoInput(photo, run.signal);
  const { measurement } = measureSteps(path, options, files);
  return (await runSteps([measurement], run)).valueOf(measurement);
}

function namesOf(stage: Pick<Stage, "name" | "options">): [own: string, flat: string][] {
  return Object.keys(optionSchemas(stage)).flatMap((own) => {
    const flat = RENAMED[stage.name]?.[own];
    return flat === null ? [] : [[own, flat ?? own]];
  });
}

/** A step whose errors name an option as the caller spelled it. */
function stepWith<P extends Ports, Options, Output, Given>(
  stage: Stage<P, Options, Output, Given>,
  inputs: PortSteps<P>,
  options: MeasureOptions,
): Step<Output> {
  try {
    return step(stage, inputs, { options: optionsFor(stage, options) as Given });
  } catch (error) {
    const flat = error instanceof OptionError && RENAMED[stage.name]?.[error.path[0]];
    throw flat ? new OptionError("measure", [flat], error.complaint) : error;
  }
}

// A Planet Ruler user has a photo, a config and a file of points, in any mix. This turns them into steps.
import { dirname, join } from "node:path";
import { statIfPresent } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { readText } from "../io/text.ts";
import { parseLimbPoints } from "../limb/files/limb_points.ts";
import { OptionError, optionSchemas } from "../pipeline/options.ts";
import { step } from "../pipeline/step.ts";
import { DATA_PREFIX } from "../pipeline/step_files.ts";
import { detect } from "../stages/detect.ts";
import { load } from "../stages/load.ts";
import { type LimbSteps, type MeasureOptions, measureSteps, optionsFor, stepsFrom } from "../api/measure.ts";
import { type Config, parseConfig } from "./config.ts";
import { withConfig } from "./config_options.ts";
import { points } from "./points.ts";

export { withConfig };

/** What there is to measure, beside the options. */
export interface Sources {
  readonly photo?: string;
  readonly config?: Config;
  /** The size of the photo, for points without it. */
  readonly imageSize?: string;
}

const MAX_CONFIG_BYTES = 1 << 20;

/** Reads and checks a Planet Ruler config. */
export async function readConfig(path: string): Promise<Config> {
  return parseConfig(await readText(path, { maxBytes: MAX_CONFIG_BYTES }), path);
}

/** The steps that measure a photo, or its points alone when it is not at hand, and what to tell the user of that. */
export async function stepsOfSources(sources: Sources, given: MeasureOptions): Promise<LimbSteps & { note?: string }> {
  const { config, imageSize } = sources, photo = sources.photo ?? await photoBeside(given.points);
  const options = config ? await withConfig(given, config, photo) : given;
  const isAtHand = photo !== undefined && (photo.startsWith(DATA_PREFIX) || statIfPresent(photo));
  if (photo !== undefined && (isAtHand || !options.points)) {
    return { ...measureSteps(photo, options), note: sources.photo ? undefined : `Its photo is taken to be ${photo}.` };
  }
  if (typeof options.points !== "string") throw new InputError("No photo was given. Name one, or a file of points.");
  if (!["points", "manual", undefined].includes(options.detection_method)) {
    throw new InputError(`The method ${options.detection_method} needs a photo, not points. Leave one of them out.`);
  }
  const idle = Object.keys({ ...optionsFor(load, options), ...optionsFor(detect, options) })
    .find((name) => !["method", "points", "body", ...Object.keys(optionSchemas(points))].includes(name));
  if (idle) throw new OptionError("measure", [idle], "needs the photo, not only its points. Name the photo too.");
  const { n_pix_x: width, n_pix_y: height } = config?.settings ?? {};
  const own = { path: options.points, image_size: imageSize ?? (width && height && [width.value, height.value]) };
  const limb = step(points, {}, { item: options.points, options: { ...optionsFor(points, options), ...own } });
  return {
    ...stepsFrom(limb, undefined, options),
    note: photo && `${photo} does not exist, so the points are used alone.`,
  };
}

/** The photo that a file of points names, if it lies in the same folder. Its EXIF is worth having. */
async function photoBeside(pointsPath: MeasureOptions["points"]): Promise<string | undefined> {
  if (typeof pointsPath !== "string") return undefined;
  const name = parseLimbPoints(await readText(pointsPath), pointsPath).imagePath?.split(/[/\\]/).at(-1);
  const path = name && join(dirname(pointsPath), name);
  return path && statIfPresent(path)?.isFile ? path : undefined;
}

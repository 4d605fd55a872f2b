import type * as Series from "../../api/series.ts";
import type { Measurement } from "../../fit/measurement_format.ts";
import { InputError } from "../../io/input_error.ts";
import type { FileItem } from "../../pipeline/stage.ts";
import type { Step } from "../../pipeline/step.ts";
import { MAX_ITEMS } from "../../pipeline/yaml/limits.ts";
import { load } from "../../stages/load.ts";
import { type LimbSteps, type MeasureOptions, measureSteps, optionsFor } from "../../api/measure.ts";
import type * as Sources from "../../planet_ruler/sources.ts";
import { picturesFor, seriesItemsOf, videosAmong } from "../../stages/video/series_items.ts";
import type { Arguments } from "../flags.ts";
import { warn } from "../terminal.ts";

/** The steps that measure one limb, and the file or the frame that it is in. */
export interface Chain extends LimbSteps {
  readonly source?: FileItem;
}

/** The chain of each photo or frame that was named, or of the points alone; and with `--joint`, the fit of them all. */
export async function measurementsOf(
  words: readonly string[],
  options: MeasureOptions,
  args: Arguments,
): Promise<{ chains: Chain[]; together?: Step<Measurement> }> {
  if (args.has("sweep") && !args.has("joint")) {
    throw new InputError("--sweep is for a joint fit. Add --joint, or leave it out.");
  }
  const chains = await chainsOf(words, options, args);
  if (!args.has("joint")) return { chains };
  // A computed address, so that Deno does not read the joint fit at every start.
  const { asSeries }: typeof Series = await import(new URL("../../api/series.ts", import.meta.url).href);
  return await asSeries(chains);
}

async function chainsOf(
  words: readonly string[],
  options: MeasureOptions,
  args: Arguments,
): Promise<Chain[]> {
  const videoFlag = ["every", "start", "end", "frame-rate"].find((flag) => args.has(flag));
  const { files: photos, notes } = picturesFor(words, options, { baseDir: "." });
  notes.forEach((note) => warn(note));
  const hasVideo = (): boolean => videosAmong(photos, options, ".").length > 0;
  const configPath = args.text("config");
  if (photos.length === 0 && !options.points) {
    throw new InputError("No photo was given. Name one: biruni measure photo.jpg");
  }
  if (photos.length > MAX_ITEMS) {
    throw new InputError(`${photos.length} photos were given, over the limit of ${MAX_ITEMS}. Split the run.`);
  }
  if (photos.length > 1 && options.points) {
    throw new InputError(`--points marks one photo, but ${photos.length} were given. Name one.`);
  }
  if (videoFlag && !hasVideo()) {
    throw new InputError(`--${videoFlag} is for a video, and none was given. Name one, or leave the flag out.`);
  }
  if (configPath === undefined && options.points === undefined) {
    const items = await seriesItemsOf(photos, optionsFor(load, options), { baseDir: "." });
    return (items ?? photos.map((path) => ({ path }))).map((source) => ({ ...measureSteps(source, options), source }));
  }
  if (hasVideo()) {
    throw new InputError("--points and --config are for a photo, not a video. Give the facts of a video as flags.");
  }

  // A computed address, so that the usual run does not read these files.
  const address = new URL("../../planet_ruler/sources.ts", import.meta.url).href;
  const { readConfig, stepsOfSources }: typeof Sources = await import(address);
  const config = configPath === undefined ? undefined : await readConfig(configPath);
  config?.warnings.forEach(warn);
  if (config && Number(options.altitude) < 1000) {
    warn(
      `--altitude ${options.altitude} is in metres. If you mean what Planet Ruler would, write ${options.altitude}km.`,
    );
  }
  const chains = await Promise.all(
    (photos.length > 0 ? photos : [undefined])
      .map((photo) => stepsOfSources({ photo, config, imageSize: args.text("image-size") }, options)),
  );
  for (const { note } of chains) if (note) warn(note);
  return chains;
}

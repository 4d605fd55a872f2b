import { IMAGE_EXTENSIONS } from "../../image/decode.ts";
import { findFiles } from "../../io/find_files.ts";
import { InputError } from "../../io/input_error.ts";
import { MAX_ITEMS } from "../../pipeline/yaml/limits.ts";
import { type LimbSteps, type MeasureOptions, measureSteps } from "../../stages/measure.ts";
import type * as Sources from "../../stages/planet_ruler/sources.ts";
import type { Arguments } from "../flags.ts";
import { warn } from "../terminal.ts";

/** The steps that measure each photo that was named, or the points alone. */
export async function chainsOf(
  words: readonly string[],
  options: MeasureOptions,
  args: Arguments,
): Promise<LimbSteps[]> {
  const photos = words.flatMap((word) => findFiles(word, { baseDir: ".", extensions: IMAGE_EXTENSIONS }));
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
  if (configPath === undefined && options.points === undefined) {
    return photos.map((path) => measureSteps(path, options));
  }

  // A computed address, so that the usual run does not read these files.
  const address = new URL("../../stages/planet_ruler/sources.ts", import.meta.url).href;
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

import { z } from "../deps/zod.ts";
import { IMAGE_EXTENSIONS } from "../image/decode.ts";
import { defineStage } from "../pipeline/stage.ts";
import { checkFacts, FACT_OPTIONS, factReads, givenFacts } from "./facts.ts";
import { path } from "./schemas.ts";
import { PHOTO } from "./types.ts";

/** Reads a photo, turns it upright, and gathers its facts from the options and from EXIF. */
export const load = defineStage({
  name: "load",
  summary: "Read a photo and its facts",
  module: import.meta.url,
  inputs: {},
  output: PHOTO,
  options: z.strictObject({
    path: path().describe("a photo; in a pipeline file also a folder, a wildcard or a list"),
    ...FACT_OPTIONS,
  }).superRefine(checkFacts),
  fansOut: { option: "path", variable: "photo", extensions: IMAGE_EXTENSIONS },
  reads: (options) => [options.path, ...factReads(options)],
  async run(_, options, context) {
    const { openPhoto } = await import("../camera/open_photo.ts");
    const photo = await openPhoto(await context.read(options.path), options.path, await givenFacts(options, context));
    return { ...photo, shot: { ...photo.shot, sha256: context.hashOf(options.path) } };
  },
});

import type { Photo } from "../../camera/photo.ts";
import { describeShot, type GivenFacts } from "../../camera/shot.ts";
import type { VideoFrame } from "../../camera/video/frames.ts";
import { z } from "../../deps/zod.ts";
import { isInputError } from "../../io/input_error.ts";
import { type ReducedPhoto, reducedPhoto } from "../../limb/series/reduced_photo.ts";
import { SAMPLE_SIDE_PX, staticMasksOf } from "../../limb/series/static_mask.ts";
import { defineStage, type StageContext } from "../../pipeline/stage.ts";
import { FACT_OPTIONS, factMayRead, factReads, givenFacts } from "../facts.ts";
import { decodeFrame } from "./decode.ts";
import { MASKS } from "./types.ts";

/** The path of a photo, or a frame of a video. */
export type Sample = string | VideoFrame;

/** Finds what stays put in some pictures of a series. No pipeline file names it: it is put before their `load`. */
export const mask = defineStage({
  name: "mask",
  module: import.meta.url,
  inputs: {},
  output: MASKS,
  options: z.object({ samples: z.custom<readonly Sample[]>(), ...FACT_OPTIONS }),
  unrecorded: ["samples", ...Object.keys(FACT_OPTIONS)],
  reads: (options) => factReads(options),
  mayRead: (
    options,
  ) => [...options.samples.map((sample) => typeof sample === "string" ? sample : sample.name), ...factMayRead(options)],
  async run(_, options, context) {
    const given = { ...await givenFacts(options, context), isFocalProvisional: true }, photos: ReducedPhoto[] = [];
    for (const sample of options.samples) {
      try {
        photos.push(reducedPhoto(await open(sample, given, context), SAMPLE_SIDE_PX));
      } catch (error) {
        // A picture that cannot be read says so when its own turn comes.
        if (!isInputError(error)) throw error;
      }
    }
    return staticMasksOf(photos);
  },
});

async function open(sample: Sample, given: GivenFacts, context: StageContext): Promise<Photo> {
  if (typeof sample === "string") {
    return await (await import("../../camera/open_photo.ts")).openPhoto(await context.read(sample), sample, given);
  }
  const { name, exif, raster } = await decodeFrame(sample, context), { width, height } = raster;
  return { shot: describeShot({ name, width, height, exif }, given), raster, originPx: [0, 0] };
}

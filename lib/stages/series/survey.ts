// The steps that look over a series for what stays put in it. No pipeline file names them: planning puts them in.
import type { Photo } from "../../camera/photo.ts";
import { describeShot } from "../../camera/shot.ts";
import { frameOf } from "../../camera/video/frame_shot.ts";
import type { VideoFrame } from "../../camera/video/frames.ts";
import { z } from "../../deps/zod.ts";
import { isInputError } from "../../io/input_error.ts";
import type { ReducedPhoto } from "../../limb/series/reduced_photo.ts";
import { sampleOf, staticMasksOf } from "../../limb/series/static_mask.ts";
import { defineStage, type StageContext } from "../../pipeline/stage.ts";
import { factMayRead, type FactOptions, factReads, givenFacts } from "../facts.ts";
import { PHOTO } from "../types.ts";
import { decodeFrame } from "../video/decode.ts";
import { MASKS } from "../video/types.ts";

/** A photo or a frame of a video, with what is stated of it. */
export interface Sample {
  readonly path: string;
  readonly frame?: VideoFrame;
  readonly facts: FactOptions;
}

/** Reads its samples itself, one at a time, so that no step holds the pixels of them all. */
export const survey = defineStage({
  name: "survey",
  module: import.meta.url,
  inputs: {},
  output: MASKS,
  options: z.strictObject({
    samples: z.custom<readonly Sample[]>(),
    // The files, in order, from which a replay can plan it again.
    paths: z.array(z.string()),
  }),
  unrecorded: ["samples"],
  isPlanned: true,
  mayRead: ({ samples }) => [
    ...new Set(samples.flatMap(({ path, facts }) => [path, ...factReads(facts), ...factMayRead(facts)])),
  ],
  async run(_, { samples }, context) {
    const photos: ReducedPhoto[] = [];
    for (const sample of samples) {
      try {
        photos.push(sampleOf(await open(sample, context)));
      } catch (error) {
        // A picture that cannot be read says so when its own turn comes.
        if (!isInputError(error)) throw error;
      }
    }
    return staticMasksOf(photos);
  },
});

/** Takes photos that no file holds, such as rendered ones. */
export const surveyPhotos = defineStage({
  name: "survey_photos",
  module: import.meta.url,
  inputs: { photos: { gathers: PHOTO } },
  output: MASKS,
  options: z.strictObject({}),
  isPlanned: true,
  run: ({ photos }) => staticMasksOf(photos.map(sampleOf)),
});

async function open({ path, frame, facts }: Sample, context: StageContext): Promise<Photo> {
  const given = { ...await givenFacts(facts, context), isFocalProvisional: true };
  if (!frame) {
    return await (await import("../../camera/open_photo.ts")).openPhoto(await context.read(path), path, given);
  }
  const { raster } = await decodeFrame(frame, context);
  return { shot: describeShot(frameOf(frame, raster), given), raster, originPx: [0, 0] };
}

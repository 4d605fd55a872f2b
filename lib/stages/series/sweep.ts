// The steps that tie frames together by what they show. No pipeline file names them: planning puts them before `joint`.
import { titleOf } from "../../camera/photo.ts";
import { z } from "../../deps/zod.ts";
import { type Found, sweepInFootage, sweepsInPhotos } from "../../fit/sweep/search.ts";
import type { SeenFrame, Sensor } from "../../fit/sweep/tie_up.ts";
import type { Raster } from "../../image/raster.ts";
import { addressesOf, type Reduction } from "../../image/video/passes.ts";
import { closeWaitingDecoder, readFrame } from "../../image/video/read_frame.ts";
import type { VideoIndex } from "../../image/video/video_index.ts";
import { isInputError } from "../../io/input_error.ts";
import { pyramidOf, WORKING_SIDE_PX } from "../../motion/pyramid.ts";
import { type DataType, defineStage, defineType, type StageContext } from "../../pipeline/stage.ts";

/** A part of one file of video. */
export interface Section {
  readonly name: string;
  /** The index of its own frames alone. */
  readonly index: VideoIndex;
  /** The time of each, in seconds from the first frame of the recording. */
  readonly timesS: Float64Array;
  /** The times of those whose limbs are measured. */
  readonly measuredS: readonly number[];
}

/** The sweeps of some frames, or why they have none. */
export const SWEEPS: DataType<readonly Found[]> = defineType("Sweeps");

/** Finds and solves the best sweep in a section of a video. */
export const sweepVideo = defineStage({
  name: "sweep",
  module: import.meta.url,
  inputs: {},
  output: SWEEPS,
  options: z.strictObject({ section: z.custom<Section>(), isForLens: z.boolean() }),
  unrecorded: ["section", "isForLens"],
  isPlanned: true,
  reads: ({ section }) => [section.name],
  async run(_, { section, isForLens: isInHand }, context): Promise<Found[]> {
    const { name, index: { picture: { width, height, isOnSide } }, timesS, measuredS } = section;
    const longSidePx = Math.max(width, height) / Math.ceil(Math.max(width, height) / WORKING_SIDE_PX);
    const read = (numbers: readonly number[]) =>
      framesOfSection(section, numbers, { longSidePx, isGrey: true, context });
    return [
      await sweepInFootage({
        name,
        width,
        height,
        rollsAlong: isOnSide ? "x" : "y",
        isInHand,
        timesS,
        measuredS,
        read,
      }),
    ];
  },
});

/** Some frames of a section, by their rising places in it. A damaged one, or one of another shape, ends them. */
export async function* framesOfSection(
  { name, index, timesS }: Section,
  numbers: readonly number[],
  { context, ...reduction }: Reduction & { context: StageContext },
): AsyncGenerator<Raster> {
  const file = { path: context.pathOf!(name), sha256: context.hashOf(name) }, { width, height } = index.picture;
  try {
    for (const [rank, address] of addressesOf(index, numbers, reduction).entries()) {
      const raster = await readFrame(file, address, titleOf({ name, frameTimeS: timesS[numbers[rank]] }));
      if (Math.abs(raster.width * height / (raster.height * width) - 1) > 0.01) return;
      yield raster;
    }
  } catch (error) {
    // Damage is reported by the frames that are measured.
    if (!isInputError(error)) throw error;
  } finally {
    await closeWaitingDecoder();
  }
}

/** Finds and solves the sweeps among some photos. It reads them one at a time, and keeps each small and grey. */
export const sweepPhotos = defineStage({
  name: "sweep_photos",
  module: import.meta.url,
  inputs: {},
  output: SWEEPS,
  options: z.strictObject({ paths: z.array(z.string()), isForLens: z.boolean() }),
  unrecorded: ["paths", "isForLens"],
  isPlanned: true,
  mayRead: ({ paths }) => paths,
  async run(_, { paths, isForLens }, context): Promise<Found[]> {
    const { openFrame } = await import("../../camera/open_photo.ts");
    const cameras = new Map<string, { sensor: Sensor; photos: SeenFrame[] }>();
    for (const name of paths) {
      try {
        const { frame: { width, height, exif }, raster } = await openFrame(await context.read(name), name);
        const { make, model, focalLengthMm, focalLength35Mm, orientation = 1 } = exif;
        const key = JSON.stringify([width, height, make, model, focalLengthMm, focalLength35Mm, orientation]);
        const sensor: Sensor = {
          width,
          height,
          rollsAlong: orientation > 4 ? "x" : "y",
          orientation,
          isInHand: isForLens,
        };
        cameras.set(key, { sensor, photos: [...cameras.get(key)?.photos ?? [], { name, pyramid: pyramidOf(raster) }] });
      } catch (error) {
        if (isForLens || !isInputError(error)) throw error;
      }
    }
    return [...cameras.values()].flatMap(({ photos, sensor }) => sweepsInPhotos(photos, sensor));
  },
});

import { titleOf } from "../../camera/photo.ts";
import type { VideoFrame } from "../../camera/video/frames.ts";
import { z } from "../../deps/zod.ts";
import { readFrame } from "../../image/video/read_frame.ts";
import { InputError } from "../../io/input_error.ts";
import { defineStage, type StageContext } from "../../pipeline/stage.ts";
import { type DecodedFrame, FRAME } from "./types.ts";

/** Decodes one frame of a video. No pipeline file names it: it is put before each `load` of a frame. */
export const decode = defineStage({
  name: "decode",
  module: import.meta.url,
  inputs: {},
  output: FRAME,
  options: z.strictObject({ frame: z.custom<VideoFrame>() }),
  unrecorded: ["frame"],
  isPlanned: true,
  reads: ({ frame }) => [frame.name],
  run: (_, { frame }, context) => decodeFrame(frame, context),
});

/** Stands in for `decode` where a video gives no frame, and fails with the reason. */
export const refuse = defineStage({
  name: "open_video",
  isPlanned: true,
  module: import.meta.url,
  inputs: {},
  output: FRAME,
  options: z.strictObject({ name: z.string(), message: z.string() }),
  reads: ({ name }) => [name],
  run(_, { message }): DecodedFrame {
    throw new InputError(message);
  },
});

/** The pixels of a frame whose file the stage has declared. */
export async function decodeFrame(frame: VideoFrame, context: StageContext): Promise<DecodedFrame> {
  const { name, address, timeS } = frame, file = { path: context.pathOf!(name), sha256: context.hashOf(name) };
  return { ...frame, raster: await readFrame(file, address, titleOf({ name, frameTimeS: timeS })) };
}

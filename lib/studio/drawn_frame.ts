// The browser decodes a video, and the page sends each frame with the video's header. From that header the frame gets
// the facts that the command would give it, short of a GoPro's GPS, which lies among the pictures.
import { type Clip, clipOf } from "../camera/video/clip.ts";
import { framesOf } from "../camera/video/frames.ts";
import { z } from "../deps/zod.ts";
import { decodeImage } from "../image/decode.ts";
import { type ByteSource, readQuickTimeTags, readVideoTrack } from "../image/video/quicktime.ts";
import type { Size, VideoIndex } from "../image/video/video_index.ts";
import { defineStage } from "../pipeline/stage.ts";
import { type DecodedFrame, FRAME } from "../stages/video/types.ts";

/** The name under which the header of a video lies beside its frame. */
export function headerPathOf(video: string): string {
  return `${video}.header`;
}

/** Stands where the command decodes a frame of video. Under the video's name lies the picture that the browser drew. */
export const drawnFrame = defineStage({
  name: "decode",
  module: import.meta.url,
  inputs: {},
  output: FRAME,
  options: z.strictObject({ path: z.string(), timeS: z.number() }),
  reads: ({ path }) => [path, headerPathOf(path)],
  async run(_, { path, timeS }, context): Promise<DecodedFrame> {
    const { raster } = await decodeImage(await context.read(path), `${path}.jpg`), { width, height } = raster;
    const clip = await clipOfHeader(await context.read(headerPathOf(path)), path, { width, height });
    const { index } = clip.video, playedS = index.ticks.length * index.tickS!;
    // A slow motion is played for longer than it took.
    const offsetS = timeS * clip.durationS / playedS,
      fixes = clip.fixes.map((fix) => ({ ...fix, timeS: fix.timeS - offsetS }));
    const recording = { chapters: [{ ...clip, offsetS, fixes, timesS: Float64Array.of(0) }], start: clip.start };
    const [frame] = framesOf(recording, { everyS: clip.durationS, startS: offsetS, endS: offsetS }, recording);
    return { ...frame, raster };
  },
});

/** A header in memory, to be read as a file is. */
export function sourceOf(header: Uint8Array): ByteSource {
  return { size: header.length, bytesAt: (position, length) => header.subarray(position, position + length) };
}

/** What the header of a video says of it. Only that of an MP4 or a MOV says anything. */
export function clipOfHeader(header: Uint8Array, name: string, size: Size): Promise<Clip> {
  const source = sourceOf(header);
  const { timesS: { length: count } = [0, 1], durationS = 2, isOnSide = false } = readVideoTrack(source) ?? {};
  const index: VideoIndex = {
    picture: { ...size, stored: size, isOnSide, isInterlaced: false },
    access: { by: "time", tickS: durationS / count, isIndexed: true, isCounted: false },
    tickS: durationS / count,
    ticks: Float64Array.from({ length: count }, (_, number) => number),
    keyFrames: [{ tick: 0, position: 0, length: 0 }],
    telemetry: [],
  };
  return clipOf({ name, index, tags: readQuickTimeTags(source), gps: [] });
}

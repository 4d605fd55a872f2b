// Each frame is a job of its own, but decoding each from its key frame would repeat most of the work. So a thread keeps
// its last decoder for a while, in case the next frame that it is asked for lies just ahead.
import type { Raster } from "../raster.ts";
import { Decoder } from "./decoder.ts";
import type { FrameAddress } from "./passes.ts";
import { readSerFrame } from "./ser.ts";

/** A video's file. */
export interface VideoFile {
  readonly path: string;
  /** Tells its content from any other. */
  readonly sha256?: string;
}

interface Waiting {
  readonly decoder: Decoder;
  /** Tells its file and its pass from any other. */
  readonly key: string;
  /** The index of the frame that it gives next. */
  readonly next: number;
  readonly timer: number;
}

const PATIENCE_MS = 5000;
/** Passing over more frames than this, which other threads have taken, costs more than starting anew. */
const MAX_PASSED_OVER = 3;

let waiting: Waiting | undefined;

/** A frame of a video, upright. `title` is what to call it in an error. */
export async function readFrame(file: VideoFile, address: FrameAddress, title: string): Promise<Raster> {
  const { pass: { frames, access, picture, longSidePx, isGrey }, index } = address;
  if (access.by === "samples") return await readSerFrame(file.path, frames[index].key, { ...picture, ...access });
  const key = [file.path, file.sha256, longSidePx, isGrey, frames.map(({ tick }) => tick)].join();
  const last = takeWaiting();
  if (last?.key === key && last.next <= index) {
    const sharesKeyFrame = frames[last.next].key.tick === frames[index].key.tick;
    if (sharesKeyFrame || index - last.next <= MAX_PASSED_OVER) {
      // The damage may lie in a frame on the way, which a fresh start would not meet.
      const raster = await readOn(last, address, title).catch(() => undefined);
      if (raster) return raster;
    }
  }
  await last?.decoder.close();
  return await readOn({ decoder: await Decoder.open(file.path, address), key, next: index }, address, title);
}

/** Ends the decoder that this thread has kept, if there is one. */
export async function closeWaitingDecoder(): Promise<void> {
  await takeWaiting()?.decoder.close();
}

async function readOn(
  { decoder, key, next }: Omit<Waiting, "timer">,
  { pass, index }: FrameAddress,
  title: string,
): Promise<Raster> {
  for (let passed = next; passed < index; passed++) {
    ((await decoder.next(title)).data.buffer as ArrayBuffer).transfer(0);
  }
  const raster = await decoder.next(title);
  if (index + 1 === pass.frames.length || waiting) await decoder.close();
  else {
    waiting = { decoder, key, next: index + 1, timer: Number(setTimeout(closeWaitingDecoder, PATIENCE_MS)) };
    Deno.unrefTimer(waiting.timer);
  }
  return raster;
}

function takeWaiting(): Waiting | undefined {
  const taken = waiting;
  clearTimeout(taken?.timer);
  waiting = undefined;
  return taken;
}

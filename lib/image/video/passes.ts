// A frame can only be decoded from the key frame before it. So frames that lie close together are decoded in one pass,
// and a frame that lies far from the last starts a new one.
import type { ByteRange, KeyFrame, Picture, VideoIndex } from "./probe.ts";

/** Frames that one run of the decoder gives, in order. It is plain data, and all that a decoder needs to know. */
export interface Pass {
  readonly picture: Picture;
  /** Each frame, with the key frame that it is decoded from. */
  readonly frames: readonly { readonly tick: number; readonly key: KeyFrame }[];
  /** How to reach a key frame: by its time, or in a raw stream by its bytes, after the first, which has the settings. */
  readonly access: { readonly tickS: number } | { readonly opening: ByteRange };
}

/** One frame of a pass. */
export interface FrameAddress {
  readonly pass: Pass;
  readonly index: number;
}

/** Starting the decoder costs about as much as decoding this many frames that are not wanted. */
const RESTART_FRAMES = 24;
/** Each frame carries its whole pass, and FFmpeg limits the depth of the expression that selects them. */
const MAX_PASS_FRAMES = 32;

/** The address of each of some frames, which are given by their rising numbers. */
export function addressesOf(video: VideoIndex, numbers: readonly number[]): FrameAddress[] {
  const { picture, ticks, keyFrames, isRaw, tickS } = video;
  const access = isRaw ? { opening: keyFrames[0] } : { tickS: tickS! };
  const addresses: FrameAddress[] = [];
  let frames: Pass["frames"][number][] = [], pass: Pass = { picture, frames, access }, keyAt = 0;
  for (const [rank, number] of numbers.entries()) {
    while (keyFrames[keyAt + 1]?.tick <= ticks[number]) keyAt++;
    const key = keyFrames[keyAt], isFar = key.tick > ticks[numbers[rank - 1] + RESTART_FRAMES];
    if (isFar || frames.length === MAX_PASS_FRAMES) pass = { picture, frames: frames = [], access };
    addresses.push({ pass, index: frames.length });
    frames.push({ tick: ticks[number], key });
  }
  return addresses;
}

// A frame can only be decoded from the key frame before it. So frames that lie close together are decoded in one pass,
// and a frame that lies far from the last starts a new one.
import type { Access, KeyFrame, Picture, VideoIndex } from "./video_index.ts";

/** How to make frames cheaper, for work that needs many of them. */
export interface Reduction {
  /** Larger frames are shrunk to this. */
  readonly longSidePx?: number;
  readonly isGrey?: boolean;
}

/** Frames that one run of the decoder gives, in order. It is plain data, and all that a decoder needs to know. */
export interface Pass extends Reduction {
  readonly picture: Picture;
  /** Each frame, with the key frame that it is decoded from. */
  readonly frames: readonly { readonly tick: number; readonly key: KeyFrame }[];
  readonly access: Access;
  /** The first key frame of the video. */
  readonly firstTick: number;
}

/** One frame of a pass. */
export interface FrameAddress {
  readonly pass: Pass;
  readonly index: number;
}

/** Starting the decoder costs about as much as decoding this many frames that are not wanted. */
const RESTART_FRAMES = 24;
/** Each frame that is a job carries its whole pass. Reduced ones are read by one job, and only a command's length limits them. */
const MAX_PASS_FRAMES = 32, MAX_REDUCED_FRAMES = 400;

/** The address of each of some frames, which are given by their rising numbers. */
export function addressesOf(video: VideoIndex, numbers: readonly number[], reduction: Reduction = {}): FrameAddress[] {
  const { picture, ticks, keyFrames, access } = video;
  const shared = { ...reduction, picture, access, firstTick: keyFrames[0].tick };
  const addresses: FrameAddress[] = [], most = reduction.longSidePx ? MAX_REDUCED_FRAMES : MAX_PASS_FRAMES;
  let frames: Pass["frames"][number][] = [], pass: Pass = { ...shared, frames }, keyAt = 0;
  for (const [rank, number] of numbers.entries()) {
    while (keyFrames[keyAt + 1]?.tick <= ticks[number]) keyAt++;
    const key = keyFrames[keyAt], isFar = key.tick > ticks[numbers[rank - 1] + RESTART_FRAMES];
    if (isFar || frames.length === most) pass = { ...shared, frames: frames = [] };
    addresses.push({ pass, index: frames.length });
    frames.push({ tick: ticks[number], key });
  }
  return addresses;
}

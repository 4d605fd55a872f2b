// Follows corners through a video, from each frame to the next, and keeps a key frame whenever the view has moved on.
import { type Camera, pixelOf, rayThrough } from "../camera/camera.ts";
import { after, NO_ROTATION, rotate, type Rotation, turnOf } from "../numeric/rotation.ts";
import { median } from "../numeric/statistics.ts";
import { norm, type Vec2 } from "../numeric/vector.ts";
import { cornersOf } from "./corners.ts";
import { featuresOf, matchFeatures } from "./features.ts";
import { findAgain } from "./patches.ts";
import type { Pyramid } from "./pyramid.ts";
import { middlingCamera } from "./rough_cameras.ts";
import { MIN_TIES, type Tie, type TiedPair } from "./tie.ts";
import { type Turn, turnShownBy } from "./turn.ts";

/** A frame of a video. */
export interface Moment {
  readonly timeS: number;
  readonly pyramid: Pyramid;
  /** Whether it must be a key frame. */
  readonly isWanted?: boolean;
}

/** The ties between a frame and the next. */
export interface Step {
  readonly ties: readonly Tie[];
  readonly seconds: number;
}

/** A frame that is kept, with the steps into it and out of it, which tell how fast it was turning. */
export interface KeyFrame extends Moment {
  readonly steps: Step[];
}

/** Key frames, each tied to the next. */
export interface Run {
  readonly frames: KeyFrame[];
  readonly pairs: TiedPair[];
  /** Roughly the furthest that the camera turned from the first frame. */
  reachRad: number;
}

const CELLS = 120, FEATURE_CELLS = 700;
/** A key frame is kept when the view has moved by this share of the diagonal, or this share of its corners is lost. */
const KEY_SHIFT = 0.14, KEY_LOSS = 0.5;
/** How far a tie may miss the turn, as a share of its way, since the lens is not yet known. */
const SLACK = 0.25;

/** Takes the frames of a video one at a time, so that it need hold only the key frames. */
export class Follower {
  /** The run in which the camera turned furthest. A new one starts wherever the ground was lost. */
  best: Run = { frames: [], pairs: [], reachRad: 0 };
  #run = this.best;
  /** Takes rays of the run's first frame to those of the last. */
  #turned = NO_ROTATION;
  readonly #camera: Camera;
  #last?: Moment;
  #lastRotation = NO_ROTATION;
  /** From the last key frame to the last frame. */
  #tracks: Tie[] = [];
  #trackCount = 0;

  constructor(size: Pick<Camera, "width" | "height">) {
    this.#camera = middlingCamera(size);
  }

  /** Takes the next frame. */
  add(moment: Moment): void {
    const last = this.#last, turn = last && this.#turnTo(moment, last);
    this.#last = moment;
    this.#lastRotation = turn?.rotation ?? NO_ROTATION;
    this.#turned = turn ? after(turn.rotation, this.#turned) : NO_ROTATION;
    if (!turn) {
      this.#run = { frames: [], pairs: [], reachRad: 0 };
      return this.#keep(moment, []);
    }
    const { frames, pairs } = this.#run, step = { ties: turn.ties, seconds: moment.timeS - last.timeS };
    if (frames.at(-1)!.timeS === last.timeS) frames.at(-1)!.steps.push(step);
    const starts = new Map(this.#tracks.map((track) => [track.second, track]));
    const ties = this.#tracks = turn.ties.map(({ first, second, sigmaPx }) => {
      const start = starts.get(first)!;
      return { first: start.first, second, sigmaPx: Math.hypot(start.sigmaPx, sigmaPx) };
    });
    const shiftPx = median(ties.map(({ first, second }) => Math.hypot(second[0] - first[0], second[1] - first[1])));
    // What is fixed to the camera is lost in the first step, and does not count.
    this.#trackCount ||= ties.length;
    const isThin = ties.length < Math.max(KEY_LOSS * this.#trackCount, 1.5 * MIN_TIES);
    if (moment.isWanted || isThin || shiftPx > KEY_SHIFT * Math.hypot(this.#camera.width, this.#camera.height)) {
      pairs.push({ first: frames.length - 1, second: frames.length, ties });
      this.#keep(moment, [step]);
      this.#run.reachRad = Math.max(this.#run.reachRad, norm(turnOf(this.#turned)));
      if (this.#run.reachRad >= this.best.reachRad) this.best = this.#run;
    }
  }

  #keep(moment: Moment, steps: Step[]): void {
    this.#run.frames.push({ ...moment, steps });
    this.#tracks = cornersOf(moment.pyramid[1], CELLS).map((pixel) => ({ first: pixel, second: pixel, sigmaPx: 0 }));
    this.#trackCount = 0;
  }

  /** The camera is taken to turn as it just did. If that finds too little, the frames are matched with no guess. */
  #turnTo({ pyramid }: Moment, last: Moment): Turn | undefined {
    const camera = this.#camera, pixels = this.#tracks.map(({ second }) => second);
    if (pixels.length < MIN_TIES) return undefined;
    const turnNear = (rotation: Rotation): Turn | undefined => {
      const expect = (pixel: Vec2): Vec2 => pixelOf(camera, rotate(rotation, rayThrough(camera, pixel)));
      const ties = findAgain(pixels, [last.pyramid, pyramid], { expect, levels: [3, 2, 1] });
      return turnShownBy(ties.filter((tie) => tie !== undefined), camera, SLACK);
    };
    const expected = turnNear(this.#lastRotation);
    if (expected && expected.ties.length > pixels.length / 3) return expected;
    const [before, now] = [last.pyramid, pyramid].map((one) => featuresOf(one, FEATURE_CELLS));
    const matched = turnShownBy(matchFeatures(before, now), camera, SLACK);
    const found = matched && turnNear(matched.rotation);
    return found && !(expected && expected.ties.length > found.ties.length) ? found : expected;
  }
}

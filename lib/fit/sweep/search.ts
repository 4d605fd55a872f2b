// Finds the sweeps in some photos, or in a stretch of video.
import type { Raster } from "../../image/raster.ts";
import { Follower, type Run } from "../../motion/follow.ts";
import { groupsOf } from "../../motion/groups.ts";
import { overlapsOf } from "../../motion/overlaps.ts";
import { pyramidOf } from "../../motion/pyramid.ts";
import { after, inverse, turnOf } from "../../numeric/rotation.ts";
import { norm } from "../../numeric/vector.ts";
import type { Sweep } from "./sweep.ts";
import { type SeenFrame, type Sensor, tieUp } from "./tie_up.ts";

/** Why frames make no sweep: nothing ties them, the camera did not turn, or no rigid camera explains their ties. */
export type NoSweep = "untied" | "steady" | "warped";

/** What a search gives. */
export type Found = Sweep | NoSweep;

/** A stretch of a video, whose frames are decoded when they are asked for. */
export interface Footage extends Sensor {
  readonly name: string;
  /** The time of every frame, in seconds from the first of its recording. */
  readonly timesS: ArrayLike<number>;
  /** The times of the frames whose limbs are measured. */
  readonly measuredS: readonly number[];
  /** Gives the frames at some rising places in `timesS`, upright and at any one size. It may be ended early. */
  read(numbers: readonly number[]): AsyncIterable<Raster>;
}

const DEGREE = Math.PI / 180;
/** A camera that turned less than this tells nothing that its frames alone do not. */
const LEAST_TURN_RAD = 5 * DEGREE;
/** Frames are followed at this pace, and those with limbs are kept no closer than that. */
const STEP_S = 0.1, LIMBS_APART_S = 0.9;
/** A sweep ends after so long, since clouds change, or after so many key frames, which go round about one and a half times. */
export const MAX_SWEEP_S = 60;
const MAX_KEY_FRAMES = 50;
/** Where few frames are measured, it goes on for up to twice as many, to take in so many limbs. */
const ENOUGH_LIMBS = 3;
/** Longer footage is tried for so long at so many places, until one turns fast enough to go round in half a sweep. */
const TRIAL_S = 2, TRIALS = 6, BRISK_RAD_PER_S = 12 * DEGREE;

/** The sweeps among photos from one camera: one for each group that overlaps. */
export function sweepsInPhotos(photos: readonly SeenFrame[], sensor: Sensor): Found[] {
  const groups = groupsOf(overlapsOf(photos.map(({ pyramid }) => pyramid), sensor));
  if (groups.length === 0) return ["untied"];
  return groups.map(({ members, pairs }) => judged(tieUp(members.map((i) => photos[i]), pairs, sensor)));
}

/** The best sweep in some footage. */
export async function sweepInFootage(footage: Footage): Promise<Found> {
  const { timesS, name } = footage, firstS = timesS[0], spareS = timesS[timesS.length - 1] - firstS - MAX_SWEEP_S / 2;
  let best = { startS: firstS, rate: 0 };
  for (let trial = 0; spareS > MAX_SWEEP_S / 2 && trial < TRIALS && best.rate < BRISK_RAD_PER_S; trial++) {
    // A sweep that starts at a measured frame takes in the most limbs.
    const fromS = firstS + spareS * trial / (TRIALS - 1);
    const startS = footage.measuredS.find((timeS) => timeS >= fromS && timeS <= firstS + spareS) ?? fromS;
    const rate = (await followed(footage, startS, TRIAL_S)).reachRad / TRIAL_S;
    if (rate > best.rate) best = { startS, rate };
  }
  const run = await followed(footage, best.startS, MAX_SWEEP_S);
  if (run.pairs.length === 0) return "untied";
  if (run.reachRad < LEAST_TURN_RAD) return "steady";
  return judged(tieUp(run.frames.map((frame) => ({ ...frame, name })), run.pairs, footage));
}

async function followed(footage: Footage, startS: number, lengthS: number): Promise<Run> {
  const { timesS, width, height } = footage, follower = new Follower(footage), wanted = new Set<number>();
  const numbers: number[] = [], measuredS = new Set(footage.measuredS);
  for (let i = 0, lastS = -Infinity, wantedS = -Infinity; i < timesS.length && timesS[i] <= startS + lengthS; i++) {
    if (timesS[i] < startS) continue;
    const isWanted = measuredS.has(timesS[i]) && timesS[i] > wantedS + LIMBS_APART_S;
    if (!isWanted && timesS[i] < lastS + 0.9 * STEP_S) continue;
    numbers.push(i);
    lastS = timesS[i];
    if (!isWanted) continue;
    wanted.add(i);
    wantedS = lastS;
  }
  let next = 0;
  for await (const raster of footage.read(numbers)) {
    const number = numbers[next++], isWanted = wanted.has(number) || next === numbers.length;
    follower.add({ timeS: timesS[number], pyramid: pyramidOf(raster, [width, height]), isWanted });
    const awaitsLimbs = number < ([...wanted].slice(0, ENOUGH_LIMBS).at(-1) ?? 0);
    if (follower.best.frames.length >= MAX_KEY_FRAMES * (awaitsLimbs ? 2 : 1)) break;
  }
  return follower.best;
}

/** Ground that slides past a steady camera looks like a turn, until the sweep is solved. */
function judged(sweep: Sweep | undefined): Found {
  if (!sweep) return "warped";
  const back = inverse(sweep.poses[0].attitude);
  return sweep.poses.some(({ attitude }) => norm(turnOf(after(back, attitude))) > LEAST_TURN_RAD) ? sweep : "steady";
}

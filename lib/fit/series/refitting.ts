// How a series helps each of its frames: it lends them its lens, vouches for those that the detector doubted, and tells
// how much of a haze's unevenness is lasting.
import type { Limb } from "../../limb/limb.ts";
import { curveOf, type Frame, kindOf, refitted, sampleOf } from "./frame.ts";
import { inOwnLight, type UsualHaze, usualHazeOf } from "./haze_light.ts";
import type { SeriesModel } from "./model.ts";
import { MIN_FRAMES_TO_REJECT } from "./solve.ts";

/** So many frames of which the detector was sure can vouch for the rest, since a wrong edge will disagree with them. */
const MIN_SURE_FRAMES = 3;
/** What is usual for a haze is read from no more than so many frames. */
const MAX_HAZY_FRAMES = 200;

/** Fits a curve of a frame again with what a series has learnt, given their index and rank. */
export function refitter(
  model: SeriesModel,
  values: readonly number[],
): (index: number, rank: number) => Frame | undefined {
  const { frames } = model;
  const curveAt = (index: number, rank: number): Limb | undefined =>
    curveOf(frames[index], rank, model.cameraAt(index, values));
  const isVouchedFor = frames.length >= MIN_FRAMES_TO_REJECT &&
    frames.filter(({ fit }) => !fit.limb.doubt).length >= MIN_SURE_FRAMES;
  const hazes = new Map<string, UsualHaze | undefined>();
  for (const [kind, indices] of Map.groupBy(frames.keys(), (index) => kindOf(frames[index]))) {
    const hazy = indices.filter((index) => frames[index].fit.limb.profile?.contours);
    hazes.set(kind, usualHazeOf(sampleOf(hazy, MAX_HAZY_FRAMES).map((index) => curveAt(index, 0)!)));
  }
  return (index, rank) => {
    const curve = curveAt(index, rank);
    if (!curve) return undefined;
    const haze = curve.profile?.contours && hazes.get(kindOf(frames[index]));
    const profile = haze ? { ...curve.profile!, contourSpreadRad: haze.spreadRad } : curve.profile;
    const frame = refitted(frames[index], { ...curve, profile, doubt: isVouchedFor ? undefined : curve.doubt }, rank);
    return frame && haze ? inOwnLight(frame, curve, haze) : frame;
  };
}

// How a series helps each of its frames: it lends them its lens, vouches for those that the detector doubted, and tells
// how much of a haze's unevenness is lasting.
import type { Limb } from "../../limb/limb.ts";
import { clamp, mean, quantile, rootMeanSquare } from "../../numeric/statistics.ts";
import type { DipError } from "../errors/dip_errors.ts";
import { curveOf, type Frame, kindOf, refitted, sampleOf } from "./frame.ts";
import type { SeriesModel } from "./model.ts";
import { MIN_FRAMES_TO_REJECT } from "./solve.ts";

/** So many frames of which the detector was sure can vouch for the rest, since a wrong edge will disagree with them. */
const MIN_SURE_FRAMES = 3;
/** The usual bend of a contour is read from at least so many frames, and from no more than so many. */
const MIN_HAZY_FRAMES = 8, MAX_HAZY_FRAMES = 200;
/** This share of the bends at each extreme may be misread. */
const WILD_SHARE = 0.1;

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
  const spreadsRad = new Map<string, number | undefined>();
  for (const [kind, indices] of Map.groupBy(frames.keys(), (index) => kindOf(frames[index]))) {
    const hazy = indices.filter((index) => frames[index].fit.limb.profile?.contours);
    spreadsRad.set(kind, lastingSpreadRad(sampleOf(hazy, MAX_HAZY_FRAMES).map((index) => curveAt(index, 0)!)));
  }
  return (index, rank) => {
    const curve = curveAt(index, rank), contourSpreadRad = spreadsRad.get(kindOf(frames[index]));
    if (!curve) return undefined;
    const profile = curve.profile?.contours && contourSpreadRad !== undefined
      ? { ...curve.profile, contourSpreadRad }
      : curve.profile;
    const frame = refitted(frames[index], { ...curve, profile, doubt: isVouchedFor ? undefined : curve.doubt }, rank);
    return frame && curve.hazeSections && profile !== curve.profile ? withNoise(frame, curve) : frame;
  };
}

/** A frame that has as noise the whole spread of its own haze, which is widest when it faces the Sun. */
function withNoise(frame: Frame, { profile }: Limb): Frame {
  const unevenness: DipError = { source: "limb scatter", sigma: profile!.contourSpreadRad! };
  return { ...frame, errors: { ...frame.errors, bow: [...frame.errors.bow, unevenness] } };
}

/**
 * The spread of the contours' usual bends. What changes from frame to frame is noise, or light that changes as the camera
 * turns, and shows in the scatter of the dips. Only what lasts can move them all one way.
 */
function lastingSpreadRad(limbs: readonly Limb[]): number | undefined {
  const contours = limbs.flatMap(({ profile }) => profile!.contours!);
  const usualRad = [...Map.groupBy(contours, ({ channel, offset }) => `${channel} ${offset}`).values()]
    .filter(({ length }) => length >= Math.max(MIN_HAZY_FRAMES, limbs.length / 2))
    .map((same) => lastingPart(same.map(({ bendRad }) => bendRad)));
  return usualRad.length > 0 ? rootMeanSquare(usualRad) : undefined;
}

/**
 * The size of the mean of some bends, less what chance would give it. The light makes a bend swing from one sign to the
 * other as the camera turns, which cancels in a mean and not in a median.
 */
function lastingPart(bendsRad: readonly number[]): number {
  const [low, high] = [WILD_SHARE, 1 - WILD_SHARE].map((share) => quantile(bendsRad, share));
  const tamed = bendsRad.map((bendRad) => clamp(bendRad, low, high)), middle = mean(tamed);
  const chance = rootMeanSquare(tamed.map((bendRad) => bendRad - middle)) / Math.sqrt(tamed.length - 1);
  return Math.sqrt(Math.max(0, middle ** 2 - chance ** 2));
}

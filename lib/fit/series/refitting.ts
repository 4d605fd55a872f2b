// How a series helps each of its frames: it lends them its lens, vouches for those that the detector doubted, tells how
// much of a haze's unevenness is lasting, and lets a frame that disagrees try its other curves.
import type { Limb } from "../../limb/limb.ts";
import { throughCamera } from "../../limb/trace/through_camera.ts";
import { type BestFit, bestFitOf, MIN_FRAMES_TO_REJECT, startingValues } from "../estimator/best_fit.ts";
import { type Frame, observed, sampleOf } from "../estimator/frame.ts";
import { Likelihood } from "../estimator/likelihood.ts";
import { fitLimb } from "../fit.ts";
import { inOwnLight, usualHazeOf } from "./haze_light.ts";

/** So many frames of which the detector was sure can vouch for the rest, since a wrong edge will disagree with them. */
const MIN_SURE_FRAMES = 3;
/** Two frames of a camera differ in one way, which may be the weather as well as the lens, so they are not fitted again. */
const MIN_FRAMES_TO_TEACH = 3;
/** So many frames of a camera give its lens, and what is usual for its haze, well enough. */
const ROUGH_FRAMES = 100;
/** A runner-up has had a second chance to agree, so it must agree well. */
const RUNNER_UP_SIGMAS = 3;

/** A curve of a frame, fitted again, by their index and rank. Undefined if there is none, or it fixes no cone. */
type Refitter = (index: number, rank: number) => Frame | undefined;

/** The best fit of some frames, once each has been fitted again with what the others teach. */
export function refittedTogether(frames: readonly Frame[]): BestFit | undefined {
  const cameras = [...Map.groupBy(frames, ({ cameraKey }) => cameraKey).values()];
  const sample = new Set(cameras.flatMap((same) => sampleOf(same, ROUGH_FRAMES)));
  const rough = bestFitOf(frames.filter((frame) => sample.has(frame)));
  if (!rough || frames.length < MIN_FRAMES_TO_TEACH) return rough;
  const again = refitter(frames, rough), fit = bestFitOf(frames.map((frame, i) => again(i, 0) ?? frame), rough);
  return fit ? withRunnersUp(fit, again) : bestFitOf(frames, rough);
}

/** Through a wrong lens, good points were taken for outliers, and the lens's bends for noise. */
function refitter(frames: readonly Frame[], rough: BestFit): Refitter {
  const likelihood = new Likelihood(frames), values = startingValues(likelihood, rough);
  const curveAt = (index: number, rank: number): Limb | undefined => {
    const { limb } = frames[index].fit, curve = rank === 0 ? limb : limb.runnersUp?.[rank - 1];
    const camera = likelihood.cameraAt(index, values);
    return curve && throughCamera({ ...curve, shot: limb.shot, sightings: limb.sightings }, camera);
  };
  const { company } = likelihood.unknowns, kinds = Map.groupBy(frames.keys(), (index) => company[index].kind);
  const hazes = new Map([...kinds].map(([kind, indices]) => {
    const hazy = indices.filter((index) => frames[index].fit.limb.profile?.contours);
    return [kind, usualHazeOf(sampleOf(hazy, ROUGH_FRAMES).map((index) => curveAt(index, 0)!))];
  }));
  const cameras = Map.groupBy(frames, ({ cameraKey }) => cameraKey);
  const vouched = [...Map.groupBy(frames, (_, index) => company[index].outing)].filter(([, same]) =>
    same.length >= MIN_FRAMES_TO_REJECT && same.filter(({ fit }) => !fit.limb.doubt).length >= MIN_SURE_FRAMES
  ).map(([outing]) => outing);

  return (index, rank) => {
    const frame = frames[index], { kind, outing } = company[index];
    if (rank === 0 && cameras.get(frame.cameraKey)!.length < MIN_FRAMES_TO_TEACH) return undefined;
    // What another method found, within the user's limits, stands.
    const curve = frame.fit.options && !frame.isSweep && !("stages" in frame.fit) && curveAt(index, rank);
    if (!curve) return undefined;
    const haze = curve.profile?.contours && hazes.get(kind);
    const profile = haze ? { ...curve.profile!, contourSpreadRad: haze.spreadRad } : curve.profile;
    const fit = fitLimb(
      { ...curve, profile, doubt: vouched.includes(outing) ? undefined : curve.doubt },
      frame.fit.options,
    );
    return fit.solution &&
      { ...frame, rank, ...observed(fit, haze ? inOwnLight(fit.solution, curve, haze) : fit.solution) };
  };
}

/** Lets each stray frame take the first of its other curves that agrees with the series. */
function withRunnersUp(fit: BestFit, again: Refitter): BestFit {
  const frames = [...fit.likelihood.frames];
  let strays = [...frames.keys()].filter((index) => !fit.verdicts.get(fit.likelihood.terms[index].rows[0])!.isUsed);
  for (let rank = 1; strays.some((index) => frames[index].fit.limb.runnersUp?.[rank - 1]); rank++) {
    const others = new Map(strays.map((index) => [index, again(index, rank)]));
    const trial = bestFitOf(frames.map((frame, index) => others.get(index) ?? frame), fit);
    for (const [index, other] of trial ? others : []) {
      const { sigmas } = trial!.verdicts.get(trial!.likelihood.terms[index].rows[0])!;
      if (other && Math.abs(sigmas) < RUNNER_UP_SIGMAS) frames[index] = other;
    }
    strays = strays.filter((index) => frames[index].rank === 0);
  }
  return frames.some(({ rank }) => rank > 0) ? bestFitOf(frames, fit) ?? fit : fit;
}

// Many photos, one planet. Each gives the dip of its limb, from its bow and perhaps from a vertical, and the shape of
// that limb. All three depend on its camera. The geometry predicts the dip from the radius, the altitude and the height
// of the limb, and predicts no shape at all. Whatever the photos have in common is one unknown for all of them, with
// its prior, and so does not average away. Horizons at different places in the frame then fix the lens, and different
// altitudes part the limb's height from the radius.
import type { Fit } from "../fit.ts";
import { type Frame, frameOf, sampleOf } from "./frame.ts";
import { withLikeliestLenses } from "./lens_choice.ts";
import { SeriesModel } from "./model.ts";
import { inOrder } from "./neighbours.ts";
import { refitter } from "./refitting.ts";
import { type Residual, type SolvedSeries, solveSeries, startingValues } from "./solve.ts";

/** So many frames of a camera give its lens well enough for all of them to be fitted again through it. */
const ROUGH_FRAMES = 100;
/** A runner-up has had a second chance to agree, so it must agree well. */
const RUNNER_UP_SIGMAS = 3;

/** Fits one radius, and one lens for each camera, to photos of one body. Undefined if they fix nothing. */
export function fitJointly(fits: readonly Fit[]): SolvedSeries | undefined {
  const told = inOrder(fits.flatMap((fit) => frameOf(fit) ?? []));
  if (told.length === 0) return undefined;
  const hasVertical = told.some(({ errors }) => errors.vertical);
  const hasSureScale = told.some(({ camera }) => !camera.focalRangePx);
  const model = new SeriesModel(withLikeliestLenses(hasVertical || hasSureScale ? told.map(withOneScale) : told));
  const cameras = [...Map.groupBy(model.frames, ({ cameraKey }) => cameraKey).values()];
  const rough = solveSeries(inOrder(cameras.flatMap((frames) => sampleOf(frames, ROUGH_FRAMES))));
  if (!rough || told.length === 1) return rough;

  const again = refitter(model, startingValues(model, rough));
  const solved = solveSeries(model.frames.map((frame, i) => again(i, 0) ?? frame), rough);
  return solved ? withRunnersUp(solved, again) : solveSeries(model.frames, rough);
}

/** Lets each stray frame take the first of its other curves that agrees with the series. */
function withRunnersUp(solved: SolvedSeries, again: ReturnType<typeof refitter>): SolvedSeries {
  const frames = [...solved.model.frames];
  let strays = bowsOf(solved).filter(({ discount }) => discount === Infinity).map(({ frame }) => frame);
  for (let rank = 1;; rank++) {
    if (!strays.some((index) => frames[index].fit.limb.runnersUp?.[rank - 1])) break;
    const others = new Map(strays.map((index) => [index, again(index, rank)]));
    const trial = solveSeries(frames.map((frame, index) => others.get(index) ?? frame), solved);
    for (const { frame, sigmas } of trial ? bowsOf(trial) : []) {
      if (Math.abs(sigmas) < RUNNER_UP_SIGMAS) frames[frame] = others.get(frame) ?? frames[frame];
    }
    strays = strays.filter((index) => frames[index].rank === 0);
  }
  return frames.some(({ rank }) => rank > 0) ? solveSeries(frames, solved) ?? solved : solved;
}

/**
 * The readings of a focal length, as the spread of one. They can scale the whole result only if every frame has them,
 * and none has a vertical, whose dip is not in proportion to the focal length.
 */
function withOneScale(frame: Frame): Frame {
  const { focalRangePx = [], ...camera } = frame.camera, { value, sigma } = camera.focalPx;
  const widest = Math.max(0, ...focalRangePx.map((px) => Math.abs(px - value) / 2));
  return { ...frame, camera: { ...camera, focalPx: { ...camera.focalPx, sigma: Math.hypot(sigma, widest) } } };
}

/** The residual of each frame's bow. */
function bowsOf({ residuals }: SolvedSeries): Residual[] {
  return residuals.filter(({ channel }) => channel === "bow");
}

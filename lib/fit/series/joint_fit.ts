// Many photos, one planet. Each gives the dip of its limb, from its bow and perhaps from a vertical, and the shape of
// that limb. All three depend on its camera. The geometry predicts the dip from the radius, the altitude and the height
// of the limb, and predicts no shape at all. Whatever the photos have in common is one unknown for all of them, with
// its prior, and so does not average away. Horizons at different places in the frame then fix the lens, and different
// altitudes part the limb's height from the radius.
import type { Fit } from "../fit.ts";
import { type Frame, frameOf } from "./frame.ts";
import { withLikeliestLenses } from "./lens_choice.ts";
import { momentOf } from "./model.ts";
import { refitter } from "./refitting.ts";
import { type Residual, type SolvedSeries, solveSeries } from "./solve.ts";

/** A runner-up has had a second chance to agree, so it must agree well. */
const RUNNER_UP_SIGMAS = 3;

/** Fits one radius, and one lens for each camera, to photos of one body. Undefined if they fix nothing. */
export function fitJointly(fits: readonly Fit[]): SolvedSeries | undefined {
  const told = fits.flatMap((fit) => frameOf(fit) ?? []).sort((a, b) => momentOf(a) - momentOf(b));
  const hasVertical = told.some(({ errors }) => errors.vertical);
  const rough = told.length > 0
    ? solveSeries(withLikeliestLenses(hasVertical ? told.map(withOneScale) : told))
    : undefined;
  if (!rough || told.length === 1) return rough;

  const again = refitter(rough);
  const solved = solveSeries(rough.model.frames.map((frame, i) => again(i, 0) ?? frame), rough) ?? rough;

  const frames = [...solved.model.frames];
  let strays = bowsOf(solved).filter(({ discount }) => discount === Infinity).map(({ frame }) => frame);
  for (let rank = 1;; rank++) {
    const others = new Map(strays.map((index) => [index, again(index, rank)]));
    if (!strays.some((index) => frames[index].fit.limb.runnersUp?.[rank - 1])) break;
    const trial = solveSeries(frames.map((frame, index) => others.get(index) ?? frame), solved);
    for (const { frame, sigmas } of trial ? bowsOf(trial) : []) {
      if (Math.abs(sigmas) < RUNNER_UP_SIGMAS) frames[frame] = others.get(frame) ?? frames[frame];
    }
    strays = strays.filter((index) => frames[index].rank === 0);
  }
  return frames.some(({ rank }) => rank > 0) ? solveSeries(frames, solved) ?? solved : solved;
}

/** A vertical's dip is not in proportion to the focal length, so the readings of that become the spread of one. */
function withOneScale(frame: Frame): Frame {
  const { focalRangePx = [], ...camera } = frame.camera, { value, sigma } = camera.focalPx;
  const widest = Math.max(0, ...focalRangePx.map((px) => Math.abs(px - value) / 2));
  return { ...frame, camera: { ...camera, focalPx: { ...camera.focalPx, sigma: Math.hypot(sigma, widest) } } };
}

/** The residual of each frame's bow. */
export function bowsOf({ residuals }: SolvedSeries): Residual[] {
  return residuals.filter(({ channel }) => channel === "bow");
}

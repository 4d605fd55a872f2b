// A lens that nothing describes may be a fisheye, far outside any prior for an ordinary one. So a sample of each
// camera's frames is solved with each kind of lens, and the kind that explains them best is taken.
import type { Lens } from "../../camera/camera.ts";
import { type Distortion, fisheye } from "../../camera/distortion.ts";
import { type Frame, sampleOf } from "./frame.ts";
import { solveSeries } from "./solve.ts";

/** The lens that was told is kept unless another is a hundred times likelier. */
const DEVIANCE_TO_OVERRULE = 2 * Math.log(100);
/** A lens whose barrel is known better than this was measured. */
const MEASURED_BARREL_SIGMA = 0.008;
const MIN_FRAMES = 4, SAMPLE_SIZE = 48;

const OTHER_LENSES = [
  // Two sigmas reach from an equal-area fisheye to a stereographic one, over 160°.
  broadLens(fisheye([0.02]), "a fisheye"),
  // Cut from a fisheye, or partly straightened.
  broadLens(fisheye([0.2]), "a very wide lens"),
  broadLens({ model: "none" }, "a strongly distorting lens"),
];

function broadLens(distortion: Distortion, source: string): Lens {
  return { distortion, barrel: { value: 0, sigma: 0.1, source }, wave: { value: 0, sigma: 0.05, source } };
}

/** The frames, each with the kind of lens that its camera's frames call for. */
export function withLikeliestLenses(frames: readonly Frame[]): Frame[] {
  const chosen = new Map<string, Lens>();
  for (const [key, group] of Map.groupBy(frames, ({ cameraKey }) => cameraKey)) {
    if (group.length < MIN_FRAMES || group[0].camera.lens.barrel.sigma < MEASURED_BARREL_SIGMA) continue;
    const sample = sampleOf(group, SAMPLE_SIZE);
    let least = (solveSeries(sample)?.deviance ?? Infinity) - DEVIANCE_TO_OVERRULE;
    for (const lens of OTHER_LENSES) {
      const deviance = solveSeries(sample.map((frame) => withLens(frame, lens)))?.deviance ?? Infinity;
      if (deviance < least) chosen.set(key, lens);
      least = Math.min(least, deviance);
    }
  }
  return frames.map((frame) => chosen.has(frame.cameraKey) ? withLens(frame, chosen.get(frame.cameraKey)!) : frame);
}

function withLens(frame: Frame, lens: Lens): Frame {
  const { camera } = frame;
  return { ...frame, camera: { ...camera, lens: { ...lens, halfDiagonalPx: camera.lens.halfDiagonalPx } } };
}

// From frames with rough ties to a solved sweep. Corners that are followed from frame to frame creep, and would leave
// the focal length some percent off. So each is matched again, warped as the solution expects, between frames that are
// ever further apart, and last of all across the seam of a full circle.
import type { Camera } from "../../camera/camera.ts";
import { cornersOf } from "../../motion/corners.ts";
import type { Step } from "../../motion/follow.ts";
import { findAgain } from "../../motion/patches.ts";
import type { Pyramid } from "../../motion/pyramid.ts";
import { PROJECTIONS, roughCameras } from "../../motion/rough_cameras.ts";
import { MIN_TIES, type Tie, type TiedPair } from "../../motion/tie.ts";
import { rotationFitting, staysPut } from "../../motion/turn.ts";
import { turnOf } from "../../numeric/rotation.ts";
import { addScaled, type Vec2, type Vec3 } from "../../numeric/vector.ts";
import { adjusted, type Linearised } from "./adjust.ts";
import { likeliestCamera, startedSweep } from "./start.ts";
import { carried, type Sweep, type SweepFrame } from "./sweep.ts";
import { misfitOf } from "./tie_rows.ts";
import { warpOf } from "./warp.ts";

/** A frame with its pixels. */
export interface SeenFrame extends Omit<SweepFrame, "rateRadPerS"> {
  readonly pyramid: Pyramid;
  /** For a video, its ties to the frames just before and after it. */
  readonly steps?: readonly Step[];
}

/** The size of the whole upright frame, how the sensor lies in it, and how the camera was held. */
export type Sensor = Pick<Camera, "width" | "height"> & Pick<Sweep, "rollsAlong" | "orientation" | "isInHand">;

/** About so many corners are matched in a whole sweep, and no more than the most in one frame. */
const ALL_CELLS = 8000, MOST_CELLS = 900;
/** A frame is tied to so many earlier ones. */
const PARTNERS = 3;
/** Two frames are matched if they should share this much of what can be followed in the first. */
const LEAST_OVERLAP = 0.2;
/** The frames of a time lapse are too far apart to tell how fast each was turning. */
const MAX_STEP_S = 0.3;
/** A tie is dropped if it misses by so many times as much as the others do. */
const STRAY_SIGMAS = 4;
/** Rough ties err alike, and tell one kind of lens from another only as well as so many independent ones would. */
const TELLING_TIES = 20;
/** Either kind can pass for the other over a narrow field, where an ordinary lens is much the likelier. */
const FISHEYE_DEVIANCE = 4;
/** A stabiliser that slides the picture by 1% of its width leaves this warp. Rigid cameras have left a third of it. */
const MAX_WARP = 0.00025;
/** Things that stand on the ground warp the view from a hand. That widens a calibration, and this much ends it. */
const MAX_WARP_IN_HAND = 0.0006;
/** Ties that miss by so many times their own noise are not of the same things. */
const MAX_MISFIT = 4;

/**
 * Solves frames that rough ties join into one group. Undefined if no rigid camera that turns and drifts explains them,
 * as when the picture was stabilised or stretched, or the camera was carried past things nearby.
 */
export function tieUp(seen: readonly SeenFrame[], rough: readonly TiedPair[], sensor: Sensor): Sweep | undefined {
  const cellCount = Math.min(MOST_CELLS, ALL_CELLS / seen.length);
  const corners = seen.map(({ pyramid }) => cornersOf(pyramid[cellCount > MOST_CELLS / 2 ? 0 : 1], cellCount));
  const matched = (sweep: Sweep, { first, second }: Omit<TiedPair, "ties">, levels: readonly number[]): TiedPair => {
    const expect = (pixel: Vec2): Vec2 => carried(sweep, { first, second }, pixel);
    const ties = findAgain(corners[first], [seen[first].pyramid, seen[second].pyramid], { expect, levels });
    return { first, second, ties: ties.filter((tie): tie is Tie => !!tie && !isFixedToCamera(tie, expect)) };
  };

  const start = firstSolution(seen, rough, sensor);
  if (!start) return undefined;
  const near = rough.map((pair) => {
    const again = matched(start.sweep, pair, [2, 1, 0]);
    return again.ties.length >= MIN_TIES ? again : pair;
  });
  const nearly = adjusted(withRates({ ...start.sweep, pairs: near }, seen), { maxSteps: 5 });
  if (!nearly) return undefined;
  const far = furtherPairs(nearly.sweep, corners).map((pair) => matched(nearly.sweep, pair, [2, 1, 0]));
  const pairs = [...near, ...far.filter(({ ties }) => ties.length >= MIN_TIES)].sort((a, b) => a.second - b.second);
  const solved = adjusted(withRates({ ...nearly.sweep, pairs }, seen), { maxSteps: 6 });
  if (!solved || !(solved.last.misfit < MAX_MISFIT)) return undefined;
  const warp = warpOf(solved.sweep);
  return warp < (sensor.isInHand ? MAX_WARP_IN_HAND : MAX_WARP)
    ? { ...withoutStrays(solved.sweep, solved.last), warp }
    : undefined;
}

/** The rough ties solved with an ordinary lens and with a fisheye, and the better of the two. */
function firstSolution(
  seen: readonly SeenFrame[],
  pairs: readonly TiedPair[],
  sensor: Sensor,
): { sweep: Sweep } | undefined {
  const frames = seen.map(({ name, timeS }) => ({ name, timeS })), { rollsAlong, orientation, isInHand } = sensor;
  const [ordinary, fisheye] = PROJECTIONS.map((projection) => {
    const prior = likeliestCamera(roughCameras(sensor).filter(({ lens }) => lens.distortion === projection), pairs);
    const start = withRates(startedSweep({ frames, pairs, rollsAlong, orientation, isInHand }, prior), seen);
    const solved = adjusted(start, { maxSteps: 8 });
    if (!solved) return undefined;
    const { value, sigma } = solved.sweep.camera.lens.barrel;
    return { ...solved, deviance: 2 * TELLING_TIES * Math.log(solved.last.misfit) + (value / sigma) ** 2 };
  });
  return fisheye && !(ordinary && ordinary.deviance < fisheye.deviance + FISHEYE_DEVIANCE) ? fisheye : ordinary;
}

/** Whether a patch was found where it had been, though the ground has moved on. */
function isFixedToCamera(tie: Tie, expect: (pixel: Vec2) => Vec2): boolean {
  return staysPut(tie) && !staysPut({ ...tie, second: expect(tie.first) });
}

/** A sweep with the rate of each frame of a video, as its steps show it through the sweep's camera. */
function withRates(sweep: Sweep, seen: readonly SeenFrame[]): Sweep {
  const frames = sweep.frames.map((frame, i) => {
    const { steps = [] } = seen[i];
    if (!steps.length || steps.some(({ seconds }) => seconds > MAX_STEP_S)) return frame;
    // The rays turn against the camera.
    const rateRadPerS = steps.reduce<Vec3>(
      (rate, { ties, seconds }) =>
        addScaled(rate, turnOf(rotationFitting(ties, sweep.camera)), -1 / seconds / steps.length),
      [0, 0, 0],
    );
    return { ...frame, rateRadPerS };
  });
  return { ...sweep, frames };
}

/** For each frame, earlier ones that it should overlap and is not yet tied to: from the earliest of them to the latest. */
function furtherPairs(sweep: Sweep, corners: readonly (readonly Vec2[])[]): Omit<TiedPair, "ties">[] {
  const { width, height } = sweep.camera, tied = new Set(sweep.pairs.map(({ first, second }) => `${first} ${second}`));
  const samples = corners.map((all) => all.filter((_, i) => i % Math.ceil(all.length / 15) === 0));
  return sweep.frames.flatMap((_, second) => {
    const firsts = [...Array(second).keys()].filter((first) => {
      const shared = samples[first].map((pixel) => carried(sweep, { first, second }, pixel))
        .filter(([x, y]) => x > 0 && x < width && y > 0 && y < height);
      return shared.length > LEAST_OVERLAP * samples[first].length && !tied.has(`${first} ${second}`);
    });
    const count = Math.min(PARTNERS - 1, firsts.length);
    return Array.from({ length: count }, (_, i) => ({ first: firsts[Math.floor(i * firsts.length / count)], second }));
  });
}

function withoutStrays(sweep: Sweep, { misses, misfit }: Linearised): Sweep {
  const limit = STRAY_SIGMAS * Math.max(1, misfit);
  const pairs = sweep.pairs.flatMap((pair, i) =>
    misfitOf(misses[i]) < limit ? { ...pair, ties: pair.ties.filter((_, k) => misses[i][k] < limit) } : []
  );
  return { ...sweep, pairs };
}

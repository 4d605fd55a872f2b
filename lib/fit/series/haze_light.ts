// As a balloon turns, the light on its haze changes. What a frame has that the others lack is its own error, and only what
// lasts can move them all one way.
import { redShareOf } from "../../limb/edge_appearance.ts";
import type { Limb } from "../../limb/limb.ts";
import { PROFILE_SAMPLES_PER_WIDTH } from "../../limb/trace/profile.ts";
import { clamp, mean, quantile, rootMeanSquare } from "../../numeric/statistics.ts";
import type { DipError } from "../errors/dip_errors.ts";
import type { Solution } from "../solution.ts";

/** What many frames show of one haze. */
export interface UsualHaze {
  /** The spread of its contours' lasting bends. */
  readonly spreadRad: number;
  /** Its share of red in the frames that face away from the Sun. */
  readonly clearRedShare: number;
}

/** What is usual is read from at least so many frames. */
const MIN_FRAMES = 8;
/** This share of the bends at each extreme may be misread. */
const WILD_SHARE = 0.1;
/** The clearest frames are this share of all, and others differ from them by this much red through noise alone. */
const CLEAR = { quantile: 0.25, noise: 0.01 };
/** Towards the Sun aerosol shines, and lifts the haze by this for a whole share of red. See scripts/haze_lift.ts. */
const LIFT_PER_RED_M = 33_000;

/** What is usual for the limbs of one haze, all of which have contours. Undefined if they are too few. */
export function usualHazeOf(limbs: readonly Limb[]): UsualHaze | undefined {
  const contours = limbs.flatMap(({ profile }) => profile!.contours!);
  const lastingRad = [...Map.groupBy(contours, ({ channel, offset }) => `${channel} ${offset}`).values()]
    .filter(({ length }) => length >= Math.max(MIN_FRAMES, limbs.length / 2))
    .map((same) => lastingPart(same.map(({ bendRad }) => bendRad)));
  if (lastingRad.length === 0) return undefined;
  const shares = limbs.map(redShareIn).filter(Number.isFinite);
  return {
    spreadRad: rootMeanSquare(lastingRad),
    clearRedShare: shares.length >= MIN_FRAMES ? quantile(shares, CLEAR.quantile) : NaN,
  };
}

/** A solution that has the usual spread, with the noise and the lift that the light on its own limb gives it. */
export function inOwnLight(solution: Solution, limb: Limb, { clearRedShare }: UsualHaze): Solution {
  if (!limb.hazeSections) return solution;
  const { limbHeight, dipErrors } = solution, { kind, heightM } = limbHeight;
  // A height that was given has no kind, and stays.
  const liftM = kind && LIFT_PER_RED_M * Math.max(0, redShareIn(limb) - clearRedShare - CLEAR.noise) || 0;
  const unevenness: DipError = { source: "limb scatter", sigma: limb.profile!.contourSpreadRad! };
  return {
    ...solution,
    limbHeight: { ...limbHeight, heightM: { ...heightM, value: heightM.value + liftM } },
    dipErrors: [...dipErrors, unevenness],
  };
}

/** NaN for a limb that has none. Under the Sun, the height that is taken for a haze already allows for its aerosol. */
function redShareIn({ profile, hazeSections, sightings }: Limb): number {
  const isRead = hazeSections && !sightings?.some(({ shoulder }) => shoulder);
  return isRead && redShareOf(profile!, PROFILE_SAMPLES_PER_WIDTH) || NaN;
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

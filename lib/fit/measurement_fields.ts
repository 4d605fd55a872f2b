import { rootMeanSquare } from "../numeric/statistics.ts";
import { addScaled, scale } from "../numeric/vector.ts";
import { intervalOf, type Posterior } from "./estimator/posterior.ts";
import type { Interval, Measurement } from "./measurement_format.ts";
import type { Solution } from "./solution.ts";
import { dipFields } from "./vertical/fields.ts";

const MESSAGES = {
  "flat": "The curvature of the limb cannot be told from none.",
  "too-low": "The camera may be no higher than what it sees as the horizon.",
  "too-few-points": "The points of the limb are too few to fix a curve.",
  "no-limb": "No photo has a limb that fixes a curve.",
};
/** The test of a curve is stricter than the 95% interval, or a straight horizon would pass one time in forty. */
const MOST_FLAT_SHARE = 0.005;
/** A limb that is seen lies below the camera. But if one sigma could put it higher, its height says too little. */
const MOST_IMPOSSIBLE_SHARE = 0.16;
const ONE_SIGMA = 0.6827;

type Fields = Partial<Measurement> & Pick<Measurement, "budget">;

/** The fields of a measurement that give the radius or, where that is taken as known, the altitude. */
export function solvedFields(posterior: Posterior): Fields {
  const { knownRadiusM } = posterior.best.likelihood.frames[0].fit;
  return knownRadiusM ? altitudeFields(posterior) : radiusFields(posterior);
}

/** The fields that say why a result has no value. */
export function reasonFields(reason: keyof typeof MESSAGES): Pick<Measurement, "reason" | "message"> {
  return { reason, message: MESSAGES[reason] };
}

/** The interval of a result at any level. */
export function intervalAt(posterior: Posterior, level: number): Interval {
  const { status, solved } = solvedFields(posterior), [low, high] = intervalOf(posterior, level);
  if (solved) return [status === "ok" ? low : 0, high];
  const hasFloor = Number.isFinite(low) && posterior.impossibleShare < MOST_IMPOSSIBLE_SHARE;
  return [hasFloor ? low : 0, status === "ok" && Number.isFinite(high) ? high : null];
}

function radiusFields(posterior: Posterior): Fields {
  const { bestM, flatShare, impossibleShare } = posterior, isTooLow = impossibleShare >= MOST_IMPOSSIBLE_SHARE;
  const hasBest = !isTooLow && bestM > 0 && bestM < Infinity, isOk = hasBest && flatShare < MOST_FLAT_SHARE;
  const interval95 = intervalOf(posterior, 0.95), interval68 = intervalOf(posterior, ONE_SIGMA);
  const budget = budgetFields(posterior, isOk);
  if (isOk) {
    const sigma_m = (interval68[1] - interval68[0]) / 2;
    return { status: "ok", radius_m: bestM, sigma_m, interval95_m: interval95, interval68_m: interval68, budget };
  }
  const open = ([low]: readonly number[]): Interval => [isTooLow ? 0 : low, null];
  const hasLikeliest = hasBest && interval68[1] < Infinity;
  return {
    status: "unconstrained",
    ...reasonFields(isTooLow ? "too-low" : "flat"),
    ...hasLikeliest && { likeliest_radius_m: bestM },
    interval95_m: open(interval95),
    // With its upper end gone, all 32% lie below it.
    interval68_m: hasLikeliest ? interval68 : open(intervalOf(posterior, 2 * ONE_SIGMA - 1)),
    budget,
  };
}

function altitudeFields(posterior: Posterior): Fields {
  const isCurved = posterior.flatShare < MOST_FLAT_SHARE;
  const [low, high] = intervalOf(posterior, 0.95), [under, over] = intervalOf(posterior, ONE_SIGMA);
  return {
    solved: "altitude",
    ...isCurved
      ? { status: "ok", altitude_m: posterior.bestM, altitude_sigma_m: (over - under) / 2 }
      : { status: "unconstrained", ...reasonFields("flat"), altitude_m: null },
    altitude_interval95_m: [isCurved ? low : 0, high],
    budget: budgetFields(posterior, isCurved),
  };
}

function budgetFields({ bestM, budget }: Posterior, hasValue: boolean): Measurement["budget"] {
  const variance = budget.reduce((total, { relativeSigma }) => total + relativeSigma ** 2, 0);
  return budget.map(({ source, relativeSigma }) => ({
    source,
    sigma_m: hasValue ? relativeSigma * bestM : null,
    share: Number.isFinite(variance) ? relativeSigma ** 2 / variance : +!Number.isFinite(relativeSigma),
  }));
}

/** The fields of a measurement that describe one photo's limb, whose dip was found to be `dipRad`. */
export function limbFields(solution: Solution, dipRad: Posterior["dipRad"]): Partial<Measurement> {
  const { points, cone, tanDip, vertical } = solution, turnRad = dipRad.value - Math.atan(tanDip);
  // The middle of the arc stays where it was seen, so the axis turns towards it as the cone narrows.
  const [right, down, forward] = vertical
    ? addScaled(scale(cone.axis, Math.cos(turnRad)), cone.zero, Math.sin(turnRad))
    : cone.axis;
  const toHundredths = (px: number): number => Math.round(100 * px) / 100 + 0;
  return {
    ...dipFields(dipRad, vertical),
    pitch_deg: -Math.asin(forward) * 180 / Math.PI,
    roll_deg: Math.atan2(right, down) * 180 / Math.PI,
    limb: points.map(({ pixel: [x, y] }) => [toHundredths(x), toHundredths(y)]),
    residual_px: rootMeanSquare(points.map(({ residualPx }) => residualPx)),
  };
}

import { rootMeanSquare } from "../numeric/statistics.ts";
import { isPlainlyCurved } from "./altitude.ts";
import type { Solution } from "./solution.ts";
import { intervalOf, isConstrained } from "./errors/interval.ts";
import type { Distribution } from "./errors/propagation.ts";
import type { Interval, Measurement } from "./measurement_format.ts";

const STRAIGHT = "The curvature of the limb cannot be told from none.";

type RadiusField = "status" | "message" | "radius_m" | "sigma_m" | "interval95_m" | "interval68_m" | "budget";

/** The fields of a measurement that follow from the distribution of the radius. */
export function radiusFields(distribution: Distribution): Pick<Measurement, RadiusField | "likeliest_radius_m"> {
  const { bestM } = distribution, isOk = isConstrained(distribution), budget = budgetFields(distribution, isOk);
  const interval95 = intervalOf(distribution, 0.95), interval68 = intervalOf(distribution, 0.6827);
  if (isOk) {
    const sigma_m = (interval68[1] - interval68[0]) / 2;
    return { status: "ok", radius_m: bestM, sigma_m, interval95_m: interval95, interval68_m: interval68, budget };
  }
  const isTooLow = distribution.impossibleShare >= 0.025;
  const open = ([low]: readonly number[]): Interval => [isTooLow || !Number.isFinite(low) ? 0 : low, null];
  const hasLikeliest = !isTooLow && bestM > 0 && Number.isFinite(bestM + interval68[1]);
  return {
    status: "unconstrained",
    message: isTooLow ? "The camera may be no higher than what it sees as the horizon." : STRAIGHT,
    radius_m: null,
    ...hasLikeliest && { likeliest_radius_m: bestM },
    sigma_m: null,
    interval95_m: open(interval95),
    // With its upper end gone, all 32% lie below it.
    interval68_m: hasLikeliest ? interval68 : open(intervalOf(distribution, 2 * 0.6827 - 1)),
    budget,
  };
}

/** The fields of a measurement that follow from the distribution of the altitude. */
export function altitudeFields(
  distribution: Distribution,
  solution: Solution,
): Partial<Measurement> & Pick<Measurement, "budget"> {
  const isCurved = isPlainlyCurved(solution);
  const [low, high] = intervalOf(distribution, 0.95), [under, over] = intervalOf(distribution, 0.6827);
  const common = { solved: "altitude" as const, budget: budgetFields(distribution, isCurved) };
  if (!isCurved) {
    return {
      ...common,
      status: "unconstrained",
      message: STRAIGHT,
      altitude_m: null,
      altitude_interval95_m: [0, high],
    };
  }
  return {
    ...common,
    status: "ok",
    altitude_m: distribution.bestM,
    altitude_sigma_m: (over - under) / 2,
    altitude_interval95_m: [low, high],
  };
}

function budgetFields({ bestM, budget }: Distribution, hasValue: boolean): Measurement["budget"] {
  const variance = budget.reduce((total, { relativeSigma }) => total + relativeSigma ** 2, 0);
  return budget.map(({ source, relativeSigma }) => ({
    source,
    sigma_m: hasValue ? relativeSigma * bestM : null,
    share: Number.isFinite(variance) ? relativeSigma ** 2 / variance : +!Number.isFinite(relativeSigma),
  }));
}

/** The fields of a measurement that describe the fitted limb. */
export function limbFields({ points, cone: { axis: [right, down, forward] } }: Solution): Partial<Measurement> {
  const toHundredths = (px: number): number => Math.round(100 * px) / 100 + 0;
  return {
    pitch_deg: -Math.asin(forward) * 180 / Math.PI,
    roll_deg: Math.atan2(right, down) * 180 / Math.PI,
    limb: points.map(({ pixel: [x, y] }) => [toHundredths(x), toHundredths(y)]),
    residual_px: rootMeanSquare(points.map(({ residualPx }) => residualPx)),
  };
}

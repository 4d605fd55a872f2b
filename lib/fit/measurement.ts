import { BODIES } from "../../data/bodies.ts";
import { VERSION } from "../io/version.ts";
import type { Vec2 } from "../numeric/vector.ts";
import type { Fit, Solution } from "./fit.ts";
import { type Distribution, intervalOf, isConstrained, radiusDistribution } from "./interval.ts";

/** An interval in metres. With no upper limit its second end is null. */
export type Interval = readonly [low: number, high: number | null];

/** The result for one photo, exactly as `--json` prints it. Later formats may add fields. */
export interface Measurement {
  /** The version of this format. */
  readonly format: 1;
  /** The photo, as it was named. */
  readonly file: string;
  /** `unconstrained` is a limb whose curvature cannot be told from none. */
  readonly status: "ok" | "unconstrained" | "no-limb";
  /** Why there is no radius. */
  readonly message?: string;
  /** The radius. */
  readonly radius_m: number | null;
  /** Half the width of the 68% interval. */
  readonly sigma_m: number | null;
  /** Holds the true radius 95% of the time. */
  readonly interval95_m: Interval | null;
  /** Holds the true radius 68% of the time. */
  readonly interval68_m: Interval | null;
  /** Columns of the upright photo. */
  readonly width: number;
  /** Rows of the upright photo. */
  readonly height: number;
  /** The focal length used. */
  readonly focal_px: number;
  /** The altitude used; when the distance was given, that less the measured radius. */
  readonly altitude_m: number | null;
  /** The body that the photo was taken to show. */
  readonly body: string;
  /** That body's accepted mean radius. It plays no part in the measurement. */
  readonly reference_radius_m: number | null;
  /** The points that the fit used. */
  readonly limb: readonly Vec2[];
  /** The root mean square of their distances from the fitted curve. */
  readonly residual_px: number | null;
  /** What makes the radius uncertain, largest first, with each cause's share of the variance. */
  readonly budget: readonly { readonly source: string; readonly sigma_m: number | null; readonly share: number }[];
  /** Every quantity that the result rests on, and where it came from. */
  readonly inputs: Readonly<
    Record<string, { readonly value: number; readonly sigma: number; readonly source: string }>
  >;
  /** What the user should know. */
  readonly warnings: readonly string[];
  /** What is needed to make this result again. */
  readonly provenance: Readonly<Record<string, unknown>>;
}

/** How to turn a fit into a measurement. */
export interface MeasurementOptions {
  /** Seeds the draws from which the interval is read; by default 1. */
  readonly seed?: number;
}

/** The radius and its interval, which carries every error of the fit and of the photo's facts. */
export function measurementOf(fit: Fit, { seed = 1 }: MeasurementOptions = {}): Measurement {
  const { limb: { shot, refusal }, solution, body } = fit, { camera, viewpoint } = shot;
  const blank: Measurement = {
    format: 1,
    file: shot.name,
    status: "no-limb",
    radius_m: null,
    sigma_m: null,
    interval95_m: null,
    interval68_m: null,
    width: camera.width,
    height: camera.height,
    focal_px: camera.focalPx.value,
    altitude_m: viewpoint.altitudeM?.value ?? null,
    body: body.name,
    reference_radius_m: Object.hasOwn(BODIES, body.name) ? BODIES[body.name].meanRadiusM : null,
    limb: [],
    residual_px: null,
    budget: [],
    inputs: inputsOf(fit),
    warnings: [...shot.warnings, ...fit.warnings],
    provenance: { biruni: VERSION, sha256: shot.sha256 ?? null, detector: fit.limb.method, seed },
  };
  if (!solution) return { ...blank, message: refusal ?? "The points of the limb are too few to fix a curve." };
  const radius = radiusFields(radiusDistribution(solution, viewpoint, seed));
  const altitudeFromDistance = viewpoint.distanceM && radius.radius_m && viewpoint.distanceM.value - radius.radius_m;
  return { ...blank, ...radius, ...limbFields(solution), altitude_m: altitudeFromDistance ?? blank.altitude_m };
}

type RadiusField = "status" | "message" | "radius_m" | "sigma_m" | "interval95_m" | "interval68_m" | "budget";

/** The fields of a measurement that follow from the distribution of the radius. */
export function radiusFields(distribution: Distribution): Pick<Measurement, RadiusField> {
  const { bestM, budget: terms } = distribution, isOk = isConstrained(distribution);
  const variance = terms.reduce((total, { relativeSigma }) => total + relativeSigma ** 2, 0);
  const budget = terms.map(({ source, relativeSigma }) => ({
    source,
    sigma_m: isOk ? relativeSigma * bestM : null,
    share: Number.isFinite(variance) ? relativeSigma ** 2 / variance : +!Number.isFinite(relativeSigma),
  }));
  const interval95 = intervalOf(distribution, 0.95), interval68 = intervalOf(distribution, 0.6827);
  if (isOk) {
    const sigma_m = (interval68[1] - interval68[0]) / 2;
    return { status: "ok", radius_m: bestM, sigma_m, interval95_m: interval95, interval68_m: interval68, budget };
  }
  const isTooLow = distribution.impossibleShare >= 0.025;
  const open = ([low]: readonly number[]): Interval => [isTooLow || !Number.isFinite(low) ? 0 : low, null];
  return {
    status: "unconstrained",
    message: isTooLow
      ? "The camera may be no higher than what it sees as the horizon."
      : "The curvature of the limb cannot be told from none.",
    radius_m: null,
    sigma_m: null,
    interval95_m: open(interval95),
    interval68_m: open(interval68),
    budget,
  };
}

function limbFields({ points }: Solution): Pick<Measurement, "limb" | "residual_px"> {
  const toHundredths = (px: number): number => Math.round(100 * px) / 100 + 0;
  return {
    limb: points.map(({ pixel: [x, y] }) => [toHundredths(x), toHundredths(y)]),
    residual_px: Math.sqrt(points.reduce((total, { residualPx }) => total + residualPx ** 2, 0) / points.length),
  };
}

function inputsOf({ limb: { shot: { camera, viewpoint } }, solution }: Fit): Measurement["inputs"] {
  const inputs = {
    focal_px: camera.focalPx,
    altitude_m: viewpoint.altitudeM,
    distance_m: viewpoint.distanceM,
    lens_barrel: camera.lens.barrel,
    limb_height_m: solution?.limbHeight.heightM,
  };
  return Object.fromEntries(Object.entries(inputs).flatMap(([name, input]) => input ? [[name, input]] : []));
}

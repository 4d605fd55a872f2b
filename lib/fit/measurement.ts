import { BODIES } from "../../data/bodies.ts";
import type { Quantity } from "../io/quantity.ts";
import { VERSION } from "../io/version.ts";
import type { Vec2 } from "../numeric/vector.ts";
import { adviceOn, isOffCentre } from "./advice.ts";
import { type Bulk, bulkOf } from "./bulk.ts";
import type { Fit } from "./fit.ts";
import { altitudeDistribution, radiusDistribution } from "./errors/interval.ts";
import { withSlipsNoted } from "./slips.ts";
import { altitudeFields, limbFields, radiusFields } from "./measurement_fields.ts";
import { combined } from "./vertical/combine.ts";
import { type DipFields, dipFields } from "./vertical/fields.ts";

/** An interval in metres. With no upper limit its second end is null. */
export type Interval = readonly [low: number, high: number | null];

/** The result for one photo, exactly as `--json` prints it. Later formats may add fields. */
export interface Measurement extends Partial<Bulk>, DipFields {
  /** The version of this format. */
  readonly format: 1;
  /** The photo, as it was named. */
  readonly file: string;
  /** For a frame of a video, the seconds since the first frame of the recording. */
  readonly frame_time_s?: number;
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
  /** The height above sea level, or another body's mean surface. With a distance, that less the measured radius. */
  readonly altitude_m: number | null;
  /** Set when the radius was taken as known and the altitude solved for. `radius_m` is then null. */
  readonly solved?: "altitude";
  /** Half the width of the solved altitude's 68% interval. */
  readonly altitude_sigma_m?: number;
  /** Holds the true altitude 95% of the time. */
  readonly altitude_interval95_m?: Interval;
  /** How far the camera pointed above the horizontal. */
  readonly pitch_deg?: number;
  /** How far it was turned clockwise, as seen from behind it. */
  readonly roll_deg?: number;
  /** The body that the photo was taken to show. */
  readonly body: string;
  /** That body's accepted mean radius. It plays no part in the measurement. */
  readonly reference_radius_m: number | null;
  /** With a position and heading: the radius that the ellipsoid's horizon shows there, and how far off it is. */
  readonly horizon?: { readonly shown_radius_m: number; readonly distance_m: number };
  /** The points that the fit used. */
  readonly limb: readonly Vec2[];
  /** The root mean square of their distances from the fitted curve. */
  readonly residual_px: number | null;
  /** What makes the radius uncertain, largest first, with each cause's share of the variance. */
  readonly budget: readonly { readonly source: string; readonly sigma_m: number | null; readonly share: number }[];
  /** The one change that would narrow the interval most. */
  readonly advice?: string;
  /** Every quantity that the result rests on, and where it came from. */
  readonly inputs: Readonly<
    Record<string, { readonly value: number; readonly sigma: number; readonly source: string }>
  >;
  /** What the user should know. */
  readonly warnings: readonly string[];
  /** In a pipeline, the values of the `matrix` variables that made it. */
  readonly matrix?: Readonly<Record<string, unknown>>;
  /** What is needed to make this result again. */
  readonly provenance: Readonly<Record<string, unknown>>;
}

/** How to turn a fit into a measurement. */
export interface MeasurementOptions {
  /** Seeds the draws from which the interval is read; by default 1. */
  readonly seed?: number;
  /** In m/s². With it the result has the body's mass and density. */
  readonly surfaceGravity?: Quantity;
}

const OFF_CENTRE_WARNING =
  "The horizon is far from the centre of the frame, where the lens bends it. That widens the interval.";

/** The radius and its interval, which carries every error of the fit and of the photo's facts. */
export function measurementOf(fit: Fit, { seed = 1, surfaceGravity }: MeasurementOptions = {}): Measurement {
  const { limb: { shot: { viewpoint, camera }, refusal }, solution, knownRadiusM } = fit,
    blank = blankMeasurement(fit, seed);
  if (!solution) {
    return withSlipsNoted({ ...blank, message: refusal ?? "The points of the limb are too few to fix a curve." });
  }
  const solved = knownRadiusM
    ? altitudeFields(altitudeDistribution(solution, { radiusM: knownRadiusM, camera }, seed), solution)
    : radiusFields(radiusDistribution(solution, { viewpoint, camera }, seed));
  const seen = { ...dipFields(solution), ...limbFields(combined(solution)) };
  const found = { ...blank, ...solved, ...seen, advice: adviceOn(solved.budget[0]?.source, fit) };
  const isBentByLens = isOffCentre(fit) &&
    found.budget.some(({ source, share }) => source === "lens distortion" && share > 0.2);
  const { radius_m, sigma_m } = found;
  return withSlipsNoted({
    ...found,
    ...radius_m && viewpoint.distanceM && { altitude_m: viewpoint.distanceM.value - radius_m },
    ...radius_m && surfaceGravity && bulkOf({ value: radius_m, sigma: sigma_m! }, surfaceGravity),
    warnings: isBentByLens ? [...blank.warnings, OFF_CENTRE_WARNING] : blank.warnings,
  });
}

/** The facts of a fit's photo, as a measurement that has found nothing yet. */
export function blankMeasurement(fit: Fit, seed: number): Measurement {
  const { limb: { shot }, body } = fit, { camera, viewpoint } = shot;
  return {
    format: 1,
    file: shot.name,
    ...shot.frameTimeS !== undefined && { frame_time_s: shot.frameTimeS },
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
    warnings: [...shot.warnings, ...fit.warnings, ...fit.solution?.verticalWarnings ?? []],
    provenance: { biruni: VERSION, sha256: shot.sha256 ?? null, detector: fit.limb.method, seed },
  };
}

function inputsOf({ limb: { shot: { camera, viewpoint } }, solution, knownRadiusM }: Fit): Measurement["inputs"] {
  const inputs = {
    focal_px: camera.focalPx,
    ...knownRadiusM ? { radius_m: knownRadiusM } : { altitude_m: viewpoint.altitudeM, distance_m: viewpoint.distanceM },
    lens_barrel: camera.lens.barrel,
    limb_height_m: solution?.limbHeight.heightM,
  };
  return Object.fromEntries(Object.entries(inputs).flatMap(([name, input]) => input ? [[name, input]] : []));
}

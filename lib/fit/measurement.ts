import { BODIES } from "../../data/bodies.ts";
import type { Quantity } from "../io/quantity.ts";
import { VERSION } from "../io/version.ts";
import { adviceOn, isOffCentre } from "./advice.ts";
import { bulkOf } from "./bulk.ts";
import type { Fit } from "./fit.ts";
import { altitudeDistribution, radiusDistribution } from "./errors/interval.ts";
import { withSlipsNoted } from "./slips.ts";
import { altitudeFields, limbFields, radiusFields } from "./measurement_fields.ts";
import { combined } from "./vertical/combine.ts";
import { dipFields } from "./vertical/fields.ts";
import type { Measurement } from "./measurement_format.ts";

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

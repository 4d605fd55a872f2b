import { BODIES } from "../../data/bodies.ts";
import type { Height, Viewpoint } from "../camera/photo.ts";
import type { Quantity } from "../io/quantity.ts";
import { VERSION } from "../io/version.ts";
import { adviceFields } from "../words/advice.ts";
import { noteOf, warningOf, withNotes } from "../words/notes.ts";
import { withSlipsNoted } from "../words/slips.ts";
import { adviceOn, isOffCentre } from "./advice.ts";
import { bulkOf } from "./bulk.ts";
import type { Fit } from "./fit.ts";
import { choicesOf } from "./estimator/alternatives.ts";
import { fixedRadiusOf, framesOf } from "./estimator/frame.ts";
import { type Posterior, posteriorOf } from "./estimator/posterior.ts";
import { learntCamera } from "./learnt.ts";
import { intervalAt, limbFields, reasonFields, solvedFields } from "./measurement_fields.ts";
import type { Interval, Measurement } from "./measurement_format.ts";

/** How to turn a fit into a measurement. */
export interface MeasurementOptions {
  /** Seeds the draws from which the interval is read; by default 1. */
  readonly seed?: number;
  /** In m/s². With it the result has the body's mass and density. */
  readonly surfaceGravity?: Quantity;
}

/** The radius and its interval, which carries every error of the fit and of the photo's facts. */
export function measurementOf(fit: Fit, options: MeasurementOptions = {}): Measurement {
  return measurementAtLevel(fit, options);
}

/** The same, with the interval at one more level if that is given. */
export function measurementAtLevel(
  fit: Fit,
  options: MeasurementOptions,
  level?: number,
): Measurement & { readonly level?: number; readonly interval_m?: Interval } {
  const frames = framesOf([fit]),
    posterior = frames.length > 0 ? posteriorOf(choicesOf(frames), options.seed ?? 1) : undefined;
  const measurement = withSlipsNoted(photoMeasurement(fit, posterior, options));
  return posterior && level !== undefined
    ? { ...measurement, level, interval_m: intervalAt(posterior, level) }
    : measurement;
}

/** The measurement of one photo, from its posterior if it has one. */
export function photoMeasurement(fit: Fit, posterior: Posterior | undefined, options: MeasurementOptions): Measurement {
  const blank = blankMeasurement(fit, options.seed ?? 1), { distanceM } = fit.limb.shot.viewpoint;
  if (!posterior) {
    const { refusal } = fit.limb;
    return { ...blank, ...refusal ? { reason: "no-limb", message: refusal } : reasonFields("too-few-points") };
  }
  const found = withLength({ ...blank, ...limbFields(fit.solution!, posterior.dipRad) }, posterior, options);
  const isBentByLens = isOffCentre(fit) &&
    found.budget.some(({ source, share }) => source === "lens distortion" && share > 0.2);
  return withNotes({
    ...found,
    ...found.radius_m && distanceM && !distanceM.orbitAltitudeM && { altitude_m: distanceM.value - found.radius_m },
    ...found.budget.length > 0 && adviceFields(adviceOn(posterior.budget[0].source, fit)),
  }, isBentByLens ? [noteOf("off-centre")] : []);
}

/** A measurement with the length that a posterior gives. With the radius fixed, it is the camera that is measured. */
export function withLength<M extends Measurement>(blank: M, posterior: Posterior, options: MeasurementOptions): M {
  const { best } = posterior, { frames, reference } = best.likelihood, fixedM = fixedRadiusOf(frames[reference].fit);
  const { focal_px } = learntCamera(best, reference), exactly = [fixedM!, fixedM!] as const;
  const found: M = fixedM === undefined ? { ...blank, ...solvedFields(posterior) } : {
    ...blank,
    ...{ status: "ok", radius_m: fixedM, sigma_m: 0, interval95_m: exactly, interval68_m: exactly },
    focal_px: focal_px.value,
    inputs: { ...blank.inputs, focal_px: { ...focal_px, source: "fitted to the fixed radius" } },
  };
  const { radius_m: value, sigma_m: sigma } = found, { surfaceGravity } = options;
  const { distanceM } = frames[reference].fit.limb.shot.viewpoint;
  return {
    ...found,
    // The photo measures the height, so the same photo with an altitude would be R / h times less precise.
    ...value && distanceM?.orbitAltitudeM && { orbit_gain: value / (distanceM.value - value) },
    ...value && surfaceGravity && bulkOf({ value, sigma: sigma! }, surfaceGravity),
  };
}

/** The facts of a fit's photo, as a measurement that has found nothing yet. */
export function blankMeasurement(fit: Fit, seed: number): Measurement {
  const { limb: { shot }, body } = fit, { camera, viewpoint } = shot;
  const warnings = [...shot.warnings, ...fit.warnings, ...fit.solution?.verticalWarnings ?? []];
  const notes = [...fit.notes ?? [], ...fit.solution?.verticalNotes ?? []].filter((note) =>
    warnings.includes(warningOf(note))
  );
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
    altitude_m: (viewpoint.altitudeM ?? viewpoint.distanceM?.orbitAltitudeM)?.value ?? null,
    body: body.name,
    reference_radius_m: Object.hasOwn(BODIES, body.name) ? BODIES[body.name].meanRadiusM : null,
    limb: [],
    residual_px: null,
    budget: [],
    inputs: inputsOf(fit),
    warnings,
    ...notes.length > 0 && { notes },
    provenance: { biruni: VERSION, sha256: shot.sha256 ?? null, detector: fit.limb.method, seed },
  };
}

function inputsOf({ limb: { shot: { camera, viewpoint } }, solution, knownRadiusM }: Fit): Measurement["inputs"] {
  const { distanceM, altitudeM = distanceM?.orbitAltitudeM } = viewpoint;
  const inputs = {
    focal_px: camera.focalPx,
    ...knownRadiusM ? { radius_m: knownRadiusM } : { altitude_m: altitudeM, distance_m: distanceM },
    lens_barrel: camera.lens.barrel,
    limb_height_m: solution?.limbHeight.heightM,
  };
  const plain = ({ fromCentreM: _, orbitAltitudeM: __, ...input }: Height & Viewpoint["distanceM"]): Height => input;
  return Object.fromEntries(Object.entries(inputs).flatMap(([name, input]) => input ? [[name, plain(input)]] : []));
}

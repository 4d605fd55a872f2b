import type { LensFile } from "../../camera/lens_file.ts";
import { InputError } from "../../io/input_error.ts";
import { indexOfMax, median } from "../../numeric/statistics.ts";
import { adviceFields } from "../../words/advice.ts";
import { type Note, noteOf, withNotes } from "../../words/notes.ts";
import { withSlipsNoted } from "../../words/slips.ts";
import { adviceOnSeries } from "../advice.ts";
import { choicesOf } from "../estimator/alternatives.ts";
import { type BestFit, MIN_FRAMES_TO_REJECT, STRAY_SIGMAS } from "../estimator/best_fit.ts";
import { framesOf, heightOf } from "../estimator/frame.ts";
import { posteriorOf } from "../estimator/posterior.ts";
import type { Fit } from "../fit.ts";
import { type LearntCamera, learntCamera, learntCameras, learntLensFile, learntLimbHeight } from "../learnt.ts";
import { blankMeasurement, type MeasurementOptions, photoMeasurement, withLength } from "../measurement.ts";
import type { Measurement } from "../measurement_format.ts";
import { reasonFields } from "../measurement_fields.ts";
import type { Found } from "../sweep/search.ts";
import { type JointPhoto, jointPhotosOf, leftOutNotes } from "./joint_photo.ts";
import { refittedTogether } from "./refitting.ts";
import { sweepNotes, type SweepResult, sweepResultsOf } from "./sweep_results.ts";
import { withSweeps } from "./sweeps.ts";

/**
 * One radius from many photos. `focal_px` is the one that was learnt for the highest photo. The other fields that describe
 * a photo, and an altitude that was sought, are those of the first that has a limb.
 */
export interface JointMeasurement extends Measurement {
  /** The lens of the highest photo, as the series calibrates it. */
  readonly lens?: Pick<LearntCamera, "barrel" | "wave" | "fisheye_k1">;
  /** Each camera, as its photos calibrate it. */
  readonly cameras?: readonly LearntCamera[];
  /** How many flights or outings the photos were taken to come from. Each has its own weather, window and altimeter. */
  readonly outings?: number;
  /** The camera of the highest photo, as `--calibration` reads it. */
  readonly calibration?: LensFile;
  /** Each run of frames that the ground tied together. */
  readonly sweeps?: readonly SweepResult[];
  /** Each photo, whether it counted, and how far it lies from the joint fit. */
  readonly photos: readonly JointPhoto[];
}

/** When more than this share of the limbs disagree, the majority cannot be trusted to be the horizon. */
const MANY_STRAYS = 1 / 3;

/** Fits one radius and one lens to photos of one body. Errors that the photos share do not average away. */
export function jointMeasurementOf(fits: readonly Fit[], options: MeasurementOptions = {}): JointMeasurement {
  return sweptMeasurementOf(fits, [], options);
}

/** The same, with what a search for sweeps found among the photos. */
export function sweptMeasurementOf(
  fits: readonly Fit[],
  searched: readonly Found[],
  options: MeasurementOptions,
): JointMeasurement {
  const { seed = 1 } = options, bodies = [...new Set(fits.map(({ body }) => body.name))];
  if (bodies.length !== 1) {
    throw new InputError(`A joint fit is of one body, but got ${bodies.join(", ") || "none"}. Split the photos.`);
  }
  if (new Set(fits.map(({ knownRadiusM }) => !knownRadiusM)).size > 1) {
    throw new InputError(
      "A joint fit solves for one thing, but got fits of both the radius and the altitude. Split them.",
    );
  }
  const told = framesOf(fits), series = withSweeps(told, searched);
  const { frames, alternatives } = choicesOf(series.frames),
    first = frames.length > 0 ? refittedTogether(frames) : undefined;
  const posterior = first && posteriorOf({ frames: first.likelihood.frames, alternatives }, seed, first);
  const photos = jointPhotosOf(fits, posterior?.best, series), count = photos.filter(({ used }) => used).length;
  const { frame_time_s: _, notes: __, ...facts } = blankMeasurement(told[0]?.fit ?? fits[0], seed);
  const file = `${count} photo${count === 1 ? "" : "s"} together`, leftOut = leftOutNotes(photos);
  const blank: JointMeasurement = { ...facts, file, warnings: [], photos, sweeps: [] };
  if (!posterior) return withNotes({ ...blank, ...reasonFields("no-limb") }, leftOut);
  if (isOverruled(photos)) {
    return withNotes({ ...blank, ...reasonFields("no-limb") }, [noteOf("two-edges"), ...leftOut]);
  }

  const { best } = posterior,
    highest = indexOfMax(frames.map(heightOf)),
    { focal_px, ...lens } = learntCamera(best, highest);
  const cameras = learntCameras(best, told),
    outings = new Set(best.likelihood.unknowns.company.map(({ outing }) => outing)).size;
  const learnt = {
    photos,
    lens,
    cameras,
    outings,
    calibration: learntLensFile(best, highest),
    sweeps: sweepResultsOf(series, best),
  };
  if (frames.length === 1 && !frames[0].isSweep) {
    const { frame_time_s: _, ...alone } = photoMeasurement(frames[0].fit, posterior, options);
    return withSlipsNoted(withNotes({ ...alone, ...learnt, file }, leftOut));
  }
  const inputs = {
    ...cameras.length === 1 && { focal_px, lens_barrel: lens.barrel },
    ...facts.inputs.radius_m
      ? { radius_m: facts.inputs.radius_m }
      : outings === 1 && { limb_height_m: learntLimbHeight(best, highest) },
  };
  const found = withLength({ ...blank, ...learnt, focal_px: focal_px.value, inputs }, posterior, options);
  const advice = found.budget.length > 0 && adviceFields(adviceOnSeries(posterior.budget[0].source, outings));
  const notes = [...seriesNotes(best, photos), ...sweepNotes(series, best), ...leftOut];
  return withSlipsNoted(withNotes({ ...found, ...advice }, notes));
}

/** Whether most limbs miss on one side, so that a few sharp ones, which may be a card or a strut, set the answer alone. */
function isOverruled(photos: readonly JointPhoto[]): boolean {
  const misses = photos.flatMap(({ used, residual_sigmas }) => used ? residual_sigmas ?? [] : []);
  return misses.length >= MIN_FRAMES_TO_REJECT && Math.abs(median(misses)) > STRAY_SIGMAS;
}

function seriesNotes({ likelihood: { frames } }: BestFit, photos: readonly JointPhoto[]): Note[] {
  const limbs = photos.filter(({ residual_sigmas }) => residual_sigmas !== null),
    strays = limbs.filter(({ used }) => !used);
  const lenses = frames.filter(({ camera, fit }) => camera.lens !== fit.limb.shot.camera.lens);
  return [
    ...[...new Set(lenses.map(({ camera }) => camera.lens.barrel.source))].map((lens) => noteOf("other-lens", lens)),
    ...strays.length > MANY_STRAYS * limbs.length ? [noteOf("many-strays", strays.length, limbs.length)] : [],
  ];
}

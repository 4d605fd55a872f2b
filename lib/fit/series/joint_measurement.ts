import type { LensFile } from "../../camera/lens_file.ts";
import { InputError } from "../../io/input_error.ts";
import { indexOfMax } from "../../numeric/statistics.ts";
import { adviceOn } from "../advice.ts";
import { choicesOf } from "../estimator/alternatives.ts";
import type { BestFit } from "../estimator/best_fit.ts";
import { framesOf, heightOf } from "../estimator/frame.ts";
import { posteriorOf } from "../estimator/posterior.ts";
import type { Fit } from "../fit.ts";
import { type LearntCamera, learntCamera, learntCameras, learntLensFile, learntLimbHeight } from "../learnt.ts";
import { blankMeasurement, type MeasurementOptions, photoMeasurement, withLength } from "../measurement.ts";
import type { Measurement } from "../measurement_format.ts";
import { withSlipsNoted } from "../slips.ts";
import type { Found } from "../sweep/search.ts";
import { type JointPhoto, jointPhotosOf, leftOutWarnings } from "./joint_photo.ts";
import { refittedTogether } from "./refitting.ts";
import { type SweepResult, sweepResultsOf, sweepWarnings } from "./sweep_results.ts";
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

/** The advice that differs from that for one photo. */
const REMEDIES: Readonly<Record<string, string>> = {
  "limb scatter": "Take more frames, with a long and clean stretch of horizon in each.",
  "cloud tops": "Take frames that face other ways, or over a longer time, so that they see other clouds.",
  "lens distortion": "Add frames that have the horizon above the middle, and below it. Or calibrate the lens.",
  "stitched horizon": "Let the camera turn further, and measure more of its frames with a shorter --every.",
  "tie points": "Film over ground or cloud that has more detail, and let the camera turn further.",
  "limb height": "Add frames from other altitudes, or give the height of the cloud or haze with --limb-height.",
};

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
  const { frame_time_s: _, ...facts } = blankMeasurement(told[0]?.fit ?? fits[0], seed);
  const blank = {
    ...facts,
    file: `${count} photo${count === 1 ? "" : "s"} together`,
    warnings: leftOutWarnings(photos),
    photos,
    sweeps: [],
  };
  if (!posterior) return { ...blank, message: "No photo has a limb that fixes a curve." };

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
    return withSlipsNoted({ ...alone, ...learnt, file: blank.file, warnings: [...alone.warnings, ...blank.warnings] });
  }
  const inputs = {
    ...cameras.length === 1 && { focal_px, lens_barrel: lens.barrel },
    ...facts.inputs.radius_m
      ? { radius_m: facts.inputs.radius_m }
      : outings === 1 && { limb_height_m: learntLimbHeight(best, highest) },
  };
  const found = withLength({ ...blank, ...learnt, focal_px: focal_px.value, inputs }, posterior, options);
  const largest = found.budget[0]?.source, advice = REMEDIES[largest] ?? adviceOn(largest);
  return withSlipsNoted({
    ...found,
    advice,
    warnings: [...seriesWarnings(best, photos), ...sweepWarnings(series, best), ...blank.warnings],
  });
}

function seriesWarnings({ likelihood: { frames } }: BestFit, photos: readonly JointPhoto[]): string[] {
  const limbs = photos.filter(({ residual_sigmas }) => residual_sigmas !== null),
    usedCount = limbs.filter(({ used }) => used).length;
  const lenses = frames.filter(({ camera, fit }) => camera.lens !== fit.limb.shot.camera.lens).map(({ camera }) =>
    `The horizons bend as the assumed lens would not. It was taken for ${camera.lens.barrel.source}, and learnt from them.`
  );
  const strays = `${limbs.length - usedCount} of ${limbs.length} limbs disagree with the rest. ` +
    "Check with --report that the rest are the horizon.";
  return [...new Set(lenses), ...usedCount < (1 - MANY_STRAYS) * limbs.length ? [strays] : []];
}

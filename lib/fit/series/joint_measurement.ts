import { InputError } from "../../io/input_error.ts";
import type { Estimate } from "../../numeric/statistics.ts";
import { adviceOn } from "../advice.ts";
import type { Fit } from "../fit.ts";
import { blankMeasurement, type MeasurementOptions } from "../measurement.ts";
import type { Measurement } from "../measurement_format.ts";
import { radiusFields } from "../measurement_fields.ts";
import { fitJointly } from "./joint_fit.ts";
import { type JointPhoto, jointPhotosOf, leftOutWarnings } from "./joint_photo.ts";
import { jointRadiusDistribution, learnt } from "./posterior.ts";
import type { SolvedSeries } from "./solve.ts";
import { withSlipsNoted } from "../slips.ts";

/** One radius from many photos. The fields that describe a photo are those of the first that has a limb. */
export interface JointMeasurement extends Measurement {
  /** The lens of the highest photo, as the series calibrates it. */
  readonly lens?: {
    readonly barrel: Estimate;
    readonly wave: Estimate;
    /** For a fisheye: OpenCV's `k1` of the projection from which the barrel and the wave depart. */
    readonly fisheye_k1?: number;
  };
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
  "limb height": "Add frames from other altitudes, or give the height of the cloud or haze with --limb-height.",
};

/** Fits one radius and one lens to photos of one body. Errors that the photos share do not average away. */
export function jointMeasurementOf(fits: readonly Fit[], { seed = 1 }: MeasurementOptions = {}): JointMeasurement {
  const bodies = [...new Set(fits.map(({ body }) => body.name))];
  if (bodies.length !== 1) {
    throw new InputError(`A joint fit is of one body, but got ${bodies.join(", ") || "none"}. Split the photos.`);
  }
  const solved = fitJointly(fits), photos = jointPhotosOf(fits, solved);
  const { frame_time_s: _, ...first } = blankMeasurement(fits.find(({ solution }) => solution) ?? fits[0], seed);
  const count = photos.filter(({ used }) => used).length;
  const blank = { ...first, file: `${count} photos together`, warnings: leftOutWarnings(photos), photos };
  if (!solved) return { ...blank, message: "No photo has a limb that fixes a curve." };

  const radius = radiusFields(jointRadiusDistribution(solved, seed)), largest = radius.budget[0]?.source;
  const warnings = [...seriesWarnings(solved, count), ...blank.warnings];
  const advice = REMEDIES[largest] ?? adviceOn(largest);
  return withSlipsNoted({ ...blank, ...radius, ...learntFields(solved), advice, warnings });
}

function learntFields(solved: SolvedSeries): Pick<JointMeasurement, "inputs" | "lens"> {
  const { model, values } = solved, { lens: { barrel, wave, distortion } } = model.cameraAt(model.highest, values);
  const lens = {
    barrel: learnt(solved, "barrel", barrel.value),
    wave: learnt(solved, "wave", wave.value),
    ...distortion.model === "fisheye" && { fisheye_k1: distortion.k1 },
  };
  const inputs = {
    focal_px: model.frames[model.highest].camera.focalPx,
    lens_barrel: lens.barrel,
    limb_height_m: learnt(solved, "limbHeightM", model.planetAt(values).limbHeightM),
  };
  return { inputs, lens };
}

function seriesWarnings({ model: { frames } }: SolvedSeries, usedCount: number): string[] {
  const lenses = frames.filter(({ camera, fit }) => camera.lens !== fit.limb.shot.camera.lens).map(({ camera }) =>
    `The horizons bend as the assumed lens would not. It was taken for ${camera.lens.barrel.source}, and learnt from them.`
  );
  const strays = `${frames.length - usedCount} of ${frames.length} limbs disagree with the rest. ` +
    "Check with --report that the rest are the horizon.";
  return [...new Set(lenses), ...usedCount < (1 - MANY_STRAYS) * frames.length ? [strays] : []];
}

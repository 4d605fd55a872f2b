import { titleOf } from "../../camera/photo.ts";
import { type Note, noteOf } from "../../words/notes.ts";
import { type BestFit, varianceOf } from "../estimator/best_fit.ts";
import { lengthOf } from "../estimator/posterior.ts";
import type { Fit } from "../fit.ts";
import { OUTDONE, sweptPhotosOf } from "./sweep_results.ts";
import type { SweptSeries } from "./sweeps.ts";

/** What became of one photo in a joint fit. */
export interface JointPhoto {
  /** The photo, as it was named. */
  readonly file: string;
  /** For a frame of a video, the seconds since the first frame of the recording. */
  readonly frame_time_s?: number;
  /** Whether it counted. */
  readonly used: boolean;
  /** How far its bow lies from the joint fit, in sigmas of the errors that it does not share. */
  readonly residual_sigmas: number | null;
  /** The place among `sweeps` of the sweep that it counted in. Its residual is then that from the sweep's horizon. */
  readonly sweep?: number;
  /** Why it did not count. */
  readonly reason?: string;
  /** Set when its best curve disagreed, and this runner-up, from 1, took its place. */
  readonly runner_up?: number;
  /** The altitude that was stated for it; or, when that is sought, the one that it gives through the learnt lens. */
  readonly altitude_m?: number;
  /** One sigma of an altitude that was sought. */
  readonly altitude_sigma_m?: number;
  /** What its limb was taken for. */
  readonly seen_as?: string;
  /** How far its horizon passes above the middle of the frame. */
  readonly horizon_offset_deg?: number;
  /** The dip that its bow gave alone, before the lens was learnt. */
  readonly lone_dip_deg?: number;
  /** The dip that its bow gives through the learnt lens. */
  readonly dip_deg?: number;
  /** The dip that its vertical gives, if that counted. */
  readonly vertical_dip_deg?: number;
  /** The dip that the joint fit expects of it. */
  readonly fitted_dip_deg?: number;
}

/** A few photos are named in a warning each. A flight may have thousands that point at the sky. */
const MAX_NAMED = 10;

/** What became of each of the fits, in their order. */
export function jointPhotosOf(fits: readonly Fit[], best?: BestFit, series?: SweptSeries): JointPhoto[] {
  const indices = new Map(best?.likelihood.frames.flatMap(({ fit, isSweep }, index) => isSweep ? [] : [[fit, index]]));
  const swept = series && best && sweptPhotosOf(series, best);
  return fits.map((fit) => {
    const { name, frameTimeS, viewpoint } = fit.limb.shot, index = indices.get(fit);
    return {
      file: name,
      ...frameTimeS !== undefined && { frame_time_s: frameTimeS },
      ...viewpoint.altitudeM && !fit.knownRadiusM && { altitude_m: viewpoint.altitudeM.value },
      ...index !== undefined
        ? outcomeOf(best!, index)
        : swept?.get(fit) ?? { used: false, residual_sigmas: null, reason: whyUnread(fit) },
    };
  });
}

function whyUnread({ solution, knownRadiusM, limb: { shot: { viewpoint } } }: Fit): string {
  if (!solution) return "it has no limb";
  return knownRadiusM ?? viewpoint.altitudeM ?? viewpoint.distanceM ? "its limb fixes no curve" : "it has no altitude";
}

function outcomeOf(best: BestFit, index: number): Omit<JointPhoto, "file"> {
  const { fit, rank, solution: { cone, limbHeight } } = best.likelihood.frames[index];
  const { rows } = best.likelihood.terms[index], { sigmas, isUsed: used } = best.verdicts.get(rows[0])!;
  if (Number.isNaN(sigmas)) return { used, residual_sigmas: null, reason: "its limb fixes no curve" };
  const level = rows.find((row) => row.reading.name === "level" && best.verdicts.get(row)!.isUsed);
  const inDegrees = (radians: number): number => Math.round(1e4 * radians * 180 / Math.PI) / 1e4 + 0;
  return {
    used,
    residual_sigmas: sigmas,
    ...!used && { reason: "it disagrees with the others" },
    ...rank > 0 && { runner_up: rank },
    ...fit.knownRadiusM && altitudeOf(best, index),
    seen_as: limbHeight.heightM.source,
    horizon_offset_deg: inDegrees(cone.halfAngleRad - Math.acos(cone.axis[2])),
    ...rank === 0 && { lone_dip_deg: inDegrees(Math.atan(fit.solution!.tanDip)) },
    dip_deg: inDegrees(Math.atan(rows[0].value)),
    ...level && { vertical_dip_deg: inDegrees(Math.atan(level.value)) },
    fitted_dip_deg: inDegrees(Math.atan(rows[0].predicted)),
  };
}

function altitudeOf(best: BestFit, index: number): Pick<JointPhoto, "altitude_m" | "altitude_sigma_m"> {
  const { dip, viewAt } = best.likelihood.terms[index], dipSigma = Math.sqrt(varianceOf(best, dip));
  const at = ([off, ...sigmas]: number[]): number => lengthOf(best.values[dip] + off * dipSigma, viewAt(sigmas));
  const none = [0, 0, 0, 0], halfWidthsM = none.map((_, k) => (at(none.with(k, 1)) - at(none.with(k, -1))) / 2);
  return { altitude_m: at(none), altitude_sigma_m: Math.hypot(...halfWidthsM) };
}

/** What to call a photo of a joint fit. */
export function titleOfPhoto({ file, frame_time_s }: JointPhoto): string {
  return titleOf({ name: file, frameTimeS: frame_time_s });
}

/** The notes that name the photos left out. */
export function leftOutNotes(photos: readonly JointPhoto[]): Note[] {
  const reasons = Map.groupBy(
    photos.filter(({ used, reason }) => !used && reason !== OUTDONE),
    ({ reason }) => reason!,
  );
  return [...reasons].flatMap(([reason, group]) =>
    group.length <= MAX_NAMED
      ? group.map((photo) => noteOf("left-out", titleOfPhoto(photo), reason, 0))
      : noteOf("left-out", titleOfPhoto(group[0]), reason, group.length - 1)
  );
}

// What became of the sweeps of a joint fit, and of their frames.
import { type Note, noteOf } from "../../words/notes.ts";
import type { BestFit } from "../estimator/best_fit.ts";
import { heightOf } from "../estimator/frame.ts";
import type { ReadingRow } from "../estimator/likelihood.ts";
import type { Fit } from "../fit.ts";
import { turnRadOf } from "../sweep/sweep.ts";
import type { Swept, SweptSeries } from "./sweeps.ts";

/** @internal A run of frames that the ground tied together. */
export interface SweepResult {
  /** Its video, or the first of its photos. */
  readonly file: string;
  /** For a video, the seconds from the first frame of the recording to the sweep's first. */
  readonly start_s?: number;
  /** How many frames were tied. */
  readonly frames: number;
  /** How far the camera turned about the vertical. */
  readonly turn_deg: number;
  /** The dip of its stitched horizon, through the learnt lens. Null if it has none, and tells of the lens alone. */
  readonly dip_deg: number | null;
  /** One sigma of that, from the sweep alone. */
  readonly dip_sigma_deg: number | null;
  /** The dip that the joint fit expects of it. */
  readonly fitted_dip_deg?: number;
  /** The altitude that was stated for it. */
  readonly altitude_m?: number;
  /** Whether it counted. */
  readonly used: boolean;
}

/** What a joint fit says of a photo that a sweep stood in for. */
interface SweptPhoto {
  readonly used: boolean;
  readonly residual_sigmas: number | null;
  readonly sweep?: number;
  readonly seen_as?: string;
  readonly reason?: string;
}

/** Why a frame that is in no sweep did not count. Nothing is wrong with it. */
export const OUTDONE = "a sweep stands in for it";

const DEGREE = Math.PI / 180;
/** A stated focal length that is so many sigmas from that of a sweep is remarked on. */
const SURPRISING_SIGMAS = 3;

/** Each sweep of a series. */
export function sweepResultsOf({ sweeps }: SweptSeries, best: BestFit): SweepResult[] {
  return sweeps.map((swept) => {
    const { frames } = swept.sweep, { horizon, frame } = swept, row = rowOf(swept, best);
    const inDegrees = (radians: number): number => Number((radians / DEGREE).toFixed(4));
    return {
      file: frames[0].name,
      ...frames[0].timeS !== undefined && { start_s: frames[0].timeS },
      frames: frames.length,
      turn_deg: Number((turnRadOf(horizon?.sweep ?? swept.sweep) / DEGREE).toFixed(1)),
      dip_deg: horizon ? inDegrees(Math.atan(row.value)) : null,
      dip_sigma_deg: horizon ? inDegrees(horizon.sigmaRad) : null,
      ...horizon && { fitted_dip_deg: inDegrees(Math.atan(row.predicted)) },
      ...frame.fit.limb.shot.viewpoint.altitudeM && { altitude_m: heightOf(frame) },
      used: best.verdicts.get(row)!.isUsed,
    };
  });
}

/** What became of each fit that a sweep stood in for. */
export function sweptPhotosOf({ sweeps, replaced }: SweptSeries, best: BestFit): Map<Fit, SweptPhoto> {
  const photos = new Map(
    [...replaced].map((fit): [Fit, SweptPhoto] => [fit, { used: false, residual_sigmas: null, reason: OUTDONE }]),
  );
  for (const [sweep, swept] of sweeps.entries()) {
    const { isUsed: used } = best.verdicts.get(rowOf(swept, best))!;
    for (const { frame: { fit, solution }, sigmas } of swept.horizon?.members ?? []) {
      const reason = !used && { reason: "its sweep disagrees with the others" };
      photos.set(fit, { used, residual_sigmas: sigmas, sweep, ...reason, seen_as: solution.limbHeight.heightM.source });
    }
  }
  return photos;
}

/** What the user should know about the sweeps of a series, or the lack of them. */
export function sweepNotes({ sweeps, notes }: SweptSeries, best: BestFit): Note[] {
  const remarks = sweeps.flatMap((swept) => {
    const { camera } = swept.horizon?.sweep ?? swept.sweep, shownPx = camera.focalPx.value;
    const { value, sigma } = best.likelihood.frames[rowOf(swept, best).frame].camera.focalPx;
    return Math.abs(value - shownPx) > SURPRISING_SIGMAS * Math.hypot(sigma, swept.focalSigmaPx)
      ? noteOf("other-focal-length", shownPx, value)
      : [];
  });
  const isOfLens = sweeps.length > 0 && sweeps.every(({ horizon }) => !horizon);
  return [...notes, ...remarks.slice(0, 1), ...isOfLens ? [noteOf("sweep-of-lens")] : []];
}

/** The first row of a sweep: that of its dip, if it has one. */
function rowOf({ frame }: Swept, { likelihood }: BestFit): ReadingRow {
  return likelihood.terms[likelihood.frames.findIndex(({ observations }) => observations === frame.observations)]
    .rows[0];
}

import { titleOf } from "../../camera/photo.ts";
import type { Fit } from "../fit.ts";
import type { Residual, SolvedSeries } from "./solve.ts";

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
  /** Why it did not count. */
  readonly reason?: string;
  /** Set when its best curve disagreed, and this runner-up, from 1, took its place. */
  readonly runner_up?: number;
  /** The altitude that was stated for it. */
  readonly altitude_m?: number;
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
export function jointPhotosOf(fits: readonly Fit[], solved?: SolvedSeries): JointPhoto[] {
  const byFit = Map.groupBy(solved?.residuals ?? [], ({ frame }) => solved!.model.frames[frame].fit);
  return fits.map((fit) => {
    const { name, frameTimeS, viewpoint } = fit.limb.shot, residuals = byFit.get(fit);
    return {
      file: name,
      ...frameTimeS !== undefined && { frame_time_s: frameTimeS },
      ...residuals ? outcomeOf(residuals, solved!) : { used: false, residual_sigmas: null, reason: whyUnread(fit) },
      ...viewpoint.altitudeM && { altitude_m: viewpoint.altitudeM.value },
    };
  });
}

function whyUnread({ solution, limb: { shot: { viewpoint } } }: Fit): string {
  if (!solution) return "it has no limb";
  return viewpoint.altitudeM ?? viewpoint.distanceM ? "its limb fixes no curve" : "it has no altitude";
}

function outcomeOf([bow, ...others]: readonly Residual[], { model }: SolvedSeries): Omit<JointPhoto, "file"> {
  const { fit, rank, offsetRad, limbHeightM } = model.frames[bow.frame], used = bow.discount < Infinity;
  if (Number.isNaN(bow.sigmas)) return { used, residual_sigmas: null, reason: "its limb fixes no curve" };
  const vertical = others.find(({ channel, discount }) => channel === "vertical" && discount < Infinity);
  const inDegrees = (radians: number): number => Math.round(1e4 * radians * 180 / Math.PI) / 1e4 + 0;
  return {
    used,
    residual_sigmas: bow.sigmas,
    ...!used && { reason: "it disagrees with the others" },
    ...rank > 0 && { runner_up: rank },
    seen_as: limbHeightM.source,
    horizon_offset_deg: inDegrees(offsetRad),
    ...rank === 0 && { lone_dip_deg: inDegrees(Math.atan(fit.solution!.tanDip)) },
    dip_deg: inDegrees(Math.atan(bow.value)),
    ...vertical && { vertical_dip_deg: inDegrees(Math.atan(vertical.value)) },
    fitted_dip_deg: inDegrees(Math.atan(bow.predicted)),
  };
}

/** What to call a photo of a joint fit. */
export function titleOfPhoto({ file, frame_time_s }: JointPhoto): string {
  return titleOf({ name: file, frameTimeS: frame_time_s });
}

/** The warnings that name the photos left out. */
export function leftOutWarnings(photos: readonly JointPhoto[]): string[] {
  return [...Map.groupBy(photos.filter(({ used }) => !used), ({ reason }) => reason)].flatMap(([reason, group]) => {
    if (group.length <= MAX_NAMED) return group.map((photo) => `${titleOfPhoto(photo)} was left out: ${reason}.`);
    return `${titleOfPhoto(group[0])} was left out: ${reason}. ` +
      `So were ${group.length - 1} more, which --json and --report name.`;
  });
}

import type { Photo } from "../camera/photo.ts";

import type { Vec2 } from "../numeric/vector.ts";
import type { Area } from "./area.ts";
import type { Candidate } from "./search/scoring.ts";
import { findCandidates } from "./search/candidates.ts";

import { withHazeMatched } from "./haze/matched_limb.ts";
import type { Limb } from "./limb.ts";
import { PROFILE_SAMPLES_PER_WIDTH } from "./trace/profile.ts";
import { hasDarkSky } from "./trace/refine.ts";
import { isBacklit, MIN_BLACK_SKY } from "./objections.ts";
import { viewOf } from "./stations.ts";
import { imagePyramid } from "./search/image_pyramid.ts";
import { isSound, type Verdict, verdictOn } from "./trace_verdict.ts";
import type { ConeArc } from "./window.ts";
import { type Outline, trace } from "./trace/trace.ts";

/** A smaller picture is not searched. */
export const MIN_SIDE_PX = 32;

/** A candidate's limb, and how it stands after it was traced. */
export interface Traced extends Verdict {
  readonly limb: Limb;
  readonly arc: ConeArc;
  /** Whether it is surely a limb, with a sky that is dark both just beyond it and all over. */
  readonly isUnderDarkSky: boolean;
  /** Whether it is a body that is seen from far off. */
  readonly isSmallDisc: boolean;
}

/** Which candidates to trace. */
export interface Selection {
  readonly minScore: number;
  /** Parts of the frame to ignore. */
  readonly exclude?: readonly Area[];
  /** Asked before each; the first no ends the search. */
  isWorthTracing(candidate: Candidate, rank: number): boolean;
  /** Asked next; a yes passes over that one. */
  isKnown?(candidate: Candidate): boolean;
}

/** The candidates of a photo that can be traced, the likeliest first. */
export function* tracedCandidates(
  photo: Photo,
  { minScore, exclude, isWorthTracing, isKnown }: Selection,
): Generator<Traced> {
  const { raster } = photo, view = viewOf(photo, exclude);
  if (Math.min(raster.width, raster.height) < MIN_SIDE_PX) return;
  const candidates = findCandidates(imagePyramid(raster, view))
    // A curve that lost to a rival inside it comes back if the rival cannot be traced.
    .filter(({ score, cues }) => score / cues.outermost >= minScore);
  for (const [rank, candidate] of candidates.entries()) {
    if (!isWorthTracing(candidate, rank)) return;
    if (isKnown?.(candidate)) continue;
    const traced = trace(raster, view, candidate);
    if (!traced || !isSound(traced, candidate)) continue;
    const verdict = verdictOn(traced, candidate, view);
    // A whole disc is the easiest limb of all, so a poor one is a logo, a lamp or a lens flare.
    if (verdict.isDisc && candidate.score < 1.5 * minScore) continue;
    const { cone, seen } = candidate, spanRad = seen.at(-1)!.azimuthRad - seen[0].azimuthRad;
    const arc = { cone, spanRad, pxPerRad: seen[seen.length >> 1].pxPerRad };
    const limb = withHazeMatched(limbOf(traced, photo), photo);
    const isUnderDarkSky = !verdict.isDoubtful && candidate.regions.sky.black > MIN_BLACK_SKY &&
      hasDarkSky(traced.profile.channels, { offset: 0, width: PROFILE_SAMPLES_PER_WIDTH });
    const isSmallDisc = verdict.isDisc && candidate.vantage === "afar";
    yield {
      ...verdict,
      limb: { ...limb, ...isBacklit(candidate) && { isBacklit: true } },
      arc,
      isUnderDarkSky,
      isSmallDisc,
    };
  }
}

/** An outline in a photo's raster, as a limb in its whole frame. */
export function limbOf({ points, bodyPx, edgeWidthPx, profile, scatterPx }: Outline, { shot, originPx }: Photo): Limb {
  const inFrame = ([x, y]: Vec2): Vec2 => [x + originPx[0], y + originPx[1]];
  return {
    shot,
    method: "auto",
    points: points.map(inFrame),
    bodyPx: inFrame(bodyPx),
    edgeWidthPx,
    profile,
    ...scatterPx && { scatterPx },
  };
}

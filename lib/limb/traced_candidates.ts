import type { Photo } from "../camera/photo.ts";
import type { Raster } from "../image/raster.ts";
import type { Vec2 } from "../numeric/vector.ts";
import type { Area } from "./area.ts";
import type { Candidate } from "./search/appraisal.ts";
import { findCandidates, PLAIN_SCORE } from "./search/candidates.ts";
import { falloff, penalty } from "./search/evidence.ts";
import { faintHorizonBelow } from "./trace/faint_horizon.ts";
import type { Limb } from "./limb.ts";
import { objectionTo } from "./objections.ts";
import { type View, viewOf } from "./stations.ts";
import { survey } from "./search/survey.ts";
import { isInsideHaze } from "./vantage.ts";
import type { ConeArc } from "./window.ts";
import { type Trace, trace } from "./trace/trace.ts";

/** A candidate that scores less than this may well be some other edge. */
export const SURE_SCORE = 0.1;

const MIN_SIDE_PX = 32;
const MIN_CONFIRMED = 0.4;
const MAX_RAGGEDNESS = 0.002;
/** A trace that jumps between two parallel edges misses a cone by more than this share of its length. */
const USUAL_MISFIT = 0.0006;
/** Seen from an aircraft, cloud tops are this many times as rough. It is the wing that is smooth. */
const CLOUD_ROUGHNESS = { misfit: 5, raggedness: 2 };

const RULED_OUT = 1e-4;
/** From inside the haze, a horizon is blurred by less than this share of the diagonal. A contour of the sky is not. */
const HORIZON_WIDTH = { ground: 0.002, aircraft: 0.012 };

/** A candidate's limb, with its score after it was traced. */
export interface Traced {
  readonly limb: Limb;
  readonly arc: ConeArc;
  readonly isDoubtful: boolean;
  /** Whether it goes a good way round a whole body. */
  readonly isDisc: boolean;
  readonly score: number;
  /** Why it cannot be the limb. Its score is then next to nothing. */
  readonly objection?: string;
}

/** Which candidates to trace. */
export interface Selection {
  readonly minScore: number;
  /** Parts of the frame to ignore. */
  readonly exclude?: readonly Area[];
  /** Asked before each; the first no ends the search. */
  isWorthTracing(candidate: Candidate, rank: number): boolean;
}

/** The candidates of a photo that can be traced, the likeliest first. */
export function* tracedCandidates(photo: Photo, { minScore, exclude, isWorthTracing }: Selection): Generator<Traced> {
  const { raster } = photo, view = viewOf(photo, exclude);
  if (Math.min(raster.width, raster.height) < MIN_SIDE_PX) return;
  const candidates = findCandidates(survey(raster, view))
    // A curve that lost to a rival inside it comes back if the rival cannot be traced.
    .filter(({ score, cues }) => score / cues.outermost >= minScore);
  for (const [rank, candidate] of candidates.entries()) {
    if (!isWorthTracing(candidate, rank)) return;
    const traced = traceToHorizon(raster, view, candidate);
    if (!traced || !isSound(traced, candidate)) continue;
    // An outline that goes a third of the way round may miss a cone because the body is oblate.
    const isDisc = traced.spanRad > 2, misfit = isDisc ? 0 : traced.misfit;
    // A whole disc is the easiest limb of all, so a poor one is a logo, a lamp or a lens flare.
    if (isDisc && candidate.score < 1.5 * minScore) continue;
    const objection = objectionTo(candidate, traced);
    const usualMisfit = USUAL_MISFIT * (candidate.vantage === "aircraft" ? CLOUD_ROUGHNESS.misfit : 1);
    const score = candidate.score * Math.min(1, traced.confirmed) / Math.hypot(1, misfit / usualMisfit) *
      (objection ? RULED_OUT : 1) * crispness(traced, candidate, view);
    const isWeak = candidate.score < SURE_SCORE || traced.isFaint || (!isDisc && candidate.cues.contrasty < 0.5);
    const isUnforeshortened = candidate.cues.foreshortened < 0.5;
    const isCrooked = candidate.score < PLAIN_SCORE && misfit > 3 * USUAL_MISFIT;
    const { cone, seen } = candidate, spanRad = seen.at(-1)!.azimuthRad - seen[0].azimuthRad;
    const arc = { cone, spanRad, pxPerRad: seen[seen.length >> 1].pxPerRad };
    yield {
      limb: limbOf(traced, photo),
      arc,
      isDisc,
      isDoubtful: isWeak || isCrooked || isUnforeshortened,
      score,
      objection,
    };
  }
}

/** Traces a candidate and, when that is only a ramp in a bright sky, the faint horizon at its foot. */
function traceToHorizon(raster: Raster, view: View, candidate: Candidate): Trace | undefined {
  const traced = trace(raster, view, candidate);
  if (!traced?.isRamp) return traced;
  const lead = faintHorizonBelow(raster, view, { cone: candidate.cone, widthPx: traced.edgeWidthPx });
  const horizon = lead && trace(raster, view, lead);
  return horizon && isSound(horizon) ? horizon : traced;
}

/** From 1 for an edge as sharp as a horizon, down to a little for a streak of cloud or a contour of the sky. */
function crispness({ edgeWidthPx }: Trace, { vantage }: Candidate, { width, height }: View): number {
  if (vantage !== "ground" && vantage !== "aircraft") return 1;
  return penalty(0.1, 1 - falloff(edgeWidthPx / Math.hypot(width, height) / HORIZON_WIDTH[vantage]));
}

/** A curve that is plainly a limb may be as rugged as a small moon. A weak one must be smooth. */
function isSound({ confirmed, raggedness }: Trace, { score = 0, vantage }: Partial<Candidate> = {}): boolean {
  const allowance = score > PLAIN_SCORE ? 5 : isInsideHaze(vantage) ? CLOUD_ROUGHNESS.raggedness : 1;
  return confirmed >= MIN_CONFIRMED && raggedness <= allowance * MAX_RAGGEDNESS;
}

function limbOf({ points, bodyPx, edgeWidthPx, profile }: Trace, { shot, originPx }: Photo): Limb {
  const inFrame = ([x, y]: Vec2): Vec2 => [x + originPx[0], y + originPx[1]];
  return { shot, method: "auto", points: points.map(inFrame), bodyPx: inFrame(bodyPx), edgeWidthPx, profile };
}

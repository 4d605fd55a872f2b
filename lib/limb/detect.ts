import { cameraOfRaster, cropPhoto, type Photo } from "../camera/photo.ts";
import type { Raster } from "../image/raster.ts";
import { sum } from "../numeric/statistics.ts";
import type { Vec2 } from "../numeric/vector.ts";
import type { Candidate } from "./appraisal.ts";
import { findCandidates, PLAIN_SCORE } from "./candidates.ts";
import { faintHorizonBelow } from "./faint_horizon.ts";
import type { Limb } from "./limb.ts";
import { spotlight } from "./spotlight.ts";
import type { View } from "./stations.ts";
import { survey } from "./survey.ts";
import { type Trace, trace } from "./trace.ts";

const MIN_SIDE_PX = 32;
const MIN_SCORE = 0.03;
const SURE_SCORE = 0.1;
const MAX_TRACES = 6;
const MIN_CONFIRMED = 0.4;
/** An edge blurred over this share of the diagonal is a ramp. */
const MIN_RAMP_WIDTH = 0.008;
const MAX_RAGGEDNESS = 0.002;
/** A trace that jumps between two parallel edges misses a cone by more than this share of its length. */
const USUAL_MISFIT = 0.0006;

/** A candidate's limb, with its score after it was traced. */
interface Traced {
  readonly limb: Limb;
  readonly isDoubtful: boolean;
  /** Whether it goes a good way round a whole body. */
  readonly isDisc: boolean;
  readonly score: number;
}

/** The limb of the body in a photo, at any roll, to a fraction of a pixel. It has no points when there is none. */
export function detectLimb(photo: Photo): Limb {
  const best = bestOfFrame(photo);
  if (!best || (best.score < SURE_SCORE && liesInAurora(best.limb))) {
    const refusal = best
      ? "An aurora hides it."
      : "No curve has a smooth sky on one side and the same edge all along it.";
    return { shot: photo.shot, method: "auto", points: [], refusal };
  }
  const doubt = "The limb is faint or cluttered, and another edge may have been taken for it. Check it with --overlay.";
  return best.isDoubtful ? { ...best.limb, doubt } : best.limb;
}

/** The best limb of the whole frame or, failing a plain one, of a closer look at a small bright body. */
function bestOfFrame(photo: Photo): Traced | undefined {
  const whole = bestTraced(photo, MIN_SCORE);
  const spot = (whole?.score ?? 0) < PLAIN_SCORE && spotlight(photo.raster);
  const closer = spot && bestTraced(cropPhoto(photo, spot), SURE_SCORE);
  return closer && closer.isDisc && closer.score > (whole?.score ?? 0) ? closer : whole;
}

function bestTraced(photo: Photo, minScore: number): Traced | undefined {
  let best: Traced | undefined;
  const isWorthTracing = ({ score }: Candidate, rank: number): boolean =>
    rank < MAX_TRACES && score >= 1.25 * (best?.score ?? 0);
  for (const traced of tracedCandidates(photo, { minScore, isWorthTracing })) {
    if (traced.score > (best?.score ?? 0)) best = traced;
  }
  return best;
}

/** With green light on both sides, a weak edge is a band of the aurora itself, which follows no horizon. */
function liesInAurora({ profile }: Limb): boolean {
  const [red, green, blue] = profile!.channels, middle = (red.length - 1) / 2;
  return green !== undefined &&
    [middle - 10, middle + 10].every((at) => green[at] > Math.max(0.15, 1.35 * red[at], 1.35 * blue[at]));
}

/** Up to `count` different curves that could be the limb, the likeliest first, for a person to choose among. */
export function candidateLimbs(photo: Photo, count: number): Limb[] {
  const chosen = detectLimb(photo), limbs = chosen.points.length > 0 ? [chosen] : [];
  const nearPx = Math.hypot(photo.raster.width, photo.raster.height) / 200;
  for (const { limb } of tracedCandidates(photo, { minScore: MIN_SCORE / 10, isWorthTracing: () => true })) {
    const repeats = ({ points }: Limb): boolean =>
      limb.points.filter(([x, y]) => points.some((point) => Math.hypot(point[0] - x, point[1] - y) < nearPx)).length >
        0.7 * limb.points.length;
    if (limbs.length >= count) break;
    if (!limbs.some(repeats)) limbs.push(limb);
  }
  return limbs;
}

function* tracedCandidates(
  photo: Photo,
  { minScore, isWorthTracing }: { minScore: number; isWorthTracing(candidate: Candidate, rank: number): boolean },
): Generator<Traced> {
  const { raster } = photo, view = { width: raster.width, height: raster.height, camera: cameraOfRaster(photo) };
  if (Math.min(raster.width, raster.height) < MIN_SIDE_PX) return;
  const candidates = findCandidates(survey(raster, view))
    // A curve that lost to a rival inside it comes back if the rival cannot be traced.
    .filter(({ score, cues }) => score / cues.outermost >= minScore);
  for (const [rank, candidate] of candidates.entries()) {
    if (!isWorthTracing(candidate, rank)) return;
    const traced = traceToHorizon(raster, view, candidate);
    if (!traced || !isSound(traced, candidate.score)) continue;
    // An outline that goes a third of the way round may miss a cone because the body is oblate.
    const isDisc = traced.spanRad > 2, misfit = isDisc ? 0 : traced.misfit;
    // A whole disc is the easiest limb of all, so a poor one is a logo, a lamp or a lens flare.
    if (isDisc && candidate.score < 1.5 * minScore) continue;
    const score = candidate.score * Math.min(1, traced.confirmed) / Math.hypot(1, misfit / USUAL_MISFIT);
    yield {
      limb: limbOf(traced, photo),
      isDisc,
      isDoubtful: candidate.score < SURE_SCORE || traced.isFaint || (!isDisc && candidate.cues.contrasty < 0.5) ||
        (candidate.score < PLAIN_SCORE && misfit > 3 * USUAL_MISFIT),
      score,
    };
  }
}

/** Traces a candidate and, when that is only a ramp in a bright sky, the faint horizon at its foot. */
function traceToHorizon(raster: Raster, view: View, candidate: Candidate): Trace | undefined {
  const traced = trace(raster, view, candidate);
  if (!traced || traced.edgeWidthPx < MIN_RAMP_WIDTH * Math.hypot(view.width, view.height)) return traced;
  const levelAt = (at: number): number =>
    sum(traced.profile.channels.map((values) => values[(values.length >> 1) + at]));
  if (levelAt(12) < 0.4 * levelAt(-6)) return traced;
  const lead = faintHorizonBelow(raster, view, { cone: candidate.cone, widthPx: traced.edgeWidthPx });
  const horizon = lead && trace(raster, view, lead);
  return horizon && isSound(horizon) ? horizon : traced;
}

/** A curve that is plainly a limb may be as rugged as a small moon. A weak one must be smooth. */
function isSound({ confirmed, raggedness }: Trace, score = 0): boolean {
  return confirmed >= MIN_CONFIRMED && raggedness <= (score > PLAIN_SCORE ? 5 : 1) * MAX_RAGGEDNESS;
}

function limbOf({ points, bodyPx, edgeWidthPx, profile }: Trace, { shot, originPx }: Photo): Limb {
  const inFrame = ([x, y]: Vec2): Vec2 => [x + originPx[0], y + originPx[1]];
  return { shot, method: "auto", points: points.map(inFrame), bodyPx: inFrame(bodyPx), edgeWidthPx, profile };
}

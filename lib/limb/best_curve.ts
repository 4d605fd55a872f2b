// The best of the curves that the search for cones finds, of any size and at any roll.
import { cropPhoto, type Photo } from "../camera/photo.ts";
import { innerProduct } from "../numeric/linear_system.ts";
import { sum } from "../numeric/statistics.ts";
import type { Vec2 } from "../numeric/vector.ts";
import type { Area } from "./area.ts";
import type { Candidate } from "./search/scoring.ts";
import { PLAIN_SCORE, SURE_SCORE } from "./search/candidates.ts";
import type { Limb } from "./limb.ts";
import { roughCone } from "./rough_cone.ts";
import { brightBodyCrop } from "./search/bright_body_crop.ts";
import { type Traced, tracedCandidates } from "./traced_candidates.ts";
import { isHorizonIn, mayBeWindow, rectangleInside } from "./window.ts";

/** The faintest real limbs score about this. */
export const MIN_SCORE = 0.03;
const MAX_TRACES = 6, HAZE_TRACES = 3;
/** A trace only lowers a score, so a candidate must lead the best so far by this factor to be worth one. */
const WORTH_TRACING = 1.25;
/** Two curves are one when this share of the points of one lies on the other. */
const SAME_CURVE = 0.7;
/** In a series, a curve with this share of the best one's score is kept too, in case the others rule the best out. */
const RUNNER_UP_SHARE = 0.6, MAX_RUNNERS_UP = 2;

/** The best limb of the whole frame, or of a closer look through a window or at a small bright body. */
export function bestOfFrame(photo: Photo, exclude: readonly Area[]): Traced | undefined {
  const whole = bestTraced(photo, MIN_SCORE, exclude);
  const horizon = whole && seenThrough(whole, photo, exclude);
  if (horizon) return horizon;
  const spot = !photo.shot.hasPlainLimb && (whole?.score ?? 0) < PLAIN_SCORE && brightBodyCrop(photo.raster);
  const closer = spot && bestTraced(cropPhoto(photo, spot), SURE_SCORE, exclude);
  return closer && closer.isDisc && closer.score > (whole?.score ?? 0) ? closer : whole;
}

/** The horizon inside a curve that is the frame of a window. */
function seenThrough({ limb, arc }: Traced, photo: Photo, exclude: readonly Area[]): Traced | undefined {
  const pane = mayBeWindow(limb, arc) && rectangleInside(arc.cone, photo);
  const inner = pane && bestTraced(cropPhoto(photo, pane), SURE_SCORE, exclude);
  // In so tight a view, a doubtful curve is as often a wing.
  return inner && !inner.isDoubtful && isHorizonIn(limb, inner.limb, inner.arc.cone) ? inner : undefined;
}

function bestTraced(photo: Photo, minScore: number, exclude: readonly Area[]): Traced | undefined {
  let best: Traced | undefined;
  const { shot: { masked, hasPlainLimb }, originPx: [left, top] } = photo,
    isOfSeries = masked !== undefined,
    all: Traced[] = [];
  const mayWin = ({ score }: Candidate): boolean => score >= WORTH_TRACING * (best?.score ?? 0);
  const wantsHaze = (): boolean => !isOfSeries && best?.limb.hazeSections !== undefined && all.length < HAZE_TRACES;
  const isWorthTracing = (candidate: Candidate, rank: number): boolean =>
    rank < MAX_TRACES && !(hasPlainLimb && all.length > MAX_RUNNERS_UP) &&
    (mayWin(candidate) || wantsHaze() || (isOfSeries && candidate.score >= RUNNER_UP_SHARE * best!.score));
  // Another start on the same curve may trace it better, which a plain limb can do without.
  const isKnown = (candidate: Candidate): boolean =>
    (hasPlainLimb || !(mayWin(candidate) || wantsHaze())) &&
    all.some(({ limb }) =>
      runsAlong(candidate.seen.map(({ x, y }) => [x + left, y + top]), limb, candidate.scalePx + limb.edgeWidthPx!)
    );
  for (const traced of tracedCandidates(photo, { minScore, exclude, isWorthTracing, isKnown })) {
    all.push(traced);
    if (traced.score > (best?.score ?? 0)) best = traced;
  }
  if (best && isOfSeries) return { ...best, limb: { ...best.limb, runnersUp: runnersUpTo(best, all) } };
  return best?.limb.hazeSections ? { ...best, limb: { ...best.limb, rivals: otherTracesOf(best.limb, all) } } : best;
}

/** A haze is so broad that its trace depends a little on where that began. One photo takes the mean of all its traces. */
function otherTracesOf(haze: Limb, all: readonly Traced[]): Limb["rivals"] {
  const traces = all.filter(({ limb }) => limb.hazeSections && runsAlong(limb.points, haze, haze.edgeWidthPx!));
  const bendsRad = traces.map(({ limb }) => roughCone(limb)!.halfAngleRad - roughCone(haze)!.halfAngleRad);
  const meanOf = (values: readonly number[]): number =>
    innerProduct(values, traces.map(({ score }) => score)) / sum(traces.map(({ score }) => score));
  const bendRad = meanOf(bendsRad);
  return { bendRad, spreadRad: Math.sqrt(meanOf(bendsRad.map((bend) => (bend - bendRad) ** 2))), oddsElsewhere: 0 };
}

function runnersUpTo(best: Traced, all: readonly Traced[]): Limb["runnersUp"] {
  return all.filter(({ limb, objection }) =>
    !objection && !runsAlong(limb.points, best.limb, Math.min(limb.edgeWidthPx!, best.limb.edgeWidthPx!) + 2)
  )
    .filter((traced) => traced !== best).sort((a, b) => b.score - a.score).slice(0, MAX_RUNNERS_UP)
    .map(({ limb: { shot: _, ...curve } }) => curve);
}

/** Whether most of some points lie near a limb. */
export function runsAlong(points: readonly Vec2[], limb: Limb, nearPx: number): boolean {
  const isNear = ([x, y]: Vec2): boolean =>
    limb.points.some((point) => (point[0] - x) ** 2 + (point[1] - y) ** 2 < nearPx ** 2);
  return points.filter(isNear).length > SAME_CURVE * points.length;
}

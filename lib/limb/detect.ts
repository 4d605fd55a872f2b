// There are two searches. From inside the haze a horizon is nearly straight and may be very faint, and horizon/ finds
// it. From above, a limb is a plain cone of any size against a dark sky, and search/ finds it.
import type { Photo } from "../camera/photo.ts";
import { angleBetween } from "../numeric/vector.ts";
import type { Area } from "./area.ts";
import { bestOfFrame, MIN_SCORE, runsAlong } from "./best_curve.ts";
import type { Cone } from "./cone.ts";
import { findHorizon, type Horizon, horizonOutlines } from "./horizon/find_horizon.ts";
import type { Limb } from "./limb.ts";
import { SURE_SCORE } from "./search/candidates.ts";
import { viewOf } from "./stations.ts";
import { limbOf, MIN_SIDE_PX, type Traced, tracedCandidates } from "./traced_candidates.ts";
import { ABOVE_THE_HAZE_M } from "./vantage.ts";

/** How to look for a limb. */
export interface DetectLimbOptions {
  /** Parts of the frame that the search ignores, such as a wing or a card. */
  readonly exclude?: readonly Area[];
}

/** An aurora has at least this much green, and so many times its red and its blue. */
const AURORA = { green: 0.15, excess: 1.35 };
/** The axes of two fits of one horizon differ by as much as their dips. */
const PARALLEL_RAD = 0.35;
/** A cone that is wider than this is no small world's. */
const STRAIGHT_RAD = 1.05;
/** A horizon is in doubt when the odds are longer than this that it is somewhere else. */
const DOUBTFUL_ODDS = 0.5;

const NO_CURVE = "No curve has a smooth sky on one side and the same edge all along it.";
const NO_HORIZON =
  "No level horizon was found. A wing, cloud or haze may hide it. If you can see it, mark it in the studio.";
const FAINT = "The limb is faint or cluttered, and another edge may have been taken for it. Check it with --overlay.";
const CONTESTED =
  "Two edges are about as likely to be the horizon, and the interval covers both. Check it with --overlay.";

/** The limb of the body in a photo, at any roll, to a fraction of a pixel. It has no points when there is none. */
export function detectLimb(photo: Photo, { exclude = [] }: DetectLimbOptions = {}): Limb {
  const { altitudeM, distanceM } = photo.shot.viewpoint, isInHaze = isInsideHaze(photo);
  const early = isInHaze ? findHorizon(photo.raster, viewOf(photo, exclude)) : undefined;
  if (early && !early.isUnderBlack) return limbOfHorizon(early, photo);
  const best = bestOfFrame(photo, exclude);
  // A dark sky overrules a low altitude: the body may have no air, or the altitude may be wrong.
  const isDark = best && best.isUnderDarkSky && (!early || isParallel(best.arc.cone, early.cone));
  // The search for a horizon would have found a curve that is nearly straight, had it looked like one.
  if (isDark && isInHaze && !early && best.arc.cone.halfAngleRad > STRAIGHT_RAD) {
    return { ...limbOfCurve(best, photo), doubt: FAINT };
  }
  if (isDark || distanceM || (altitudeM && !isInHaze)) return limbOfCurve(best, photo);
  const horizon = isInHaze ? early : findHorizon(photo.raster, viewOf(photo, exclude));
  if (horizon) return limbOfHorizon(horizon, photo);
  // The Moon by day has a lit sky all round it.
  return isInHaze && !best?.isSmallDisc ? noLimb(photo, NO_HORIZON) : limbOfCurve(best, photo);
}

/** Whether two cones have the ground on the same side, as a horizon and the frame of its window do not. */
function isParallel(one: Cone, other: Cone): boolean {
  return angleBetween(one.axis, other.axis) < PARALLEL_RAD;
}

function isInsideHaze({ shot: { viewpoint: { altitudeM } }, raster }: Photo): boolean {
  return altitudeM !== undefined && altitudeM.value < ABOVE_THE_HAZE_M &&
    Math.min(raster.width, raster.height) >= MIN_SIDE_PX;
}

function noLimb({ shot }: Photo, refusal: string): Limb {
  return { shot, method: "auto", points: [], refusal };
}

function limbOfHorizon({ outline, others, isContested }: Horizon, photo: Photo): Limb {
  const { rivals } = outline, doubt = isContested ? CONTESTED : rivals.oddsElsewhere > DOUBTFUL_ODDS && FAINT;
  const runnersUp = others.map((other) => limbOf(other, photo)).map(({ shot: _, ...curve }) => curve);
  return { ...limbOf(outline, photo), rivals, ...doubt && { doubt }, ...photo.shot.masked && { runnersUp } };
}

function limbOfCurve(best: Traced | undefined, photo: Photo): Limb {
  if (!best) return noLimb(photo, NO_CURVE);
  if (best.score < SURE_SCORE && liesInAurora(best.limb)) return noLimb(photo, "An aurora hides it.");
  if (best.objection) return noLimb(photo, best.objection);
  return best.isDoubtful ? { ...best.limb, doubt: FAINT } : best.limb;
}

/** With green light on both sides, a weak edge is a band of the aurora itself, which follows no horizon. */
function liesInAurora({ profile }: Limb): boolean {
  const [red, green, blue] = profile!.channels, middle = (red.length - 1) / 2;
  return green !== undefined &&
    [middle - 10, middle + 10].every((at) =>
      green[at] > Math.max(AURORA.green, AURORA.excess * Math.max(red[at], blue[at]))
    );
}

/** Up to `count` different curves that could be the limb, the likeliest first, for a person to choose among. */
export function candidateLimbs(photo: Photo, count: number, { exclude }: DetectLimbOptions = {}): Limb[] {
  const chosen = detectLimb(photo, { exclude }), limbs = chosen.points.length > 0 ? [chosen] : [];
  const nearPx = Math.hypot(photo.raster.width, photo.raster.height) / 200;
  for (const limb of otherCurves(photo, exclude)) {
    if (limbs.length >= count) break;
    if (!limbs.some((other) => runsAlong(limb.points, other, nearPx))) limbs.push(limb);
  }
  return limbs;
}

function* otherCurves(photo: Photo, exclude?: readonly Area[]): Generator<Limb> {
  if (isInsideHaze(photo)) {
    for (const outline of horizonOutlines(photo.raster, viewOf(photo, exclude))) yield limbOf(outline, photo);
  }
  for (const { limb } of tracedCandidates(photo, { minScore: MIN_SCORE / 10, exclude, isWorthTracing: () => true })) {
    yield limb;
  }
}

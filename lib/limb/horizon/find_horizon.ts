// The horizon, for a camera inside the air. It is nearly straight and often faint, and wings, window frames and
// layers of cloud offer cleaner edges. The likeliest few curves are followed, and they decide the bow together.
import { rayThrough } from "../../camera/camera.ts";
import type { Raster } from "../../image/raster.ts";
import { innerProduct } from "../../numeric/linear_system.ts";
import { indexOfMax, rootMeanSquare, sum } from "../../numeric/statistics.ts";
import { dot } from "../../numeric/vector.ts";
import { angleOutside, anglesOutside, azimuthOf, type Cone, opposite } from "../cone.ts";
import type { Limb } from "../limb.ts";
import { robustCone } from "../robust_cone.ts";
import type { View } from "../stations.ts";
import type { Outline } from "../trace/trace.ts";
import { horizonCandidates } from "./candidates.ts";
import { follow } from "./follow.ts";
import { LEAST_CHANCE, nearness, type Ranked, ranked } from "./ranking.ts";
import { WEIGHTS } from "./weights.ts";

/** A horizon in pixels of the raster. */
export interface Horizon {
  readonly outline: Outline & Required<Pick<Limb, "rivals">>;
  readonly cone: Cone;
  /** Other edges that were followed, in other places. */
  readonly others: readonly Outline[];
  /** Whether another edge, elsewhere or of another bow, is about as likely. */
  readonly isContested: boolean;
  /** Whether the sky well above it is black, as it is from above the haze. */
  readonly isUnderBlack: boolean;
}

/** A curve counts by what its chance has over this, so that none comes or goes with a jump. */
const NEGLIGIBLE_CHANCE = 0.08;
const MAX_FOLLOWED = 3;
/** A rival with this share of the best one's weight is about as likely. */
const AS_LIKELY = 0.4;
/** A rough guide to the error of an edge's sag, by which edges are weighed: a floor, and so many times its scatter. */
const SAG_ERROR = { leastRad: 0.0026, perScatter: 3 };

interface Followed {
  readonly candidate: Ranked;
  readonly outline: Outline;
  readonly halfAngleRad: number;
  /** Roughly one sigma of that. */
  readonly sigmaRad: number;
}

/** The horizon of a picture, if one is likely enough. */
export function findHorizon(raster: Raster, view: View): Horizon | undefined {
  const candidates = ranked(horizonCandidates(raster, view), WEIGHTS), [best] = candidates;
  if (!(best?.chanceHere >= LEAST_CHANCE)) return undefined;
  const edges = candidates.filter(({ chance, cone }) =>
    chance > NEGLIGIBLE_CHANCE && dot(cone.axis, best.cone.axis) > 0
  )
    .slice(0, MAX_FOLLOWED).flatMap((candidate) => followed(raster, view, candidate) ?? []);
  const chances = edges.map(({ candidate }) => candidate.chance - NEGLIGIBLE_CHANCE);
  // Layers that lie close together all curve as the horizon does, and the smoothest tells most.
  const near = edges.map(({ candidate }) => nearness(best, candidate));
  const weights = edges.map(({ sigmaRad }, i) => chances[i] * near[i] / sigmaRad ** 2);
  if (!near.some((share) => share > 0.5)) return undefined;
  const main = edges[indexOfMax(weights)], bendsRad = edges.map(({ halfAngleRad }) => halfAngleRad - main.halfAngleRad);
  const bendRad = innerProduct(weights, bendsRad) / sum(weights);
  // An edge that is itself less sure than the main one says so much the less against it.
  const doubts = edges.map(({ sigmaRad }, i) => chances[i] * Math.min(1, main.sigmaRad / sigmaRad) ** 2);
  const spreadRad = Math.sqrt(innerProduct(doubts, bendsRad.map((bend) => (bend - bendRad) ** 2)) / sum(doubts));
  const isContested = edges.some((_, i) =>
    chances[i] > AS_LIKELY * Math.max(...chances) && (near[i] < 0.3 || Math.abs(bendsRad[i]) > main.sigmaRad)
  );
  return {
    outline: { ...main.outline, rivals: { bendRad, spreadRad, oddsElsewhere: 1 / best.chanceHere - 1 } },
    others: edges.filter((_, i) => near[i] < 0.3).map(({ outline }) => outline),
    cone: best.cone,
    isContested,
    isUnderBlack: best.isUnderBlack,
  };
}

/** Every curve that could be the horizon, the likeliest first. */
export function* horizonOutlines(raster: Raster, view: View): Generator<Outline> {
  for (const candidate of ranked(horizonCandidates(raster, view), WEIGHTS)) {
    const outline = follow(raster, view, candidate);
    if (outline) yield outline;
  }
}

function followed(raster: Raster, view: View, candidate: Ranked): Followed | undefined {
  const { camera } = view, outline = follow(raster, view, candidate);
  const rays = outline?.points.map((point) => rayThrough(camera, point)) ?? [];
  const fitted = outline && robustCone(rays, outline.scatterPx! / camera.focalPx.value);
  if (!fitted) return undefined;
  const cone = angleOutside(fitted.cone, rayThrough(camera, outline.bodyPx)) > 0 ? opposite(fitted.cone) : fitted.cone;
  const azimuths = rays.map((ray) => azimuthOf(candidate.cone, ray));
  const halfSpanRad = (Math.max(...azimuths) - Math.min(...azimuths)) / 2;
  const sagRad = Math.hypot(SAG_ERROR.leastRad, SAG_ERROR.perScatter * rootMeanSquare(anglesOutside(cone, rays)));
  return { candidate, outline, halfAngleRad: cone.halfAngleRad, sigmaRad: sagRad / (1 - Math.cos(halfSpanRad)) };
}

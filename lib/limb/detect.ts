import { cameraOfRaster, type Photo } from "../camera/photo.ts";
import type { Vec2 } from "../numeric/vector.ts";
import { findCandidates } from "./candidates.ts";
import type { Limb } from "./limb.ts";
import { survey } from "./survey.ts";
import { type Trace, trace } from "./trace.ts";

const MIN_SIDE_PX = 32;
const MIN_SCORE = 0.055;
/** A candidate this far behind the best is not tried in its place. */
const MIN_SHARE_OF_BEST = 0.4;
const MIN_CONFIRMED = 0.4;

/** The limb of the body in a photo, at any roll, to a fraction of a pixel. It has no points when there is none. */
export function detectLimb(photo: Photo): Limb {
  for (const limb of tracedCandidates(photo, MIN_SCORE, MIN_SHARE_OF_BEST)) return limb;
  const refusal = "No curve has a smooth sky on one side and the same edge all along it.";
  return { shot: photo.shot, method: "auto", points: [], refusal };
}

/** Up to `count` different curves that could be the limb, the likeliest first, for a person to choose among. */
export function candidateLimbs(photo: Photo, count: number): Limb[] {
  const limbs: Limb[] = [];
  const nearPx = Math.hypot(photo.raster.width, photo.raster.height) / 200;
  for (const limb of tracedCandidates(photo, MIN_SCORE / 10, 0)) {
    const repeats = ({ points }: Limb): boolean =>
      limb.points.filter(([x, y]) => points.some((point) => Math.hypot(point[0] - x, point[1] - y) < nearPx)).length >
        0.7 * limb.points.length;
    if (!limbs.some(repeats) && limbs.push(limb) >= count) break;
  }
  return limbs;
}

function* tracedCandidates(photo: Photo, minScore: number, minShareOfBest: number): Generator<Limb> {
  const { raster } = photo, view = { width: raster.width, height: raster.height, camera: cameraOfRaster(photo) };
  if (Math.min(raster.width, raster.height) < MIN_SIDE_PX) return;
  const candidates = findCandidates(survey(raster, view));
  for (const candidate of candidates) {
    if (candidate.score < Math.max(minScore, minShareOfBest * candidates[0].score)) return;
    const traced = trace(raster, view, candidate);
    if (traced && traced.confirmed >= MIN_CONFIRMED) yield limbOf(traced, photo);
  }
}

function limbOf({ points, bodyPx, edgeWidthPx, profile }: Trace, { shot, originPx }: Photo): Limb {
  const inFrame = ([x, y]: Vec2): Vec2 => [x + originPx[0], y + originPx[1]];
  return { shot, method: "auto", points: points.map(inFrame), bodyPx: inFrame(bodyPx), edgeWidthPx, profile };
}

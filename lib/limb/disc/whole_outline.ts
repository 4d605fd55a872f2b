// The search for a horizon follows a circle, and so loses the ends of an oval. For a body's shape, its outline is
// traced again from that arc as an ellipse. Nothing is assumed of the body but that it is no flatter than any known.
import type { Photo } from "../../camera/photo.ts";
import { median } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { type Area, isInAny } from "../area.ts";
import type { Limb } from "../limb.ts";
import { withProfile } from "../profile_at_points.ts";
import { withOutline } from "../with_outline.ts";
import { distanceOutside, type Ellipse, fitEllipse } from "./ellipse.ts";
import { type Outline, traceOutline } from "./outline.ts";
import { ringsOf } from "./rings.ts";
import { circleThrough, inRaster } from "./whole_body.ts";

/** Twice Saturn's. */
export const MOST_FLATTENING = 0.2;
/** A shorter arc does not say where the rest of its disc is. */
const LEAST_SEED_RAD = 1.2;
/** The new trace must lie on the old one to within this share of the radius, or two widths of the edge. */
const AGREEMENT = 0.01;
/** It may be shorter than the old one, or than half a turn, by this share at most. */
const MOST_LOST = 0.2;
/** A terminator that is rounder than this is so near its limb that one trace sees both. */
const LEAST_PHASE = 0.05;
const WORKING_RADIUS_PX = 600;

/** A limb with the whole outline of which it is an arc, if it is of a disc. A terminator gives way to the true limb. */
export function withWholeOutline(limb: Limb, photo: Photo, exclude: readonly Area[] = []): Limb {
  const seed = limb.points.map((point) => inRaster(point, photo)), circle = circleThrough(seed);
  // A disc that is over 90° across is a horizon.
  if (!circle || circle.radius > photo.shot.camera.focalPx.value) return limb;
  const stepsPx = seed.slice(1).map(([x, y], i) => Math.hypot(x - seed[i][0], y - seed[i][1]));
  const seedRad = median(stepsPx) * seed.length / circle.radius;
  if (!(seedRad > LEAST_SEED_RAD)) return limb;
  const guess = fitEllipse(seed, circle, 2 * MOST_FLATTENING) ?? circle,
    hasRings = ringsOf(photo.raster, guess) !== undefined;
  const traced = (from: Ellipse): Outline | undefined => {
    const outline = traceOutline(photo.raster, from, {
      flattening: MOST_FLATTENING,
      hasRings,
      workingRadiusPx: WORKING_RADIUS_PX,
    });
    return outline && outline.coveredRad > (1 - MOST_LOST) * Math.min(seedRad, Math.PI) ? outline : undefined;
  };
  const inFrame = ([x, y]: Vec2): Vec2 => [x + photo.originPx[0], y + photo.originPx[1]];
  const pointsOf = ({ points }: Outline): Vec2[] => points.map(inFrame).filter((point) => !isInAny(exclude, point));
  const slackOf = ({ edgeWidthPx }: Outline): number => Math.max(AGREEMENT * circle.radius, 2 * edgeWidthPx);
  const missesOf = ({ ellipse }: Outline): number[] => seed.map((point) => distanceOutside(ellipse, point));

  // A terminator is half an ellipse too, whose long axis is a diameter of the disc. Its edge is the gentler.
  const oval = Math.hypot(...guess.oval ?? [0]), isFlat = oval > LEAST_PHASE && !hasRings;
  const beyond = isFlat ? traced({ centre: guess.centre, radius: guess.radius / Math.sqrt(1 - oval) }) : undefined;
  if (beyond && median(missesOf(beyond)) < -slackOf(beyond) && beyond.edgeWidthPx < limb.edgeWidthPx!) {
    const { edgeWidthPx, ellipse } = beyond;
    return withProfile({ ...limb, points: pointsOf(beyond), edgeWidthPx, bodyPx: inFrame(ellipse.centre) }, photo);
  }
  const outline = traced(guess), agrees = outline && median(missesOf(outline).map(Math.abs)) < slackOf(outline);
  return agrees ? withOutline(limb, pointsOf(outline)) : limb;
}

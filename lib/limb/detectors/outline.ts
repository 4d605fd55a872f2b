// What the named detectors share. Each finds a curve and points on it in its own way; here the body's side is chosen,
// the edge is described, and the points become a limb.
import { rayThrough } from "../../camera/camera.ts";
import { cameraOfRaster, type Photo } from "../../camera/photo.ts";
import type { Vec2, Vec3 } from "../../numeric/vector.ts";
import { type Candidate, scoreProposal } from "../search/scoring.ts";
import { angleOutside, azimuthOf, opposite, orient, type OrientedCone } from "../cone.ts";
import { edgeOf } from "../trace/edge_match.ts";
import type { Limb } from "../limb.ts";
import type { Proposal } from "../search/proposals.ts";
import { robustCone } from "../robust_cone.ts";
import { stationAt, viewOf } from "../stations.ts";
import { placesOf, profileAcross, spreadAlong, typicalAcross } from "../trace/profile.ts";
import { gradientField } from "../search/edges.ts";
import type { ImagePyramid } from "../search/image_pyramid.ts";

const MAX_CURVES = 5;
const MIN_POINTS = 12;

/** A limb with no points, and why. */
export function noLimb({ shot }: Pick<Photo, "shot">, method: string, refusal: string): Limb {
  return { shot, method, points: [], refusal };
}

/** The few curves that look most like a limb, the likeliest first, each with its best side and scale. */
export function likeliest(proposals: readonly Proposal[], pyramid: ImagePyramid): IteratorObject<Candidate> {
  const byScore = (a: Candidate, b: Candidate): number => b.score - a.score;
  const fields = [gradientField(pyramid.image), pyramid.middle, pyramid.coarse];
  const bestOf = (proposal: Proposal): Candidate[] =>
    fields.flatMap((field) => scoreProposal(proposal, field, pyramid)).sort(byScore).slice(0, 1);
  return proposals.flatMap(bestOf).sort(byScore).values().take(MAX_CURVES);
}

/** Points of a raster that lie near a curve, which has the body inside it. */
export interface Outline {
  readonly method: string;
  readonly cone: OrientedCone;
  readonly points: readonly Vec2[];
  /** How finely the points were placed. */
  readonly resolutionPx: number;
}

/** The limb of an outline, without its outliers. */
export function limbOfOutline(photo: Photo, { method, cone: near, points, resolutionPx }: Outline): Limb {
  const { camera } = viewOf(photo), rays = points.map((point) => rayThrough(camera, point));
  const order = [...rays.keys()].sort((a, b) => azimuthOf(near, rays[a]) - azimuthOf(near, rays[b]));
  const fitted = robustCone(order.map((i) => rays[i]), 0.3 * resolutionPx / camera.focalPx.value);
  const kept = order.filter((_, rank) => fitted && fitted.weights[rank] > 0);
  if (!fitted || kept.length < MIN_POINTS) return noLimb(photo, method, "Too few of its points lie on one curve.");

  const middle = rays[kept[kept.length >> 1]], isInsideOut = angleOutside(fitted.cone, near.axis) > 0;
  const cone = orient(isInsideOut ? opposite(fitted.cone) : fitted.cone, middle);
  const depthRad = Math.min(cone.halfAngleRad / 2, Math.hypot(camera.width, camera.height) / 40 / camera.focalPx.value);
  const inside = stationAt(cone, camera, 0, -depthRad);
  const inFrame = ([x, y]: Vec2): Vec2 => [x + photo.originPx[0], y + photo.originPx[1]];
  const { edgeWidthPx, profile } = edgeAlong(photo, cone, spreadAlong(kept).map((i) => rays[i]));
  return {
    shot: photo.shot,
    method,
    points: kept.map((i) => inFrame(points[i])),
    bodyPx: inFrame([inside.x, inside.y]),
    edgeWidthPx: Math.max(edgeWidthPx, resolutionPx),
    profile,
  };
}

/** The blur and the colours of the edge at some points. The sampling adapts to the blur that it finds. */
function edgeAlong(
  photo: Photo,
  cone: OrientedCone,
  rays: readonly Vec3[],
): Required<Pick<Limb, "edgeWidthPx" | "profile">> {
  const { raster } = photo, { places, pixelRad } = placesOf(rays, cone, cameraOfRaster(photo));
  let widthRad = pixelRad * Math.hypot(raster.width, raster.height) / 500;
  for (let pass = 0; pass < 3; pass++) {
    const stepRad = Math.max(pixelRad / 2, widthRad / 2.5);
    widthRad = edgeOf(typicalAcross(raster, places, stepRad), 4).width * stepRad;
  }
  return { edgeWidthPx: widthRad / pixelRad, profile: profileAcross(raster, places, { widthRad, pixelRad }) };
}

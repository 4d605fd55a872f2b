import { rayThrough } from "../camera/camera.ts";
import { cameraOfRaster, type Photo } from "../camera/photo.ts";
import { angleOutside, opposite, orient } from "./cone.ts";
import type { Limb } from "./limb.ts";
import { robustCone } from "./robust_cone.ts";
import { placesOf, profileAcross, spreadAlong } from "./trace/profile.ts";

const NOISE_FLOOR_PX = 0.3;

/**
 * Stored points of a traced limb, with the colours across it read again from the photo. The height of the limb is
 * inferred from those colours, so without them the mending of one point would change the radius. Points that were all
 * placed by hand have no side or width of edge, and are left as they are.
 */
export function withProfile(limb: Limb, photo: Photo): Limb {
  const { points, bodyPx, edgeWidthPx, shot } = limb;
  if (!bodyPx || !edgeWidthPx || points.length < 3) return limb;
  const rays = points.map((point) => rayThrough(shot.camera, point));
  const fitted = robustCone(rays, NOISE_FLOOR_PX / shot.camera.focalPx.value);
  if (!fitted) return limb;
  const kept = rays.filter((_, i) => fitted.weights[i] > 0), camera = cameraOfRaster(photo);
  const isInsideOut = angleOutside(fitted.cone, rayThrough(shot.camera, bodyPx)) > 0;
  const cone = orient(isInsideOut ? opposite(fitted.cone) : fitted.cone, kept[kept.length >> 1]);
  const { places, pixelRad } = placesOf(spreadAlong(kept), cone, camera);
  return { ...limb, profile: profileAcross(photo.raster, places, { widthRad: edgeWidthPx * pixelRad, pixelRad }) };
}

// Under a low Sun the usual contours of a haze say little of their height: aerosol throws sunlight forward and outshines
// the air, and ozone takes out the green. Both matter less away from the Sun, and less at the shoulder of the haze, where
// each colour begins to fade because the ray has begun to pass clear through the air.
import { rayThrough } from "../../camera/camera.ts";
import { cameraOfRaster, type Photo } from "../../camera/photo.ts";
import { linearFromSrgb } from "../../image/raster.ts";
import { mean } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { azimuthOf, type Cone, orient } from "../cone.ts";
import { CLIPPED, lastFallTo } from "../edge_appearance.ts";
import { placesOf, spreadAlong } from "../trace/profile.ts";
import { sampleColumn, typicalColumn } from "../trace/strip.ts";
import type { Shoulder } from "./sighting.ts";

const DEGREE = Math.PI / 180;
/** The traced edge may be anything from the ground to the top of the blue, which are up to 5° apart. */
const GRID = { reach: 40, stepRad: 0.15 * DEGREE, breadthPx: 8 };
/** The share of the limb that is read. */
const FAR_SHARE = 0.2;
/** A colour is at its shoulder at this share of its peak, and blue marks the top of the haze at the second. */
const SHOULDER = 0.87, TOP = 1 - 1 / Math.E;
/** From a balloon the ground begins about this far under the top of the haze, and no peak is sought beyond it. */
const DEPTH_RAD = 3 * DEGREE;

/** The shoulder of the haze along some points of a cone. Undefined if a colour is clipped, or does not fade. */
export function shoulderOf(
  photo: Photo,
  points: readonly Vec2[],
  { cone, sunPx }: { cone: Cone; sunPx: Vec2 },
): Shoulder | undefined {
  const { raster, shot: { camera } } = photo, fromSun = orient(cone, rayThrough(camera, sunPx));
  if (raster.channels < 3) return undefined;
  const rays = points.map((point) => rayThrough(camera, point))
    .sort((a, b) => Math.abs(azimuthOf(fromSun, b)) - Math.abs(azimuthOf(fromSun, a)));
  const far = spreadAlong(rays.slice(0, Math.ceil(FAR_SHARE * rays.length)));
  const { places } = placesOf(far, fromSun, cameraOfRaster(photo));
  const stored = typicalColumn(places.map(({ station, outRad }) => sampleColumn(raster, station, outRad, GRID)));
  const light = stored.map((values) => Array.from(values, linearFromSrgb));
  const top = fadeOf(light[2], GRID.reach / 2, TOP);
  if (!top) return undefined;
  const first = Math.max(0, Math.round(top - DEPTH_RAD / GRID.stepRad));
  if (stored.some((values) => Math.max(...values.subarray(first)) > CLIPPED)) return undefined;
  const outsideAt = (share: number): number[] =>
    light.map((values) => (fadeOf(values, first, share) - GRID.reach) * GRID.stepRad);
  const outsideRad = mean(outsideAt(SHOULDER)), [, halfGreenRad, halfBlueRad] = outsideAt(0.5);
  return Number.isNaN(outsideRad + halfGreenRad + halfBlueRad) ? undefined : { outsideRad, halfGreenRad, halfBlueRad };
}

/** The place where some light falls for good under a share of its peak from `first` on; NaN if it does not. */
function fadeOf(light: readonly number[], first: number, share: number): number {
  return lastFallTo(share * Math.max(...light.slice(first)), light) ?? NaN;
}

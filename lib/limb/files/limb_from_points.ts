import { rayThrough } from "../../camera/camera.ts";
import type { Shot } from "../../camera/photo.ts";
import { InputError } from "../../io/input_error.ts";
import { addScaled, type Vec2 } from "../../numeric/vector.ts";
import { azimuthOf, orient } from "../cone.ts";
import type { Limb } from "../limb.ts";
import { robustCone } from "../robust_cone.ts";
import type { LimbPoints } from "./limb_points.ts";

/** A resized copy has its sides rounded to whole pixels. */
const RESIZE_SLACK_PX = 1.5;

/** The limb that stored points mark on a photo. `name` is what to call their file in errors. */
export function limbFromPoints(shot: Shot, stored: LimbPoints, name: string): Limb {
  const { width, height } = shot.camera, [fromWidth, fromHeight] = stored.imageSize ?? [width, height];
  const zoom = width / fromWidth, sizes = `${fromWidth} x ${fromHeight}, and ${shot.name} is ${width} x ${height}`;
  if (Math.abs(fromHeight * zoom - height) > RESIZE_SLACK_PX * Math.max(1, zoom)) {
    throw new InputError(`${name} was made on a photo of ${sizes}. Use the photo that the points were placed on.`);
  }
  const resized = ([x, y]: Vec2): Vec2 => [(x + 0.5) * zoom - 0.5, (y + 0.5) * height / fromHeight - 0.5];
  const points = stored.points.map(resized);
  const stray = points.findIndex(([x, y]) => !(x >= -1 && y >= -1 && x <= width && y <= height));
  if (stray >= 0) {
    throw new InputError(
      `${name}: point ${stray + 1} lies outside the ${width} x ${height} photo. Remove it, or use the right photo.`,
    );
  }
  const distinct = new Map(points.map((point) => [String(point), point])).values().toArray();
  if (distinct.length < 3) {
    throw new InputError(`${name} has ${distinct.length} different points, and a curve needs 3. Add more, far apart.`);
  }
  const warnings = zoom === 1 ? [] : [`The points were placed on a photo of ${sizes}. They were scaled to fit.`];
  return {
    shot: { ...shot, warnings: [...shot.warnings, ...warnings] },
    method: "points",
    points: inOrderAlong(distinct, shot),
    bodyPx: stored.bodyPx && resized(stored.bodyPx),
    edgeWidthPx: stored.edgeWidthPx && stored.edgeWidthPx * zoom,
  };
}

/** Points in their order round the cone that is nearest to them. */
export function inOrderAlong(points: readonly Vec2[], { camera }: Shot): Vec2[] {
  const rays = points.map((point) => rayThrough(camera, point)),
    nearest = robustCone(rays, 1 / camera.focalPx.value)?.cone;
  if (!nearest) return [...points];
  const cone = orient(nearest, rays.reduce((total, ray) => addScaled(total, ray, 1)));
  const azimuths = rays.map((ray) => azimuthOf(cone, ray));
  return [...points.keys()].sort((a, b) => azimuths[a] - azimuths[b]).map((i) => points[i]);
}

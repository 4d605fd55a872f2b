import { type Camera, pixelOf, rayThrough } from "../camera/camera.ts";
import { cameraOfRaster, type Photo, type Viewpoint } from "../camera/photo.ts";
import { median } from "../numeric/statistics.ts";
import { angleBetween, type Vec2 } from "../numeric/vector.ts";
import { type Area, isInAny, relativeTo } from "./area.ts";
import { angleOutside, type Cone, type OrientedCone, rayOn } from "./cone.ts";

/** A place on a cone's image, with the way out of the cone there. */
export interface Station {
  readonly azimuthRad: number;
  readonly x: number;
  readonly y: number;
  /** Unit normal in the image, towards the sky. */
  readonly normalX: number;
  readonly normalY: number;
  /** Pixels to a radian along the normal. */
  readonly pxPerRad: number;
}

/** A raster's size and the camera that saw it, with pixels counted from the raster's corner. */
export interface View {
  readonly width: number;
  readonly height: number;
  readonly camera: Camera;
  /** Parts of the raster that are to be ignored. */
  readonly masked?: readonly Area[];
  readonly viewpoint?: Viewpoint;
  /** Which way is down in the picture, where the camera measured it. */
  readonly down?: Vec2;
  /** How finely it is searched and traced: 1, or less where the limb is known to be plain. */
  readonly fineness?: number;
}

/** On rendered balloon frames, half the samples each way give the same curves in a third of the time. */
const PLAIN_FINENESS = 0.5;

/** A photo's raster as the detectors see it. `exclude` is in pixels of the whole frame. */
export function viewOf(photo: Photo, exclude: readonly Area[] = []): View {
  const { raster: { width, height }, originPx, shot: { viewpoint, exif: { gravityInImage: gravity } } } = photo;
  const masked = exclude.length > 0 ? exclude.map((area) => relativeTo(area, originPx)) : undefined;
  // A camera that points steeply up or down has no roll to speak of.
  const down: Vec2 | undefined = gravity && Math.abs(gravity[2]) < 0.8 ? [gravity[0], gravity[1]] : undefined;
  return {
    width,
    height,
    camera: cameraOfRaster(photo),
    masked,
    viewpoint,
    down,
    fineness: photo.shot.hasPlainLimb ? PLAIN_FINENESS : 1,
  };
}

/** The station at an azimuth, `outsideRad` outside the cone. */
export function stationAt(cone: OrientedCone, camera: Camera, azimuthRad: number, outsideRad = 0): Station {
  const stepRad = 1 / camera.focalPx.value;
  const [x, y] = pixelOf(camera, rayOn(cone, azimuthRad, outsideRad));
  const [outX, outY] = pixelOf(camera, rayOn(cone, azimuthRad, outsideRad + stepRad));
  const [nextX, nextY] = pixelOf(camera, rayOn(cone, azimuthRad + stepRad, outsideRad));
  const length = Math.hypot(nextX - x, nextY - y);
  const rise = ((outX - x) * (nextY - y) - (outY - y) * (nextX - x)) / length, side = Math.sign(rise) / length;
  return {
    azimuthRad,
    x,
    y,
    normalX: side * (nextY - y),
    normalY: side * (x - nextX),
    pxPerRad: Math.abs(rise) / stepRad,
  };
}

/** Stations about `spacingPx` apart along the part of a cone that is in view. Its zero of azimuth must be in view. */
export function stationsAlong(cone: OrientedCone, view: View, spacingPx: number): Station[] {
  const { width, height, camera } = view;
  const fieldRad = Math.max(
    angleBetween(rayThrough(camera, [0, 0]), rayThrough(camera, [width, height])),
    angleBetween(rayThrough(camera, [width, 0]), rayThrough(camera, [0, height])),
  );
  const sine = Math.sin(cone.halfAngleRad), chordRatio = 1.1 * Math.sin(fieldRad / 2) / sine;
  const reachRad = chordRatio < 1 ? 2 * Math.asin(chordRatio) : Math.PI;
  const count = Math.max(24, Math.ceil(2 * reachRad * sine * camera.focalPx.value / spacingPx));
  const stations: Station[] = [];
  for (let i = 0; i < count; i++) {
    const azimuthRad = reachRad * (2 * (i + 0.5) / count - 1), ray = rayOn(cone, azimuthRad);
    const [x, y] = pixelOf(camera, ray);
    if (!(x >= 0 && y >= 0 && x <= width - 1 && y <= height - 1)) continue;
    if (view.masked && isInAny(view.masked, [x, y])) continue;
    // A distortion polynomial folds directions from far outside the field back into the frame.
    if (camera.lens.distortion.model !== "none" && !(angleBetween(ray, rayThrough(camera, [x, y])) < 1e-3)) continue;
    stations.push(stationAt(cone, camera, azimuthRad));
  }
  return stations;
}

/** The usual distance from each of some stations to the next. */
export function spacingOf(stations: readonly Station[]): number {
  const gapsPx: number[] = [];
  for (let i = 1; i < stations.length; i++) {
    gapsPx.push(Math.hypot(stations[i].x - stations[i - 1].x, stations[i].y - stations[i - 1].y));
  }
  return median(gapsPx);
}

/** A range of azimuths. */
export interface Span {
  readonly centreRad: number;
  readonly reachRad: number;
}

/** Whether a station lies in any of some spans. */
export function isWithin(spans: readonly Span[], { azimuthRad }: Station): boolean {
  for (const { centreRad, reachRad } of spans) if (Math.abs(centreRad - azimuthRad) < reachRad) return true;
  return false;
}

/** A station that also knows how the scale changes along its normal, which matters across a broad haze. */
export interface WideStation extends Station {
  readonly stretchPerRad: number;
}

/** Adds the change of scale to a station. */
export function widen(station: Station, cone: Cone, camera: Camera): WideStation {
  const { azimuthRad, x, y, normalX, normalY, pxPerRad } = station;
  const stepPx = Math.min(0.02, cone.halfAngleRad / 8) * pxPerRad;
  const dx = stepPx * normalX, dy = stepPx * normalY;
  const hereRad = angleOutside(cone, rayThrough(camera, [x, y]));
  const outerRad = angleOutside(cone, rayThrough(camera, [x + dx, y + dy]));
  const innerRad = angleOutside(cone, rayThrough(camera, [x - dx, y - dy]));
  const stretchPerRad = (2 * hereRad - outerRad - innerRad) / 2 * (pxPerRad / stepPx) ** 2;
  return { azimuthRad, x, y, normalX, normalY, pxPerRad, stretchPerRad: stretchPerRad || 0 };
}

/** The distance along a station's normal at which the image is `outRad` outside the cone. */
export function pixelsOut({ pxPerRad, stretchPerRad }: WideStation, outRad: number): number {
  return pxPerRad * outRad * (1 + stretchPerRad * outRad);
}

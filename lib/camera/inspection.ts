import type { Estimate } from "../numeric/statistics.ts";
import { angleBetween, type Vec2, type Vec3 } from "../numeric/vector.ts";
import { rayThrough } from "./camera.ts";
import type { CameraClass } from "./camera_class.ts";
import type { Distortion } from "./distortion.ts";
import type { Exif } from "./exif.ts";
import { type Frame, framingOf } from "./framing.ts";
import type { Shot } from "./photo.ts";
import { cameraClassOf, FILM_DIAGONAL_MM, findSensor } from "./sensor.ts";

/** What is known of a photo's optics, as `biruni inspect --json` prints it. */
export interface OpticsInspection {
  readonly focal_px: Estimate;
  /** Its extreme readings, where the file allows several. */
  readonly focal_range_px?: Vec2;
  readonly focal_35mm: number;
  /** By the spread of the focal length: under 5%, under 15%, or more. */
  readonly confidence: "high" | "medium" | "low";
  /** Across and down. */
  readonly field_of_view_deg: Vec2;
  readonly principal_px: Vec2;
  readonly principal_sigma_px: number;
  readonly distortion: Distortion;
  readonly barrel: Estimate;
  readonly wave: Estimate;
}

/** What was read from a photo, what was assumed, and from where. */
export interface Inspection {
  readonly format: 1;
  readonly file: string;
  readonly width: number;
  readonly height: number;
  readonly camera_class: CameraClass;
  /** The long and the short side, from the table. */
  readonly sensor_mm: Vec2 | null;
  readonly framing: string;
  /** Null when nothing gives the focal length. */
  readonly optics: OpticsInspection | null;
  readonly altitude_m: Estimate | null;
  readonly distance_m: Estimate | null;
  /** ISO 8601, ending in `Z` only if the zone is known. */
  readonly time: string | null;
  readonly heading: Exif["heading"] | null;
  readonly has_position: boolean;
  /** Latitude and longitude. The command leaves them out unless it is asked. */
  readonly position_deg?: Vec2;
  /** What the file says, but for its position. */
  readonly exif: Exif;
  readonly warnings: readonly string[];
}

/** The inspection of a shot. `whole` is the frame that it was described from, before any stated crop. */
export function inspectionOf(shot: Shot, whole: Frame): Inspection {
  const { camera, viewpoint: { altitudeM, distanceM, time, heading, latDeg, lonDeg } } = shot;
  const { latDeg: _lat, lonDeg: _lon, ...exif } = shot.exif;
  const sensor = findSensor(whole.exif), framing = framingOf(whole);
  const position: Vec2 | undefined = latDeg === undefined || lonDeg === undefined ? undefined : [latDeg, lonDeg];
  const isCut = !shot.picture && (whole.width !== camera.width || whole.height !== camera.height);
  return {
    format: 1,
    file: shot.name,
    width: camera.width,
    height: camera.height,
    camera_class: cameraClassOf(whole.exif),
    sensor_mm: sensor ? [sensor.longMm, sensor.shortMm] : null,
    framing: isCut ? `cropped from ${whole.width} x ${whole.height}, as given` : framing.summary,
    optics: opticsOf(shot, Math.hypot(...framing.sensorPx)),
    altitude_m: altitudeM ?? null,
    distance_m: distanceM ?? null,
    time: time ? new Date(time.unixMs).toISOString().replace(".000", "").slice(0, time.hasZone ? undefined : -1) : null,
    heading: heading ?? null,
    has_position: position !== undefined,
    ...position && { position_deg: position },
    exif,
    warnings: shot.warnings,
  };
}

function opticsOf({ camera, picture }: Shot, sensorDiagonalPx: number): OpticsInspection {
  const { x: left, y: top, width, height } = picture ?? { ...camera, x: 0, y: 0 };
  const { focalPx, principalPx: [x, y], lens } = camera, spread = focalPx.sigma / focalPx.value;
  const ray = (column: number, row: number): Vec3 => rayThrough(camera, [column, row]);
  // Through the middle, so that a field of more than 180 degrees is counted whole.
  const spanDeg = (from: Vec3, middle: Vec3, to: Vec3): number =>
    (angleBetween(from, middle) + angleBetween(middle, to)) * 180 / Math.PI;
  return {
    focal_px: focalPx,
    ...camera.focalRangePx && { focal_range_px: camera.focalRangePx },
    focal_35mm: FILM_DIAGONAL_MM * focalPx.value / sensorDiagonalPx,
    confidence: camera.focalRangePx ? "low" : spread < 0.05 ? "high" : spread < 0.15 ? "medium" : "low",
    field_of_view_deg: [
      spanDeg(ray(left - 0.5, y), ray(left + width / 2, y), ray(left + width - 0.5, y)),
      spanDeg(ray(x, top - 0.5), ray(x, top + height / 2), ray(x, top + height - 0.5)),
    ],
    principal_px: camera.principalPx,
    principal_sigma_px: camera.principalSigmaPx,
    distortion: lens.distortion,
    barrel: lens.barrel,
    wave: lens.wave,
  };
}

/**
 * Cameras: EXIF, sensors, lens models, and the way from a pixel to a direction. Pixels are those of the upright
 * image, from the centre of the top-left one. Directions have x right, y down and z forward.
 *
 * @example
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { describeShot, rayThrough } from "./mod.ts";
 *
 * const exif = { make: "Apple", model: "iPhone 13", focalLengthMm: 5.1 };
 * const { camera } = describeShot({ name: "flight.jpg", width: 4032, height: 3024, exif });
 * ok(Math.abs(camera.focalPx.value - 3028) < 1);
 * ok(rayThrough(camera, [4031, 1511.5])[0] > 0.5);
 * ```
 *
 * @module
 */

export { openPhoto } from "./open_photo.ts";
export { cropPhoto, type Height, type Photo, type Shot, type Viewpoint } from "./photo.ts";
export { describeShot, type GivenFacts } from "./shot.ts";
export type { Frame } from "./framing.ts";
export type { GivenOptics } from "./focal_length.ts";
export type { GivenScale } from "./plate_scale.ts";
export type { HeaderFacts } from "../image/header_facts.ts";
export type { GivenLens } from "./lens.ts";
export type { GivenViewpoint } from "./viewpoint.ts";
export type { Exif, StatedLens } from "./exif.ts";
export { readExif } from "./read_exif.ts";

export type { CameraClass } from "./camera_class.ts";
export { cameraClassOf, findSensor, type Sensor, type SensorStatistics, sensorStatistics } from "./sensor.ts";

export { type Camera, type Lens, pinholeCamera, pixelOf, rayThrough } from "./camera.ts";
export { brownConrady, distort, type Distortion, fisheye, undistort } from "./distortion.ts";
export type { LensClass } from "./lens_class.ts";
export type { Calibration } from "./calibration.ts";
export { parseCalibration } from "./calibration_file.ts";
export {
  type Lensfun,
  type LensfunCamera,
  type LensfunLens,
  type LensfunProfile,
  parseLensfun,
} from "./lensfun/database.ts";

export type { Raster, Rectangle } from "../image/raster.ts";
export type { DateTime } from "../io/date_time.ts";
export type { Quantity } from "../io/quantity.ts";
export type { Estimate } from "../numeric/statistics.ts";
export type { Vec2, Vec3 } from "../numeric/vector.ts";

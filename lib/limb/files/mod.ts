/**
 * The files that go with a photo: its limb points and its crop sidecar. Planet Ruler reads and writes the same.
 *
 * @module
 */

export { type CropSidecar, cropSidecarPath, formatCropSidecar, parseCropSidecar } from "./crop_sidecar.ts";
export { limbFromPoints } from "./limb_from_points.ts";
export { formatLimbPoints, type LimbPoints, limbPointsPath, parseLimbPoints } from "./limb_points.ts";

export type { Shot } from "../../camera/photo.ts";
export type { Rectangle } from "../../image/raster.ts";
export type { Vec2 } from "../../numeric/vector.ts";
export type { Limb } from "../limb.ts";

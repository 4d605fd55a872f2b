/**
 * Finding a limb by cutting a photo into masks: without a model, with Segment Anything, or with your own function.
 *
 * @module
 */

export { type ClassedMasks, limbBetween } from "./boundary.ts";
export type { Mask, Segmenter } from "./mask.ts";
export { detectBySegmentation, segment, type SegmentationOptions, type SegmentOptions } from "./segment.ts";

export type { Photo } from "../../camera/photo.ts";
export type { Raster } from "../../image/raster.ts";
export type { Verification } from "../detectors/verify.ts";
export type { Limb } from "../limb.ts";

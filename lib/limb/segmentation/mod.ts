/**
 * Finding a limb by cutting a photo into masks: without a model, with Segment Anything, or with your own function.
 *
 * @module
 */

export { type ClassedMasks, limbBetween } from "./boundary.ts";
export type { Mask, Segmenter } from "./mask.ts";
export { detectBySegmentation, segment, type SegmentationOptions, type SegmentOptions } from "./segment.ts";

import type { VideoFrame } from "../../camera/video/frames.ts";
import type { Raster } from "../../image/raster.ts";
import type { StaticMask } from "../../limb/series/static_mask.ts";
import { type DataType, defineType } from "../../pipeline/stage.ts";

/** A frame of a video with its pixels. */
export interface DecodedFrame extends VideoFrame {
  readonly raster: Raster;
}

/** A decoded frame. */
export const FRAME: DataType<DecodedFrame> = defineType("Frame", { stored: false });

/** What stays put in a series, for each size of picture in it. */
export const MASKS: DataType<readonly StaticMask[]> = defineType("Masks");

import type { Photo } from "../camera/photo.ts";
import type { Fit } from "../fit/fit.ts";
import type { Measurement } from "../fit/measurement.ts";
import type { Limb } from "../limb/limb.ts";
import { type DataType, defineType } from "../pipeline/stage.ts";

/** A decoded photo. It is quicker to decode again than to store. */
export const PHOTO: DataType<Photo> = defineType("Photo", { stored: false });

/** The outline of a body. */
export const LIMB: DataType<Limb> = defineType("Limb");

/** A fitted limb. */
export const FIT: DataType<Fit> = defineType("Fit");

/** A radius with its interval. */
export const MEASUREMENT: DataType<Measurement> = defineType("Measurement", { isResult: true });

/** The paths of the files that a stage wrote. */
export const FILES: DataType<readonly string[]> = defineType("Files");

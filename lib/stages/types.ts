import type { Photo } from "../camera/photo.ts";
import type { Fit } from "../fit/fit.ts";
import type { Measurement } from "../fit/measurement_format.ts";
import type { Limb } from "../limb/limb.ts";
import { type DataType, defineType } from "../pipeline/stage.ts";
import { CHECKS } from "./type_checks.ts";

/** A decoded photo. It is quicker to decode again than to store. */
export const PHOTO: DataType<Photo> = { ...defineType("Photo", { stored: false }), faultIn: CHECKS.photo };

/** The outline of a body. */
export const LIMB: DataType<Limb> = { ...defineType("Limb"), faultIn: CHECKS.limb };

/** A fitted limb. */
export const FIT: DataType<Fit> = { ...defineType("Fit"), faultIn: CHECKS.fit };

/** A radius with its interval. */
export const MEASUREMENT: DataType<Measurement> = {
  ...defineType("Measurement", { isResult: true }),
  faultIn: CHECKS.measurement,
};

/** The paths of the files that a stage wrote. */
export const FILES: DataType<readonly string[]> = defineType("Files");

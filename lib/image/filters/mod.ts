/**
 * Filters for images and for rows of values: blurs, gradient fields, smoothers and gap filling.
 *
 * @module
 */

export type { Raster } from "../raster.ts";
export {
  directionalBlur,
  type DirectionalBlurOptions,
  type GradientField,
  gradientField,
  type GradientFieldOptions,
} from "./gradient_field.ts";
export { bilinear, gaussianBlur, greyPlane, type Plane } from "./plane.ts";
export { fillGaps, type SeriesOptions, SMOOTHERS, smoothSeries } from "./series.ts";

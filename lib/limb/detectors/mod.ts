/**
 * Ways to find a limb beside the default one, and to correct what was found.
 *
 * @module
 */

export { type Area, excludeAreas } from "./exclude.ts";
export { detectGradientBreak, type GradientBreakOptions } from "./gradient_break.ts";
export { detectGradientRidge } from "./gradient_ridge.ts";
export type { Verification } from "./verify.ts";

export type { Photo } from "../../camera/photo.ts";
export type { Rectangle } from "../../image/raster.ts";
export type { Vec2 } from "../../numeric/vector.ts";
export type { Limb } from "../limb.ts";

// How a disc is lit: its phase, which checks the photo's date, and whether glare has moved its edge.
import { type Raster, whiteLevel } from "../../image/raster.ts";
import { clamp, mean, median, quantile } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import type { LimbProfile } from "../limb.ts";
import type { Ellipse } from "./ellipse.ts";

/** The disc is sampled on a grid of so many steps to its radius. */
const STEPS = 25;
/** Ground is lit when it is this far from the sky's level to that of the brightest ground. Earthshine is less. */
const LIT = 0.15;
const CLIPPED = 0.97;
/** How far the pixels alone spread an edge, and the least level beyond that which is a glow. */
const PIXEL_BLUR_PX = 1, LEAST_GLOW = 0.1;
/** A blurred line is steepest one width from its middle. That fades once it is several widths thick. */
const CRESCENT_WIDTHS = 0.8, RESOLVED_WIDTHS = 7;

/** The lit part of a disc, from 0 to 1. That is also the lit part of the diameter that points to the Sun. */
export function litFractionOf(raster: Raster, { centre: [x, y], radius }: Ellipse): number | undefined {
  const levelAt = (u: number, v: number): number => levelOf(raster, [x + u * radius, y + v * radius]);
  const grid = Array.from({ length: 2 * STEPS + 1 }, (_, step) => step / STEPS - 1);
  const ground = grid.flatMap((v) => grid.map((u) => ({ u, v, level: levelAt(u, v) })))
    .filter(({ u, v }) => Math.hypot(u, v) <= 1);
  const around = grid.map((turn) => levelAt(1.1 * Math.cos(Math.PI * turn), 1.1 * Math.sin(Math.PI * turn)));
  // The frame cuts the disc.
  if (ground.some(({ level }) => Number.isNaN(level))) return undefined;
  const levels = ground.map(({ level }) => level), sky = median(around.filter(Number.isFinite)) || 0;
  const top = quantile(levels, 0.995);
  // A silhouette is the night side.
  if (!(top > sky)) return 0;
  const lit = ground.filter(({ level }) => level > sky + LIT * (top - sky));
  const sunwardRad = Math.atan2(mean(lit.map(({ v }) => v)), mean(lit.map(({ u }) => u)));
  const [dx, dy] = [Math.cos(sunwardRad), Math.sin(sunwardRad)];
  // Its width, and not its area, so that seas and bands of cloud do not count as night.
  const along = lit.filter(({ u, v }) => Math.abs(v * dx - u * dy) < 0.25).map(({ u, v }) => u * dx + v * dy);
  return along.length > 0 ? clamp((1 - quantile(along, 0.01)) / 2, 0, 1) : undefined;
}

/** Whether an edge is white up to its steepest point, and glows beyond. A merely white disc has a soft shoulder. */
export function isOverexposed({ channels, stepRad }: LimbProfile, edgeWidthPx: number, focalPx: number): boolean {
  const across = channels[channels.length >> 1], middle = across.length >> 1;
  const levelAt = (outPx: number): number =>
    across[clamp(middle + Math.round(outPx / focalPx / stepRad), 0, across.length - 1)];
  // The Moon in a total eclipse has the glare outside.
  const bright = levelAt(-2 * edgeWidthPx) > levelAt(2 * edgeWidthPx) ? -1 : 1;
  const glow = levelAt(-bright * PIXEL_BLUR_PX) - levelAt(-bright * Infinity);
  return levelAt(bright * (edgeWidthPx + PIXEL_BLUR_PX)) > CLIPPED && (glow > LEAST_GLOW || bright > 0);
}

/** One sigma of how far the edge of a crescent moves outward, when the crescent is about as thin as the blur. */
export function crescentSigmaPx(thicknessPx: number, edgeWidthPx: number): number {
  return CRESCENT_WIDTHS * edgeWidthPx * Math.min(1, RESOLVED_WIDTHS * edgeWidthPx / thicknessPx);
}

/** The level of the green or only channel, from 0 to 1. NaN outside the raster. */
export function levelOf(raster: Raster, pixel: Vec2): number {
  const { width, height, channels, data } = raster, x = Math.round(pixel[0]), y = Math.round(pixel[1]);
  if (!(x >= 0 && y >= 0 && x < width && y < height)) return NaN;
  return data[(y * width + x) * channels + (channels >> 1)] / whiteLevel(raster);
}

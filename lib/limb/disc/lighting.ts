// How a disc is lit: its phase, which checks the photo's date, and whether glare has moved its edge.
import { type Raster, whiteLevel } from "../../image/raster.ts";
import { clamp, mean, median, quantile } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import type { Ellipse } from "./ellipse.ts";

/** The disc is sampled on a grid of so many steps to its radius. */
const STEPS = 25;
/** Ground is lit when it is this far from the sky's level to that of the brightest ground. Earthshine is less. */
const LIT = 0.15;
const CLIPPED = 0.97;

/** The lit part of a disc, from 0 to 1. That is also the lit part of the diameter that points to the Sun. */
export function litFractionOf(raster: Raster, { centre: [x, y], radius }: Ellipse): number | undefined {
  const levelAt = (u: number, v: number): number => levelOf(raster, [x + u * radius, y + v * radius]);
  const grid = Array.from({ length: 2 * STEPS + 1 }, (_, step) => step / STEPS - 1);
  const ground = grid.flatMap((v) => grid.map((u) => ({ u, v, level: levelAt(u, v) })))
    .filter(({ u, v }) => Math.hypot(u, v) < 0.98);
  const around = grid.map((turn) => levelAt(1.1 * Math.cos(Math.PI * turn), 1.1 * Math.sin(Math.PI * turn)));
  // The frame cuts the disc.
  if (ground.some(({ level }) => Number.isNaN(level))) return undefined;
  const levels = ground.map(({ level }) => level), sky = median(around.filter(Number.isFinite)) || 0;
  const top = quantile(levels, 0.98);
  // A silhouette is the night side.
  if (!(top > sky)) return 0;
  const lit = ground.filter(({ level }) => level > sky + LIT * (top - sky));
  const sunwardRad = Math.atan2(mean(lit.map(({ v }) => v)), mean(lit.map(({ u }) => u)));
  const [dx, dy] = [Math.cos(sunwardRad), Math.sin(sunwardRad)];
  // Its width, and not its area, so that seas and bands of cloud do not count as night.
  const along = lit.filter(({ u, v }) => Math.abs(v * dx - u * dy) < 0.25).map(({ u, v }) => u * dx + v * dy);
  return along.length > 0 ? clamp((1 - quantile(along, 0.01)) / 2, 0, 1) : undefined;
}

/** Whether the bright side of most of an edge is as white as the file can hold. */
export function isOverexposed(
  raster: Raster,
  { centre, points, edgeWidthPx }: { centre: Vec2; points: readonly Vec2[]; edgeWidthPx: number },
): boolean {
  const clipped = points.filter(([x, y]) => {
    const reach = (1 + 2.5 * edgeWidthPx) / Math.hypot(x - centre[0], y - centre[1]);
    return [-reach, reach].some((out) =>
      levelOf(raster, [x + out * (x - centre[0]), y + out * (y - centre[1])]) > CLIPPED
    );
  });
  return clipped.length > points.length / 2;
}

/** The level of the green or only channel, from 0 to 1. NaN outside the raster. */
function levelOf(raster: Raster, pixel: Vec2): number {
  const { width, height, channels, data } = raster, x = Math.round(pixel[0]), y = Math.round(pixel[1]);
  if (!(x >= 0 && y >= 0 && x < width && y < height)) return NaN;
  return data[(y * width + x) * channels + (channels >> 1)] / whiteLevel(raster);
}

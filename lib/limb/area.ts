import type { Rectangle } from "../image/raster.ts";
import type { Vec2 } from "../numeric/vector.ts";

/** A part of the frame: a rectangle of whole pixels, or the corners of a polygon. */
export type Area = Rectangle | readonly Vec2[];

/** Whether a pixel lies in one of the areas. */
export function isInAny(areas: readonly Area[], pixel: Vec2): boolean {
  const column = Math.round(pixel[0]), row = Math.round(pixel[1]);
  // A mask has dozens of rectangles, and this is asked of every station.
  for (let i = 0; i < areas.length; i++) {
    const area = areas[i];
    const isInside = "width" in area
      ? column >= area.x && column - area.x < area.width && row >= area.y && row - area.y < area.height
      : polygonHolds(area, pixel);
    if (isInside) return true;
  }
  return false;
}

/** An area with its pixels counted from another origin. */
export function relativeTo(area: Area, [left, top]: Vec2): Area {
  if ("width" in area) return { ...area, x: area.x - left, y: area.y - top };
  return area.map(([x, y]): Vec2 => [x - left, y - top]);
}

function polygonHolds(area: readonly Vec2[], [x, y]: Vec2): boolean {
  const sidesToTheRight = area.filter(([x0, y0], i) => {
    const [x1, y1] = area[(i + 1) % area.length];
    return (y0 > y) !== (y1 > y) && x < x0 + (x1 - x0) * (y - y0) / (y1 - y0);
  });
  return sidesToTheRight.length % 2 === 1;
}

import type { Rectangle } from "../image/raster.ts";
import type { Vec2 } from "../numeric/vector.ts";

/** A part of the frame: a rectangle of whole pixels, or the corners of a polygon. */
export type Area = Rectangle | readonly Vec2[];

/** Whether a pixel lies in one of the areas. */
export function isInAny(areas: readonly Area[], pixel: Vec2): boolean {
  for (const area of areas) if (holds(area, pixel)) return true;
  return false;
}

/** An area with its pixels counted from another origin. */
export function relativeTo(area: Area, [left, top]: Vec2): Area {
  if ("width" in area) return { ...area, x: area.x - left, y: area.y - top };
  return area.map(([x, y]): Vec2 => [x - left, y - top]);
}

function holds(area: Area, [x, y]: Vec2): boolean {
  if ("width" in area) {
    const column = Math.round(x) - area.x, row = Math.round(y) - area.y;
    return column >= 0 && column < area.width && row >= 0 && row < area.height;
  }
  const sidesToTheRight = area.filter(([x0, y0], i) => {
    const [x1, y1] = area[(i + 1) % area.length];
    return (y0 > y) !== (y1 > y) && x < x0 + (x1 - x0) * (y - y0) / (y1 - y0);
  });
  return sidesToTheRight.length % 2 === 1;
}

import type { Rectangle } from "../../image/raster.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import type { Limb } from "../limb.ts";

/** A part of the frame: a rectangle of whole pixels, or the corners of a polygon. */
export type Area = Rectangle | readonly Vec2[];

/** A limb without its points in any of the areas. */
export function excludeAreas(limb: Limb, areas: readonly Area[]): Limb {
  const points = limb.points.filter((point) => !areas.some((area) => holds(area, point)));
  if (points.length >= 3 || points.length === limb.points.length) return { ...limb, points };
  return { shot: limb.shot, method: limb.method, points: [], refusal: "The excluded areas cover it." };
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

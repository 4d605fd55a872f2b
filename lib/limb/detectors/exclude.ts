import { type Area, isInAny } from "../area.ts";
import type { Limb } from "../limb.ts";

export type { Area };

/** A limb without its points in any of the areas. */
export function excludeAreas(limb: Limb, areas: readonly Area[]): Limb {
  const points = limb.points.filter((point) => !isInAny(areas, point));
  if (points.length >= 3 || points.length === limb.points.length) return { ...limb, points };
  return { shot: limb.shot, method: limb.method, points: [], refusal: "The excluded areas cover it." };
}

// A disc's limb may carry its whole outline beside its points. That counts only while nothing has changed those.
import type { Vec2 } from "../numeric/vector.ts";
import type { Limb } from "./limb.ts";

/** A limb that carries an outline. */
export function withOutline(limb: Limb, points: readonly Vec2[]): Limb {
  return { ...limb, outline: { points, checksum: checksumOf(limb) } };
}

/** A limb with its whole outline for its points, unless they were smoothed or edited after that was traced. */
export function asWholeOutline(limb: Limb): Limb {
  return limb.outline?.checksum === checksumOf(limb) ? { ...limb, points: limb.outline.points } : limb;
}

function checksumOf({ points }: Limb): number {
  return points.reduce((total, [x, y]) => total + x + Math.SQRT2 * y, 0);
}

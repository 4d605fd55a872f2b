import { dot } from "../../numeric/vector.ts";
import type { Cone } from "../cone.ts";
import type { ImagePyramid } from "./image_pyramid.ts";

/** What one side of a curve holds, as means over its probes. All are 0 for a side that has none. */
export interface Region {
  count: number;
  /** The share that is as dark as space looks through a lens with some glare. */
  black: number;
  /** Detail in any direction, from 0 to 1. */
  detail: number;
}

/** The two sides of a curve. */
export interface Regions {
  readonly sky: Region;
  readonly body: Region;
}

/** A stored value over this is not the black of space. */
const BLACK = 0.2;

/** The picture outside and inside a cone, less a margin on each side of it. */
export function regionsOf(cone: Cone, marginRad: number, { probes }: ImagePyramid): Regions {
  const [sky, body] = [0, 0].map(() => ({ count: 0, black: 0, detail: 0 }));
  const outerCosine = Math.cos(Math.min(cone.halfAngleRad + marginRad, Math.PI));
  const innerCosine = Math.cos(Math.max(cone.halfAngleRad - marginRad, 0));
  for (const { ray, level, mostDetail } of probes) {
    const cosine = dot(ray, cone.axis);
    if (cosine >= outerCosine && cosine <= innerCosine) continue;
    const side = cosine < outerCosine ? sky : body;
    side.count++;

    side.black += +(level < BLACK);

    side.detail += mostDetail;
  }
  return { sky: averaged(sky), body: averaged(body) };
}

function averaged({ count, black, detail }: Region): Region {
  return { count, black: black / Math.max(count, 1), detail: detail / Math.max(count, 1) };
}

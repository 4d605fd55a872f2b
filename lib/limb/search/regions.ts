import { dot } from "../../numeric/vector.ts";
import type { Cone } from "../cone.ts";
import type { ImagePyramid } from "./image_pyramid.ts";

/** What one side of a curve holds, as means over its probes. All are 0 for a side that has none. */
export interface Region {
  count: number;
  /** Of the largest channel, as stored. */
  level: number;
  /** The share that is as dark as space looks through a lens with some glare. */
  black: number;
  /** The share that has the colour of a clear sky. */
  blue: number;
  /** The share that is yellow or red. */
  warm: number;
  /** Detail in any direction, from 0 to 1. */
  detail: number;
  /** Detail in every direction at once, which corners, letters and leaves have and clouds seldom do. */
  corners: number;
}

/** The two sides of a curve. */
export interface Regions {
  readonly sky: Region;
  readonly body: Region;
}

/** A stored value over this is not the black of space. */
const BLACK = 0.2;
/** Blue over red, as stored, for what is plainly blue, and plainly warm. */
const SKY_BLUE = 1.35, WARM = 0.8;

/** The picture outside and inside a cone, less a margin on each side of it. */
export function regionsOf(cone: Cone, marginRad: number, { probes }: ImagePyramid): Regions {
  const [sky, body] = [0, 0].map(() => ({ count: 0, level: 0, black: 0, blue: 0, warm: 0, detail: 0, corners: 0 }));
  const outerCosine = Math.cos(Math.min(cone.halfAngleRad + marginRad, Math.PI));
  const innerCosine = Math.cos(Math.max(cone.halfAngleRad - marginRad, 0));
  for (const { ray, level, bluePerRed, mostDetail, leastDetail } of probes) {
    const cosine = dot(ray, cone.axis);
    if (cosine >= outerCosine && cosine <= innerCosine) continue;
    const side = cosine < outerCosine ? sky : body;
    side.count++;
    side.level += level;
    side.black += +(level < BLACK);
    side.blue += +(bluePerRed > SKY_BLUE);
    side.warm += +(bluePerRed < WARM);
    side.detail += mostDetail;
    side.corners += leastDetail;
  }
  return { sky: averaged(sky), body: averaged(body) };
}

function averaged({ count, level, black, blue, warm, detail, corners }: Region): Region {
  const part = 1 / Math.max(count, 1);
  return {
    count,
    level: part * level,
    black: part * black,
    blue: part * blue,
    warm: part * warm,
    detail: part * detail,
    corners: part * corners,
  };
}

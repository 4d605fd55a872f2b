import { rayThrough } from "../../camera/camera.ts";
import { addScaled, norm, scale, type Vec3 } from "../../numeric/vector.ts";
import { isInAny } from "../area.ts";
import type { View } from "../stations.ts";
import { type Chain, edgeChains, type GradientField } from "./edges.ts";

/** A short, nearly straight piece of an edge, as directions from the camera. */
export interface Segment {
  /** Unit ray to its middle. */
  readonly ray: Vec3;
  /** Unit direction in which it runs. */
  readonly tangent: Vec3;
  /** The angle of one pixel of the image in which it was found. */
  readonly pixelRad: number;
  /** Its length, in pixels of that image. */
  readonly length: number;
  /** Its length, discounted where neither side of it is as smooth as a sky. */
  readonly weight: number;
}

const MIN_GRADIENT = 0.002;
const SEGMENT_POINTS = 9;
const MAX_WOBBLE_PX = 0.5;
/** A segment's weight halves when its smoother side has this share of its own gradient, and under a tenth it is dropped. */
const ROUGH_SIDE = 1 / 8, MIN_SMOOTHNESS = 0.1;
const SIDE_DISTANCES_PX = [3, 5, 8];

/** The pieces of every smooth edge in a gradient field. `view` is that of the full-size raster. */
export function segmentsOf(field: GradientField, view: View): Segment[] {
  const segments: Segment[] = [];
  for (const { xs, ys } of edgeChains(field, MIN_GRADIENT, SEGMENT_POINTS)) {
    const count = Math.floor(xs.length / SEGMENT_POINTS), pointsEach = xs.length / count;
    for (let i = 0; i < count; i++) {
      const start = Math.round(i * pointsEach), end = Math.round((i + 1) * pointsEach);
      const segment = segmentOf({ xs: xs.slice(start, end), ys: ys.slice(start, end) }, field, view);
      if (segment) segments.push(segment);
    }
  }
  return segments;
}

function segmentOf({ xs, ys }: Chain, field: GradientField, { camera, masked }: View): Segment | undefined {
  const count = xs.length;
  let x = 0, y = 0, xx = 0, xy = 0, yy = 0;
  for (let i = 0; i < count; i++) {
    x += xs[i] / count;
    y += ys[i] / count;
  }
  for (let i = 0; i < count; i++) {
    xx += (xs[i] - x) ** 2;
    xy += (xs[i] - x) * (ys[i] - y);
    yy += (ys[i] - y) ** 2;
  }
  const across = (xx + yy) / 2 - Math.sqrt((xx - yy) ** 2 / 4 + xy * xy);
  if (across > count * MAX_WOBBLE_PX ** 2) return undefined;
  const angle = Math.atan2(2 * xy, xx - yy) / 2, tangentX = Math.cos(angle), tangentY = Math.sin(angle);

  const contrast = gradientAlong(field, x, y, -tangentY, tangentX);
  let roughLeft = 0, roughRight = 0;
  for (const distance of SIDE_DISTANCES_PX) {
    roughLeft += gradientAlong(field, x + distance * tangentY, y - distance * tangentX, tangentX, tangentY);
    roughRight += gradientAlong(field, x - distance * tangentY, y + distance * tangentX, tangentX, tangentY);
  }
  const roughness = Math.min(roughLeft, roughRight) / SIDE_DISTANCES_PX.length;
  const smoothness = 1 / (1 + (roughness / contrast / ROUGH_SIDE) ** 2);
  if (!(smoothness > MIN_SMOOTHNESS)) return undefined;

  const size = field.image.scale, shift = (size - 1) / 2;
  if (masked && isInAny(masked, [x * size + shift, y * size + shift])) return undefined;
  const ray = rayThrough(camera, [x * size + shift, y * size + shift]);
  const step = addScaled(rayThrough(camera, [(x + tangentX) * size + shift, (y + tangentY) * size + shift]), ray, -1);
  const pixelRad = norm(step), length = Math.hypot(xs[count - 1] - xs[0], ys[count - 1] - ys[0]) + 1;
  const weight = length * smoothness * contrast / (contrast + 2 * MIN_GRADIENT);
  return { ray, tangent: scale(step, 1 / pixelRad), pixelRad, length, weight };
}

/** The size of the gradient at the nearest pixel in the unit direction (dx, dy). */
export function gradientAlong(field: GradientField, x: number, y: number, dx: number, dy: number): number {
  const { width, height } = field.image;
  const column = Math.min(Math.max(Math.round(x), 1), width - 2),
    row = Math.min(Math.max(Math.round(y), 1), height - 2);
  const at = row * width + column;
  return Math.sqrt(Math.max(0, field.xx[at] * dx * dx + 2 * field.xy[at] * dx * dy + field.yy[at] * dy * dy));
}

// The edge of a ring is as smooth a curve as a limb. What tells them apart lies within: a globe shades gently, and
// rings have gaps, ringlets and an inner edge, all about as sharp as their outer one.
import { bilinear, gaussianBlur, greyPlane, type Plane } from "../../image/filters/plane.ts";
import { type Raster, whiteLevel } from "../../image/raster.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import type { Ellipse } from "./ellipse.ts";

/** A place on an edge. */
export interface EdgePoint {
  readonly point: Vec2;
  /** The unit direction into the body. */
  readonly inward: Vec2;
}

/** Light that falls inward at this share of the edge's own slope is a gap. A belt of cloud is far gentler. */
const GAP_SLOPE = 0.2;
/** A gap is darker by this share of the step from the sky to the ring. */
const GAP_DEPTH = 0.25;
/** The steepest part of an edge is within so many pixels of its traced point. */
const EDGE_REACH_PX = 3;
const WORKING_SIDE_PX = 700;
/** From the tip of the rings, so many of its own radii reach past the globe. They are sampled in steps of this part. */
const SYSTEM_RADII = 5, SYSTEM_STEP = 0.1;

/** Whether the light falls sharply again on the way inward from an edge. */
export function hasGapWithin(plane: Plane, { point: [x, y], inward }: EdgePoint, depthPx: number): boolean {
  const levelAt = (depth: number): number => bilinear(plane, x + depth * inward[0], y + depth * inward[1]);
  let rise = 0, fall = 0;
  for (let depth = -EDGE_REACH_PX; depth < Math.max(EDGE_REACH_PX, depthPx); depth++) {
    const change = levelAt(depth + 1) - levelAt(depth);
    if (depth < EDGE_REACH_PX) rise = Math.max(rise, change);
    if (depth >= 0) fall = Math.max(fall, -change);
  }
  return fall >= GAP_SLOPE * rise;
}

/** Whether the light falls by much of its whole rise within a few pixels, as it does at no edge of a cloud. */
function hasDeepGapWithin(plane: Plane, { point: [x, y], inward }: EdgePoint, depthPx: number): boolean {
  const levelAt = (depth: number): number => bilinear(plane, x + depth * inward[0], y + depth * inward[1]);
  let top = -Infinity, fall = 0;
  for (let depth = 0; depth < depthPx; depth++) {
    top = Math.max(top, levelAt(depth));
    fall = Math.max(fall, levelAt(depth) - levelAt(depth + 2 * EDGE_REACH_PX));
  }
  const sky = levelAt(-2 * EDGE_REACH_PX);
  return levelAt(2 * EDGE_REACH_PX) < sky || fall >= GAP_DEPTH * (top - sky);
}

/** Whether most of a traced arc has gaps within it. Its points are in order, and `bodyPx` is near its middle. */
export function isRingEdge(raster: Raster, points: readonly Vec2[], bodyPx: Vec2): boolean {
  const factor = Math.ceil(Math.max(raster.width, raster.height) / WORKING_SIDE_PX);
  const plane = gaussianBlur(greyPlane(raster, factor), 1), step = Math.ceil(points.length / 20);
  const reduced = ([x, y]: Vec2): Vec2 => [(x + 0.5) / factor - 0.5, (y + 0.5) / factor - 0.5];
  const distance = (a: Vec2, b: Vec2): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const edge = points.slice(step, -step).map((point, i): EdgePoint => {
    const before = points[i], after = points[i + 2 * step], length = distance(before, after);
    return { point, inward: [(before[1] - after[1]) / length, (after[0] - before[0]) / length] };
  });
  if (edge.length === 0) return false;
  const { point, inward } = edge.reduce((a, b) => distance(a.point, bodyPx) < distance(b.point, bodyPx) ? a : b);
  const side = Math.sign((bodyPx[0] - point[0]) * inward[0] + (bodyPx[1] - point[1]) * inward[1]);
  const halfLengthPx = distance(points[0], points[points.length >> 1]) / factor;
  return edge.filter(({ point, inward: [x, y] }) =>
    hasDeepGapWithin(plane, { point: reduced(point), inward: [side * x, side * y] }, halfLengthPx)
  ).length > edge.length / 2;
}

/** Whether the light round a disc is centred within it. The blurred tip of a ring is round too, but lies to one side. */
export function holdsCentreOfLight(raster: Raster, { ellipse, sky }: { ellipse: Ellipse; sky: number }): boolean {
  const { centre, radius } = ellipse, floor = sky * whiteLevel(raster), { width, height, channels, data } = raster;
  let total = 0, across = 0, down = 0;
  for (let v = -SYSTEM_RADII; v <= SYSTEM_RADII; v += SYSTEM_STEP) {
    for (let u = -SYSTEM_RADII; u <= SYSTEM_RADII; u += SYSTEM_STEP) {
      const x = Math.round(centre[0] + u * radius), y = Math.round(centre[1] + v * radius);
      if (x < 0 || y < 0 || x >= width || y >= height) continue;
      const light = Math.max(0, data[(y * width + x) * channels + (channels >> 1)] - floor) ** 2;
      total += light;
      across += u * light;
      down += v * light;
    }
  }
  return Math.hypot(across, down) < total;
}

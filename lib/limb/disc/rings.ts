// The edge of a ring is as smooth a curve as a limb. What tells them apart lies within: a globe shades gently, and
// rings have gaps, ringlets and an inner edge, all about as sharp as their outer one.
import { bilinear, gaussianBlur, greyPlane, type Plane } from "../../image/filters/plane.ts";
import { type Raster, whiteLevel } from "../../image/raster.ts";
import { median, quantile, sum } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import type { Ellipse } from "./ellipse.ts";
import { levelOf } from "./lighting.ts";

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
/** A chord at this depth, in radii, is followed to these multiples of the length at which it leaves a globe. */
const STRAIGHT = { depth: 0.05, leastDepthPx: 2, reaches: [-1.6, -1.3, -1, 1, 1.3, 1.6] };
/** Bright rings cover the first of these distances, in radii of their globe, and end before the second. */
const ON_RINGS = 1.75, BEYOND_RINGS = 3;
/** They are at least this bright, on a scale from the sky to the globe. */
const RING_LEVEL = 0.2;
/** Rings that pass these places beside a globe, in its radii, go on round its poles. */
const OPEN = { aside: 0.6, heights: [0.85, 0.9] };

/** Whether there is light on two opposite sides of a disc, which ends as a smear does not; and how far it opens. */
export function ringsOf(raster: Raster, { centre: [x, y], radius }: Ellipse): "open" | "narrow" | undefined {
  const around = (radii: number): number[] =>
    Array.from({ length: 180 }, (_, step) => step * Math.PI / 90)
      .map((angle) => levelOf(raster, [x + radii * radius * Math.cos(angle), y + radii * radius * Math.sin(angle)]));
  const [globe, near, far] = [0.6, ON_RINGS, BEYOND_RINGS].map(around);
  const sky = median(near.filter(Number.isFinite)), top = quantile(globe.filter(Number.isFinite), 0.75);
  const lit = sky + RING_LEVEL * (top - sky),
    isRing = (step: number): boolean => near[step] > lit && !(far[step] > lit);
  const steps = top > sky ? [...near.keys()].filter((step) => isRing(step) && isRing((step + 90) % 180)) : [];
  if (steps.length === 0) return undefined;
  const [cosine, sine] = [Math.cos, Math.sin].map((wave) => sum(steps.map((step) => wave(step * Math.PI / 45))));
  const angle = Math.atan2(sine, cosine) / 2, [u, v] = [radius * Math.cos(angle), radius * Math.sin(angle)];
  const isLit = (along: number, across: number): boolean =>
    levelOf(raster, [x + along * u - across * v, y + along * v + across * u]) > lit;
  const corners = [-1, 1].flatMap((side) =>
    [-1, 1].filter((pole) => OPEN.heights.some((height) => isLit(side * OPEN.aside, pole * height)))
  );
  return corners.length > 2 ? "open" : "narrow";
}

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

/** Whether an edge runs on too straight for a globe of this radius, as that of open rings does past its poles. */
export function runsStraight(plane: Plane, { point: [x, y], inward: [u, v] }: EdgePoint, radiusPx: number): boolean {
  const depth = Math.max(STRAIGHT.depth * radiusPx, STRAIGHT.leastDepthPx);
  const levelAt = (along: number, down: number): number =>
    bilinear(plane, x + down * u - along * v, y + down * v + along * u);
  const halfLit = (levelAt(0, depth) + levelAt(0, -depth)) / 2, leavesGlobe = Math.sqrt(2 * radiusPx * depth);
  return STRAIGHT.reaches.every((reach) => levelAt(reach * leavesGlobe, depth) > halfLit);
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

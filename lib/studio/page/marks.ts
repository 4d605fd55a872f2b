import type { Vec2 } from "../protocol.ts";
import type { Bench } from "./bench.ts";
import { byId, freshContext } from "./dom.ts";
import { oncePerFrame } from "./picture.ts";
import type { Tool } from "./tool.ts";
import { cornersOf, transformed } from "./view.ts";

const POINT_COLOUR = "#ff3b6b", LEFT_OUT_COLOUR = "#ffc266", CURVE_COLOUR = "#35e0ff";
/** Points are drawn small when they are more than this, unless the view is close enough to part them. */
const MANY_POINTS = 60;

/** Keeps the crop, the masks, the fitted curve, the points and the tool's own marks drawn over the photo. */
export function showMarks(bench: Bench, toolInUse: () => Tool): void {
  const draw = oncePerFrame(() => {
    const context = freshContext(byId<HTMLCanvasElement>("marks")), { matrix } = bench.view;
    toolInUse().draw?.(context);
    drawRegions(context, bench);
    context.strokeStyle = CURVE_COLOUR;
    context.lineWidth = 1.25;
    for (const piece of bench.reading?.curve ?? []) context.stroke(pathThrough(piece, matrix));
    drawPoints(context, bench);
  });
  bench.addEventListener("change", draw);
  bench.view.addEventListener("change", draw);
}

/** The path on the screen through pixels of the photo. */
export function pathThrough(points: readonly Vec2[], matrix: DOMMatrix, isClosed = false): Path2D {
  const path = new Path2D();
  for (const point of points) path.lineTo(...transformed(matrix, point));
  if (isClosed) path.closePath();
  return path;
}

function drawRegions(
  context: CanvasRenderingContext2D,
  { edits: { crop, masks }, photo, view: { matrix } }: Bench,
): void {
  context.lineWidth = 1;
  if (crop) {
    const kept = pathThrough(cornersOf(crop), matrix, true),
      outside = pathThrough(cornersOf({ x: 0, y: 0, ...photo }), matrix, true);
    outside.addPath(kept);
    context.fillStyle = "#000a";
    context.fill(outside, "evenodd");
    context.strokeStyle = context.fillStyle = "#fff";
    context.stroke(kept);
    for (const [x, y] of cornersOf(crop).map((corner) => transformed(matrix, corner))) {
      context.fillRect(x - 3, y - 3, 6, 6);
    }
  }
  context.fillStyle = "#2a1600a0";
  context.strokeStyle = LEFT_OUT_COLOUR;
  for (const outline of masks.map((mask) => pathThrough(cornersOf(mask), matrix, true))) {
    context.fill(outline);
    context.stroke(outline);
  }
}

function drawPoints(
  context: CanvasRenderingContext2D,
  { marks: { points }, reading, isMeasuring, selected, view }: Bench,
): void {
  const used = !isMeasuring && reading?.result?.measurement.limb, { matrix, middle } = view;
  const isUsed = ([x, y]: Vec2): boolean =>
    !used || used.some((point) => Math.abs(point[0] - x) + Math.abs(point[1] - y) < 0.05);
  const inSight = points.map((point, index) => ({ point, index, screen: transformed(matrix, point) }))
    .filter(({ screen }) => screen.every((at, axis) => Math.abs(at - middle[axis]) < middle[axis] + 8));
  const isCrowded = inSight.length > MANY_POINTS;
  for (const { point, index, screen } of inSight) {
    const isSelected = index === selected, dot = new Path2D();
    dot.arc(...screen, isSelected ? 6 : isCrowded ? 1.8 : 4, 0, 2 * Math.PI);
    context.fillStyle = isUsed(point) ? POINT_COLOUR : LEFT_OUT_COLOUR;
    context.fill(dot);
    context.strokeStyle = "#fff";
    context.lineWidth = isSelected ? 2 : 1;
    if (isSelected || !isCrowded) context.stroke(dot);
  }
}

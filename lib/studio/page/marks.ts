import type { Vec2 } from "../protocol.ts";
import type { Editor } from "./editor.ts";
import { byId, freshContext } from "./dom.ts";
import { oncePerFrame } from "./picture.ts";
import type { Tool } from "./tool.ts";
import { cornersOf, transformed } from "./view.ts";

const POINT_COLOUR = "#ff3b6b", LEFT_OUT_COLOUR = "#9aa7bd", CURVE_COLOUR = "#ffd84d", CASING_COLOUR = "#00131c99";
/** Points are drawn small when they are more than this, unless the view is close enough to part them. */
const MANY_POINTS = 60;

/** Keeps the crop, the masks, the fitted curve, the points and the tool's own marks drawn over the photo. */
export function showMarks(editor: Editor, toolInUse: () => Tool): void {
  const draw = oncePerFrame(() => {
    const context = freshContext(byId<HTMLCanvasElement>("marks")), { matrix } = editor.view;
    if (!editor.photo) return;
    const tool = toolInUse(), curve = (editor.reading?.curve ?? []).map((piece) => pathThrough(piece, matrix));
    tool.draw?.(context);
    drawRegions(context, editor);
    // Dashed, so that the edge itself can be seen between the dashes.
    context.setLineDash(tool.showsPoints ? [] : [12, 9]);
    for (const [colour, width] of [[CASING_COLOUR, 4], [CURVE_COLOUR, 2]] as const) {
      Object.assign(context, { strokeStyle: colour, lineWidth: tool.showsPoints ? width / 2 : width });
      for (const path of curve) context.stroke(path);
    }
    context.setLineDash([]);
    if (tool.showsPoints || curve.length === 0 || !editor.view.isWhole) drawPoints(context, editor);
    drawLuminaries(context, editor);
  });
  editor.addEventListener("change", draw);
  editor.view.addEventListener("change", draw);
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
  { edits: { crop, masks }, photo, view: { matrix } }: Editor,
): void {
  context.lineWidth = 1;
  if (crop) {
    const kept = pathThrough(cornersOf(crop), matrix, true),
      outside = pathThrough(cornersOf({ x: 0, y: 0, ...photo! }), matrix, true);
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
  { marks: { points }, reading, entry, selected, view }: Editor,
): void {
  const used = !entry?.isStale && reading?.result?.measurement.limb, { matrix, middle } = view;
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

/** Rings the Sun and the Moon where they were found, or else where the user has marked them. */
function drawLuminaries(context: CanvasRenderingContext2D, { edits, reading, view: { matrix } }: Editor): void {
  for (const [body, name] of [["sun", "Sun"], ["moon", "Moon"]] as const) {
    const marked = edits.facts[body]?.split(",").map(Number) as Vec2 | undefined;
    const pixel = reading?.level?.body === body ? reading.level.pixel : marked;
    if (!pixel) continue;
    const [x, y] = transformed(matrix, pixel), ring = new Path2D();
    ring.arc(x, y, 13, 0, 2 * Math.PI);
    Object.assign(context, {
      font: "600 13px system-ui",
      fillStyle: CURVE_COLOUR,
      strokeStyle: "#00131c",
      lineWidth: 4,
    });
    context.stroke(ring);
    context.strokeText(name, x + 19, y + 4);
    context.fillText(name, x + 19, y + 4);
    Object.assign(context, { strokeStyle: CURVE_COLOUR, lineWidth: 2 });
    context.stroke(ring);
  }
}

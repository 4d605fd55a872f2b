import type { Edits, Rectangle, Vec2 } from "../protocol.ts";
import type { Editor } from "./editor.ts";
import { pixelOf } from "./curves_tool.ts";
import { byId, hintFor } from "./dom.ts";
import { pathThrough } from "./marks.ts";
import { nearestOnScreen, type Tool } from "./tool.ts";
import { cornersOf, rectangleAround } from "./view.ts";

/** Drags out the crop, or moves one of its corners. */
export function cropTool(editor: Editor): Tool {
  const setCrop = (crop?: Rectangle): void => editRegions(editor, { crop });
  const oppositeCorner = (pixel: Vec2): Vec2 | undefined => {
    const { crop } = editor.edits,
      index = crop && nearestOnScreen(editor.view, cornersOf(crop), pixel, editor.view.reach + 3);
    if (!crop || index === undefined) return undefined;
    // The centres of the corner pixels, so that the corner that stays does not creep.
    return cornersOf({
      x: crop.x + 0.5,
      y: crop.y + 0.5,
      width: crop.width - 1,
      height: crop.height - 1,
    })[(index + 2) % 4];
  };
  byId("clear-crop").onclick = () => setCrop();
  return {
    hint: "Drag round the part to keep, with as much of the horizon as you can.",
    ...rectangleDragging(editor, (pixel) => oppositeCorner(pixel) ?? pixel, setCrop),
    remove: () => setCrop(),
    isRemovable: () => false,
  };
}

/** Drags out rectangles in which no point counts. */
export function maskTool(editor: Editor): Tool {
  const setMasks = (masks: readonly Rectangle[]): void => editRegions(editor, { masks });
  const masksBeside = (pixel: Vec2): Rectangle[] => editor.edits.masks.filter((mask) => !isInside(pixel, mask));
  byId("clear-masks").onclick = () => setMasks([]);
  return {
    hint: `Drag over a wing or glare to leave it out. ${hintFor("Press and hold", "Right-click")} a mask to remove it.`,
    ...rectangleDragging(editor, (pixel) => pixel, (mask) => setMasks([...editor.edits.masks, mask])),
    remove: (pixel) => setMasks(masksBeside(pixel)),
    isRemovable: (pixel) => masksBeside(pixel).length < editor.edits.masks.length,
  };
}

/** Areas are numbered anew in a new crop, so a choice among them lapses. A chosen curve is a place, and stays. */
function editRegions(editor: Editor, change: Pick<Partial<Edits>, "crop" | "masks">): void {
  const { edits: { limb }, marks: { points } } = editor;
  if (limb.from === "segments" && "crop" in change) {
    return editor.edit({ ...change, limb: { from: "detector" } }, "Crop changed. Mark the areas again.");
  }
  const { crop, masks } = { ...editor.edits, ...change },
    isChosen = limb.from === "detector" && (limb.near || limb.candidate);
  const isShown = (point: Vec2): boolean =>
    (!crop || isInside(point, crop)) && !masks.some((mask) => isInside(point, mask));
  // The pixel that stands for the curve moves along it, out of what is hidden.
  const near = isChosen && (limb.near && isShown(limb.near) ? limb.near : pixelOf(points.filter(isShown)));
  const chosen = isChosen && { limb: { from: "detector", near: near || undefined } as const };
  editor.edit({ ...change, ...chosen }, "crop" in change ? "Crop changed." : "Masks changed.");
}

function isInside([x, y]: Vec2, area: Rectangle): boolean {
  return x >= area.x && y >= area.y && x < area.x + area.width && y < area.y + area.height;
}

function rectangleDragging(
  editor: Editor,
  anchorOf: (pixel: Vec2) => Vec2,
  keep: (rectangle: Rectangle) => void,
): Pick<Tool, "grab" | "draw"> {
  let outline: Rectangle | undefined;
  const show = (rectangle?: Rectangle): void => {
    outline = rectangle;
    editor.announce();
  };
  return {
    grab(pixel) {
      const anchor = anchorOf(pixel), reaching = (to: Vec2) => rectangleAround([anchor, to], editor.photo!);
      return {
        move: (to) => show(reaching(to)),
        cancel: () => show(),
        drop(to) {
          const rectangle = reaching(to);
          show();
          if (rectangle && rectangle.width > 1 && rectangle.height > 1) keep(rectangle);
        },
      };
    },
    draw(context) {
      if (!outline) return;
      const path = pathThrough(cornersOf(outline), editor.view.matrix, true);
      context.fillStyle = "#fff2";
      context.strokeStyle = "#fff";
      context.fill(path);
      context.stroke(path);
    },
  };
}

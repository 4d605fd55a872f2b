import type { Edits, Rectangle, Vec2 } from "../protocol.ts";
import type { Editor } from "./editor.ts";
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
  };
}

/** Drags out rectangles in which no point counts. */
export function maskTool(editor: Editor): Tool {
  const setMasks = (masks: readonly Rectangle[]): void => editRegions(editor, { masks });
  byId("clear-masks").onclick = () => setMasks([]);
  return {
    hint: `Drag over a wing or glare to leave it out. ${hintFor("Press and hold", "Right-click")} a mask to remove it.`,
    ...rectangleDragging(editor, (pixel) => pixel, (mask) => setMasks([...editor.edits.masks, mask])),
    remove([x, y]) {
      const isHit = (mask: Rectangle): boolean =>
        x >= mask.x && y >= mask.y && x < mask.x + mask.width && y < mask.y + mask.height;
      setMasks(editor.edits.masks.filter((mask) => !isHit(mask)));
    },
  };
}

/** Candidates and segments are numbered anew in a new region, so a choice among them lapses. */
function editRegions(editor: Editor, change: Pick<Partial<Edits>, "crop" | "masks">): void {
  const { limb } = editor.edits, isKept = limb.from === "hand" || (limb.from === "segments" && !("crop" in change));
  editor.edit(
    { ...change, limb: isKept ? limb : { from: "detector" } },
    "crop" in change ? "Crop changed." : "Masks changed.",
  );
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

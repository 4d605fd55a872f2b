import type { Corrections, Vec2 } from "../protocol.ts";
import type { Editor } from "./editor.ts";
import { byId, enable, hintFor, pickFile } from "./dom.ts";
import { nearestOnScreen, type Tool } from "./tool.ts";
import { insidePhoto } from "./view.ts";

const SNAP_REACH_ON_SCREEN = 14;

/** Adds, drags and deletes points. The first such edit makes the detector's points the user's own. */
export function pointsTool(editor: Editor): Tool {
  const { view } = editor;
  const indexAt = (pixel: Vec2): number | undefined => nearestOnScreen(view, editor.marks.points, pixel);
  const withPoints = (points: readonly Vec2[]): Partial<Corrections> => ({
    limb: { ...editor.marks, from: "hand", points },
  });
  const settled = async (pixel: Vec2): Promise<Vec2> => {
    const reachPx = Math.min(60, Math.max(4, SNAP_REACH_ON_SCREEN / (view.zoom * view.stretch)));
    const snapped = byId<HTMLInputElement>("snap").checked
      ? await editor.ask("snap", { point: pixel, reachPx })
      : pixel;
    const [x, y] = insidePhoto(snapped, editor.photo!);
    return [Number(x.toFixed(3)), Number(y.toFixed(3))];
  };
  const removeAt = (index: number | undefined): void => {
    if (index === undefined) return;
    editor.selected = undefined;
    editor.edit(withPoints(editor.marks.points.toSpliced(index, 1)), "Point deleted.");
  };
  byId("delete-point").onclick = () => removeAt(editor.selected);
  // The side of the body and the width of the edge were those of the old points.
  byId("clear-points").onclick = () => editor.edit({ limb: { from: "hand", points: [] } }, "Points cleared.");
  byId("load-points").onclick = async () => loadPoints(editor, await pickFile());

  return {
    hint: hintFor(
      "Tap to add a point, drag to move one, press and hold to delete. Pinch to zoom.",
      "Click to add a point, drag to move one, right-click to delete. Scroll to zoom.",
    ),
    showsPoints: true,
    refresh() {
      if (editor.selected !== undefined && editor.selected >= editor.marks.points.length) editor.selected = undefined;
      enable("delete-point", editor.selected !== undefined);
    },
    grab(pixel) {
      const index = indexAt(pixel), { points } = editor.marks;
      if (index === undefined) return undefined;
      editor.selected = index;
      editor.announce();
      return {
        held: points[index],
        move: (to) => editor.preview(withPoints(points.with(index, insidePhoto(to, editor.photo!)))),
        drop: async (to) => editor.edit(withPoints(points.with(index, await settled(to))), "Point moved."),
        cancel: () => editor.preview(),
      };
    },
    async click(pixel) {
      if (indexAt(pixel) !== undefined || String(insidePhoto(pixel, editor.photo!)) !== String(pixel)) return;
      const point = await settled(pixel);
      editor.selected = editor.marks.points.length;
      editor.edit(withPoints([...editor.marks.points, point]), "Point added.");
    },
    remove: (pixel) => removeAt(indexAt(pixel)),
    isRemovable: (pixel) => indexAt(pixel) !== undefined,
  };
}

/** Takes the points of the photo in sight from a file. */
export async function loadPoints(editor: Editor, file: File): Promise<void> {
  const marks = await editor.ask("read-points", {
    name: file.name,
    bytes: [...new Uint8Array(await file.arrayBuffer())],
  });
  editor.edit({ limb: { ...marks, from: "hand" } }, "Points loaded.");
}

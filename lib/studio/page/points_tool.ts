import type { Edits, Vec2 } from "../protocol.ts";
import type { Bench } from "./editor.ts";
import { byId, enable, hintFor, pickFile } from "./dom.ts";
import { nearestOnScreen, type Tool } from "./tool.ts";
import { insidePhoto } from "./view.ts";

const SNAP_REACH_ON_SCREEN = 14;

/** Adds, drags and deletes points. The first such edit makes the detector's points the user's own. */
export function pointsTool(bench: Bench): Tool {
  const { view } = bench;
  const indexAt = (pixel: Vec2): number | undefined => nearestOnScreen(view, bench.marks.points, pixel);
  const withPoints = (points: readonly Vec2[]): Partial<Edits> => ({ limb: { ...bench.marks, from: "hand", points } });
  const settled = async (pixel: Vec2): Promise<Vec2> => {
    const reachPx = Math.min(60, Math.max(4, SNAP_REACH_ON_SCREEN / (view.zoom * view.stretch)));
    const snapped = byId<HTMLInputElement>("snap").checked ? await bench.ask("snap", { point: pixel, reachPx }) : pixel;
    const [x, y] = insidePhoto(snapped, bench.photo!);
    return [Number(x.toFixed(3)), Number(y.toFixed(3))];
  };
  const removeAt = (index: number | undefined): void => {
    if (index === undefined) return;
    bench.selected = undefined;
    bench.edit(withPoints(bench.marks.points.toSpliced(index, 1)), "Point deleted.");
  };
  byId("delete-point").onclick = () => removeAt(bench.selected);
  // The side of the body and the width of the edge were those of the old points.
  byId("clear-points").onclick = () => bench.edit({ limb: { from: "hand", points: [] } }, "Points cleared.");
  byId("load-points").onclick = async () => loadPoints(bench, await pickFile());

  return {
    hint: hintFor(
      "Tap to add a point, drag to move one, press and hold to delete. Pinch to zoom.",
      "Click to add a point, drag to move one, right-click to delete. Scroll to zoom.",
    ),
    showsPoints: true,
    refresh() {
      if (bench.selected !== undefined && bench.selected >= bench.marks.points.length) bench.selected = undefined;
      enable("delete-point", bench.selected !== undefined);
    },
    grab(pixel) {
      const index = indexAt(pixel), { points } = bench.marks;
      if (index === undefined) return undefined;
      bench.selected = index;
      bench.announce();
      return {
        held: points[index],
        move: (to) => bench.preview(withPoints(points.with(index, insidePhoto(to, bench.photo!)))),
        drop: async (to) => bench.edit(withPoints(points.with(index, await settled(to))), "Point moved."),
        cancel: () => bench.preview(),
      };
    },
    async click(pixel) {
      if (indexAt(pixel) !== undefined || String(insidePhoto(pixel, bench.photo!)) !== String(pixel)) return;
      const point = await settled(pixel);
      bench.selected = bench.marks.points.length;
      bench.edit(withPoints([...bench.marks.points, point]), "Point added.");
    },
    remove: (pixel) => removeAt(indexAt(pixel)),
  };
}

/** Takes the points of the photo in sight from a file. */
export async function loadPoints(bench: Bench, file: File): Promise<void> {
  const marks = await bench.ask("read-points", {
    name: file.name,
    bytes: [...new Uint8Array(await file.arrayBuffer())],
  });
  bench.edit({ limb: { ...marks, from: "hand" } }, "Points loaded.");
}

import type { Edits, Vec2 } from "../protocol.ts";
import type { Bench } from "./bench.ts";
import { byId } from "./dom.ts";
import { nearestOnScreen, type Tool } from "./tool.ts";
import { insidePhoto } from "./view.ts";

const SNAP_REACH_ON_SCREEN = 14;

/** Adds, drags and deletes points. The first such edit makes the detector's points the user's own. */
export function pointsTool(bench: Bench): Tool {
  const { view, photo, server } = bench;
  const indexAt = (pixel: Vec2): number | undefined => nearestOnScreen(view, bench.marks.points, pixel);
  const withPoints = (points: readonly Vec2[]): Partial<Edits> => ({ limb: { ...bench.marks, from: "hand", points } });
  const settled = async (pixel: Vec2): Promise<Vec2> => {
    const reachPx = Math.min(60, Math.max(4, SNAP_REACH_ON_SCREEN / (view.zoom * view.stretch)));
    const snapped = byId<HTMLInputElement>("snap").checked
      ? await server.ask("snap", { point: pixel, reachPx })
      : pixel;
    const [x, y] = insidePhoto(snapped, photo);
    return [Number(x.toFixed(3)), Number(y.toFixed(3))];
  };
  const removeAt = (index: number | undefined): void => {
    if (index === undefined) return;
    bench.selected = undefined;
    bench.edit(withPoints(bench.marks.points.toSpliced(index, 1)));
  };
  byId("delete-point").onclick = () => removeAt(bench.selected);
  // The side of the body and the width of the edge were those of the old points.
  byId("clear-points").onclick = () => bench.edit({ limb: { from: "hand", points: [] } });

  return {
    hint: "Click to add a point, drag to move one, right-click to delete. Scroll to zoom.",
    refresh() {
      if (bench.selected !== undefined && bench.selected >= bench.marks.points.length) bench.selected = undefined;
      byId<HTMLButtonElement>("delete-point").disabled = bench.selected === undefined;
    },
    grab(pixel) {
      const index = indexAt(pixel), { points } = bench.marks;
      if (index === undefined) return undefined;
      bench.selected = index;
      bench.announce();
      return {
        move: (to) => bench.preview(withPoints(points.with(index, insidePhoto(to, photo)))),
        drop: async (to) => bench.edit(withPoints(points.with(index, await settled(to)))),
        cancel: () => bench.preview(),
      };
    },
    async click(pixel) {
      if (indexAt(pixel) !== undefined || String(insidePhoto(pixel, photo)) !== String(pixel)) return;
      const point = await settled(pixel);
      bench.selected = bench.marks.points.length;
      bench.edit(withPoints([...bench.marks.points, point]));
    },
    remove: (pixel) => removeAt(indexAt(pixel)),
  };
}

import type { Vec2 } from "../protocol.ts";
import type { Editor } from "./editor.ts";
import { button, byId, hintFor, make } from "./dom.ts";
import { nearestOnScreen, type Tool } from "./tool.ts";
import { transformed } from "./view.ts";

const COLOURS = ["#ffe14d", "#7ee787", "#d2a8ff", "#ffa657", "#ffffff"];

/** A pixel that tells a curve from others: of its middle half, the one that is farthest from their points. */
export function pixelOf(curve: readonly Vec2[], others: readonly Vec2[] = []): Vec2 | undefined {
  if (curve.length === 0) return undefined;
  const quarter = curve.length >> 2, middle = curve.slice(quarter, curve.length - quarter);
  const gaps = middle.map((point) => gapPx(point, others));
  const [x, y] = middle[others.length > 0 ? gaps.indexOf(Math.max(...gaps)) : middle.length >> 1];
  return [Math.round(x), Math.round(y)];
}

function gapPx([x, y]: Vec2, points: readonly Vec2[]): number {
  return points.reduce((least, point) => Math.min(least, Math.hypot(point[0] - x, point[1] - y)), Infinity);
}

/** Shows the curves that the detector thought of, for the user to choose among. */
export function curvesTool(editor: Editor): Tool {
  const list = byId("curves");
  let curves: readonly (readonly Vec2[])[] = [], foundFor = "";
  const choose = (index: number): void => {
    const near = pixelOf(curves[index], curves.toSpliced(index, 1).flat());
    editor.edit({ limb: { from: "detector", near } }, "Curve changed.");
  };
  const buttonFor = (index: number): HTMLButtonElement => {
    const choice = button(String(index + 1), () => choose(index)), swatch = make("i");
    swatch.style.background = COLOURS[index];
    choice.ariaLabel = `Curve ${index + 1}`;
    choice.prepend(swatch);
    return choice;
  };
  const find = async (key: string): Promise<void> => {
    [curves, foundFor] = [[], key];
    list.replaceChildren("Searching…");
    const found = await editor.ask("candidates").finally(() => list.replaceChildren());
    if (foundFor !== key) return;
    curves = found;
    list.replaceChildren(
      ...found.length > 0 ? found.map((_, i) => buttonFor(i)) : ["There are none. Place points by hand."],
    );
    editor.announce();
  };

  return {
    hint: `Did Biruni take the wrong edge? ${hintFor("Tap", "Click")} the right one.`,
    refresh() {
      const { limb, crop, masks } = editor.edits, key = JSON.stringify([editor.photo?.sha256, crop, masks]);
      if (key !== foundFor) find(key);
      const near = limb.from === "detector" && limb.near,
        misses = near ? curves.map((curve) => gapPx(near, curve)) : [];
      for (const [i, choice] of list.querySelectorAll("button").entries()) {
        choice.ariaPressed = String(misses[i] === Math.min(...misses));
      }
    },
    click(pixel) {
      const owners = curves.flatMap((curve, i) => curve.map(() => i)),
        nearest = nearestOnScreen(editor.view, curves.flat(), pixel, 30);
      if (nearest !== undefined) choose(owners[nearest]);
    },
    draw(context) {
      const { matrix } = editor.view;
      context.font = "bold 16px system-ui";
      context.strokeStyle = "#000";
      context.lineWidth = 3;
      for (const [i, curve] of curves.entries()) {
        const places = curve.map((point) => transformed(matrix, point));
        const [x, y] = places[Math.floor(places.length * (i + 1) / (curves.length + 1))];
        context.fillStyle = COLOURS[i];
        for (const place of places) context.fillRect(place[0] - 2, place[1] - 2, 4, 4);
        context.strokeText(String(i + 1), x, y - 8);
        context.fillText(String(i + 1), x, y - 8);
      }
    },
  };
}

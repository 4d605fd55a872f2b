import type { Vec2 } from "../protocol.ts";
import type { Editor } from "./editor.ts";
import { button, byId, hintFor, make } from "./dom.ts";
import { nearestOnScreen, type Tool } from "./tool.ts";
import { transformed } from "./view.ts";

const COLOURS = ["#ffe14d", "#7ee787", "#d2a8ff", "#ffa657", "#ffffff"];

/** Shows the curves that the detector thought of, for the user to choose among. */
export function curvesTool(editor: Editor): Tool {
  const list = byId("curves");
  let curves: readonly (readonly Vec2[])[] = [], foundFor = "";
  const choose = (index: number): void =>
    editor.edit({ limb: { from: "detector", candidate: index + 1 } }, "Curve changed.");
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
      const { limb, ...rest } = editor.edits, key = JSON.stringify([editor.photo?.sha256, rest]);
      if (key !== foundFor) find(key);
      for (const [i, choice] of list.querySelectorAll("button").entries()) {
        choice.ariaPressed = String(limb.from === "detector" && limb.candidate === i + 1);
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

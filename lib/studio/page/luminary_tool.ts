import type { Editor } from "./editor.ts";
import { byId, enable, hintFor } from "./dom.ts";
import type { Tool } from "./tool.ts";
import { insidePhoto } from "./view.ts";

/** Marks the Sun or the Moon, whose place in the sky shows which way is level. */
export function luminaryTool(editor: Editor, body: "sun" | "moon"): Tool {
  const name = body === "sun" ? "Sun" : "Moon";
  const mark = (place: string, text: string): void => editor.setFacts({ [body]: place }, "photo", text);
  const remove = (): void => mark("", "Mark removed.");
  byId(`clear-${body}`).onclick = remove;
  return {
    hint: `${
      hintFor("Tap", "Click")
    } the middle of the ${name}. With the time and the place, it shows which way is level.`,
    refresh: () => enable(`clear-${body}`, editor.edits.facts[body] !== undefined),
    click: (pixel) => mark(insidePhoto(pixel, editor.photo!).map((px) => px.toFixed(1)).join(","), `${name} marked.`),
    remove,
    // A slow press is a careful aim.
    isRemovable: () => false,
  };
}

import type { Editor } from "./editor.ts";
import { curvesTool } from "./curves_tool.ts";
import { byId, chosen, enable } from "./dom.ts";
import { luminaryTool } from "./luminary_tool.ts";
import { pointsTool } from "./points_tool.ts";
import { cropTool, maskTool } from "./region_tools.ts";
import { segmentsTool } from "./segments_tool.ts";
import { UNCORRECTED, withFacts } from "./set_state.ts";
import type { Tool } from "./tool.ts";

/** In use until Correct is pressed, so that a stray tap changes nothing. */
const LOOKING: Tool = { hint: "" };

/** Wires the tools. It gives a function that tells which is in use. */
export function wireTools(editor: Editor): () => Tool {
  const tools: Readonly<Record<string, Tool>> = {
    points: pointsTool(editor),
    curves: curvesTool(editor),
    crop: cropTool(editor),
    mask: maskTool(editor),
    segments: segmentsTool(editor),
    sun: luminaryTool(editor, "sun"),
    moon: luminaryTool(editor, "moon"),
  };
  const toolInUse = (): Tool => byId("correcting").hidden || !editor.photo ? LOOKING : tools[chosen("tool")];
  const correct = (isOn: boolean): void => {
    unfold("correct", isOn);
    byId("result").parentElement!.scrollTop = 0;
    byId("correct").textContent = isOn ? "Done" : "Correct";
    editor.announce();
  };
  byId("correct").onclick = () => correct(Boolean(byId("correcting").hidden));
  // A shortcut or a button of advice clicks a tool that is folded away.
  for (const input of byId("tools").querySelectorAll("input")) input.onclick = () => correct(true);
  byId("detect").onclick = () => {
    const facts = withFacts(editor.entry!.photo.own.facts, { sun: "", moon: "" });
    editor.edit({ ...UNCORRECTED, facts, crop: undefined }, "Corrections taken back.");
  };
  byId("undo").onclick = () => editor.travel(-1);
  byId("redo").onclick = () => editor.travel(1);
  editor.addEventListener("change", () => {
    const { edits: { limb, crop, masks, facts }, photo, set } = editor;
    if (!byId("correcting").hidden && (set.showsTogether || !photo)) return correct(false);
    toolInUse().refresh?.();
    byId("hint").textContent = toolInUse().hint;
    for (const group of document.querySelectorAll<HTMLElement>("[data-tool]")) {
      group.hidden = group.dataset.tool !== chosen("tool");
    }
    const isCorrected = limb.from !== "detector" || limb.near || limb.candidate || crop || masks.length > 0 ||
      facts.sun ||
      facts.moon;
    byId("corrected").hidden = !isCorrected || set.showsTogether;
    for (const id of ["correct", "view"]) enable(id, photo !== undefined);
    enable("undo", set.history.stepTo(-1) !== undefined);
    enable("redo", set.history.stepTo(1) !== undefined);
  });
  return toolInUse;
}

/** Takes up a tool, as if it had been clicked. */
export function takeTool(name: string): void {
  document.querySelector<HTMLElement>(`[name=tool][value=${name}]`)!.click();
}

/** Wires the controls of the view. Their sliders count in doublings. */
export function wireViewing(editor: Editor): void {
  const { view } = editor, slider = (id: string): HTMLInputElement => byId(id);
  const factorOf = (id: string): number => 2 ** slider(id).valueAsNumber;
  const showFactors = (): void => {
    const texts = {
      zoom: `${(100 * view.zoom).toFixed(0)}%`,
      stretch: `×${view.stretch.toFixed(view.stretch < 10 ? 1 : 0)}`,
    };
    byId("stretched").textContent = view.stretch > 1.05 ? `Stretched ${texts.stretch} to show the bend` : "";
    for (const name of ["zoom", "stretch"] as const) {
      slider(name).valueAsNumber = Math.log2(view[name]);
      slider(name).ariaValueText = byId(`${name}-value`).textContent = texts[name];
    }
  };
  slider("zoom").oninput = () => view.set({ zoom: factorOf("zoom") });
  slider("stretch").oninput = () => {
    // The limb stays in the middle, since a stretch about any other row would throw it off the screen.
    const [x, y] = view.centre, distance = ([u, v]: readonly number[]): number => Math.hypot(u - x, v - y);
    const [nearest = view.centre] = editor.marks.points.toSorted((a, b) => distance(a) - distance(b));
    view.set({ stretch: factorOf("stretch"), centre: view.isWhole ? [x, nearest[1]] : view.centre });
  };
  slider("brightness").oninput = slider("contrast").oninput = () => {
    byId("picture").style.filter = `brightness(${factorOf("brightness")}) contrast(${factorOf("contrast")})`;
  };
  byId("view").onclick = () => unfold("view", Boolean(byId("viewing").hidden));
  byId("bow").onclick = () => {
    if (view.isWhole) view.showBow(editor.reading?.curve?.flat() ?? editor.marks.points);
    else view.showWhole();
  };
  const showBowButton = (): void => {
    byId("bow").textContent = view.isWhole ? "Show the bend" : "Whole photo";
    enable("bow", !view.isWhole || editor.marks.points.length > 2);
  };
  for (const source of [editor, view]) source.addEventListener("change", showBowButton);
  view.addEventListener("change", showFactors);
}

/** Shows or hides the controls that a button stands for. */
function unfold(id: string, isOpen: boolean): void {
  const controls = byId(id).getAttribute("aria-controls")!;
  byId(id).setAttribute("aria-expanded", String(isOpen));
  byId(controls).hidden = !isOpen;
  byId("bench").classList.toggle(`is-${controls}`, isOpen);
}

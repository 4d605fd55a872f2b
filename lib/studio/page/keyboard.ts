import type { Vec2 } from "../protocol.ts";
import type { Editor } from "./editor.ts";
import { byId } from "./dom.ts";
import { showPosition } from "./pointer.ts";
import type { Drag, Tool } from "./tool.ts";

const ARROWS: Readonly<Record<string, Vec2>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const PAN_STEP = 24;

/** Lets the keys do all that the pointer does, at a cross in the middle of the stage. */
export function listenToKeys(editor: Editor, toolInUse: () => Tool): void {
  const stage = byId("stage"), { view } = editor;
  let drag: Drag | undefined;
  const letGo = (how: "drop" | "cancel"): void => {
    drag?.[how](view.centre);
    drag = undefined;
  };
  const press = (): void => {
    if (drag) return letGo("drop");
    drag = toolInUse().grab?.(view.centre);
    if (!drag) toolInUse().click?.(view.centre);
  };
  const stepThroughPoints = (by: number): void => {
    const { points } = editor.marks;
    if (drag || points.length === 0) return;
    editor.selected = ((editor.selected ?? (by > 0 ? -1 : 0)) + by + points.length) % points.length;
    view.set({ centre: points[editor.selected] });
    editor.announce();
  };
  const remove = (): void => {
    letGo("cancel");
    const isOfPoint = byId("delete-point").offsetParent && editor.selected !== undefined;
    if (isOfPoint) byId("delete-point").click();
    else toolInUse().remove?.(view.centre);
  };
  const actions: Readonly<Record<string, () => void>> = {
    Enter: press,
    " ": press,
    Escape: () => letGo("cancel"),
    Delete: remove,
    Backspace: remove,
    "[": () => stepThroughPoints(-1),
    "]": () => stepThroughPoints(1),
    "+": () => view.magnify("zoom", Math.SQRT2),
    "=": () => view.magnify("zoom", Math.SQRT2),
    "-": () => view.magnify("zoom", Math.SQRT1_2),
  };

  stage.onkeydown = (event) => {
    const arrow = ARROWS[event.key], step = event.shiftKey ? 1 : PAN_STEP;
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
    if (isShortcut || !(arrow || actions[event.key])) return;
    event.preventDefault();
    stage.classList.add("by-keyboard");
    if (arrow) {
      view.pan([step * arrow[0], step * arrow[1]]);
      drag?.move(view.centre);
    } else actions[event.key]();
    showPosition(view.centre);
  };
  stage.onfocus = () => stage.classList.toggle("by-keyboard", stage.matches(":focus-visible"));
  stage.onblur = () => {
    letGo("cancel");
    stage.classList.remove("by-keyboard");
  };
  stage.addEventListener("pointerdown", () => letGo("cancel"));
  document.onkeydown = (event) => useShortcut(event, () => letGo("cancel"));
}

/** Clicks the control whose `aria-keyshortcuts` names the key, unless the user is typing. */
function useShortcut(event: KeyboardEvent, before: () => void): void {
  if ((event.target as Element).matches("input:not([type]), [type^=date], select, dialog *") || event.altKey) return;
  const keys = [(event.ctrlKey || event.metaKey) && "Control", event.shiftKey && "Shift", event.key.toLowerCase()];
  const control = document.querySelector<HTMLElement>(
    `[aria-keyshortcuts~="${CSS.escape(keys.filter(Boolean).join("+"))}"]`,
  );
  if (!control || !byId("stage").offsetParent) return;
  event.preventDefault();
  before();
  control.click();
}

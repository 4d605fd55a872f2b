import type { Vec2 } from "../protocol.ts";
import type { Bench } from "./bench.ts";
import { byId } from "./dom.ts";
import type { Drag, Tool } from "./tool.ts";

/** A press that moves less than this, in CSS pixels, is a click. */
const CLICK_SLACK = 3;
const LEFT_BUTTON = 0, RIGHT_BUTTON = 2;

/** Lets the mouse, a pen or a finger work the tool, pan and zoom. */
export function listenToPointer({ view }: Bench, toolInUse: () => Tool): void {
  const stage = byId("stage");
  let press: { readonly start: Vec2; readonly isLeft: boolean; readonly drag?: Drag; last?: Vec2 } | undefined;
  const placeOf = ({ clientX, clientY }: MouseEvent): Vec2 => {
    const { left, top } = stage.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };

  stage.onpointerdown = (event) => {
    if (!event.isPrimary) return;
    const start = placeOf(event), isLeft = event.button === LEFT_BUTTON && !event.shiftKey;
    stage.classList.remove("by-keyboard");
    if (event.button === RIGHT_BUTTON) return toolInUse().remove?.(view.pixelAt(start));
    stage.setPointerCapture(event.pointerId);
    press = { start, isLeft, drag: isLeft ? toolInUse().grab?.(view.pixelAt(start)) : undefined };
  };
  stage.onpointermove = (event) => {
    const place = placeOf(event);
    showPosition(view.pixelAt(place));
    if (!press || !event.isPrimary) return;
    const from = press.last ?? press.start, moved: Vec2 = [place[0] - from[0], place[1] - from[1]];
    if (!press.last && Math.hypot(...moved) < CLICK_SLACK) return;
    press.last = place;
    if (press.drag) press.drag.move(view.pixelAt(place));
    else view.pan(moved);
  };
  stage.onpointerup = (event) => {
    if (!press || !event.isPrimary) return;
    if (press.last) press.drag?.drop(view.pixelAt(placeOf(event)));
    else if (press.isLeft) toolInUse().click?.(view.pixelAt(press.start));
    press = undefined;
  };
  stage.onpointercancel = () => {
    press?.drag?.cancel();
    press = undefined;
  };
  stage.oncontextmenu = (event) => event.preventDefault();
  stage.addEventListener("wheel", (event) => {
    event.preventDefault();
    // Shift turns the wheel sideways in some browsers, and a pinch on a touchpad comes as small steps with Ctrl.
    const turn = (event.deltaY || event.shiftKey && event.deltaX || 0) * (event.ctrlKey ? 4 : 1);
    view.magnify(event.shiftKey ? "stretch" : "zoom", 2 ** (-turn / 300), placeOf(event));
  }, { passive: false });
}

/** Shows the coordinates of a pixel in the corner of the stage. */
export function showPosition([x, y]: Vec2): void {
  byId("position").textContent = `x ${x.toFixed(1)}, y ${y.toFixed(1)}`;
}

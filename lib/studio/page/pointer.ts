import type { Vec2 } from "../protocol.ts";
import type { Editor } from "./editor.ts";
import { byId } from "./dom.ts";
import { magnifyAt } from "./magnifier.ts";
import type { Drag, Tool } from "./tool.ts";
import { transformed, type View } from "./view.ts";

/** In CSS pixels: a press that moves less than `slack` is a click, and one within `reach` of a point holds it. */
const MOUSE = { slack: 3, reach: 7 }, FINGER = { slack: 8, reach: 22 };
const HOLD_MS = 600;
const LEFT_BUTTON = 0, RIGHT_BUTTON = 2;

/** One pointer, from its going down until it is lifted or joined by a second. */
interface Press {
  readonly start: Vec2;
  readonly isLeft: boolean;
  readonly drag?: Drag;
  /** From the pointer to what it holds. */
  readonly offset: Vec2;
  readonly holding?: ReturnType<typeof setTimeout>;
  hasMoved?: boolean;
}

/** Lets the mouse, a pen or fingers work the tool, pan and zoom. */
export function listenToPointer({ view }: Editor, toolInUse: () => Tool): void {
  const stage = byId("stage"), down = new Map<number, Vec2>();
  let press: Press | undefined;
  const placeOf = ({ clientX, clientY }: MouseEvent): Vec2 => {
    const { left, top } = stage.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const endPress = (): Press | undefined => {
    const ended = press;
    clearTimeout(ended?.holding);
    magnifyAt(press = undefined);
    return ended;
  };

  stage.onpointerdown = (event) => {
    const start = placeOf(event),
      pixel = view.pixelAt(start),
      tool = toolInUse(),
      isMouse = event.pointerType === "mouse";
    stage.classList.remove("by-keyboard");
    view.reach = (isMouse ? MOUSE : FINGER).reach;
    if (event.button === RIGHT_BUTTON) return tool.remove?.(pixel);
    stage.setPointerCapture(event.pointerId);
    if (event.isPrimary) down.clear();
    // A second finger makes it a pinch, and what the first began is taken back.
    if (down.set(event.pointerId, start).size > 1) return endPress()?.drag?.cancel();
    const isLeft = event.button === LEFT_BUTTON && !event.shiftKey, drag = isLeft ? tool.grab?.(pixel) : undefined;
    const offset = minus(drag?.held ? transformed(view.matrix, drag.held) : start, start);
    const hold = (): void => {
      endPress()?.drag?.cancel();
      tool.remove?.(pixel);
    };
    const isRemoving = !isMouse && tool.remove && (tool.isRemovable?.(pixel) ?? true);
    press = { start, isLeft, drag, offset, holding: isRemoving ? setTimeout(hold, HOLD_MS) : undefined };
    if (!isMouse && (drag || tool.click)) magnifyAt(plus(start, offset));
  };
  stage.onpointermove = (event) => {
    const place = placeOf(event), last = down.get(event.pointerId), isMouse = event.pointerType === "mouse";
    showPosition(view.pixelAt(place));
    if (!last) return;
    if (press && !press.hasMoved && Math.hypot(...minus(place, press.start)) < (isMouse ? MOUSE : FINGER).slack) return;
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    down.set(event.pointerId, place);
    if (other) return pinch(view, other, [last, place]);
    if (press) press.hasMoved = true;
    clearTimeout(press?.holding);
    const held = press?.drag && plus(place, press.offset);
    magnifyAt(isMouse ? undefined : held);
    if (held) press!.drag!.move(view.pixelAt(held));
    else view.pan(minus(place, last));
  };
  stage.onpointerup = (event) => {
    const ended = down.delete(event.pointerId) ? endPress() : undefined;
    if (ended?.hasMoved) ended.drag?.drop(view.pixelAt(plus(placeOf(event), ended.offset)));
    else if (ended?.isLeft) toolInUse().click?.(view.pixelAt(ended.start));
  };
  stage.onpointercancel = (event) => {
    down.delete(event.pointerId);
    endPress()?.drag?.cancel();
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

/** Follows one finger of two, so that the photo stays under the middle of them. */
function pinch(view: View, still: Vec2, [from, to]: readonly [Vec2, Vec2]): void {
  const [before, after] = [from, to].map((place) => Math.max(1, Math.hypot(...minus(place, still))));
  view.magnify("zoom", after / before, [(still[0] + from[0]) / 2, (still[1] + from[1]) / 2]);
  view.pan([(to[0] - from[0]) / 2, (to[1] - from[1]) / 2]);
}

function plus(a: Vec2, b: Vec2): Vec2 {
  return [a[0] + b[0], a[1] + b[1]];
}

function minus(a: Vec2, b: Vec2): Vec2 {
  return [a[0] - b[0], a[1] - b[1]];
}

import type { Vec2 } from "../protocol.ts";
import { byId, freshContext } from "./dom.ts";

const POWER = 3;
/** From the finger to the middle of the glass, in CSS pixels: clear of a thumb. */
const LIFT = 92;

let place: Vec2 | undefined;

/** Shows what a finger hides, enlarged and beside it. With no place, puts the glass away. */
export function magnifyAt(screen: Vec2 | undefined): void {
  if (screen && !place) requestAnimationFrame(draw);
  place = screen;
  byId("magnifier").hidden = !screen;
}

function draw(): void {
  if (!place) return;
  const glass = byId<HTMLCanvasElement>("magnifier"), [x, y] = place, radius = glass.offsetWidth / 2;
  const { width, height } = byId("stage").getBoundingClientRect(), hasRoomAbove = y > LIFT + radius / 2;
  const left = hasRoomAbove ? x : x + (x > width / 2 ? -LIFT : LIFT), top = hasRoomAbove ? y - LIFT : y;
  glass.style.left = `${Math.min(width - radius, Math.max(radius, left))}px`;
  glass.style.top = `${Math.max(radius, top)}px`;
  const context = freshContext(glass);
  // The marks are left out: enlarged, a point would hide the edge that it is aimed at.
  const picture = byId<HTMLCanvasElement>("picture");
  context.drawImage(picture, radius - POWER * x, radius - POWER * y, POWER * width, POWER * height);
  Object.assign(context, { strokeStyle: "#ff3b6b", lineWidth: 2 });
  context.stroke(new Path2D(`M${radius} ${radius}m-20 0h15m10 0h15m-20-20v15m0 10v15`));
  requestAnimationFrame(draw);
}

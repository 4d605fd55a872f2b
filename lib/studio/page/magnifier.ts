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
  for (const id of ["picture", "marks"]) {
    context.drawImage(
      byId<HTMLCanvasElement>(id),
      radius - POWER * x,
      radius - POWER * y,
      POWER * width,
      POWER * height,
    );
  }
  context.strokeStyle = "#fff";
  context.stroke(new Path2D(`M${radius} ${radius}m-24 0h10m28 0h10m-24-24v10m0 28v10`));
  requestAnimationFrame(draw);
}

import type { Vec2 } from "../protocol.ts";
import { transformed, type View } from "./view.ts";

/** Something that has been taken hold of. */
export interface Drag {
  /** Where the thing is, if not at the place of the press. It keeps that distance, and so does not jump. */
  readonly held?: Vec2;
  move(pixel: Vec2): void;
  drop(pixel: Vec2): void;
  cancel(): void;
}

/** What the pointer and the keys do on the photo. Places are pixels of the photo. */
export interface Tool {
  readonly hint: string;
  /** Whether the points are drawn even when the whole photo is in sight. */
  readonly showsPoints?: boolean;
  /** Called at every change while the tool is in use. */
  refresh?(): void;
  /** Takes hold of what is at a place. Where there is nothing, a drag pans. */
  grab?(pixel: Vec2): Drag | undefined;
  click?(pixel: Vec2): void;
  /** Takes away what is at a place. */
  remove?(pixel: Vec2): void;
  /** Whether a long press at a place takes something away. Where it does not, it is a slow tap. By default it does. */
  isRemovable?(pixel: Vec2): boolean;
  draw?(context: CanvasRenderingContext2D): void;
}

/** The index of the point that is nearest on the screen, if it is within `reach` CSS pixels. */
export function nearestOnScreen(
  view: View,
  points: readonly Vec2[],
  pixel: Vec2,
  reach = view.reach,
): number | undefined {
  const { matrix } = view, [x, y] = transformed(matrix, pixel);
  const distances = points.map((point) => transformed(matrix, point)).map((at) => Math.hypot(at[0] - x, at[1] - y));
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
  return least <= reach ? distances.indexOf(least) : undefined;
}

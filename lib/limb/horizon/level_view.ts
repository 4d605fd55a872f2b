// The picture turned level, and averaged into narrow columns. Each row is a great circle, so a horizon runs along a
// row but for a small tilt and a small bow, whatever the lens.
import { type Camera, pixelOf, rayThrough } from "../../camera/camera.ts";
import type { FloatImage } from "../../image/float_image.ts";
import { clamp } from "../../numeric/statistics.ts";
import type { Vec2, Vec3 } from "../../numeric/vector.ts";
import { isInAny } from "../area.ts";
import type { View } from "../stations.ts";

/** One column of a level view, from the top down. */
export interface LevelColumn {
  /** How far to the right of the middle it lies. */
  readonly asideRad: number;
  /** The mean of each channel across the column. */
  readonly colours: readonly Float32Array[];
  /** The mean gradient across it, which a sky lacks. */
  readonly roughness: Float32Array;
  /** 1 where it is in the frame and is not masked. */
  readonly inView: Float32Array;
}

/** A picture as it looks at one roll. */
export interface LevelView {
  readonly rollRad: number;
  readonly rows: number;
  /** How far below the camera's axis the first row lies, and the angle from each row to the next. */
  readonly topRad: number;
  readonly rowRad: number;
  readonly columns: readonly LevelColumn[];
}

/** Rows to the diagonal of the frame. Every length in this folder is in such rows. */
export const ROWS_PER_DIAGONAL = 600;
/** The breadth of a column. */
export const COLUMN_ROWS = 12;
/** Further from the middle than this, the rows crowd together towards their poles. */
const MAX_ASIDE_RAD = 1.05, MAX_BELOW_RAD = 1.4;
/** The lens is worked out at every so many rows, and is linear in between. */
const KNOT_ROWS = 8;
/** The samples across a column. */
const TAPS = 6;

/** The level view of a reduced image at a roll. `view` is that of the full-size raster. */
export function levelView(image: FloatImage, view: View, rollRad: number): LevelView {
  const rowRad = Math.hypot(view.width, view.height) / ROWS_PER_DIAGONAL / view.camera.focalPx.value;
  const { aside, below } = extentOf(view, rollRad), columnRad = COLUMN_ROWS * rowRad;
  const count = Math.floor((aside[1] - aside[0]) / columnRad), leftRad = (aside[0] + aside[1] - count * columnRad) / 2;
  const grid = { rollRad, rowRad, topRad: below[0], rows: Math.ceil((below[1] - below[0]) / rowRad) };
  const sides = Array.from({ length: count + 1 }, (_, i) => pixelsDown(view.camera, grid, leftRad + i * columnRad));
  const columns = sides.slice(1).map((right, i) => ({
    asideRad: leftRad + (i + 0.5) * columnRad,
    ...columnBetween(image, view, { left: sides[i], right }),
  }));
  return { ...grid, columns };
}

type Grid = Omit<LevelView, "columns">;

/** The direction of a place in a level view. */
export function rayAt({ rollRad, topRad, rowRad }: Grid, asideRad: number, row: number): Vec3 {
  const belowRad = topRad + row * rowRad, cos = Math.cos(rollRad), sin = Math.sin(rollRad);
  const right = Math.sin(asideRad), down = Math.cos(asideRad) * Math.sin(belowRad);
  return [cos * right - sin * down, sin * right + cos * down, Math.cos(asideRad) * Math.cos(belowRad)];
}

function extentOf({ width, height, camera }: View, rollRad: number): Record<"aside" | "below", Vec2> {
  const shares = [0, 0.25, 0.5, 0.75, 1], cos = Math.cos(rollRad), sin = Math.sin(rollRad);
  const rays = shares.flatMap((x) => shares.map((y) => rayThrough(camera, [x * (width - 1), y * (height - 1)])));
  const rangeOf = (anglesRad: number[], mostRad: number): Vec2 => [
    clamp(Math.min(...anglesRad), -mostRad, mostRad),
    clamp(Math.max(...anglesRad), -mostRad, mostRad),
  ];
  return {
    aside: rangeOf(rays.map(([x, y]) => Math.asin(cos * x + sin * y) || 0), MAX_ASIDE_RAD),
    below: rangeOf(rays.map(([x, y, z]) => Math.atan2(cos * y - sin * x, z) || 0), MAX_BELOW_RAD),
  };
}

/** The x and y of each row along one side of a column; NaN where the lens does not see it. */
function pixelsDown(camera: Camera, grid: Grid, asideRad: number): Float32Array {
  const pixels = new Float32Array(2 * grid.rows);
  for (let knot = 0, to = knotAt(camera, rayAt(grid, asideRad, 0)); knot < grid.rows; knot += KNOT_ROWS) {
    const from = to;
    to = knotAt(camera, rayAt(grid, asideRad, knot + KNOT_ROWS));
    for (let i = 0; i < KNOT_ROWS && knot + i < grid.rows; i++) {
      pixels[2 * (knot + i)] = from[0] + i / KNOT_ROWS * (to[0] - from[0]);
      pixels[2 * (knot + i) + 1] = from[1] + i / KNOT_ROWS * (to[1] - from[1]);
    }
  }
  return pixels;
}

function knotAt(camera: Camera, ray: Vec3): Vec2 {
  const pixel = pixelOf(camera, ray);
  if (camera.lens.distortion.model === "none") return pixel;
  // A distortion polynomial folds directions from far outside the field back into the frame.
  const back = rayThrough(camera, pixel);
  return Math.hypot(back[0] - ray[0], back[1] - ray[1]) < 1e-3 ? pixel : [NaN, NaN];
}

function columnBetween(
  image: FloatImage,
  { width, height, masked }: View,
  { left, right }: Record<"left" | "right", Float32Array>,
): Omit<LevelColumn, "asideRad"> {
  const rows = left.length / 2, { scale } = image, cell = { row: 0, x: NaN, y: NaN, dx: NaN, dy: NaN };
  const column = {
    colours: image.planes.map(() => new Float32Array(rows)),
    roughness: new Float32Array(rows),
    inView: new Float32Array(rows),
  };
  for (let row = 0; row < rows; row++) {
    const x = (left[2 * row] + right[2 * row]) / 2, y = (left[2 * row + 1] + right[2 * row + 1]) / 2;
    if (!(x >= 0 && y >= 0 && x <= width - 1 && y <= height - 1) || (masked && isInAny(masked, [x, y]))) continue;
    column.inView[row] = 1;
    cell.x = (x + 0.5) / scale - 0.5;
    cell.y = (y + 0.5) / scale - 0.5;
    cell.dx = (right[2 * row] - left[2 * row]) / scale;
    cell.dy = (right[2 * row + 1] - left[2 * row + 1]) / scale;
    cell.row = row;
    fillCell(column, cell, image);
  }
  return column;
}

/** One row of one column: its middle in the image, and the way across it. */
type Cell = Record<"row" | "x" | "y" | "dx" | "dy", number>;

function fillCell({ colours, roughness }: Omit<LevelColumn, "asideRad">, cell: Cell, image: FloatImage): void {
  const { width, height, planes } = image, { row } = cell;
  for (let channel = 0; channel < planes.length; channel++) {
    const plane = planes[channel];
    let total = 0, changes = 0, last = 0;
    for (let tap = 0; tap < TAPS; tap++) {
      const along = (tap + 0.5) / TAPS - 0.5;
      const x = clamp(cell.x + along * cell.dx, 0, width - 1.001),
        y = clamp(cell.y + along * cell.dy, 0, height - 1.001);
      const right = x - (x | 0), at = (y | 0) * width + (x | 0);
      const above = plane[at] + right * (plane[at + 1] - plane[at]);
      const below = plane[at + width] + right * (plane[at + width + 1] - plane[at + width]);
      const value = above + (y - (y | 0)) * (below - above);
      total += value;
      if (tap > 0) changes += Math.abs(value - last);
      last = value;
    }
    colours[channel][row] = total / TAPS;
    roughness[row] += changes / (planes.length * (TAPS - 1) * COLUMN_ROWS / TAPS);
  }
}

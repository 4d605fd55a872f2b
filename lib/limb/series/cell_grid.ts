// A mask as a coarse grid of cells over a picture.
import type { Rectangle } from "../../image/raster.ts";

/** A grid whose cells are set (1) or not (0), row by row. */
export interface CellGrid {
  readonly columns: number;
  readonly rows: number;
  readonly cells: Uint8Array;
}

/** The grid with every neighbour of a set cell set too, corners included. */
export function dilated({ columns, rows, cells }: CellGrid): CellGrid {
  const grown = new Uint8Array(cells.length);
  for (let at = 0; at < cells.length; at++) {
    if (!cells[at]) continue;
    const column = at % columns, row = (at - column) / columns;
    for (let y = Math.max(0, row - 1); y <= Math.min(rows - 1, row + 1); y++) {
      grown.fill(1, y * columns + Math.max(0, column - 1), y * columns + Math.min(columns, column + 2));
    }
  }
  return { columns, rows, cells: grown };
}

/** The regions into which the set cells part the others, each as the indices of its cells. */
export function regionsBetween({ columns, cells }: CellGrid): number[][] {
  const isTaken = cells.slice(), regions: number[][] = [];
  for (let seed = 0; seed < cells.length; seed++) {
    if (isTaken[seed]) continue;
    const region = [seed];
    isTaken[seed] = 1;
    for (const at of region) {
      const left = at % columns > 0 ? at - 1 : -1, right = (at + 1) % columns > 0 ? at + 1 : -1;
      for (const next of [left, right, at - columns, at + columns]) {
        if (isTaken[next] !== 0) continue;
        isTaken[next] = 1;
        region.push(next);
      }
    }
    regions.push(region);
  }
  return regions;
}

/** Rectangles that cover the set cells, each of which is `cellPx` square. Equal runs of neighbouring rows are joined. */
export function rectanglesOf({ columns, rows, cells }: CellGrid, cellPx: number): Rectangle[] {
  const rectangles: { x: number; y: number; width: number; height: number }[] = [];
  for (let row = 0; row < rows; row++) {
    for (const { 0: run, index } of cells.subarray(row * columns, (row + 1) * columns).join("").matchAll(/1+/g)) {
      const x = index * cellPx, y = row * cellPx, width = run.length * cellPx;
      const above = rectangles.find((other) => other.x === x && other.width === width && other.y + other.height === y);
      if (above) above.height += cellPx;
      else rectangles.push({ x, y, width, height: cellPx });
    }
  }
  return rectangles;
}

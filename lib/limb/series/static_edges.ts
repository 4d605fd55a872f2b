// The edges that lie in the same place, and run the same way, in most pictures of a series. Neither their strength nor
// their sign is compared: a card is darker than the cloud behind it in one frame, and brighter than the sky in the next.
import { reduce, soften } from "../../image/float_image.ts";
import type { Raster } from "../../image/raster.ts";
import { edgeChains, gradientField } from "../search/edges.ts";
import type { CellGrid } from "./cell_grid.ts";

/** The side of a cell of the grid, in pixels of the pictures. */
export const CELL_PX = 4;

/** In full scale per pixel: a step of about six levels in 255, which is above the blocks of a video's compression. */
const MIN_GRADIENT = 0.008;
/** The strokes of burnt-in text are no longer. */
const MIN_CHAIN_POINTS = 3;
/** An edge is static if it is seen in this share of the pictures. Against some backgrounds it has no contrast. */
const MIN_SHARE = 0.55;
/** Among very few pictures, the edges of clouds coincide by chance. */
const MIN_VOTES = 3.5;
/** Fewer static pixels in a cell and its neighbours are such a coincidence, or the point about which a horizon rolls. */
const MIN_PIXELS = 6;

/** The points of the edges of a picture, as the index of each pixel and then the cosine and sine of twice its angle. */
export type EdgePoints = readonly number[];

/** The edges of one picture. */
export function edgePointsOf(raster: Raster): EdgePoints {
  const field = gradientField(soften(reduce(raster, Math.max(raster.width, raster.height)))), points: number[] = [];
  for (const { xs, ys } of edgeChains(field, MIN_GRADIENT, MIN_CHAIN_POINTS)) {
    for (let i = 0; i < xs.length; i++) {
      const at = Math.round(ys[i]) * raster.width + Math.round(xs[i]);
      const cosine = field.xx[at] - field.yy[at], sine = 2 * field.xy[at], length = Math.hypot(cosine, sine) || 1;
      points.push(at, cosine / length, sine / length);
    }
  }
  return points;
}

/** The cells that hold a static edge, in pictures of one size. */
export function staticEdges(pictures: readonly EdgePoints[], { width, height }: Raster): CellGrid {
  const cosines = new Float32Array(width * height), sines = new Float32Array(width * height);
  for (const points of pictures) vote(points, width, { cosines, sines });
  const columns = Math.ceil(width / CELL_PX),
    rows = Math.ceil(height / CELL_PX),
    counts = new Uint8Array(columns * rows);
  const needed = Math.max(MIN_VOTES, MIN_SHARE * pictures.length);
  for (let at = 0; at < cosines.length; at++) {
    if (cosines[at] ** 2 + sines[at] ** 2 < needed ** 2) continue;
    counts[Math.floor(at / width / CELL_PX) * columns + Math.floor(at % width / CELL_PX)]++;
  }
  const countAround = (at: number): number =>
    [-columns, 0, columns].reduce(
      (total, up) => total + (counts[at + up - 1] ?? 0) + (counts[at + up] ?? 0) + (counts[at + up + 1] ?? 0),
      0,
    );
  return { columns, rows, cells: counts.map((count, at) => Number(count > 0 && countAround(at) >= MIN_PIXELS)) };
}

/** An edge that falls between two pixels is found now in one and now in the other, so each point votes in a square. */
function vote(
  points: EdgePoints,
  width: number,
  { cosines, sines }: { cosines: Float32Array; sines: Float32Array },
): void {
  const hasVoted = new Uint8Array(cosines.length), square = [0, 1, width, width + 1];
  for (let i = 0; i < points.length; i += 3) {
    for (const offset of square) {
      const at = points[i] + offset;
      if (hasVoted[at]) continue;
      hasVoted[at] = 1;
      cosines[at] += points[i + 1];
      sines[at] += points[i + 2];
    }
  }
}

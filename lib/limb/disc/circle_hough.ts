// Circles that are brighter inside, by a Hough transform: each edge votes for the centres that lie along its gradient.
// Each level of a pyramid looks for one octave of radii, so that a planet's flattening stays within a pixel or two.
import { type FloatImage, halve, reduce, soften } from "../../image/float_image.ts";
import { cropRaster, type Raster } from "../../image/raster.ts";
import { clamp, indexOfMax, quantile } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import type { Ellipse } from "./ellipse.ts";

const SEARCH_SIDE_PX = 512;
/** The side of the close look at a spot, for a disc that the first level is too coarse to show. */
const CLOSE_SIDE_PX = 128;
const LEAST_RADIUS_PX = 4, OCTAVE_PX = [11, 22];
const CIRCLES_PER_LEVEL = 3;
/** An edge votes from this many times the typical gradient, and in full from this share of the strongest. */
const NOISE_MULTIPLE = 2.5, FULL_VOTE = 0.3;
/** The least share of a circle that must vote for it. */
const LEAST_SUPPORT = 0.12;

interface Edge {
  readonly x: number;
  readonly y: number;
  /** The unit direction towards the light. */
  readonly dx: number;
  readonly dy: number;
  readonly vote: number;
}

/** A few circles of each size that may be a bright disc, in the raster's pixels. */
export function proposeCircles(raster: Raster): Ellipse[] {
  const first = reduce(raster, SEARCH_SIDE_PX), circles = circlesOfPyramid(first, Infinity);
  if (first.scale === 1) return circles;
  const brightest = indexOfMax(greyOf(soften(first))), { width, scale } = first;
  // In the dark the disc is the brightest spot. In a lit scene it is among the smallest circles, whose size is rough.
  const spots: Vec2[] = [
    [(brightest % width + 0.5) * scale, (Math.floor(brightest / width) + 0.5) * scale],
    ...circles.filter(({ radius }) => radius < 1.5 * LEAST_RADIUS_PX * scale).map(({ centre }) => centre),
  ];
  return [...circles, ...spots.flatMap((spot) => circlesAbout(spot, raster, scale))];
}

/** The circles at a spot that are too small for an image that is reduced by `scale`. */
function circlesAbout(spot: Vec2, raster: Raster, scale: number): Ellipse[] {
  const side = Math.min(raster.width, raster.height, Math.max(CLOSE_SIDE_PX, 24 * scale));
  const [x, y] = [raster.width, raster.height].map((size, i) => clamp(Math.round(spot[i] - side / 2), 0, size - side));
  const close = reduce(cropRaster(raster, { x, y, width: side, height: side }), SEARCH_SIDE_PX);
  return circlesOfPyramid(close, 2 * LEAST_RADIUS_PX * scale)
    .map(({ centre, radius }): Ellipse => ({ centre: [centre[0] + x, centre[1] + y], radius }));
}

function circlesOfPyramid(first: FloatImage, largestPx: number): Ellipse[] {
  let level: FloatImage = { ...first, planes: [greyOf(first)] };
  const circles = circlesOf(level, [LEAST_RADIUS_PX, OCTAVE_PX[0]]);
  for (; Math.min(level.width, level.height) > OCTAVE_PX[0]; level = halve(level)) {
    if (OCTAVE_PX[0] * level.scale < largestPx) circles.push(...circlesOf(level, OCTAVE_PX));
  }
  return circles;
}

function greyOf({ planes }: FloatImage): Float32Array {
  return planes.length === 1 ? planes[0] : planes[0].map((red, at) => (red + planes[1][at] + planes[2][at]) / 3);
}

function circlesOf(level: FloatImage, [least, most]: readonly number[]): Ellipse[] {
  const { scale } = level, edges = edgesOf(soften(level));
  // A centre may lie outside the frame.
  const margin = most + 2, width = level.width + 2 * margin;
  const votes = new Float32Array(width * (level.height + 2 * margin)), peaks: (Ellipse & { support: number })[] = [];
  for (let radius = least; radius <= most; radius++) {
    const cells = edges.map(({ x, y, dx, dy }) =>
      Math.round(y + radius * dy + margin) * width + Math.round(x + radius * dx + margin)
    );
    for (let i = 0; i < cells.length; i++) votes[cells[i]] += edges[i].vote;
    for (const cell of new Set(cells)) {
      const support = votesAround(votes, cell, width) / (2 * Math.PI * radius);
      if (support < LEAST_SUPPORT) continue;
      const x = cell % width - margin, y = Math.floor(cell / width) - margin;
      peaks.push({ centre: [(x + 0.5) * scale - 0.5, (y + 0.5) * scale - 0.5], radius: radius * scale, support });
    }
    for (const cell of cells) votes[cell] = 0;
  }
  const chosen: Ellipse[] = [];
  for (const peak of peaks.sort((a, b) => b.support - a.support)) {
    const isNew = chosen.every(({ centre, radius }) =>
      Math.hypot(centre[0] - peak.centre[0], centre[1] - peak.centre[1], radius - peak.radius) > 0.3 * radius
    );
    if (isNew && chosen.push(peak) === CIRCLES_PER_LEVEL) break;
  }
  return chosen;
}

function votesAround(votes: Float32Array, cell: number, width: number): number {
  let total = 0;
  for (let row = cell - width; row <= cell + width; row += width) total += votes[row - 1] + votes[row] + votes[row + 1];
  return total;
}

/** The pixels at which the gradient is above the noise, and steeper than on either side. */
function edgesOf({ width, height, planes: [grey] }: FloatImage): Edge[] {
  const slopes = new Float32Array(grey.length), edges: Edge[] = [];
  for (let at = width; at < grey.length - width; at++) {
    if (at % width === 0 || at % width === width - 1) continue;
    slopes[at] = Math.sqrt((grey[at + 1] - grey[at - 1]) ** 2 + (grey[at + width] - grey[at - width]) ** 2);
  }
  const full = FULL_VOTE * slopes[indexOfMax(slopes)];
  const least = Math.max(NOISE_MULTIPLE * quantile(slopes, 0.4), 0.1 * full);
  for (let y = 1; y < height - 1; y++) {
    for (let x = 1, at = y * width + 1; x < width - 1; x++, at++) {
      const slope = slopes[at];
      if (!(slope > least)) continue;
      const dx = (grey[at + 1] - grey[at - 1]) / slope, dy = (grey[at + width] - grey[at - width]) / slope;
      const step = Math.round(dy) * width + Math.round(dx);
      if (slope >= slopes[at + step] && slope > slopes[at - step]) {
        edges.push({ x, y, dx, dy, vote: Math.min(1, slope / full) });
      }
    }
  }
  return edges;
}

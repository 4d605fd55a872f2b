import type { FloatImage } from "../../image/float_image.ts";
import { peakOffset } from "../../numeric/statistics.ts";

/** The colour gradient of an image, as the structure tensor summed over its channels (Di Zenzo). */
export interface GradientField {
  readonly image: FloatImage;
  readonly xx: Float32Array;
  readonly xy: Float32Array;
  readonly yy: Float32Array;
}

/** A chain of edge points, in pixels of the image in which it was found. */
export interface Chain {
  readonly xs: number[];
  readonly ys: number[];
}

/** Sobel gradients, in units of full scale per pixel, as a mean over the channels. */
export function gradientField(image: FloatImage): GradientField {
  const { width, height, planes } = image, size = width * height;
  const field = { image, xx: new Float32Array(size), xy: new Float32Array(size), yy: new Float32Array(size) };
  for (const plane of planes) for (let y = 1; y < height - 1; y++) addRowGradients(field, plane, y);
  return field;
}

function addRowGradients(
  { image: { width, planes }, xx, xy, yy }: GradientField,
  plane: Float32Array,
  y: number,
): void {
  const weight = 1 / (64 * planes.length);
  for (let at = y * width + 1, end = at + width - 2; at < end; at++) {
    const falling = plane[at + width + 1] - plane[at - width - 1];
    const rising = plane[at - width + 1] - plane[at + width - 1];
    const gx = falling + rising + 2 * (plane[at + 1] - plane[at - 1]);
    const gy = falling - rising + 2 * (plane[at + width] - plane[at - width]);
    xx[at] += weight * gx * gx;
    xy[at] += weight * gx * gy;
    yy[at] += weight * gy * gy;
  }
}

/** The ridge of the gradient's size: where each point is to a fraction of a pixel, and which way the edge runs. */
interface Ridge {
  readonly width: number;
  /** For each pixel, its number among the points plus one, or 0. */
  readonly pointAt: Int32Array;
  /** Five numbers for each point: x, y, the tangent's x and y, and the pixel's index. */
  readonly points: number[];
}

const POINT_FIELDS = 5;
const BORDER = 2;
const MIN_TURN_COSINE = Math.cos(0.4);

/** Smoothly running edges of at least `minLength` points whose gradient is over `minGradient`. */
export function edgeChains(field: GradientField, minGradient: number, minLength: number): Chain[] {
  const ridge = ridgeOf(field, minGradient);
  const chains: Chain[] = [];
  const backward: number[] = [], forward: number[] = [];
  for (let seed = 0; seed < ridge.points.length; seed += POINT_FIELDS) {
    if (!ridge.pointAt[ridge.points[seed + 4]]) continue;
    ridge.pointAt[ridge.points[seed + 4]] = 0;
    follow(ridge, seed, -1, backward);
    follow(ridge, seed, 1, forward);
    if (backward.length + forward.length + 1 < minLength) continue;
    chains.push(chainThrough(ridge, backward.reverse().concat(seed, forward)));
  }
  return chains;
}

function chainThrough({ points }: Ridge, order: readonly number[]): Chain {
  const chain: Chain = { xs: [], ys: [] };
  for (const point of order) {
    chain.xs.push(points[point]);
    chain.ys.push(points[point + 1]);
  }
  return chain;
}

function ridgeOf(field: GradientField, minGradient: number): Ridge {
  const { width, height } = field.image, size = gradientSizes(field);
  const ridge: Ridge = { width, pointAt: new Int32Array(width * height), points: [] };
  for (let y = BORDER; y < height - BORDER; y++) addRowPeaks(ridge, field, { size, y, minGradient });
  return ridge;
}

function gradientSizes({ xx, yy }: GradientField): Float32Array {
  const size = new Float32Array(xx.length);
  for (let at = 0; at < size.length; at++) size[at] = Math.sqrt(xx[at] + yy[at]);
  return size;
}

function addRowPeaks(
  { width, pointAt, points }: Ridge,
  { xx, xy, yy }: GradientField,
  { size, y, minGradient }: { size: Float32Array; y: number; minGradient: number },
): void {
  for (let x = BORDER, at = y * width + x; x < width - BORDER; x++, at++) {
    if (size[at] < minGradient) continue;
    const isAcross = xx[at] > yy[at], step = isAcross ? 1 : width;
    if (size[at] <= size[at - step] || size[at] < size[at + step]) continue;
    const shift = peakOffset(size[at - step], size[at], size[at + step]);
    const half = Math.abs(xx[at] - yy[at]) / 2, major = half + Math.sqrt(half * half + xy[at] * xy[at]);
    const length = Math.sqrt(major * major + xy[at] * xy[at]);
    if (length === 0) continue;
    pointAt[at] = points.length / POINT_FIELDS + 1;
    if (isAcross) points.push(x + shift, y, -xy[at] / length, major / length, at);
    else points.push(x, y + shift, major / length, -xy[at] / length, at);
  }
}

/** Walks along the ridge from a point, taking each point off it and putting it in `path`. */
function follow({ width, pointAt, points }: Ridge, from: number, sense: number, path: number[]): void {
  path.length = 0;
  let tangentX = sense * points[from + 2], tangentY = sense * points[from + 3];
  for (let current = from;;) {
    let best = -1, bestScore = 0.75;
    for (let dy = -1; dy <= 1; dy++) {
      for (let dx = -1; dx <= 1; dx++) {
        const next = (pointAt[points[current + 4] + dy * width + dx] - 1) * POINT_FIELDS;
        if (next < 0) continue;
        if (Math.abs(points[next + 2] * tangentX + points[next + 3] * tangentY) < MIN_TURN_COSINE) continue;
        const stepX = points[next] - points[current], stepY = points[next + 1] - points[current + 1];
        const score = (stepX * tangentX + stepY * tangentY) / Math.sqrt(stepX * stepX + stepY * stepY);
        if (!(score > bestScore)) continue;
        best = next;
        bestScore = score;
      }
    }
    if (best < 0) return;
    pointAt[points[best + 4]] = 0;
    path.push(current = best);
    const flip = points[best + 2] * tangentX + points[best + 3] * tangentY < 0 ? -1 : 1;
    tangentX = flip * points[best + 2];
    tangentY = flip * points[best + 3];
  }
}

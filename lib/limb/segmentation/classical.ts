// Graph-based segmentation (Felzenszwalb and Huttenlocher 2004). Neighbouring pixels are joined in order of likeness,
// as long as the step between two regions is no greater than the steps inside both, plus an allowance for small ones.
// A graded sky stays whole that way, and so does a mottled ground.
import { brightLevel, type FloatImage, reduce, soften } from "../../image/float_image.ts";
import type { Raster } from "../../image/raster.ts";
import type { Mask } from "./mask.ts";

const SIDE_PX = 480;
/** The allowance of a region of one pixel, in full scales. */
const ALLOWANCE = 0.8;
const MIN_SHARE = 0.004;
const MAX_MASKS = 48;
const STEP_LEVELS = 2 ** 14;

/** The regions of a raster, found without a model. They do not overlap. */
export function segmentClassically(raster: Raster): Mask[] {
  const image = soften(reduce(raster, SIDE_PX)), { width, height } = image;
  const links = linksByStep(image, 1 / Math.max(brightLevel(raster), 0.08)), regions = new Regions(width * height);
  const eachLink = (shouldJoin: (a: number, b: number, step: number) => boolean): void => {
    for (const packed of links) {
      const link = packed % 2 ** 20, pixel = link >> 1, step = (packed - link) / 2 ** 20 / STEP_LEVELS;
      const a = regions.rootOf(pixel), b = regions.rootOf(pixel + (link & 1 ? width : 1));
      if (a !== b && shouldJoin(a, b, step)) regions.join(a, b, step);
    }
  };
  const limitOf = (root: number): number => regions.innerSteps[root] + ALLOWANCE / regions.sizes[root];
  eachLink((a, b, step) => step <= Math.min(limitOf(a), limitOf(b)));
  eachLink((a, b) => Math.min(regions.sizes[a], regions.sizes[b]) < MIN_SHARE * width * height);

  const labels = Int32Array.from({ length: width * height }, (_, pixel) => regions.rootOf(pixel));
  return [...new Set(labels)].sort((a, b) => regions.sizes[b] - regions.sizes[a]).slice(0, MAX_MASKS).map((root) => {
    const data = new Uint8Array(labels.length);
    for (let pixel = 0; pixel < data.length; pixel++) data[pixel] = +(labels[pixel] === root);
    return { width, height, data };
  });
}

/**
 * The links from each pixel to the right and downward, the smallest step in colour first. Each is packed into one
 * number, as step, pixel and direction, so that a plain numeric sort orders them.
 */
function linksByStep({ width, height, planes }: FloatImage, gain: number): Float64Array {
  // The square root makes a step in the shadows count as the eye counts it.
  const tones = planes.map((plane) => plane.map((value) => Math.sqrt(value * gain + 0.05)));
  const links: number[] = [];
  const add = (pixel: number, isDown: number): void => {
    let squares = 0;
    for (const tone of tones) squares += (tone[pixel] - tone[pixel + (isDown ? width : 1)]) ** 2;
    links.push(Math.round(Math.sqrt(squares / tones.length) * STEP_LEVELS) * 2 ** 20 + 2 * pixel + isDown);
  };
  for (let pixel = 0; pixel < width * height; pixel++) {
    if ((pixel + 1) % width !== 0) add(pixel, 0);
    if (pixel + width < width * height) add(pixel, 1);
  }
  return Float64Array.from(links).sort();
}

/** Disjoint sets of pixels. A set's size and its greatest inner step are kept at its root. */
class Regions {
  readonly sizes: Int32Array;
  readonly innerSteps: Float32Array;
  readonly #parents: Int32Array;

  constructor(count: number) {
    this.sizes = new Int32Array(count).fill(1);
    this.innerSteps = new Float32Array(count);
    this.#parents = this.sizes.map((_, pixel) => pixel);
  }

  rootOf(pixel: number): number {
    const parents = this.#parents;
    while (parents[pixel] !== pixel) pixel = parents[pixel] = parents[parents[pixel]];
    return pixel;
  }

  join(a: number, b: number, step: number): void {
    const root = this.sizes[a] >= this.sizes[b] ? a : b, other = a + b - root;
    this.#parents[other] = root;
    this.sizes[root] += this.sizes[other];
    this.innerSteps[root] = step;
  }
}

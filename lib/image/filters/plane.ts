import { clamp } from "../../numeric/statistics.ts";
import { type Raster, whiteLevel } from "../raster.ts";

/** One number for each pixel, row by row from the top left. */
export interface Plane {
  /** Columns. */
  readonly width: number;
  /** Rows. */
  readonly height: number;
  /** The values. */
  readonly data: Float32Array;
}

/**
 * The mean of a raster's channels, from 0 to 1, in blocks of `factor` pixels square.
 * The centre of its pixel `i` lies at `(i + 0.5) * factor - 0.5` in the raster.
 */
export function greyPlane(raster: Raster, factor = 1): Plane {
  if (!(Number.isInteger(factor) && factor >= 1)) {
    throw new RangeError(`Cannot reduce an image by ${factor}: give a whole number from 1`);
  }
  const width = Math.floor(raster.width / factor), height = Math.floor(raster.height / factor);
  const data = new Float32Array(width * height), samples = raster.data;
  const run = factor * raster.channels, weight = 1 / (factor * run * whiteLevel(raster));
  for (let y = 0; y < height * factor; y++) {
    let from = y * raster.width * raster.channels;
    for (let to = Math.floor(y / factor) * width, end = to + width; to < end; to++) {
      let total = 0;
      for (let i = 0; i < run; i++) total += samples[from++];
      data[to] += weight * total;
    }
  }
  return { width, height, data };
}

/** The value between pixel centres, interpolated linearly both ways. Outside the plane it is that of the border. */
export function bilinear({ width, height, data }: Plane, x: number, y: number): number {
  const heldX = clamp(x, 0, width - 1), heldY = clamp(y, 0, height - 1);
  const column = heldX | 0, row = heldY | 0, across = heldX - column, down = heldY - row;
  const at = row * width + column, right = across > 0 ? 1 : 0, below = down > 0 ? at + width : at;
  const upper = data[at] + across * (data[at + right] - data[at]);
  const lower = data[below] + across * (data[below + right] - data[below]);
  return upper + down * (lower - upper);
}

/** A plane blurred by a Gaussian that is cut off at three sigmas. The border is repeated outward. */
export function gaussianBlur(plane: Plane, sigmaPx: number): Plane {
  if (!(sigmaPx >= 0 && sigmaPx < Infinity)) throw new RangeError(`Cannot blur by ${sigmaPx} px: give 0 or more`);
  if (sigmaPx === 0) return plane;
  const reach = Math.min(Math.ceil(3 * sigmaPx), Math.max(plane.width, plane.height));
  const bell = Float64Array.from({ length: reach + 1 }, (_, i) => Math.exp(-0.5 * (i / sigmaPx) ** 2));
  const total = 2 * bell.reduce((a, b) => a + b) - 1, kernel = bell.map((weight) => weight / total);
  return blurRowsIntoColumns(blurRowsIntoColumns(plane, kernel), kernel);
}

/** Convolves each row with a symmetric kernel, given from its middle outward, and transposes the result. */
function blurRowsIntoColumns({ width, height, data }: Plane, kernel: Float64Array): Plane {
  const reach = kernel.length - 1, padded = new Float32Array(width + 2 * reach);
  const transposed = new Float32Array(data.length);
  for (let y = 0; y < height; y++) {
    const row = data.subarray(y * width, (y + 1) * width);
    padded.fill(row[0], 0, reach).fill(row[width - 1], reach + width).set(row, reach);
    for (let x = 0, at = reach; x < width; x++, at++) {
      let total = kernel[0] * padded[at];
      for (let i = 1; i <= reach; i++) total += kernel[i] * (padded[at - i] + padded[at + i]);
      transposed[x * height + y] = total;
    }
  }
  return { width: height, height: width, data: transposed };
}

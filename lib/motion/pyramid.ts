import { greyPlane } from "../image/filters/plane.ts";
import type { Raster } from "../image/raster.ts";
import type { Vec2 } from "../numeric/vector.ts";

/** A grey picture at one size. */
export interface Level {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
  /** How many pixels of the whole frame one of its pixels spans, across and down. */
  readonly spanPx: Vec2;
}

/** A frame in grey: at the working size, and then halved again and again. */
export type Pyramid = readonly Level[];

/** The longer side of the first level is at most this. Finer detail costs time, and ties frames no better. */
export const WORKING_SIDE_PX = 1024;
const LEVELS = 4;

/** The pyramid of a picture. `wholePx` is the size of the frame that it shows, if it was decoded smaller. */
export function pyramidOf(raster: Raster, wholePx: Vec2 = [raster.width, raster.height]): Pyramid {
  const factor = Math.ceil(Math.max(raster.width, raster.height) / WORKING_SIDE_PX);
  const spanPx: Vec2 = [factor * wholePx[0] / raster.width, factor * wholePx[1] / raster.height];
  const levels = [{ ...greyBytes(raster, factor), spanPx }];
  while (levels.length < LEVELS) levels.push(halved(levels.at(-1)!));
  return levels;
}

/** Where a pixel of the whole frame lies in a level. */
export function inLevel({ spanPx }: Level, pixel: Vec2): Vec2 {
  return [(pixel[0] + 0.5) / spanPx[0] - 0.5, (pixel[1] + 0.5) / spanPx[1] - 0.5];
}

/** The inverse of {@link inLevel}. */
export function inFrame({ spanPx }: Level, place: Vec2): Vec2 {
  return [(place[0] + 0.5) * spanPx[0] - 0.5, (place[1] + 0.5) * spanPx[1] - 0.5];
}

/** The grey between pixel centres, of a place for which {@link hasRoom} holds. */
export function greyAt({ width, data }: Level, x: number, y: number): number {
  const column = x | 0, row = y | 0, across = x - column, at = row * width + column;
  const upper = data[at] + across * (data[at + 1] - data[at]);
  return upper + (y - row) * (data[at + width] + across * (data[at + width + 1] - data[at + width]) - upper);
}

/** Whether all that lies within some pixels of a place is in the level. */
export function hasRoom({ width, height }: Level, place: Vec2, reach: number): boolean {
  return place[0] >= reach && place[1] >= reach && place[0] < width - 1 - reach && place[1] < height - 1 - reach;
}

function greyBytes(raster: Raster, factor: number): Omit<Level, "spanPx"> {
  if (factor === 1 && raster.channels === 1 && raster.data instanceof Uint8Array) {
    return { width: raster.width, height: raster.height, data: raster.data };
  }
  const { width, height, data: shares } = greyPlane(raster, factor), data = new Uint8Array(shares.length);
  for (let i = 0; i < data.length; i++) data[i] = 255 * shares[i] + 0.5;
  return { width, height, data };
}

function halved({ width: wide, height: high, data: fine, spanPx }: Level): Level {
  const width = wide >> 1, height = high >> 1, data = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let to = y * width, end = to + width, at = 2 * y * wide; to < end; to++, at += 2) {
      data[to] = (fine[at] + fine[at + 1] + fine[at + wide] + fine[at + wide + 1] + 2) >> 2;
    }
  }
  return { width, height, data, spanPx: [2 * spanPx[0], 2 * spanPx[1]] };
}

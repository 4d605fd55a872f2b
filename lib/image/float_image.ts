// Work is done a row to a call, so that the compiler has optimised it after a few rows, and not a whole plane.
import { type Raster, whiteLevel } from "./raster.ts";

/** A small working copy of a raster, with one plane of values from 0 to 1 for each channel. */
export interface FloatImage {
  readonly width: number;
  readonly height: number;
  readonly planes: readonly Float32Array[];
  /** How many pixels of the raster one of its pixels spans. */
  readonly scale: number;
}

function blankImage(
  width: number,
  height: number,
  { channels, scale }: { channels: number; scale: number },
): FloatImage {
  return { width, height, planes: Array.from({ length: channels }, () => new Float32Array(width * height)), scale };
}

/** The raster averaged in square blocks, so that its longer side is at most `maxSide`, less a margin at its left and right. */
export function reduce(raster: Raster, maxSide: number, marginPx = 0): FloatImage {
  const { channels, data } = raster;
  const scale = Math.ceil(Math.max(raster.width, raster.height) / maxSide);
  const width = Math.floor((raster.width - 2 * marginPx) / scale), height = Math.floor(raster.height / scale);
  // Up to four rows and columns of a block, placed evenly about its centre, tell as much as all of them.
  const taps = Math.min(scale, scale % 2 ? 3 : 4);
  const offsets = Int32Array.from({ length: taps }, (_, i) => {
    const fromEnd = Math.floor((Math.min(i, taps - 1 - i) + 0.5) * scale / taps);
    return 2 * i < taps ? fromEnd : scale - 1 - fromEnd;
  });
  const weight = 1 / (taps * taps * whiteLevel(raster));
  const image = blankImage(width, height, { channels, scale });
  const cell = Int32Array.from(
    [...offsets].flatMap((dy) => [...offsets].map((dx) => (dy * raster.width + dx) * channels)),
  );
  const sums = new Int32Array(width * channels);
  for (let y = 0; y < height; y++) {
    (channels === 3 ? sumColourBlocks : sumGreyBlocks)(data, {
      start: (y * scale * raster.width + marginPx) * channels,
      scale,
      cell,
    }, sums);
    storeRow(sums, weight, image.planes, y);
  }
  return image;
}

/** A row of blocks: where the first starts, their side, and the places to sample within each. */
interface BlockRow {
  readonly start: number;
  readonly scale: number;
  readonly cell: Int32Array;
}

function sumColourBlocks(data: Raster["data"], { start, scale, cell }: BlockRow, sums: Int32Array): void {
  for (let to = 0; to < sums.length; to += 3) {
    let red = 0, green = 0, blue = 0;
    for (let i = 0; i < cell.length; i++) {
      const at = start + to * scale + cell[i];
      red += data[at];
      green += data[at + 1];
      blue += data[at + 2];
    }
    sums[to] = red;
    sums[to + 1] = green;
    sums[to + 2] = blue;
  }
}

function sumGreyBlocks(data: Raster["data"], { start, scale, cell }: BlockRow, sums: Int32Array): void {
  sums.fill(0);
  for (const offset of cell) for (let to = 0; to < sums.length; to++) sums[to] += data[start + to * scale + offset];
}

function storeRow(sums: Int32Array, weight: number, planes: readonly Float32Array[], y: number): void {
  const channels = planes.length, start = y * sums.length / channels;
  for (let channel = 0; channel < channels; channel++) {
    const plane = planes[channel];
    for (let from = channel, to = start; from < sums.length; from += channels) plane[to++] = weight * sums[from];
  }
}

/** The image at half the size. */
export function halve(image: FloatImage): FloatImage {
  const width = image.width >> 1, height = image.height >> 1;
  const half = blankImage(width, height, { channels: image.planes.length, scale: 2 * image.scale });
  for (const [channel, plane] of image.planes.entries()) {
    for (let y = 0; y < height; y++) halveRow(plane, half.planes[channel], y, image.width);
  }
  return half;
}

function halveRow(plane: Float32Array, half: Float32Array, y: number, fullWidth: number): void {
  const width = fullWidth >> 1;
  for (let x = 0, at = 2 * y * fullWidth; x < width; x++, at += 2) {
    half[y * width + x] = (plane[at] + plane[at + 1] + plane[at + fullWidth] + plane[at + fullWidth + 1]) / 4;
  }
}

/** The image blurred by the binomial kernel [1 2 1] both ways. The border is kept as it is. */
export function soften(image: FloatImage): FloatImage {
  const { width, height, planes, scale } = image, soft = blankImage(width, height, { channels: planes.length, scale });
  for (const [channel, plane] of planes.entries()) {
    soft.planes[channel].set(plane);
    for (let y = 1; y < height - 1; y++) softenRow(plane, soft.planes[channel], y * width, width);
  }
  return soft;
}

function softenRow(plane: Float32Array, soft: Float32Array, start: number, width: number): void {
  let left = plane[start - width] + 2 * plane[start] + plane[start + width];
  let centre = plane[start + 1 - width] + 2 * plane[start + 1] + plane[start + 1 + width];
  for (let at = start + 1; at < start + width - 1; at++) {
    const right = plane[at + 1 - width] + 2 * plane[at + 1] + plane[at + 1 + width];
    soft[at] = (left + 2 * centre + right) / 16;
    left = centre;
    centre = right;
  }
}

/** The level, from 0 to 1, that all but the brightest 0.3% of the raster's samples stay under. */
export function brightLevel(raster: Raster): number {
  // A stride that is prime to the channel count visits every channel.
  const stride = 3 * Math.floor(raster.data.length / 60_000) + 1;
  const total = Math.floor(raster.data.length / stride), counts = new Uint32Array(whiteLevel(raster) + 1);
  for (let i = 0; i < total; i++) counts[raster.data[i * stride]]++;
  let level = 0;
  for (let left = Math.floor(0.997 * (total - 1)); left >= counts[level]; level++) left -= counts[level];
  return Math.max(level, 1) / whiteLevel(raster);
}

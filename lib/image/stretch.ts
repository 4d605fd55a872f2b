// From the numbers of an instrument to the values of a photo. Black and white are set by the medians of small blocks,
// which a hot pixel, a bad column or the track of a cosmic ray cannot move, and a disc of ten pixels still does.
import { type Raster, srgbFromLinear } from "./raster.ts";

/** Measured values, plane after plane and row after row. NaN is a blank. */
export interface Planes {
  readonly width: number;
  readonly height: number;
  /** Three planes are red, green and blue. Of any other number, the first is taken. */
  readonly data: Float32Array | Float64Array;
  /** Whether the first row is the bottom one. */
  readonly isBottomUp?: boolean;
  /** Whether the values already have a tone curve. Otherwise they are in proportion to the light. */
  readonly hasToneCurve?: boolean;
}

/** No instrument reads this much: it is the fill value of a label that has been lost. */
const LARGEST_VALUE = 1e19;
/** So many of the brightest blocks may be a cluster of hot pixels. */
const SPARE_BLOCKS = 3;
/** Room above the brightest block for a thin crescent or a bright rim. */
const HEADROOM = 1.25;
/** This fraction of the blocks lies under black. */
const DARKEST_FRACTION = 0.01;
/** A sky is even: this fraction of the blocks lies within that fraction of the range. */
const SKY_FRACTION = 0.1, SKY_SPREAD = 0.05;
/** With fewer blocks, a picture has no speckle to tell from its subject. */
const FEWEST_BLOCKS = 16;

/** An upright 16-bit sRGB raster, from the level of the sky to that of the brightest thing. Blanks become black. */
export function stretch({ width, height, data: all, isBottomUp, hasToneCurve }: Planes): Raster {
  const channels = all.length === 3 * width * height ? 3 : 1, values = all.subarray(0, channels * width * height);
  const [black, white] = levelsOf(values, width), data = new Uint16Array(values.length);
  for (let channel = 0, from = 0; channel < channels; channel++) {
    for (let row = 0; row < height; row++) {
      const start = (isBottomUp ? height - 1 - row : row) * width * channels + channel;
      for (let x = 0; x < width; x++, from++) {
        if (!(values[from] > black && values[from] < LARGEST_VALUE)) continue;
        const light = Math.min(1, (values[from] - black) / (white - black));
        data[start + x * channels] = Math.round(65_535 * (hasToneCurve ? light : srgbFromLinear(light)));
      }
    }
  }
  return { width, height, channels, data };
}

function levelsOf(values: Planes["data"], width: number): [black: number, white: number] {
  let peak = -Infinity;
  for (let index = 0; index < values.length; index++) {
    if (values[index] > peak && values[index] < LARGEST_VALUE) peak = values[index];
  }
  const blocks = withoutFill(blockMedians(values, width).sort());
  if (blocks.length < FEWEST_BLOCKS) return [0, peak];
  const black = blocks[Math.floor(DARKEST_FRACTION * blocks.length)], top = blocks[blocks.length - 1 - SPARE_BLOCKS];
  // A disc that is blanked all round, as the Sun's often is, has no sky to take for black.
  const hasSky = black <= 0 || blocks[Math.floor(SKY_FRACTION * blocks.length)] - black < SKY_SPREAD * (top - black);
  return [hasSky ? black : 0, top > black ? Math.min(peak, black + HEADROOM * (top - black)) : peak];
}

/** Sorted levels without a fill such as -9999 that no label declared: one negative value, far under all others. */
function withoutFill(sorted: Float64Array): Float64Array {
  const rest = sorted.subarray(sorted.lastIndexOf(sorted[0]) + 1);
  const isFill = sorted[0] < 0 && rest[0] > sorted[0] / 4 && rest[0] < rest[rest.length - 1];
  return isFill ? rest : sorted;
}

/** The median of each block of 3 x 3 that has no blank. */
function blockMedians(values: Planes["data"], width: number): Float64Array {
  const rows = values.length / width, medians = new Float64Array(Math.ceil(values.length / 9));
  const block = new Float64Array(9);
  let count = 0;
  for (let y = 0; y + 3 <= rows; y += 3) {
    for (let x = 0; x + 3 <= width; x += 3) {
      let filled = 0;
      for (; filled < 9; filled++) {
        const value = values[(y + (filled / 3 | 0)) * width + x + filled % 3];
        if (!(Math.abs(value) < LARGEST_VALUE)) break;
        let at = filled;
        for (; at > 0 && block[at - 1] > value; at--) block[at] = block[at - 1];
        block[at] = value;
      }
      if (filled === 9) medians[count++] = block[4];
    }
  }
  return medians.subarray(0, count);
}

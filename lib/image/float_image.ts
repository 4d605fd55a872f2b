import { type Raster, whiteLevel } from "./raster.ts";

/** A small working copy of a raster, with one plane of values from 0 to 1 for each channel. */
export interface FloatImage {
  readonly width: number;
  readonly height: number;
  readonly planes: readonly Float32Array[];
  /** How many pixels of the raster one of its pixels spans. */
  readonly scale: number;
}

/** The raster averaged in square blocks, so that its longer side is at most `maxSide`. */
export function reduce(raster: Raster, maxSide: number): FloatImage {
  const { channels, data } = raster;
  const scale = Math.ceil(Math.max(raster.width, raster.height) / maxSide);
  const width = Math.floor(raster.width / scale), height = Math.floor(raster.height / scale);
  // Up to four rows and columns of a block, placed evenly about its centre, tell as much as all of them.
  const taps = Math.min(scale, scale % 2 ? 3 : 4);
  const offsets = Int32Array.from({ length: taps }, (_, i) => {
    const fromEnd = Math.floor((Math.min(i, taps - 1 - i) + 0.5) * scale / taps);
    return 2 * i < taps ? fromEnd : scale - 1 - fromEnd;
  });
  const weight = 1 / (taps * taps * whiteLevel(raster));
  const planes = Array.from({ length: channels }, () => new Float32Array(width * height));
  for (let y = 0; y < height; y++) {
    for (const dy of offsets) {
      for (const dx of offsets) {
        const start = ((y * scale + dy) * raster.width + dx) * channels;
        for (let channel = 0; channel < channels; channel++) {
          accumulate(planes[channel].subarray(y * width, (y + 1) * width), data, start + channel, scale * channels);
        }
      }
    }
  }
  for (const plane of planes) for (let i = 0; i < plane.length; i++) plane[i] *= weight;
  return { width, height, planes, scale };
}

function accumulate(row: Float32Array, data: Raster["data"], start: number, stride: number): void {
  for (let x = 0; x < row.length; x++) row[x] += data[start + x * stride];
}

/** The image at half the size. */
export function halve(image: FloatImage): FloatImage {
  const width = image.width >> 1, height = image.height >> 1;
  const planes = image.planes.map((plane) => {
    const half = new Float32Array(width * height);
    for (let y = 0; y < height; y++) {
      for (let x = 0, at = 2 * y * image.width; x < width; x++, at += 2) {
        half[y * width + x] = (plane[at] + plane[at + 1] + plane[at + image.width] + plane[at + image.width + 1]) / 4;
      }
    }
    return half;
  });
  return { width, height, planes, scale: 2 * image.scale };
}

/** The image blurred by the binomial kernel [1 2 1] both ways. The border is kept as it is. */
export function soften(image: FloatImage): FloatImage {
  const { width, height } = image;
  const planes = image.planes.map((plane) => {
    const soft = plane.slice();
    for (let y = 1; y < height - 1; y++) {
      let at = y * width;
      let left = plane[at - width] + 2 * plane[at] + plane[at + width];
      at++;
      let centre = plane[at - width] + 2 * plane[at] + plane[at + width];
      for (let x = 1; x < width - 1; x++, at++) {
        const right = plane[at + 1 - width] + 2 * plane[at + 1] + plane[at + 1 + width];
        soft[at] = (left + 2 * centre + right) / 16;
        left = centre;
        centre = right;
      }
    }
    return soft;
  });
  return { ...image, planes };
}

/** The level, from 0 to 1, that all but the brightest 0.3% of the raster's samples stay under. */
export function brightLevel(raster: Raster): number {
  // A stride that is prime to the channel count visits every channel.
  const stride = 3 * Math.floor(raster.data.length / 60_000) + 1;
  const samples = new Uint16Array(Math.floor(raster.data.length / stride));
  for (let i = 0; i < samples.length; i++) samples[i] = raster.data[i * stride];
  return Math.max(samples.sort()[Math.floor(0.997 * (samples.length - 1))], 1) / whiteLevel(raster);
}

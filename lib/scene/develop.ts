// From light to stored pixels: blur, vignetting, exposure, noise, colour and the tone curve, in a camera's order.
import type { Raster } from "../image/raster.ts";
import { mixBits, seededRandom } from "../numeric/random.ts";
import { ease } from "./fractal.ts";
import type { Scene } from "./scene.ts";

const TONES = 16_384, NOISE_DRAWS = 4096;
/** Read noise, as the level of light whose photon noise equals it. */
const NOISE_FLOOR = 0.002;

/** What a light meter would take for the highlights: a high percentile of all that is not black. */
export function highlightOf(light: Float32Array): number {
  const levels: number[] = [];
  for (let at = 0; at < light.length; at += 4 * 97) {
    const level = Math.max(light[at], light[at + 1], light[at + 2]);
    if (level > 1e-6) levels.push(level);
  }
  return Float32Array.from(levels).sort()[Math.floor(0.99 * levels.length)] ?? 1;
}

/** The picture that the scene's camera makes of light, which has four channels and is spoilt in the making. */
export function develop(light: Float32Array, { width, height, sensor, seed }: Scene, highlight: number): Raster {
  const { vignetting, saturation, noise } = sensor, tones = toneCurve(sensor.contrast);
  const draws = Float32Array.from({ length: NOISE_DRAWS }, seededRandom(seed + 5).normal);
  const weights = gaussian(sensor.blurPx), line = new Float32Array(4 * width), colour = new Float64Array(3);
  const data = new Uint8Array(3 * width * height), perCorner = 4 / (width * width + height * height);
  for (let row = 0; row < height; row++) blurRow(light.subarray(4 * width * row, 4 * width * (row + 1)), weights, line);
  for (let row = 0, at = 0, state = mixBits(seed); row < height; row++) {
    blurDown(light, row, weights, line);
    for (let column = 0; column < width; column++) {
      const x = column - width / 2, y = row - height / 2;
      const gain = sensor.exposure / highlight * (1 - vignetting * (x * x + y * y) * perCorner);
      for (let channel = 0; channel < 3; channel++) colour[channel] = gain * line[4 * column + channel];
      const grey = 0.25 * colour[0] + 0.65 * colour[1] + 0.1 * colour[2];
      const bits = mixBits(state = (state + 0x9e3779b9) | 0);
      for (let channel = 0; channel < 3; channel++) {
        const grain = noise * Math.sqrt(colour[channel] + NOISE_FLOOR) *
          draws[(bits >>> 10 * channel) & NOISE_DRAWS - 1];
        const level = grey + saturation * (colour[channel] - grey) + grain;
        data[at++] = level <= 0 ? 0 : level < 1 ? tones[level * TONES + 0.5 | 0] : 255;
      }
    }
  }
  return { width, height, channels: 3, data };
}

function toneCurve(contrast: number): Uint8Array {
  return Uint8Array.from({ length: TONES + 1 }, (_, step) => {
    const level = step / TONES, srgb = level < 0.0031308 ? 12.92 * level : 1.055 * level ** (1 / 2.4) - 0.055;
    return Math.round(255 * (srgb + contrast * (ease(srgb) - srgb)));
  });
}

/** One side of a Gaussian kernel, from its middle outward. */
function gaussian(sigmaPx: number): Float64Array {
  const weights = Float64Array.from(
    { length: Math.round(3 * sigmaPx) + 1 },
    (_, i) => i === 0 ? 1 : Math.exp(-0.5 * (i / sigmaPx) ** 2),
  );
  const total = 2 * weights.reduce((sum, weight) => sum + weight) - 1;
  return weights.map((weight) => weight / total);
}

function blurRow(row: Float32Array, weights: Float64Array, copy: Float32Array): void {
  copy.set(row);
  for (let at = 0, last = row.length - 4; at <= last; at += 4) {
    let red = weights[0] * copy[at], green = weights[0] * copy[at + 1], blue = weights[0] * copy[at + 2];
    for (let i = 1; i < weights.length; i++) {
      const left = Math.max(0, at - 4 * i), right = Math.min(last, at + 4 * i);
      red += weights[i] * (copy[left] + copy[right]);
      green += weights[i] * (copy[left + 1] + copy[right + 1]);
      blue += weights[i] * (copy[left + 2] + copy[right + 2]);
    }
    row[at] = red;
    row[at + 1] = green;
    row[at + 2] = blue;
  }
}

/** Puts one row, blurred with those above and below it, in `line`. */
function blurDown(light: Float32Array, row: number, weights: Float64Array, line: Float32Array): void {
  const stride = line.length, last = light.length - stride;
  line.fill(0);
  for (let i = 0; i < weights.length; i++) {
    const above = Math.max(0, (row - i) * stride), below = Math.min(last, (row + i) * stride);
    const weight = i === 0 ? weights[0] / 2 : weights[i];
    for (let at = 0; at < stride; at++) line[at] += weight * (light[above + at] + light[below + at]);
  }
}

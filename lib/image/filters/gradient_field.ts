// An edge's gradient is a narrow ridge, which a fit that starts far off cannot feel. Averaging the gradient's size along
// its own direction spreads a coherent edge into a wide slope, while noise, whose directions disagree, stays low.
import { bilinear, gaussianBlur, type Plane } from "./plane.ts";

/** A gradient at every pixel, in full scales per pixel. It points to the brighter side. */
export interface GradientField {
  /** Its length. */
  readonly magnitude: Plane;
  /** Its part to the right. */
  readonly x: Plane;
  /** Its part downward. */
  readonly y: Plane;
}

/** How to smooth a gradient field. */
export interface GradientFieldOptions {
  /** Sigma of a first blur, against craters and streaks; by default 0. */
  readonly imageSmoothingPx?: number;
  /** Sigma of the kernel that takes the gradient; by default 5. */
  readonly kernelSmoothingPx?: number;
  /** How far to blur each way along the gradient; by default 50, and 0 for not at all. */
  readonly directionalSmoothingPx?: number;
  /** How fast that blur's weight falls, as `exp(-decay * distance)`; by default 0.15. */
  readonly decayPerPx?: number;
}

/** How to blur along the gradient. */
export interface DirectionalBlurOptions {
  /** How far to follow it; by default 20. */
  readonly lengthPx?: number;
  /** How fast the weight falls, as `exp(-decay * distance)`; by default 0.2. */
  readonly decayPerPx?: number;
  /** By default true, which keeps a ridge in its place. One way moves it to the darker side. */
  readonly bothWays?: boolean;
  /** By default true. When false, each streak's length is in proportion to its gradient, the strongest in full. */
  readonly unitSteps?: boolean;
  /** The distance between samples; by default 1. A smooth field needs fewer. */
  readonly stepPx?: number;
}

/** Samples that weigh less than this change nothing that can be seen. */
const LEAST_WEIGHT = 0.005;

/** The gradient of a plane, smoothed and then blurred both ways along its own direction. */
export function gradientField(plane: Plane, options: GradientFieldOptions = {}): GradientField {
  const { imageSmoothingPx = 0, kernelSmoothingPx = 5, directionalSmoothingPx = 50, decayPerPx = 0.15 } = options;
  // Two Gaussian blurs in a row are one.
  const sigmaPx = Math.hypot(imageSmoothingPx, kernelSmoothingPx), field = gradientOf(gaussianBlur(plane, sigmaPx));
  if (directionalSmoothingPx === 0) return field;
  return directionalBlur(field, { lengthPx: directionalSmoothingPx, decayPerPx, stepPx: Math.max(1, 0.8 * sigmaPx) });
}

/** A field with the same directions, whose size at each pixel is a decaying mean along its direction there. */
export function directionalBlur(field: GradientField, options: DirectionalBlurOptions = {}): GradientField {
  const { lengthPx = 20, decayPerPx = 0.2, bothWays = true, unitSteps = true, stepPx = 1 } = options;
  const { magnitude } = field, { width, height } = magnitude;
  const count = Math.floor(Math.min(lengthPx, -Math.log(LEAST_WEIGHT) / decayPerPx) / stepPx);
  const weights = Float64Array.from({ length: count + 1 }, (_, i) => Math.exp(-decayPerPx * stepPx * i));
  const totalWeight = 1 + (bothWays ? 2 : 1) * (weights.reduce((a, b) => a + b) - 1);
  const strongest = unitSteps ? 0 : magnitude.data.reduce((a, b) => Math.max(a, b), 0);
  const blurred = emptyField(width, height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const size = magnitude.data[at];
      if (size === 0) continue;
      const stride = stepPx / (unitSteps ? size : strongest);
      const stepX = field.x.data[at] * stride, stepY = field.y.data[at] * stride;
      let total = size;
      for (let i = 1; i <= count; i++) {
        total += weights[i] * bilinear(magnitude, x + i * stepX, y + i * stepY);
        if (bothWays) total += weights[i] * bilinear(magnitude, x - i * stepX, y - i * stepY);
      }
      const mean = blurred.magnitude.data[at] = total / totalWeight;
      blurred.x.data[at] = field.x.data[at] / size * mean;
      blurred.y.data[at] = field.y.data[at] / size * mean;
    }
  }
  return blurred;
}

/** Central differences, and one-sided ones at the border. */
function gradientOf({ width, height, data }: Plane): GradientField {
  const field = emptyField(width, height);
  for (let y = 0, at = 0; y < height; y++) {
    const up = y > 0 ? 1 : 0, down = y < height - 1 ? 1 : 0;
    for (let x = 0; x < width; x++, at++) {
      const left = x > 0 ? 1 : 0, right = x < width - 1 ? 1 : 0;
      const alongX = field.x.data[at] = (data[at + right] - data[at - left]) / (left + right || 1);
      const alongY = field.y.data[at] = (data[at + down * width] - data[at - up * width]) / (up + down || 1);
      field.magnitude.data[at] = Math.sqrt(alongX * alongX + alongY * alongY);
    }
  }
  return field;
}

function emptyField(width: number, height: number): GradientField {
  const plane = (): Plane => ({ width, height, data: new Float32Array(width * height) });
  return { magnitude: plane(), x: plane(), y: plane() };
}

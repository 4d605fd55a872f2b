// How plainly the colour steps at each row of a column.
import type { LevelColumn } from "./level_view.ts";

/** For each sample of a column, the step there in each of three channels. */
export type Steps = Float32Array;

/** A step stands out from the gradient this many samples to each side. */
const REACH = 4;
/** What noise leaves of a gradient, in full scales for each row. */
const NOISE_GRADIENT = 0.0008;

/** Red or blue is clipped when it is under the first level while the other is over the second. */
const CLIPPED = { under: 0.08, besideOver: 0.4 };
/** An edge is hard over this gradient. It still counts for a share, since the sea's is hard, and so is any at dusk. */
const HARD = { slope: 0.035, share: 0.3 };

/** Each channel's gradient, less that of the ramp which it sits on, in units of the roughness of its smoother side. */
export function stepsOf({ colours, roughness, inView }: LevelColumn, scaleRows: number): Steps {
  const rough = binned(roughness, scaleRows),
    seen = binned(inView, scaleRows),
    steps = new Float32Array(3 * seen.length);
  const levels = colours.map((values) => binned(values, scaleRows)),
    slopes = levels.map((values) => slopesOf(values, scaleRows));
  for (let i = REACH + 2; i < seen.length - REACH - 2; i++) {
    if (seen[i - REACH - 2] + seen[i] + seen[i + REACH + 2] < 3) continue;
    let square = 0;
    for (let channel = 0; channel < 3; channel++) {
      const isTrue = !isClipped(levels, channel, i - 3) && !isClipped(levels, channel, i + 3);
      const step = isTrue ? standingOut(slopes[channel % slopes.length], i, REACH) : 0;
      steps[3 * i + channel] = step;
      square += step * step / 3;
    }
    const smootherSide = Math.min(rough[i - 2] + rough[i - 4], rough[i + 2] + rough[i + 4]) / 2;
    const unit = (NOISE_GRADIENT + smootherSide) / Math.sqrt(scaleRows);
    // A strong step counts by its fourth root, so that a short piece of a wing does not outweigh a long horizon.
    const size = 1 + Math.sqrt(square) / unit, shrink = Math.sqrt(Math.sqrt(size)) / (unit * size);
    for (let channel = 0; channel < 3; channel++) steps[3 * i + channel] *= shrink;
  }
  return steps;
}

/**
 * How far a slope stands out from those to each side: the lesser of the two differences, and nothing where they differ in
 * sign. So a ramp gives nothing however it curves and, unlike a linear filter, a step has no side lobes.
 */
export function standingOut(slopes: Float32Array, at: number, reach: number): number {
  const above = slopes[at] - slopes[at - reach], below = slopes[at] - slopes[at + reach];
  return above * below > 0 ? (Math.abs(above) < Math.abs(below) ? above : below) : 0;
}

/** In a vivid sky one channel may fall to zero, most steeply as it gets there. That draws a sharp line on a smooth sky. */
function isClipped(levels: readonly Float32Array[], channel: number, i: number): boolean {
  return levels.length === 3 && levels[channel][i] < CLIPPED.under && levels[2 - channel][i] > CLIPPED.besideOver;
}

/** The same steps, turned down beside every hard edge, so that a wing cannot pull a faint horizon its way. */
export function withoutHardEdges(steps: Steps, { colours, inView }: LevelColumn, scaleRows: number): Steps {
  const green = colours[colours.length >> 1],
    gentle = steps.slice(),
    shares = new Float32Array(steps.length / 3).fill(1);
  for (let row = 1; row < green.length - 1; row++) {
    const slope = inView[row - 1] * inView[row + 1] * Math.abs(green[row + 1] - green[row - 1]) / 2;
    if (slope < HARD.slope / 2) continue;
    const share = HARD.share + (1 - HARD.share) / (1 + (slope / HARD.slope) ** 4), at = Math.floor(row / scaleRows);
    for (let i = Math.max(0, at - 3); i <= Math.min(shares.length - 1, at + 3); i++) {
      shares[i] = Math.min(shares[i], share);
    }
  }
  for (let i = 0; i < gentle.length; i++) gentle[i] *= shares[i / 3 | 0];
  return gentle;
}

/** One channel's step at any place between the samples. */
export function stepAt(steps: Steps, place: number, channel: number): number {
  const at = 3 * Math.floor(place) + channel;
  return at >= 0 && at + 3 < steps.length ? steps[at] + (place % 1) * (steps[at + 3] - steps[at]) : 0;
}

function binned(values: Float32Array, size: number): Float32Array {
  if (size === 1) return values;
  const bins = new Float32Array(Math.floor(values.length / size));
  for (let i = 0; i < bins.length; i++) {
    let total = 0;
    for (let j = 0; j < size; j++) total += values[i * size + j];
    bins[i] = total / size;
  }
  return bins;
}

function slopesOf(values: Float32Array, scaleRows: number): Float32Array {
  const slopes = new Float32Array(values.length);
  for (let i = 2; i < values.length - 2; i++) {
    slopes[i] = (2 * (values[i + 1] - values[i - 1]) + values[i + 2] - values[i - 2]) / (8 * scaleRows);
  }
  return slopes;
}

import { type Raster, whiteLevel } from "../../image/raster.ts";
import { clamp } from "../../numeric/statistics.ts";
import { pixelsOut, type WideStation } from "../stations.ts";

/** Samples across a curve at one station: for each channel, from inside the body outward. */
export type Column = readonly Float32Array[];

/** Where to sample a column. */
export interface ColumnGrid {
  /** Samples on each side of the middle one. */
  readonly reach: number;
  readonly stepRad: number;
  /** The length along the curve over which each sample is averaged. */
  readonly breadthPx: number;
  /** The share of the usual number of pixels that is read for each; by default 1. */
  readonly fineness?: number;
}

const MAX_TAPS = 6;

/** The column centred `outRad` outside a station. Past the border of the raster its last pixels are repeated. */
export function sampleColumn(raster: Raster, station: WideStation, outRad: number, grid: ColumnGrid): Column {
  const { width, height, channels, data } = raster, { normalX, normalY } = station;
  const stepPx = grid.stepRad * station.pxPerRad, depthPx = Math.max(0, stepPx - 1);
  const taps = clamp(Math.round(Math.max(grid.breadthPx, stepPx) / 2), 1, Math.ceil((grid.fineness ?? 1) * MAX_TAPS)),
    weight = 1 / (taps * whiteLevel(raster));
  const length = 2 * grid.reach + 1, samples = new Float32Array(channels * length);
  const rowStride = width * channels, lastX = width - 1.001, lastY = height - 1.001;
  // The taps lie on a diagonal of the sample's cell or, where they can, on a V, which a mirror leaves as it is.
  const tapXs = new Float64Array(taps), tapYs = new Float64Array(taps);
  for (let tap = 0; tap < taps; tap++) {
    const along = (tap + 0.5) / taps - 0.5, out = taps > 2 && taps % 2 === 0 ? 2 * Math.abs(along) - 0.5 : along;
    tapXs[tap] = station.x + out * depthPx * normalX - along * grid.breadthPx * normalY;
    tapYs[tap] = station.y + out * depthPx * normalY + along * grid.breadthPx * normalX;
  }
  for (let i = 0; i < length; i++) {
    const outPx = pixelsOut(station, outRad + (i - grid.reach) * grid.stepRad);
    let red = 0, green = 0, blue = 0;
    for (let tap = 0; tap < taps; tap++) {
      let x = tapXs[tap] + outPx * normalX, y = tapYs[tap] + outPx * normalY;
      x = x < 0 ? 0 : x > lastX ? lastX : x;
      y = y < 0 ? 0 : y > lastY ? lastY : y;
      const column = x | 0, row = y | 0, right = x - column, down = y - row;
      const both = right * down, onlyRight = right - both, onlyDown = down - both, neither = 1 - right - onlyDown;
      const a = row * rowStride + column * channels, b = a + channels, c = a + rowStride, d = c + channels;
      red += neither * data[a] + onlyRight * data[b] + onlyDown * data[c] + both * data[d];
      if (channels === 1) continue;
      green += neither * data[a + 1] + onlyRight * data[b + 1] + onlyDown * data[c + 1] + both * data[d + 1];
      blue += neither * data[a + 2] + onlyRight * data[b + 2] + onlyDown * data[c + 2] + both * data[d + 2];
    }
    samples[i] = weight * red;
    if (channels === 1) continue;
    samples[length + i] = weight * green;
    samples[2 * length + i] = weight * blue;
  }
  return channels === 1
    ? [samples]
    : [0, 1, 2].map((channel) => samples.subarray(channel * length, (channel + 1) * length));
}

/** The mean of some columns. */
export function meanColumn(columns: readonly Column[]): Column {
  return columns[0].map((first, channel) => {
    const totals = new Float32Array(first.length);
    for (const column of columns) for (let i = 0; i < totals.length; i++) totals[i] += column[channel][i];
    return totals.map((total) => total / columns.length);
  });
}

/** The typical column: the mean of the middle half of the values at each sample. */
export function typicalColumn(columns: readonly Column[]): Column {
  return columns[0].map((_, channel) => typicalSamples(columns, channel));
}

function typicalSamples(columns: readonly Column[], channel: number): Float32Array {
  const typical = new Float32Array(columns[0][channel].length);
  const values = new Float32Array(columns.length), skipped = columns.length >> 2;
  for (let i = 0; i < typical.length; i++) {
    for (let j = 0; j < columns.length; j++) values[j] = columns[j][channel][i];
    values.sort();
    let total = 0;
    for (let j = skipped; j < values.length - skipped; j++) total += values[j];
    typical[i] = total / (values.length - 2 * skipped);
  }
  return typical;
}

/** The size of the change of colour from each sample to the next. */
export function slopesOf(column: Column): number[] {
  return Array.from(column[0].subarray(1), (_, i) => Math.hypot(...column.map((values) => values[i + 1] - values[i])));
}

/** At each sample, how much a column differs from the line between its neighbours, as a mean over the columns. */
export function scatterOf(columns: readonly Column[]): number[] {
  const totals = new Float64Array(columns[0][0].length);
  for (let j = 1; j < columns.length - 1; j++) addBends(totals, [columns[j - 1], columns[j], columns[j + 1]]);
  return Array.from(totals, (total) => total / columns.length);
}

function addBends(totals: Float64Array, [before, at, after]: readonly Column[]): void {
  for (let channel = 0; channel < at.length; channel++) {
    for (let i = 0; i < totals.length; i++) {
      totals[i] += Math.abs(2 * at[channel][i] - before[channel][i] - after[channel][i]);
    }
  }
}

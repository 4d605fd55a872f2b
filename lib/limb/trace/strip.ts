import { type Raster, whiteLevel } from "../../image/raster.ts";
import { clamp, mean } from "../../numeric/statistics.ts";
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
  const rowStride = width * channels;
  for (let i = 0; i <= 2 * grid.reach; i++) {
    const middlePx = pixelsOut(station, outRad + (i - grid.reach) * grid.stepRad);
    for (let tap = 0; tap < taps; tap++) {
      // The taps lie on a diagonal of the sample's cell.
      const part = (tap + 0.5) / taps - 0.5, alongPx = part * grid.breadthPx, outPx = middlePx + part * depthPx;
      const x = Math.min(Math.max(station.x + outPx * normalX - alongPx * normalY, 0), width - 1.001);
      const y = Math.min(Math.max(station.y + outPx * normalY + alongPx * normalX, 0), height - 1.001);
      const right = x - (x | 0), down = y - (y | 0);
      for (let channel = 0, at = (y | 0) * rowStride + (x | 0) * channels; channel < channels; channel++, at++) {
        const above = data[at] + right * (data[at + channels] - data[at]);
        const below = data[at + rowStride] + right * (data[at + rowStride + channels] - data[at + rowStride]);
        samples[channel * length + i] += weight * (above + down * (below - above));
      }
    }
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

/** A column less its running mean, which leaves a sharp step and takes away the ramp that it sits on. */
export function highPassed(column: Column): Column {
  return column.map((values) =>
    values.map((value, i) => {
      const reach = Math.min(4, i, values.length - 1 - i);
      return value - mean(values.subarray(i - reach, i + reach + 1));
    })
  );
}

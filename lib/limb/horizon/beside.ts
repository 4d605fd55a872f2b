// What lies on each side of a curve, in slices that run parallel to it.
import { clamp, quantile } from "../../numeric/statistics.ts";
import type { LevelColumn, LevelView } from "./level_view.ts";

/** What is read in a slice. `grain` is the fine streakiness of far ground, and `hardness` counts the edges of near things. */
export type Layer = "red" | "green" | "blue" | "roughness" | "grain" | "hardness";

/** Running totals down a column, from which the mean of any slice is read at once. */
export type Totals = Readonly<Record<Layer | "inView", Float32Array>>;

/** A bend of the colour, in full scales for each row squared, that 10 km of air would have softened. */
const HARD_BEND = 0.012;

/** The totals of every column of a view. */
export function totalsOf({ columns }: LevelView): Totals[] {
  const bends = columns.map(bendsOf);
  return columns.map(({ colours, roughness, inView }, i) => {
    const [red, green = red, blue = red] = colours.map(running);
    const grain = grainOf(bends[i], bends[i - 1] ?? bends[i + 1], bends[i + 1] ?? bends[i - 1]);
    const hardness = hardnessOf(bends[i]);
    return {
      red,
      green,
      blue,
      roughness: running(roughness),
      grain: running(grain),
      hardness: running(hardness),
      inView: running(inView),
    };
  });
}

/** The second difference of the brightness down a column, which a smooth gradient lacks. */
function bendsOf({ colours, inView }: LevelColumn): Float32Array {
  const bends = new Float32Array(inView.length);
  for (const values of colours) {
    for (let i = 2; i < bends.length - 2; i++) {
      bends[i] += inView[i - 2] * inView[i + 2] * (values[i - 2] - 2 * values[i] + values[i + 2]) /
        (4 * colours.length);
    }
  }
  return bends;
}

/** What a column's bends do not share with its neighbours', as those of a band in the sky are shared. */
function grainOf(bends: Float32Array, left: Float32Array, right: Float32Array): Float32Array {
  const grain = new Float32Array(bends.length);
  for (let i = 0; i < grain.length; i++) grain[i] = Math.abs(bends[i] - (left[i] + right[i]) / 2);
  return grain;
}

function hardnessOf(bends: Float32Array): Float32Array {
  const hardness = new Float32Array(bends.length);
  for (let i = 0; i < bends.length; i++) {
    const square = (bends[i] / HARD_BEND) * (bends[i] / HARD_BEND);
    hardness[i] = square * square / (1 + square * square);
  }
  return hardness;
}

function running(values: ArrayLike<number>): Float32Array {
  const totals = new Float32Array(values.length + 1);
  for (let i = 0; i < values.length; i++) totals[i + 1] = totals[i] + values[i];
  return totals;
}

/** Red, green and blue. */
export type Rgb = readonly [red: number, green: number, blue: number];

/** A range of heights over a curve, in rows. Those in the ground are negative. */
export type Slice = readonly [from: number, to: number];

/** Reads slices beside one curve. */
export class Beside {
  /** `up` is 1 when the sky is towards the top of the view, and -1 when it is towards the bottom. */
  constructor(readonly totals: readonly Totals[], readonly rows: readonly number[], readonly up: number) {}

  /** The mean of a layer in a slice of one column; NaN where that is out of view. */
  at(column: number, layer: Layer, slice: Slice): number {
    const totals = this.totals[column], { inView } = totals, values = totals[layer], row = this.rows[column] + 0.5;
    const from = clamp(Math.round(row - this.up * slice[0]), 0, inView.length - 1);
    const to = clamp(Math.round(row - this.up * slice[1]), 0, inView.length - 1);
    return (values[to] - values[from]) / (inView[to] - inView[from]);
  }

  /** A quantile of that over some columns, so that what hides a few of them does not count. */
  usual(columns: readonly number[], layer: Layer, slice: Slice, fraction = 0.5): number {
    const values: number[] = [];
    for (const column of columns) {
      const value = this.at(column, layer, slice);
      if (!Number.isNaN(value)) values.push(value);
    }
    return quantile(values, fraction);
  }

  /** The colour of a slice of one column. */
  colourAt(column: number, slice: Slice): Rgb {
    return [this.at(column, "red", slice), this.at(column, "green", slice), this.at(column, "blue", slice)];
  }

  /** The usual colour of a slice, or `otherwise` where it is out of view. */
  colour(columns: readonly number[], slice: Slice, otherwise: Rgb = [0, 0, 0]): Rgb {
    const red = this.usual(columns, "red", slice);
    return Number.isNaN(red)
      ? otherwise
      : [red, this.usual(columns, "green", slice), this.usual(columns, "blue", slice)];
  }
}

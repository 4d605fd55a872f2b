import type { FloatImage } from "../../image/float_image.ts";
import { innerProduct } from "../../numeric/linear_system.ts";
import { clamp, mean, median } from "../../numeric/statistics.ts";
import type { GradientField } from "./edges.ts";
import { gradientAlong } from "./segments.ts";
import type { Station } from "../stations.ts";

/** One value for each channel. */
export type Colour = readonly number[];

/** What an image looks like across a curve at one station. Gradients are per pixel of that image. */
export interface Section {
  readonly sky: Colour;
  readonly body: Colour;
  readonly contrast: number;
  /** The gradient along the curve, on the side of the sky. */
  readonly skyRoughness: number;
  /** The gradient along the curve, just inside it. */
  readonly rimRoughness: number;
  /** How much of the edge's change of colour goes on further in: near 1 for a mere contour of a graded sky. */
  readonly innerSlope: number;
  /** The same, further out. */
  readonly outerSlope: number;
}

/** Samples a field across a curve. */
export function sectionAt(station: Station, field: GradientField): Section {
  const roughness = (outs: number[]): number => mean(outs.map((out) => gradientBeside(field, station, out, "along")));
  const [deep, inner, body, rim, sky, outer, high] = [-8, -4, -2, -1, 2, 4, 8].map((out) =>
    colourBeside(field.image, station, out)
  );
  const step = colourStep(sky, body), power = innerProduct(step, step) + 1e-12;
  return {
    sky,
    body,
    // The second term is for a crescent thinner than the section.
    contrast: Math.max(colourDistance(sky, body), colourDistance(sky, rim)),
    skyRoughness: roughness([3, 5, 8, 12]),
    rimRoughness: roughness([-1.5, -2.5]),
    innerSlope: innerProduct(colourStep(inner, deep), step) / power,
    outerSlope: innerProduct(colourStep(high, outer), step) / power,
  };
}

/** The change from one colour to another. */
export function colourStep(from: Colour, to: Colour): Colour {
  return to.map((value, channel) => value - from[channel]);
}

/** The gradient along or across the curve, `outPx` pixels of the field outside a station. */
export function gradientBeside(field: GradientField, station: Station, outPx: number, way: "along" | "across"): number {
  const { normalX, normalY } = station, { scale } = field.image;
  const x = (station.x + 0.5) / scale - 0.5 + outPx * normalX, y = (station.y + 0.5) / scale - 0.5 + outPx * normalY;
  return way === "along" ? gradientAlong(field, x, y, -normalY, normalX) : gradientAlong(field, x, y, normalX, normalY);
}

/** The colour `outPx` pixels of the image outside a station. */
export function colourBeside(image: FloatImage, { x, y, normalX, normalY }: Station, outPx: number): Colour {
  const { scale } = image;
  return colourAt(image, (x + 0.5) / scale - 0.5 + outPx * normalX, (y + 0.5) / scale - 0.5 + outPx * normalY);
}

/** The colour `outPx` pixels of the image outside each of some stations. */
export function coloursBeside(image: FloatImage, stations: readonly Station[], outPx: number): Colour[] {
  const colours: Colour[] = [];
  for (const station of stations) colours.push(colourBeside(image, station, outPx));
  return colours;
}

/** The median distance between the colours of two lists, place by place. */
export function medianDistance(a: readonly Colour[], b: readonly Colour[]): number {
  const distances: number[] = [];
  for (let i = 0; i < a.length; i++) distances.push(colourDistance(a[i], b[i]));
  return median(distances);
}

/** The colour at a point, interpolated, and held at the border. */
export function colourAt({ width, height, planes }: FloatImage, x: number, y: number): Colour {
  x = clamp(x, 0, width - 1.001);
  y = clamp(y, 0, height - 1.001);
  const column = x | 0, row = y | 0, right = x - column, down = y - row, at = row * width + column;
  const colour: number[] = [];
  for (const plane of planes) {
    const above = plane[at] + right * (plane[at + 1] - plane[at]);
    const below = plane[at + width] + right * (plane[at + width + 1] - plane[at + width]);
    colour.push(above + down * (below - above));
  }
  return colour;
}

/** Root-mean-square difference over the channels. */
export function colourDistance(a: Colour, b: Colour): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] - b[i]) ** 2;
  return Math.sqrt(total / a.length);
}

/** The median of each channel. */
export function medianColour(colours: readonly Colour[]): Colour {
  return colours[0]?.map((_, channel) => median(colours.map((colour) => colour[channel]))) ?? [];
}

/** How far a colour is from the mean of its two neighbours. */
export function offLine(before: Colour, at: Colour, after: Colour): number {
  let total = 0;
  for (let i = 0; i < at.length; i++) total += (at[i] - (before[i] + after[i]) / 2) ** 2;
  return Math.sqrt(total / at.length);
}

/** How far colours along a curve usually stray from the line between their neighbours `lag` places away. */
export function unevenness(colours: readonly Colour[], lag: number): number {
  const strays: number[] = [];
  for (let i = lag; i < colours.length - lag; i++) strays.push(offLine(colours[i - lag], colours[i], colours[i + lag]));
  return median(strays);
}

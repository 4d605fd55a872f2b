import type { FloatImage } from "../../image/float_image.ts";
import { innerProduct } from "../../numeric/linear_system.ts";
import { clamp, median } from "../../numeric/statistics.ts";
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

const SKY_HEIGHTS_PX = [3, 5, 8, 12];
const RIM_HEIGHTS_PX = [-1.5, -2.5];

/** Samples a field across a curve. */
export function sectionAt(station: Station, field: GradientField): Section {
  const { image } = field, sky = colourBeside(image, station, 2), body = colourBeside(image, station, -2);
  const step = colourStep(sky, body), power = innerProduct(step, step) + 1e-12;
  return {
    sky,
    body,
    // The second term is for a crescent thinner than the section.
    contrast: Math.max(colourDistance(sky, body), colourDistance(sky, colourBeside(image, station, -1))),
    skyRoughness: gradientBeside(field, station, SKY_HEIGHTS_PX, "along"),
    rimRoughness: gradientBeside(field, station, RIM_HEIGHTS_PX, "along"),
    innerSlope: innerProduct(stepBetween(image, station, -4, -8), step) / power,
    outerSlope: innerProduct(stepBetween(image, station, 8, 4), step) / power,
  };
}

function stepBetween(image: FloatImage, station: Station, fromPx: number, toPx: number): Colour {
  return colourStep(colourBeside(image, station, fromPx), colourBeside(image, station, toPx));
}

/** The change from one colour to another. */
export function colourStep(from: Colour, to: Colour): Colour {
  return to.length === 1 ? [to[0] - from[0]] : [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
}

/** The mean gradient along or across the curve, at some heights outside a station in pixels of the field. */
export function gradientBeside(
  field: GradientField,
  { x, y, normalX, normalY }: Station,
  heightsPx: readonly number[],
  way: "along" | "across",
): number {
  const { scale } = field.image, fromX = (x + 0.5) / scale - 0.5, fromY = (y + 0.5) / scale - 0.5;
  const dx = way === "along" ? -normalY : normalX, dy = way === "along" ? normalX : normalY;
  let total = 0;
  for (const outPx of heightsPx) {
    total += gradientAlong(field, fromX + outPx * normalX, fromY + outPx * normalY, dx, dy);
  }
  return total / heightsPx.length;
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
  // A list that is grown by push takes several times the memory, and this is the most called function of the search.
  const colour = planes.length === 1 ? [NaN] : [NaN, NaN, NaN];
  for (let channel = 0; channel < planes.length; channel++) {
    const plane = planes[channel];
    const above = plane[at] + right * (plane[at + 1] - plane[at]);
    const below = plane[at + width] + right * (plane[at + width + 1] - plane[at + width]);
    colour[channel] = above + down * (below - above);
  }
  return colour;
}

/** Root-mean-square difference over the channels. */
export function colourDistance(a: Colour, b: Colour): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += (a[i] - b[i]) ** 2;
  return Math.sqrt(total / a.length);
}

/** The largest of the channels. */
export function peakOf(colour: Colour): number {
  return colour.length === 1 ? colour[0] : Math.max(colour[0], colour[1], colour[2]);
}

/** The median of each channel. */
export function medianColour(colours: readonly Colour[]): Colour {
  const middle: number[] = [], values = new Array<number>(colours.length);
  for (let channel = 0; channel < colours[0]?.length; channel++) {
    for (let i = 0; i < colours.length; i++) values[i] = colours[i][channel];
    middle.push(median(values));
  }
  return middle;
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

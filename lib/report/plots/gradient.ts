import type { Photo } from "../../camera/photo.ts";
import {
  directionalBlur,
  type GradientField,
  gradientField,
  type GradientFieldOptions,
} from "../../image/filters/gradient_field.ts";
import { bilinear, greyPlane, type Plane } from "../../image/filters/plane.ts";
import type { Rectangle } from "../../image/raster.ts";
import { mean, quantile } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { figure, type Key, wideBox } from "../drawing/figure.ts";
import { BELOW_PANEL, drawPanel, type Place, rangeOf } from "../drawing/panel.ts";
import { heatColour, paint, picture, pixelPanel, regionOf, viewingGain } from "../drawing/picture.ts";
import { arrow, COLOURS, evenly, line, seriesColour } from "../drawing/svg.ts";
import type { Plot } from "../plot.ts";

/** How to take a gradient for a plot. The smoothing is in pixels of the reduced photo. */
export interface GradientPlotOptions extends GradientFieldOptions {
  /** The photo is first reduced to at most this many pixels a side; by default 640. */
  readonly maxSidePx?: number;
}

/** A gradient field of a reduced photo, read in pixels of the whole frame. */
interface FrameField {
  readonly field: GradientField;
  /** The part of the frame that it covers. */
  readonly region: Rectangle;
  at(point: Vec2): Vec2;
}

const SHARP = { kernelSmoothingPx: 1, directionalSmoothingPx: 0 }, ARROW_COLOUR = "#17c964";

/** The strength of a photo's gradient: where its edges are. */
export async function plotGradient(photo: Photo, options: GradientPlotOptions = {}): Promise<Plot> {
  const { field, region } = fieldOf(photo, { ...SHARP, ...options }), panel = pixelPanel(region);
  const image = await heatMap(field.magnitude, panel.box);
  const caption = "From black, where the photo is even, to pale yellow at its steepest edges.";
  const content = [drawPanel(panel, () => [image])];
  return figure({ title: "Strength of the gradient", caption, height: panel.box.height + BELOW_PANEL, content });
}

/** The gradient as a grid of arrows over its strength, with the points of a limb if they are given. */
export async function plotGradientField(
  photo: Photo,
  limb: readonly Vec2[] = [],
  options: GradientPlotOptions = {},
): Promise<Plot> {
  const { field, region, at } = fieldOf(photo, options), panel = pixelPanel(region), { box } = panel;
  const image = await heatMap(field.magnitude, box), cell = 20;
  const centres = (start: number, span: number, units: number): number[] => {
    const count = Math.max(1, Math.round(units / cell));
    return Array.from({ length: count }, (_, i) => start + span * (i + 0.5) / count);
  };
  const grid = centres(region.y, region.height, box.height).flatMap((y) =>
    centres(region.x, region.width, box.width).map((x): Vec2 => [x, y])
  );
  return figure({
    title: "The gradient field",
    caption: "Arrows point to the brighter side. Pale ground is a strong gradient, and black a weak one.",
    legend: legendOf(limb),
    height: box.height + BELOW_PANEL,
    content: [
      drawPanel(panel, (place) => [image, limbLine(limb, place), ...arrows(grid.map(place), grid.map(at), cell)]),
    ],
  });
}

/** The gradient along a proposed limb, as arrows over the photo. On a true limb they all cross it squarely. */
export async function plotGradientAtLimb(
  photo: Photo,
  limb: readonly Vec2[],
  options: GradientPlotOptions = {},
): Promise<Plot> {
  const { at } = fieldOf(photo, options), panel = pixelPanel(regionOf(photo));
  const image = await picture(photo.raster, panel.box, viewingGain(photo.raster));
  const samples = limb.filter((_, i) => i % Math.ceil(limb.length / 40) === 0);
  return figure({
    title: "The gradient along the limb",
    caption: "Arrows point to the brighter side. On a true limb they all cross it squarely, and the same way.",
    legend: legendOf(limb),
    height: panel.box.height + BELOW_PANEL,
    content: [
      drawPanel(panel, (place) => [image, limbLine(limb, place), ...arrows(samples.map(place), samples.map(at), 40)]),
    ],
  });
}

/** The strength of the gradient under each kind of blur, side by side. */
export async function compareBlurs(
  photo: Photo,
  limb: readonly Vec2[] = [],
  options: GradientPlotOptions = {},
): Promise<Plot> {
  const { field, region } = fieldOf(photo, { ...options, directionalSmoothingPx: 0 });
  const blur = { lengthPx: options.directionalSmoothingPx ?? 50, decayPerPx: options.decayPerPx ?? 0.15 };
  const fields = Object.entries({
    "Hardly blurred": fieldOf(photo, { ...options, ...SHARP }).field,
    "Gaussian": field,
    "Directional, one way": directionalBlur(field, { ...blur, bothWays: false }),
    "Directional, both ways": directionalBlur(field, blur),
  });
  const room = { width: 304, height: 260 },
    rowHeight = pixelPanel(region, { x: 0, y: 0, ...room }).box.height + BELOW_PANEL + 26;
  const content = await Promise.all(fields.map(async ([heading, { magnitude }], i) => {
    const panel = pixelPanel(region, { x: 72 + 400 * (i % 2), y: 22 + rowHeight * (i >> 1), ...room });
    const image = await heatMap(magnitude, panel.box);
    return drawPanel({ ...panel, heading }, (place) => [image, limbLine(limb, place)]);
  }));
  const caption = "A blur one way moves the ridge off the edge; both ways, it widens the ridge and leaves it in place.";
  return figure({ title: "Strength of the gradient, by blur", caption, height: 2 * rowHeight, content });
}

/** Several proposed limbs, by name, and the gradient across each. The true one has the most, all of one sign. */
export async function compareLimbs(
  photo: Photo,
  limbs: Readonly<Record<string, readonly Vec2[]>>,
  options: GradientPlotOptions = {},
): Promise<Plot> {
  const { at } = fieldOf(photo, options), upper = pixelPanel(regionOf(photo), wideBox(360));
  const image = await picture(photo.raster, upper.box, viewingGain(photo.raster));
  const curves = Object.values(limbs), fluxes = curves.map((points) => gradientAcross(points, at));
  const lower = {
    box: wideBox(170, upper.box.height + BELOW_PANEL + 10),
    x: { label: "along the curve (%)", range: [0, 100] },
    y: { label: "gradient across (% per px)", range: rangeOf([0, ...fluxes.flat()]) },
  } as const;
  const traces = fluxes.map((flux) => evenly(0, 100, flux.length).map((along, i): Vec2 => [along, flux[i]]));
  const drawn = (lines: readonly (readonly Vec2[])[], place: Place): string[] =>
    lines.map((points, i) => line(points.map(place), seriesColour(i), { "stroke-width": 1.6 }));
  return figure({
    title: "The gradient across each proposed limb",
    caption: "A true limb has a strong gradient across it, of one sign from end to end.",
    legend: Object.keys(limbs).map((name, i) => ({
      text: `${name}: mean ${mean(fluxes[i]).toPrecision(2)}`,
      colour: seriesColour(i),
      mark: "line",
    })),
    height: lower.box.y + lower.box.height + BELOW_PANEL,
    content: [
      drawPanel(upper, (place) => [image, ...drawn(curves, place)]),
      drawPanel(lower, (place) => drawn(traces, place)),
    ],
  });
}

function fieldOf(
  { raster, originPx: [left, top] }: Photo,
  { maxSidePx = 640, ...smoothing }: GradientPlotOptions,
): FrameField {
  const factor = Math.min(Math.ceil(Math.max(raster.width, raster.height) / maxSidePx), raster.width, raster.height);
  const field = gradientField(greyPlane(raster, factor), smoothing);
  const read = (plane: Plane, [x, y]: Vec2): number =>
    bilinear(plane, (x - left + 0.5) / factor - 0.5, (y - top + 0.5) / factor - 0.5) / factor;
  const region = { x: left, y: top, width: factor * field.x.width, height: factor * field.x.height };
  return { field, region, at: (point) => [read(field.x, point), read(field.y, point)] };
}

/** In percent of white for each pixel, with the sign that makes the mean positive. */
function gradientAcross(points: readonly Vec2[], at: FrameField["at"]): number[] {
  const flux = points.map((point, i) => {
    const [x0, y0] = points[Math.max(0, i - 2)],
      [x1, y1] = points[Math.min(points.length - 1, i + 2)],
      [dx, dy] = at(point);
    return 100 * (dy * (x1 - x0) - dx * (y1 - y0)) / Math.hypot(x1 - x0, y1 - y0);
  });
  return mean(flux) < 0 ? flux.map((value) => -value) : flux;
}

function heatMap({ width, height, data }: Plane, box: Rectangle): Promise<string> {
  const top = quantile(data, 0.998);
  return picture(paint(width, height, (x, y) => heatColour(Math.sqrt(data[y * width + x] / top))), box);
}

/** Lengths go as the square root, so that weak gradients still show their direction. */
function arrows(places: readonly Vec2[], gradients: readonly Vec2[], longest: number): string[] {
  const sizes = gradients.map(([x, y]) => Math.hypot(x, y)), top = Math.max(...sizes);
  return gradients.map(([x, y], i) => {
    const length = longest * Math.sqrt(sizes[i] / top);
    return length > 2 ? arrow(places[i], [x * length / sizes[i], y * length / sizes[i]], ARROW_COLOUR) : "";
  });
}

function limbLine(limb: readonly Vec2[], place: Place): string {
  return line(limb.map(place), COLOURS.curveOnPhoto, { "stroke-width": 1.2 });
}

function legendOf(limb: readonly Vec2[]): Key[] {
  const gradient: Key = { text: "gradient (length as its square root)", colour: ARROW_COLOUR, mark: "line" };
  return limb.length > 0 ? [gradient, { text: "limb", colour: COLOURS.curveOnPhoto, mark: "line" }] : [gradient];
}

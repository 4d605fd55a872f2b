import { rayThrough } from "../../camera/camera.ts";
import { brightLevel, type FloatImage, halve, reduce, soften } from "../../image/float_image.ts";
import type { Raster } from "../../image/raster.ts";
import { clamp } from "../../numeric/statistics.ts";
import type { Vec2, Vec3 } from "../../numeric/vector.ts";
import { isInAny } from "../area.ts";
import { type GradientField, gradientField } from "./edges.ts";
import { colourAt, offLine, peakOf } from "./section.ts";
import type { View } from "../stations.ts";

/** A photo at the small sizes at which limbs are looked for. */
export interface ImagePyramid {
  readonly view: View;
  /** The largest of the reduced images. */
  readonly image: FloatImage;
  /** The factor by which it was brightened. */
  readonly gain: number;
  /** The gradients at half its size. */
  readonly middle: GradientField;
  /** The gradients at a quarter of its size. */
  readonly coarse: GradientField;
  /** An even grid of places in the image, by which whole regions are judged. */
  readonly probes: readonly Probe[];
}

/** What the image is like at one place. */
export interface Probe {
  readonly ray: Vec3;

  /** The largest channel, as stored. */
  readonly level: number;

  /** How much fine detail there is, from 0 to 1, along each of some directions that are spread over half a turn. */
  readonly detail: readonly number[];
  /** The largest of those. */
  readonly mostDetail: number;

  /** The contours of a smooth gradient: twice their angle, and a length from 0 to 1 for how plainly it lies in one. */
  readonly bands: Vec2;
}

const BAND_GRADIENT = 0.005;
const TEXTURE_CONTRAST = 0.008;
const PROBE_STEPS_PX = Array.from(
  { length: 6 },
  (_, i) => [3 * Math.cos(i * Math.PI / 6), 3 * Math.sin(i * Math.PI / 6)],
);
/** Lifts shadows, where a limb by night or by earthshine lies, without lifting their noise unboundedly. */
const TOE = 0.2;
const TOE_BLACK = Math.sqrt(TOE), TOE_RANGE = Math.sqrt(1 + TOE) - TOE_BLACK;
/** A frame whose highlights are darker than this holds only noise, which is not to be lifted. */
export const DARKEST_WHITE = 0.08;
const SEARCH_SIDE_PX = 640;
const PROBES_ACROSS = 44;

/** Reduces a raster, and stretches its tones so that a dark frame has the contrast of a well exposed one. */
export function imagePyramid(raster: Raster, view: View): ImagePyramid {
  const gain = 1 / Math.max(brightLevel(raster), DARKEST_WHITE), { fineness = 1 } = view;
  const sharp = stretched(reduce(raster, fineness * SEARCH_SIDE_PX), gain), image = soften(sharp), half = halve(sharp);
  const sizes = { view, image, gain, middle: gradientField(soften(half)), coarse: gradientField(soften(halve(half))) };
  const step = Math.max(image.width, image.height) / (fineness * PROBES_ACROSS), probes: Probe[] = [];
  for (let y = step / 2; y < image.height; y += step) {
    for (let x = step / 2; x < image.width; x += step) {
      if (!view.masked || !isInAny(view.masked, [x * image.scale, y * image.scale])) probes.push(probeAt(sizes, x, y));
    }
  }
  return { ...sizes, probes };
}

function probeAt(
  { view: { camera }, image, gain, coarse: field }: Omit<ImagePyramid, "probes">,
  x: number,
  y: number,
): Probe {
  const { xx, xy, yy, image: coarse } = field, shrink = image.scale / coarse.scale;
  const at = clamp(Math.floor(y * shrink), 1, coarse.height - 2) * coarse.width +
    clamp(Math.floor(x * shrink), 1, coarse.width - 2);
  const colour = colourAt(image, x, y);
  const detail: number[] = [];
  for (const [dx, dy] of PROBE_STEPS_PX) {
    const bend = offLine(colourAt(image, x - dx, y - dy), colour, colourAt(image, x + dx, y + dy));
    detail.push(1 - 1 / (1 + (bend / TEXTURE_CONTRAST) ** 4));
  }
  const steepness = xx[at] + yy[at], doubleRad = Math.atan2(2 * xy[at], xx[at] - yy[at]) + Math.PI;
  const mostDetail = Math.max(...detail), banding = (1 - mostDetail) * steepness / (steepness + BAND_GRADIENT ** 2);
  return {
    ray: rayThrough(camera, [x * image.scale, y * image.scale]),

    level: asStored(peakOf(colour), gain),
    detail,
    mostDetail,

    bands: [banding * Math.cos(doubleRad), banding * Math.sin(doubleRad)],
  };
}

/** An image brightened by a gain, with its shadows lifted. It is changed in place. */
export function stretched(image: FloatImage, gain: number): FloatImage {
  const { width, height, planes } = image;
  for (const plane of planes) {
    for (let y = 0; y < height; y++) stretchRow(plane.subarray(y * width, (y + 1) * width), gain);
  }
  return image;
}

function stretchRow(row: Float32Array, gain: number): void {
  for (let x = 0; x < row.length; x++) row[x] = (Math.sqrt(row[x] * gain + TOE) - TOE_BLACK) / TOE_RANGE;
}

function asStored(value: number, gain: number): number {
  return ((value * TOE_RANGE + TOE_BLACK) ** 2 - TOE) / gain;
}

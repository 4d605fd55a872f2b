import { rayThrough } from "../../camera/camera.ts";
import type { Photo } from "../../camera/photo.ts";
import type { Raster } from "../../image/raster.ts";
import { indexOfMax, peakOffset } from "../../numeric/statistics.ts";
import { addScaled, norm, unit, type Vec2 } from "../../numeric/vector.ts";
import { angleOutside } from "../cone.ts";
import type { Limb } from "../limb.ts";
import { proposeCones } from "../search/proposals.ts";
import type { Segment } from "../search/segments.ts";
import { type View, viewOf } from "../stations.ts";
import { imagePyramid } from "../search/image_pyramid.ts";
import { likeliest, limbOfOutline, noLimb } from "./outline.ts";
import { firstVerified, type Verification } from "./verify.ts";

/** How to look for the break in each line of a photo. */
export interface GradientBreakOptions extends Verification {
  /** The length of line over which the slope is taken; by default a hundredth of the photo's longer side. */
  readonly windowPx?: number;
  /** Whether to take the slope of the logarithm of the brightness, which favours an edge in the shadows. */
  readonly log?: boolean;
}

const METHOD = "gradient-break";
const LINES = 400;
const PROPOSALS = 4;
const BREAKS_PER_SEGMENT = 5;
/** Keeps the logarithm of black finite, and its noise small. */
const LOG_FLOOR = 0.02;

/**
 * The limb as the steepest change of brightness in each column, and in each row for a limb that stands upright.
 * The breaks that lie on one cone are kept.
 */
export function detectGradientBreak(photo: Photo, options: GradientBreakOptions = {}): Limb {
  const { raster } = photo, view = viewOf(photo), sidePx = Math.max(raster.width, raster.height);
  const { windowPx = sidePx / 100, log = false } = options;
  const reach = Math.max(2, Math.round(windowPx / 2)), tolerancePx = Math.max(1.5, sidePx / 800);
  const scans = [true, false].map((isDown) => breaksOf(raster, { isDown, reach, log }));
  const proposals = proposeCones(scans.flatMap((breaks) => segmentsAlong(breaks, view, tolerancePx)), PROPOSALS);
  const limbs = likeliest(proposals, imagePyramid(raster, view)).map(({ cone }) => {
    const isNear = (point: Vec2): boolean =>
      Math.abs(angleOutside(cone, rayThrough(view.camera, point))) < 3 * tolerancePx / view.camera.focalPx.value;
    const points = scans.flat().filter(isNear);
    return limbOfOutline(photo, { method: METHOD, cone, points, resolutionPx: Math.max(1, reach / 4) });
  });
  return firstVerified(limbs, photo, options) ??
    noLimb(photo, METHOD, "The steepest changes of brightness lie on no curve.");
}

/** The steepest place in each of some bands of columns, or of rows. */
function breaksOf(raster: Raster, { isDown, reach, log }: { isDown: boolean; reach: number; log: boolean }): Vec2[] {
  const breadth = Math.ceil(Math.max(raster.width, raster.height) / LINES), breaks: Vec2[] = [];
  for (let first = 0; first + breadth <= (isDown ? raster.width : raster.height); first += breadth) {
    const line = bandOf(raster, { isDown, first, breadth }), floor = LOG_FLOOR * line[indexOfMax(line)];
    const along = steepestIn(log ? line.map((value) => Math.log(value + floor)) : line, reach);
    const across = first + (breadth - 1) / 2;
    if (along !== undefined) breaks.push(isDown ? [across, along] : [along, across]);
  }
  return breaks;
}

/** The brightness along a band, summed across it. */
function bandOf(raster: Raster, band: { isDown: boolean; first: number; breadth: number }): Float64Array {
  const { width, height, channels, data } = raster, rowStride = width * channels;
  const line = new Float64Array(band.isDown ? height : width);
  const [alongStride, acrossStride] = band.isDown ? [rowStride, channels] : [channels, rowStride];
  for (let i = 0; i < line.length; i++) {
    for (let j = 0, at = i * alongStride + band.first * acrossStride; j < band.breadth; j++, at += acrossStride) {
      for (let channel = 0; channel < channels; channel++) line[i] += data[at + channel];
    }
  }
  return line;
}

/** Where the slope of a straight line, fitted over a centred window, is greatest. Nowhere if that is at an end. */
function steepestIn(line: Float64Array, reach: number): number | undefined {
  const slopes = new Float64Array(Math.max(0, line.length - 2 * reach));
  for (let i = 0; i < slopes.length; i++) {
    let total = 0;
    for (let k = 1; k <= reach; k++) total += k * (line[i + reach + k] - line[i + reach - k]);
    slopes[i] = Math.abs(total);
  }
  const peak = indexOfMax(slopes);
  if (peak === 0 || peak === slopes.length - 1) return undefined;
  return reach + peak + peakOffset(slopes[peak - 1], slopes[peak], slopes[peak + 1]);
}

/** The runs of neighbouring breaks that lie in a line. */
function segmentsAlong(breaks: readonly Vec2[], { camera }: View, tolerancePx: number): Segment[] {
  const segments: Segment[] = [];
  for (let first = 0; first + BREAKS_PER_SEGMENT <= breaks.length; first += BREAKS_PER_SEGMENT - 1) {
    const run = breaks.slice(first, first + BREAKS_PER_SEGMENT), [x0, y0] = run[0], [x1, y1] = run.at(-1)!;
    const lengthPx = Math.hypot(x1 - x0, y1 - y0), steps = run.length - 1;
    const strays = ([x, y]: Vec2, i: number): boolean =>
      Math.hypot(x0 + (x1 - x0) * i / steps - x, y0 + (y1 - y0) * i / steps - y) > 1.5 * tolerancePx;
    if (run.some(strays)) continue;
    const chord = addScaled(rayThrough(camera, [x1, y1]), rayThrough(camera, [x0, y0]), -1);
    const length = lengthPx / tolerancePx, ray = rayThrough(camera, run[steps >> 1]);
    segments.push({ ray, tangent: unit(chord), pixelRad: norm(chord) / length, length, weight: length });
  }
  return segments;
}

// The heights of a limb over its outline, at every pixel along it.
import { rayThrough } from "../camera/camera.ts";
import type { Photo } from "../camera/photo.ts";
import { type ConeFit, swellRad } from "../fit/cone/cone_fit.ts";
import type { Fit } from "../fit/fit.ts";
import type { Measurement } from "../fit/measurement_format.ts";
import { type Raster, whiteLevel } from "../image/raster.ts";
import { formatCsv } from "../io/csv.ts";
import { angleOutside } from "../limb/cone.ts";
import { type Station, stationAt } from "../limb/stations.ts";
import { innerProduct } from "../numeric/linear_system.ts";
import { indexOfMax, mean, median, peakOffset } from "../numeric/statistics.ts";
import type { Vec2 } from "../numeric/vector.ts";
import { distanceOf, outlineOf, positionAngleDeg } from "./shape.ts";

/** One place on a limb. */
export interface ProfilePoint {
  /** Anticlockwise from the top of the upright photo. */
  readonly azimuthDeg: number;
  /** Over the outline, whose mean height is nothing. */
  readonly heightM: number;
  /** From the body's centre. */
  readonly radiusM: number;
  readonly pixel: Vec2;
}

/** The topography of a limb. */
export interface Profile {
  /** In order along the limb. */
  readonly points: readonly ProfilePoint[];
  readonly outline: "ellipse" | "circle";
  /** The size of a pixel at the limb. */
  readonly pixelM: number;
}

const STEP_PX = 0.5;
/** The edge is looked for within so many of its widths, and so many pixels, of the coarser trace. */
const REACH = { widths: 2, px: 2 };
/** The coarser trace has a gap where its points are this many times further apart than usual. */
const GAP_STEPS = 4;

/** The topography of a fit's limb. Undefined if the result has no limb, or nothing that gives its scale. */
export function profileOf(measurement: Measurement, fit: Fit, photo: Photo): Profile | undefined {
  const distanceM = distanceOf(measurement, fit)?.value, outline = outlineOf(fit)?.fit ?? fit.solution;
  if (!distanceM || !outline) return undefined;
  const { cone } = outline, { shot: { camera }, edgeWidthPx = 1 } = fit.limb;
  const crossings = coarseTrace(outline).map(([azimuthRad, outsideRad]) => {
    const station = stationAt(cone, camera, azimuthRad, outsideRad);
    return { station, rises: risesAcross(station, photo, edgeWidthPx) };
  }).filter(({ rises }) => rises.every(Number.isFinite));
  // A thin crescent has a second edge just within its limb, where the light changes the other way.
  const sign = Math.sign(median(crossings.map(({ rises }) => rises[rises.length >> 1])));
  const found = crossings.flatMap(({ station, rises }) => {
    const { azimuthRad } = station, pixel = peakOf(station, rises.map((rise) => sign * rise));
    if (!pixel) return [];
    return {
      azimuthRad,
      pixel,
      overRad: angleOutside(cone, rayThrough(camera, pixel)) - swellRad(outline, azimuthRad),
    };
  });
  if (found.length === 0) return undefined;
  const levelRad = mean(found.map(({ overRad }) => overRad)), shiftRad = fit.solution!.limbHeight.outsideRad;
  const radiusM = (azimuthRad: number, overRad = 0): number =>
    distanceM * Math.sin(cone.halfAngleRad + shiftRad + swellRad(outline, azimuthRad) + overRad);
  const points = found.map(({ azimuthRad, pixel, overRad }) => ({
    azimuthDeg: positionAngleDeg(cone, camera, azimuthRad),
    heightM: radiusM(azimuthRad, overRad - levelRad) - radiusM(azimuthRad),
    radiusM: radiusM(azimuthRad, overRad - levelRad),
    pixel,
  })).reverse();
  const pixelM = distanceM * Math.cos(cone.halfAngleRad) / median(outline.points.map(({ pxPerRad }) => pxPerRad));
  return { points, outline: outline.ellipseRad ? "ellipse" : "circle", pixelM };
}

/** A profile as a table. It has only its header if there is none. */
export function profileAsCsv(profile?: Profile): string {
  const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));
  const rows = profile?.points.map((
    { azimuthDeg, heightM, radiusM, pixel: [x, y] },
  ) => [rounded(azimuthDeg, 4), rounded(heightM, 1), rounded(radiusM, 1), rounded(x, 2), rounded(y, 2)]);
  return formatCsv([["azimuth_deg", "height_m", "radius_m", "x_px", "y_px"], ...rows ?? []]);
}

/** Azimuths a pixel apart along the fit's points, each with how far they lie outside its cone there. */
function coarseTrace(outline: ConeFit): Vec2[] {
  const { points } = outline, stepsRad = points.slice(1).map(({ azimuthRad }, i) => azimuthRad - points[i].azimuthRad);
  const lengthsPx = points.slice(1).map(({ pixel: [x, y] }, i) =>
    Math.hypot(x - points[i].pixel[0], y - points[i].pixel[1])
  );
  const gapRad = GAP_STEPS * median(stepsRad),
    oversRad = points.map(({ residualPx, pxPerRad }) => residualPx / pxPerRad);
  const pixelRad = median(stepsRad.map((stepRad, i) => stepRad / lengthsPx[i] || 0)), trace: Vec2[] = [];
  for (let i = 0, azimuthRad = points[0].azimuthRad; pixelRad > 0; azimuthRad += pixelRad) {
    while (azimuthRad > points[i + 1]?.azimuthRad) i++;
    if (i === stepsRad.length) break;
    const overRad = oversRad[i] + (oversRad[i + 1] - oversRad[i]) * (azimuthRad - points[i].azimuthRad) / stepsRad[i];
    if (stepsRad[i] <= gapRad) trace.push([azimuthRad, swellRad(outline, azimuthRad) + overRad]);
  }
  return trace;
}

/** How the light rises outward at steps across a station. It is smoothed across the edge, and never along it. */
function risesAcross(station: Station, { raster, originPx }: Photo, widthPx: number): number[] {
  const steps = Math.ceil((REACH.widths * widthPx + REACH.px) / STEP_PX), spread = Math.max(1, widthPx) / STEP_PX;
  const half = Math.ceil(3 * spread);
  const levels = Array.from({ length: 2 * (steps + half) + 1 }, (_, i) => {
    const [x, y] = stepped(station, i - steps - half);
    return levelAt(raster, x - originPx[0], y - originPx[1]);
  });
  const kernel = Array.from(
    { length: 2 * half + 1 },
    (_, i) => (i - half) * Math.exp(-0.5 * ((i - half) / spread) ** 2),
  );
  return Array.from({ length: 2 * steps + 1 }, (_, i) => innerProduct(kernel, levels.slice(i, i + kernel.length)));
}

function peakOf(station: Station, slopes: readonly number[]): Vec2 | undefined {
  const peak = indexOfMax(slopes);
  if (peak === 0 || peak === slopes.length - 1) return undefined;
  return stepped(station, peak - (slopes.length >> 1) + peakOffset(slopes[peak - 1], slopes[peak], slopes[peak + 1]));
}

function stepped({ x, y, normalX, normalY }: Station, steps: number): Vec2 {
  return [x + steps * STEP_PX * normalX, y + steps * STEP_PX * normalY];
}

/** The mean of the channels between pixels; NaN outside the raster. No plane is made, since a photo may be huge. */
function levelAt(raster: Raster, x: number, y: number): number {
  const { width, height, channels, data } = raster, column = Math.floor(x), row = Math.floor(y);
  if (!(column >= 0 && row >= 0 && column < width - 1 && row < height - 1)) return NaN;
  let total = 0;
  for (const [right, down] of [[0, 0], [1, 0], [0, 1], [1, 1]]) {
    const weight = Math.abs((column + 1 - right - x) * (row + 1 - down - y));
    for (let k = 0; k < channels; k++) total += weight * data[((row + down) * width + column + right) * channels + k];
  }
  return total / channels / whiteLevel(raster);
}

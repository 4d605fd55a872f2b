import { type Photo, titleOf } from "../camera/photo.ts";
import { swellRad } from "../fit/cone/cone_fit.ts";
import type { Fit } from "../fit/fit.ts";
import type { Measurement } from "../fit/measurement_format.ts";
import { encodeImage } from "../image/encode.ts";
import { stationsAlong } from "../limb/stations.ts";
import type { Vec2 } from "../numeric/vector.ts";
import { viewingGain } from "./drawing/picture.ts";
import { escapeMarkup } from "./format.ts";
import { headline } from "./summary.ts";

const MAX_SIDE_PX = 1600;
const MIN_SIDE_PX = 900;
/** The width of the curve, as a share of the long side: a pixel and a half in a thumbnail of 300. */
const LINE_SHARE = 1 / 200;

/** The fitted curve in pixels of the whole frame, as runs of points: it may leave the frame and come back. */
export function fittedCurve({ solution, limb: { shot: { camera } } }: Fit): Vec2[][] {
  if (!solution) return [];
  const spacingPx = Math.hypot(camera.width, camera.height) / 400, runs: Vec2[][] = [];
  const { cone } = solution;
  let lastAzimuthRad = -Infinity, stepRad = Infinity;
  for (
    const { azimuthRad, x, y, normalX, normalY, pxPerRad } of stationsAlong(cone, { ...camera, camera }, spacingPx)
  ) {
    const gapRad = azimuthRad - lastAzimuthRad;
    stepRad = Math.min(stepRad, gapRad);
    if (gapRad >= 1.5 * stepRad) runs.push([]);
    const outPx = pxPerRad * swellRad(solution, azimuthRad);
    runs[runs.length - 1].push([x + outPx * normalX, y + outPx * normalY]);
    lastAzimuthRad = azimuthRad;
  }
  return runs;
}

/** A PNG of the photo with the points that were used, the curve fitted to them, and the result. Dark photos are brightened. */
export function drawOverlay(photo: Photo, measurement: Measurement, fit?: Fit): Promise<Uint8Array> {
  const size = overlaySize(photo), svg = svgOf(size, marksOf(photo, measurement, fit));
  return encodeImage(photo.raster, { size, gain: viewingGain(photo.raster), svg });
}

/** The same picture as an SVG document, for a browser to draw. */
export async function overlaySvg(photo: Photo, measurement: Measurement, fit?: Fit): Promise<string> {
  const size = overlaySize(photo);
  const jpeg = await encodeImage(photo.raster, { format: "jpeg", size, gain: viewingGain(photo.raster) });
  return svgOf(size, `<image href="data:image/jpeg;base64,${jpeg.toBase64()}"/>${marksOf(photo, measurement, fit)}`);
}

function overlaySize({ raster: { width, height } }: Photo): { width: number; height: number } {
  const side = Math.max(width, height), zoom = Math.min(MAX_SIDE_PX, Math.max(MIN_SIDE_PX, side)) / side;
  return { width: Math.max(1, Math.round(width * zoom)), height: Math.max(1, Math.round(height * zoom)) };
}

function svgOf({ width, height }: { width: number; height: number }, content: string): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${content}</svg>`;
}

/** The curve is bold, with a dark casing that parts it from any sky. Its gaps leave the edge itself to be checked. */
function marksOf(photo: Photo, measurement: Measurement, fit?: Fit): string {
  const { raster, originPx } = photo, { width, height } = overlaySize(photo);
  const place = ([x, y]: Vec2): Vec2 => [
    (x - originPx[0] + 0.5) * width / raster.width,
    (y - originPx[1] + 0.5) * height / raster.height,
  ];
  const runs = (fit ? fittedCurve(fit) : []).map((run) => run.map(place)), points = measurement.limb.map(place);
  // A small disc must not vanish under its own outline.
  const linePx = Math.max(1, Math.min(LINE_SHARE * Math.max(width, height), extentOf(points) / 30));
  const curves = runs.map((run) => `<polyline points="${run.join(" ")}"/>`).join("");
  const dotPx = runs.length > 0 ? Math.min(1.6, linePx / 2) : linePx / 2;
  const dots = points.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="${dotPx}"/>`);
  const spot = (fit?.solution?.vertical ?? fit?.solution?.disputedVertical)?.sighting.at ?? measurement.vertical?.pixel;
  const rings = spot?.length === 2
    ? [place(spot)].map(([x, y]) => `<circle cx="${x}" cy="${y}" r="${width / 40}"/>`)
    : [];
  const stars = (photo.shot.stars ?? []).map(({ pixel }) => place(pixel))
    .map(([x, y]) => `<circle cx="${x}" cy="${y}" r="${width / 200}"/>`);
  const title = titleOf({ name: measurement.file.split(/[\\/]/).pop()!, frameTimeS: measurement.frame_time_s });
  const caption = `${title}: ${headline(measurement)}`;
  const fontPx = Math.min(width / 40, 1.7 * width / caption.length);
  return `<g fill="none" stroke-linecap="round" stroke-dasharray="${7 * linePx} ${4 * linePx}">
      <g stroke="#00131c" stroke-width="${1.8 * linePx}">${curves}${rings}</g>
      <g stroke="#ffd84d" stroke-width="${linePx}">${curves}${rings}</g>
    </g>
    <g fill="none" stroke="#6bd5ff">${stars.join("")}</g>
    <g fill="#ff3b6b">${dots.join("")}</g>
    <rect y="${height - 2 * fontPx}" width="${width}" height="${2 * fontPx}" opacity="0.65"/>
    <text x="${fontPx / 2}" y="${height - 0.65 * fontPx}" font-family="sans-serif" font-size="${fontPx}" fill="#fff">${
    escapeMarkup(caption)
  }</text>`;
}

function extentOf(points: readonly Vec2[]): number {
  return points.reduce((most, [x, y]) => Math.max(most, Math.hypot(x - points[0][0], y - points[0][1])), 0);
}

import type { Photo } from "../camera/photo.ts";
import { swellRad } from "../fit/cone_fit.ts";
import type { Fit } from "../fit/fit.ts";
import type { Measurement } from "../fit/measurement.ts";
import { encodeImage } from "../image/encode.ts";
import { brightLevel } from "../image/float_image.ts";
import { stationsAlong } from "../limb/stations.ts";
import type { Vec2 } from "../numeric/vector.ts";
import { escapeMarkup } from "./format.ts";
import { headline } from "./summary.ts";

const MAX_SIDE_PX = 1600;
const MIN_SIDE_PX = 900;
const MAX_GAIN = 6;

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
  const { raster, originPx } = photo, side = Math.max(raster.width, raster.height);
  const zoom = Math.min(MAX_SIDE_PX, Math.max(MIN_SIDE_PX, side)) / side;
  const width = Math.max(1, Math.round(raster.width * zoom)), height = Math.max(1, Math.round(raster.height * zoom));
  const place = ([x, y]: Vec2): Vec2 => [
    (x - originPx[0] + 0.5) * width / raster.width,
    (y - originPx[1] + 0.5) * height / raster.height,
  ];
  const curves = (fit ? fittedCurve(fit) : []).map((run) => `<polyline points="${run.map(place).join(" ")}"/>`);
  const dots = measurement.limb.map(place).map(([x, y]) => `<circle cx="${x}" cy="${y}" r="1.4"/>`);
  const caption = `${measurement.file.split(/[\\/]/).pop()}: ${headline(measurement)}`;
  const fontPx = Math.min(22, 1.7 * width / caption.length);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">
    <g fill="none" stroke="#35e0ff" stroke-width="1" stroke-dasharray="6 4">${curves.join("")}</g>
    <g fill="#ff3b6b">${dots.join("")}</g>
    <rect y="${height - 2 * fontPx}" width="${width}" height="${2 * fontPx}" opacity="0.65"/>
    <text x="${fontPx / 2}" y="${height - 0.65 * fontPx}" font-family="sans-serif" font-size="${fontPx}" fill="#fff">${
    escapeMarkup(caption)
  }</text>
  </svg>`;
  const bright = brightLevel(raster);
  return encodeImage(raster, {
    size: { width, height },
    gain: bright < 0.5 ? Math.min(MAX_GAIN, 0.8 / bright) : 1,
    svg,
  });
}

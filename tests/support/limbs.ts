import { pinholeCamera } from "../../lib/camera/camera.ts";

/**
 * The outline of a sphere through a pinhole, built from the points where sight lines touch it. It uses none of the
 * fit's geometry. The camera looks `pitchRad` below the top of the limb.
 */
export function exactLimb({ radiusM, altitudeM, focalPx = 3000, width = 4000, height = 3000, ...pose }) {
  const { pitchRad = 0, rollRad = 0, count = 300 } = pose;
  const distance = radiusM + altitudeM, range = Math.sqrt(distance ** 2 - radiusM ** 2);
  const ring = radiusM * range / distance, drop = range ** 2 / distance, down = Math.atan2(drop, ring) + pitchRad;
  const inView = [];
  for (let i = 0; i < 20_000; i++) {
    const turn = 2 * Math.PI * ((i + 0.5) / 20_000 - 0.5), x = ring * Math.sin(turn), ahead = ring * Math.cos(turn);
    const z = ahead * Math.cos(down) + drop * Math.sin(down), y = drop * Math.cos(down) - ahead * Math.sin(down);
    const u = focalPx * (x * Math.cos(rollRad) - y * Math.sin(rollRad)) / z + (width - 1) / 2;
    const v = focalPx * (x * Math.sin(rollRad) + y * Math.cos(rollRad)) / z + (height - 1) / 2;
    if (z > 0 && u >= 0 && v >= 0 && u < width && v < height) inView.push([u, v]);
  }
  const points = inView.filter((_, i) => i % Math.ceil(inView.length / count) === 0);
  const viewpoint = { altitudeM: { value: altitudeM, sigma: 0, source: "given" } };
  const shot = { name: "exact", camera: pinholeCamera(width, height, focalPx), viewpoint, exif: {}, warnings: [] };
  return { shot, method: "points", points, edgeWidthPx: 0 };
}

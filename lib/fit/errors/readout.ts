// What bends the horizon in a frame of video. Both causes differ from frame to frame, so a series averages them.
//
// A rolling shutter reads the rows one after another while the camera turns. A turn by δ about a level axis moves the
// limb by δ cos φ or δ sin φ at the azimuth φ, and each point gets the part of that turn that precedes its row. Spinning
// about the vertical only slides the limb along itself. A stabiliser slides the frame about on the sensor, and so moves
// the principal point.
import type { Shot } from "../../camera/photo.ts";
import { stationAt } from "../../limb/stations.ts";
import { type ConeFit, type FittedPoint, responseTo } from "../cone_fit.ts";

/** One sigma of the turn during a readout: a payload that rocks at 12° a second, read out in 20 ms. */
const TURN_RAD = 0.004;
/** One sigma of the slide, in diagonals. A stabiliser keeps a margin of 5% to 10% at each side. */
const SLIDE = 0.02;

/** How far each cause, at one sigma, moves the tangent of the dip. A photo has neither. */
export function readoutErrors(
  fit: ConeFit,
  { camera, readout }: Shot,
): { source: "rolling shutter" | "stabilisation"; sigma: number }[] {
  if (!readout) return [];
  const shiftBy = (displacementPx: (point: FittedPoint) => number): number =>
    (responseTo(fit, fit.points.map(displacementPx))?.halfAngleRad ?? NaN) / Math.sin(fit.cone.halfAngleRad) ** 2;
  const partRead = ([x, y]: FittedPoint["pixel"]): number =>
    (readout.along === "x" ? x / camera.width : y / camera.height) - 0.5;
  const byTurns = [Math.cos, Math.sin].map((wave) =>
    shiftBy(({ pixel, azimuthRad, pxPerRad }) => TURN_RAD * partRead(pixel) * wave(azimuthRad) * pxPerRad)
  );
  const rolling = { source: "rolling shutter", sigma: Math.hypot(...byTurns) } as const;
  if (!readout.isStabilised) return [rolling];
  const slidePx = SLIDE * Math.hypot(camera.width, camera.height);
  const bySlides = (["normalX", "normalY"] as const).map((component) =>
    shiftBy(({ azimuthRad }) => slidePx * stationAt(fit.cone, camera, azimuthRad)[component])
  );
  return [rolling, { source: "stabilisation", sigma: Math.hypot(...bySlides) }];
}

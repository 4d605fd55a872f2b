// From an aircraft the sky pales smoothly down to a horizon that is a step of a few grey levels. The steepest part of
// that ramp is only a contour of the sky. The step is too faint to follow from pixel to pixel, but it is the same all
// along the horizon, so it stands out in a sum along the right curve.
import { rayThrough } from "../../camera/camera.ts";
import type { Raster } from "../../image/raster.ts";
import { median } from "../../numeric/statistics.ts";
import { type Cone, opposite, orient } from "../cone.ts";
import { coneThrough } from "../cone_through.ts";
import { dot } from "../../numeric/vector.ts";
import { pixelsOut, stationsAlong, type View, widen } from "../stations.ts";
import { highPassed, sampleColumn } from "./strip.ts";
import type { Lead } from "./trace.ts";

const COLUMNS = 64;
const REACH = 50;
/** The search runs this many widths of the ramp inward. */
const DEPTH_WIDTHS = 2.4;
/** How many samples the horizon may be tilted or bowed against the contour. */
const MAX_TILT = 12, MAX_BOW = 8;
/** In full scales for each sample; about a third of a grey level. */
const MIN_STEP = 0.0012;

/** The outermost sharp step within a broad ramp that was traced along `cone`, if there is one. */
export function faintHorizonBelow(raster: Raster, view: View, ramp: { cone: Cone; widthPx: number }): Lead | undefined {
  const centre = rayThrough(view.camera, [view.width / 2, view.height / 2]), contour = orient(ramp.cone, centre);
  const spacingPx = Math.hypot(view.width, view.height) / COLUMNS;
  const stations = stationsAlong(contour, view, spacingPx).map((station) => widen(station, contour, view.camera));
  const stepPx = DEPTH_WIDTHS * ramp.widthPx / (2 * REACH),
    stepRad = stepPx / median(stations.map(({ pxPerRad }) => pxPerRad));
  const grid = { reach: REACH + MAX_TILT + MAX_BOW, stepRad, breadthPx: spacingPx / 2 };
  const steps = stations.map((station) =>
    highPassed(sampleColumn(raster, station, -REACH * stepRad, grid)).map((values) =>
      // Capped, so that the edge of a wing counts for no more than the horizon.
      values.map((_, i) => Math.tanh(((values[i + 1] ?? 0) - (values[i - 1] ?? 0)) / (16 * MIN_STEP)) * 8 * MIN_STEP)
    )
  );

  const curves = Array.from({ length: 2 * REACH + 1 }, () => ({ strength: 0, shifts: [] as number[] }));
  for (let tilt = -MAX_TILT; tilt <= MAX_TILT; tilt++) {
    for (let bow = -MAX_BOW; bow <= MAX_BOW; bow++) {
      const shifts = stations.map((_, j) => {
        const along = 2 * j / (stations.length - 1) - 1;
        return MAX_TILT + MAX_BOW + Math.round(tilt * along + bow * (along * along - 0.5));
      });
      strengthsAlong(steps, shifts).forEach((strength, i) =>
        strength > curves[i].strength && (curves[i] = { strength, shifts })
      );
    }
  }
  const least = Math.max(MIN_STEP, 0.7 * Math.max(...curves.map(({ strength }) => strength)));
  let found = curves.findLastIndex(({ strength }) => strength >= least);
  if (found < 0) return undefined;
  while (curves[found - 1]?.strength > curves[found].strength) found--;

  const rays = stations.map((station, j) => {
    const outPx = pixelsOut(station, (found + curves[found].shifts[j] - grid.reach - REACH) * stepRad);
    return rayThrough(view.camera, [station.x + outPx * station.normalX, station.y + outPx * station.normalY]);
  });
  const fitted = coneThrough(rays);
  if (!fitted) return undefined;
  const cone = orient(dot(fitted.axis, contour.axis) > 0 ? fitted : opposite(fitted), centre);
  return { cone, seen: stationsAlong(cone, view, spacingPx), scalePx: stepPx, isFaint: true };
}

/** The size of the mean step in colour along a curve, at each depth. */
function strengthsAlong(steps: readonly (readonly Float32Array[])[], shifts: readonly number[]): Float32Array {
  const squares = new Float32Array(2 * REACH + 1), totals = squares.slice();
  for (let channel = 0; channel < steps[0].length; channel++) {
    totals.fill(0);
    steps.forEach((column, j) => {
      for (let i = 0; i < totals.length; i++) totals[i] += column[channel][i + shifts[j]];
    });
    for (let i = 0; i < totals.length; i++) squares[i] += (totals[i] / steps.length) ** 2;
  }
  return squares.map(Math.sqrt);
}

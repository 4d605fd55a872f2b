import { swellRad } from "../../fit/cone/cone_fit.ts";
import type { Fit } from "../../fit/fit.ts";
import type { Solution } from "../../fit/solution.ts";
import { InputError } from "../../io/input_error.ts";
import { stationAt } from "../../limb/stations.ts";
import { clamp } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { evenly } from "../drawing/svg.ts";

/** Coordinates along a line on the photo and across it, towards the sky. All are in pixels. */
export interface Band {
  readonly lengthPx: number;
  /** The points of the fit. */
  readonly points: readonly Vec2[];
  /** The fitted curve. */
  readonly curve: readonly Vec2[];
  /** Where a place in the band is in the frame. */
  pixelAt(alongPx: number, outPx: number): Vec2;
}

const STATIONS = 721;

/** The solution of a fit, or an error if it has none. */
export function solutionToPlot({ solution, limb }: Fit): Solution {
  if (solution) return solution;
  throw new InputError(`${limb.shot.name} has no fitted limb to plot. Check that the fit has a solution first.`);
}

/** The band along the fitted curve, in which that curve is straight. */
export function bandAlongCurve(fit: Fit): Band {
  const solution = solutionToPlot(fit), { cone, points } = solution;
  const firstRad = points[0].azimuthRad, lastRad = points[points.length - 1].azimuthRad;
  const stations = evenly(firstRad, lastRad, STATIONS)
    .map((azimuthRad) => stationAt(cone, fit.limb.shot.camera, azimuthRad, swellRad(solution, azimuthRad)));
  const distances = [0];
  for (let i = 1; i < STATIONS; i++) {
    const stepPx = Math.hypot(stations[i].x - stations[i - 1].x, stations[i].y - stations[i - 1].y);
    distances.push(distances[i - 1] + (stepPx || 0));
  }
  const lengthPx = distances[STATIONS - 1];
  const alongOf = (azimuthRad: number): number => {
    const place = (STATIONS - 1) * (azimuthRad - firstRad) / (lastRad - firstRad);
    const i = clamp(Math.floor(place), 0, STATIONS - 2);
    return distances[i] + (place - i) * (distances[i + 1] - distances[i]);
  };
  return {
    lengthPx,
    points: points.map(({ azimuthRad, residualPx }) => [alongOf(azimuthRad), residualPx]),
    curve: [[0, 0], [lengthPx, 0]],
    pixelAt(alongPx, outPx) {
      let i = clamp(Math.floor(alongPx / lengthPx * (STATIONS - 1)), 0, STATIONS - 2);
      while (i > 0 && distances[i] > alongPx) i--;
      while (i < STATIONS - 2 && distances[i + 1] < alongPx) i++;
      const from = stations[i],
        to = stations[i + 1],
        share = (alongPx - distances[i]) / (distances[i + 1] - distances[i]);
      return [
        from.x + share * (to.x - from.x) + outPx * from.normalX,
        from.y + share * (to.y - from.y) + outPx * from.normalY,
      ];
    },
  };
}

/** The band along the straight line between the ends of the fitted curve, in which its bow shows. */
export function bandAlongChord(fit: Fit): Band {
  const curved = bandAlongCurve(fit), [x0, y0] = curved.pixelAt(0, 0), [x1, y1] = curved.pixelAt(curved.lengthPx, 0);
  const lengthPx = Math.hypot(x1 - x0, y1 - y0), alongX = (x1 - x0) / lengthPx, alongY = (y1 - y0) / lengthPx;
  const [skyX, skyY] = curved.pixelAt(0, 1), side = Math.sign((skyX - x0) * alongY - (skyY - y0) * alongX);
  const outX = side * alongY, outY = -side * alongX;
  const inBand = ([x, y]: Vec2): Vec2 => [(x - x0) * alongX + (y - y0) * alongY, (x - x0) * outX + (y - y0) * outY];
  return {
    lengthPx,
    points: solutionToPlot(fit).points.map(({ pixel }) => inBand(pixel)),
    curve: evenly(0, curved.lengthPx, 101).map((alongPx) => inBand(curved.pixelAt(alongPx, 0))),
    pixelAt: (alongPx, outPx) => [x0 + alongPx * alongX + outPx * outX, y0 + alongPx * alongY + outPx * outY],
  };
}

// The lit limb of a disc, from a circle that is near it. Along each spoke the edge is where the light falls most
// steeply. A consensus of those points gives an ellipse, which leaves out the terminator, rings and cloud.
import { bilinear, gaussianBlur, greyPlane, type Plane } from "../../image/filters/plane.ts";
import { cropRaster, type Raster } from "../../image/raster.ts";
import { seededRandom } from "../../numeric/random.ts";
import { clamp, indexOfMax, median, peakOffset, quantile, sum } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { distanceOutside, type Ellipse, fitEllipse, radiusAlong, ROUND } from "./ellipse.ts";
import { type EdgePoint, hasGapWithin, runsStraight } from "./rings.ts";

/** A traced disc, in the raster's pixels. */
export interface Outline {
  readonly ellipse: Ellipse;
  /** Points of the limb, in order round it. */
  readonly points: readonly Vec2[];
  /** The angle round the centre that they cover, without the gaps. */
  readonly coveredRad: number;
  /** One sigma of the edge's gradient. */
  readonly edgeWidthPx: number;
  /** The typical step across the edge, from 0 to 1. */
  readonly contrast: number;
  /** The typical level just outside it. */
  readonly sky: number;
}

/** What is known of the disc, and how closely to look. */
export interface Tracing {
  /** The most that its outline may be flattened. */
  readonly flattening: number;
  readonly hasRings?: boolean;
  /** The picture is reduced until the radius is under this. */
  readonly workingRadiusPx: number;
}

interface Crossing extends EdgePoint {
  readonly azimuthRad: number;
  /** The fall in level for a pixel outward. */
  readonly slope: number;
  readonly width: number;
  readonly fall: number;
  readonly sky: number;
}

/** How far each pass looks to either side of the last ellipse, in radii. */
const REACHES = [0.2, 0.1, 0.06];
const BLUR_PX = 0.8, STEP_PX = 0.5;
/** A point is on the ellipse within so many pixels and so much of the radius. */
const TOLERANCE_PX = 0.25, TOLERANCE = 0.006;
/** How deep to look for the gaps of a ring, in radii. */
const GAP_DEPTH = 0.3;
const TRIALS = 60;
/** A side of the disc is the terminator's when its edge is this much gentler than the other's. */
const PHASE_CONTRAST = 0.8;

/** Traces the limb near a circle. Undefined if no ellipse is there. */
export function traceOutline(raster: Raster, guess: Ellipse, tracing: Tracing): Outline | undefined {
  const factor = Math.ceil(guess.radius / tracing.workingRadiusPx), half = 1.6 * guess.radius + 8;
  const [x, y] = guess.centre.map((at) => Math.max(0, Math.floor(at - half)));
  const width = Math.min(raster.width, Math.ceil(guess.centre[0] + half)) - x;
  const height = Math.min(raster.height, Math.ceil(guess.centre[1] + half)) - y;
  if (!(Math.min(width, height) >= 8 * factor)) return undefined;
  const plane = gaussianBlur(greyPlane(cropRaster(raster, { x, y, width, height }), factor), BLUR_PX);
  const centre: Vec2 = [(guess.centre[0] - x + 0.5) / factor - 0.5, (guess.centre[1] - y + 0.5) / factor - 0.5];
  const spokes = Math.round(clamp(4 * guess.radius / factor, 48, 540));

  let ellipse: Ellipse | undefined = { ...guess, centre, radius: guess.radius / factor }, limb: Crossing[] = [];
  for (const reach of REACHES) {
    const last: Ellipse = ellipse;
    const crossings = Array.from(
      { length: spokes },
      (_, spoke) => crossingOf(plane, last, 2 * Math.PI * spoke / spokes, reach),
    )
      .filter((crossing) => crossing !== undefined)
      .filter((crossing) =>
        !tracing.hasRings ||
        !(hasGapWithin(plane, crossing, GAP_DEPTH * last.radius) || runsStraight(plane, crossing, last.radius))
      );
    limb = consensus(withoutTerminator(crossings), last, tracing.flattening);
    // Rings behind a limb make it gentle too, and may leave too little of the other side.
    if (tracing.hasRings && limb.length < spokes / 3) limb = consensus(crossings, last, tracing.flattening);
    ellipse = fitEllipse(limb.map(({ point }) => point), last, tracing.flattening);
    if (!ellipse || limb.length < 8 || Math.abs(Math.log(ellipse.radius * factor / guess.radius)) > 0.35) {
      return undefined;
    }
  }
  const inRaster = ([u, v]: Vec2): Vec2 => [x + (u + 0.5) * factor - 0.5, y + (v + 0.5) * factor - 0.5];
  return {
    ellipse: { ...ellipse, centre: inRaster(ellipse.centre), radius: ellipse.radius * factor },
    points: fromWidestGap(limb).map(({ point }) => inRaster(point)),
    coveredRad: 2 * Math.PI * limb.length / spokes,
    edgeWidthPx: factor * median(limb.map(({ width }) => width)),
    contrast: median(limb.map(({ fall }) => fall)),
    sky: median(limb.map(({ sky }) => sky)),
  };
}

function crossingOf(plane: Plane, ellipse: Ellipse, azimuthRad: number, reach: number): Crossing | undefined {
  const dx = Math.cos(azimuthRad), dy = Math.sin(azimuthRad), [x, y] = ellipse.centre;
  const steps = Math.ceil(Math.max(3, reach * ellipse.radius) / STEP_PX), levels: number[] = [];
  const first = radiusAlong(ellipse, dx, dy) - (steps + 1) * STEP_PX;
  for (let step = 0; step <= 2 * steps + 2; step++) {
    const u = x + (first + step * STEP_PX) * dx, v = y + (first + step * STEP_PX) * dy;
    levels.push(u >= 0 && v >= 0 && u <= plane.width - 1 && v <= plane.height - 1 ? bilinear(plane, u, v) : NaN);
  }
  const slopes = levels.slice(2).map((outer, step) => (levels[step] - outer) / (2 * STEP_PX) || 0);
  const peak = indexOfMax(slopes), slope = slopes[peak];
  if (!(slopes[peak - 1] > 0 && slopes[peak + 1] > 0)) return undefined;
  let [from, to] = [peak, peak];
  while (slopes[from - 1] > 0.1 * slope) from--;
  while (slopes[to + 1] > 0.1 * slope) to++;
  const fall = STEP_PX * sum(slopes.slice(from, to + 1));
  const distance = first + STEP_PX * (peak + 1 + peakOffset(slopes[peak - 1], slope, slopes[peak + 1]));
  const width = fall / slope / Math.sqrt(2 * Math.PI);
  const point: Vec2 = [x + distance * dx, y + distance * dy];
  return { azimuthRad, point, inward: [-dx, -dy], slope, width, fall, sky: levels[to + 1] };
}

/** The half that faces the steepest edges, if the other half is plainly gentler. */
function withoutTerminator(crossings: readonly Crossing[]): readonly Crossing[] {
  if (crossings.length === 0) return [];
  // Capped, so that one bright cloud does not stand for the Sun.
  const steep = quantile(crossings.map(({ slope }) => slope), 0.7);
  const towards = (wave: (angle: number) => number): number =>
    sum(crossings.map(({ azimuthRad, slope }) => Math.min(slope, steep) * wave(azimuthRad)));
  const sunwardRad = Math.atan2(towards(Math.sin), towards(Math.cos));
  const slopesFacing = (sign: number): number[] =>
    crossings.filter(({ azimuthRad }) => sign * Math.cos(azimuthRad - sunwardRad) > 0.5).map(({ slope }) => slope);
  const night = slopesFacing(-1), day = slopesFacing(1);
  if (night.length > 0 && median(night) > PHASE_CONTRAST * median(day)) return crossings;
  return crossings.filter(({ azimuthRad }) => Math.cos(azimuthRad - sunwardRad) > 0);
}

/** The largest set of crossings on one ellipse (RANSAC). Gentle ones count for less, since noise is gentle. */
function consensus(crossings: readonly Crossing[], guess: Ellipse, flattening: number): Crossing[] {
  if (crossings.length < 8) return [];
  const random = seededRandom(1), steep = quantile(crossings.map(({ slope }) => slope), 0.75);
  const tolerance = TOLERANCE_PX + TOLERANCE * guess.radius;
  const near = (ellipse?: Ellipse): Crossing[] =>
    ellipse ? crossings.filter(({ point }) => Math.abs(distanceOutside(ellipse, point)) < tolerance) : [];
  const through = (some: readonly Crossing[]): Crossing[] =>
    near(fitEllipse(some.map(({ point }) => point), guess, flattening));
  const weightOf = (some: readonly Crossing[]): number => sum(some.map(({ slope }) => Math.min(1, slope / steep)));
  let best = near(guess);
  for (let trial = 0; trial < TRIALS; trial++) {
    const drawn = Array.from({ length: flattening < ROUND ? 3 : 5 }, () => crossings[random.integer(crossings.length)]);
    const agreed = through(drawn);
    if (weightOf(agreed) > 0.8 * weightOf(best)) {
      best = [best, agreed, through(agreed)].reduce((a, b) => weightOf(b) > weightOf(a) ? b : a);
    }
  }
  return best;
}

function fromWidestGap(limb: readonly Crossing[]): Crossing[] {
  const gaps = limb.map(({ azimuthRad }, i) => (azimuthRad - limb.at(i - 1)!.azimuthRad + 2 * Math.PI) % (2 * Math.PI));
  return [...limb.slice(indexOfMax(gaps)), ...limb.slice(0, indexOfMax(gaps))];
}

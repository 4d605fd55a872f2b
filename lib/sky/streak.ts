import type { Vec2 } from "../numeric/vector.ts";

/** The light of a moving point during an exposure. */
export interface Exposure {
  /** How many counts, such as photoelectrons, arrive in a second. */
  readonly countsPerS: number;
  /** When the shutter opens. */
  readonly startS: number;
  /** When it closes. */
  readonly endS: number;
}

/** The stay of a moving point in one pixel. Its counts are in proportion to the length of the stay. */
export interface StreakPixel {
  /** Column. */
  readonly x: number;
  /** Row. */
  readonly y: number;
  /** The light that falls there. */
  readonly counts: number;
  /** When the point enters. */
  readonly startS: number;
  /** When it leaves. */
  readonly endS: number;
}

/** The pixels that a point crosses at a steady speed between two places, in order. The counts add up exactly. */
export function streakBetween(from: Vec2, to: Vec2, exposure: Exposure): StreakPixel[] {
  return streakThrough([from, [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], to], exposure);
}

/** The streak of a point that is at `originPx` at time 0 and moves at a steady velocity. */
export function streakFrom(originPx: Vec2, velocityPxPerS: Vec2, exposure: Exposure): StreakPixel[] {
  const at = (s: number): Vec2 => [originPx[0] + s * velocityPxPerS[0], originPx[1] + s * velocityPxPerS[1]];
  return streakBetween(at(exposure.startS), at(exposure.endS), exposure);
}

/** The streak along the quadratic Bézier curve through a point's places at the start, middle and end of an exposure. */
export function streakThrough(points: readonly [Vec2, Vec2, Vec2], exposure: Exposure): StreakPixel[] {
  const { countsPerS, startS, endS } = exposure;
  if (!(endS >= startS && points.flat().every((value) => Math.abs(value) < 1e7))) {
    throw new RangeError(
      `Cannot draw a streak through (${points.join("), (")}) from ${startS} s to ${endS} s. ` +
        "Give pixels under 1e7, and an end after the start.",
    );
  }
  const [x, y] = [0, 1].map((axis) => parabolaThrough(points[0][axis], points[1][axis], points[2][axis]));
  const cuts = [0, ...borderCrossings(x), ...borderCrossings(y), 1].sort((a, b) => a - b)
    .filter((cut, index, all) => index === all.length - 1 || all[index + 1] - cut > 1e-12);
  const timeAt = (fraction: number): number => startS + fraction * (endS - startS);
  return cuts.slice(1).map((leaves, index) => {
    const enters = index === 0 ? 0 : cuts[index], middle = (enters + leaves) / 2;
    return {
      x: Math.floor(valueAt(x, middle) + 0.5),
      y: Math.floor(valueAt(y, middle) + 0.5),
      counts: countsPerS * (endS - startS) * (leaves - enters),
      startS: timeAt(enters),
      endS: timeAt(leaves),
    };
  });
}

/** `a t² + b t + c`, for t from 0 to 1. */
type Parabola = readonly [a: number, b: number, c: number];

function parabolaThrough(start: number, middle: number, end: number): Parabola {
  const a = 2 * (start - 2 * middle + end);
  return [a, end - start - a, start];
}

function valueAt([a, b, c]: Parabola, t: number): number {
  return (a * t + b) * t + c;
}

/** The values of t at which a coordinate passes from one pixel to the next. */
function borderCrossings(parabola: Parabola): number[] {
  const [a, b, c] = parabola, isInside = (t: number): boolean => t > 0 && t < 1;
  const extremes = [0, 1, ...[-b / (2 * a)].filter(isInside)].map((t) => valueAt(parabola, t));
  const crossings: number[] = [];
  for (let border = Math.round(Math.min(...extremes)) + 0.5; border < Math.max(...extremes); border++) {
    // The form of the roots that stays exact as the curve becomes a line.
    const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * (c - border))) / 2;
    crossings.push(...[q / a, (c - border) / q].filter(isInside));
  }
  return crossings;
}

// An ellipse that is nearly a circle, as x² + y² = a + b x + c y + d (x² - y²) + 2 e x y. That is linear in its five
// terms, and hypot(d, e) is close to its flattening, so a prior on d and e holds a short arc to a likely shape.
import { leastSquares } from "../../numeric/linear_system.ts";
import type { Vec2 } from "../../numeric/vector.ts";

/** The outline of a disc, in pixels. */
export interface Ellipse {
  readonly centre: Vec2;
  /** Between its two semi-axes. */
  readonly radius: number;
  /** The terms d and e. A circle has none. */
  readonly oval?: Vec2;
}

/** How much of a radius a point is taken to be off, against which the prior on the flattening is weighed. */
const POINT_SIGMA = 0.003;
/** How many times its flattening an outline may show, through blur and noise. */
const MOST_EXCESS = 1.4;

/** With less flattening than this, three points fix an outline. */
export const ROUND = 0.02;

/** The ellipse nearest some points, which lie near `guess`. Its flattening is held to about `flattening` or less. */
export function fitEllipse(points: readonly Vec2[], guess: Ellipse, flattening: number): Ellipse | undefined {
  const { centre: [x0, y0], radius: unit } = guess, stiffness = 2 * POINT_SIGMA / Math.max(flattening, 1e-4);
  const design = [[0, 0, 0, stiffness, 0], [0, 0, 0, 0, stiffness]], squares = [0, 0];
  for (const point of points) {
    const x = (point[0] - x0) / unit, y = (point[1] - y0) / unit;
    design.push([1, x, y, x * x - y * y, 2 * x * y]);
    squares.push(x * x + y * y);
  }
  const [a, b, c, d, e] = leastSquares(design, squares) ?? [];
  const determinant = 1 - d * d - e * e;
  const x = ((1 + d) * b + e * c) / 2 / determinant, y = (e * b + (1 - d) * c) / 2 / determinant;
  const radius = unit * Math.sqrt(a + (b * x + c * y) / 2);
  if (flattening > 0 && Math.hypot(d, e) > MOST_EXCESS * flattening) {
    // Many points outweigh the prior. A body that is nearly round is then better taken for a circle than lost.
    return flattening < ROUND ? fitEllipse(points, guess, 0) : undefined;
  }
  return radius > 0 ? { centre: [x0 + unit * x, y0 + unit * y], radius, oval: [d, e] } : undefined;
}

/** The distance from an ellipse's centre to its edge, along a unit direction. */
export function radiusAlong({ radius, oval: [d, e] = [0, 0] }: Ellipse, x: number, y: number): number {
  return radius / Math.sqrt(1 - d * (x * x - y * y) - 2 * e * x * y);
}

/** How far a point lies outside an ellipse, along the line from its centre. */
export function distanceOutside(ellipse: Ellipse, point: Vec2): number {
  const x = point[0] - ellipse.centre[0], y = point[1] - ellipse.centre[1], length = Math.sqrt(x * x + y * y);
  return length - radiusAlong(ellipse, x / length, y / length);
}

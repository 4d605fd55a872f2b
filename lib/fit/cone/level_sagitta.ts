// Through a level camera the horizon is the hyperbola y = y₀ + (√(f² + u²) - f) / K, with K the cotangent of the dip.
import { checkChoice } from "../../io/input_error.ts";
import { leastSquares } from "../../numeric/linear_system.ts";
import { indexOfMax, mean, rootMeanSquare, sum } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";

/** A bow of under this share of the rows' own size is rounding in the fit, and the line is straight. */
const ROUNDING = 1e-10;

/** What {@link levelSagitta} needs to know. */
export interface LevelSagittaOptions {
  /** The camera's height above sea level, or on another body above its mean surface. */
  readonly altitudeM: number;
  /** Its focal length. */
  readonly focalPx: number;
  /** The column of the apex; by default the top of the parabola through the highest three points. */
  readonly apexColumnPx?: number;
  /** The error of one point; by default the root mean square of the residuals. */
  readonly sigmaPx?: number;
  /** Where the error of the slope comes from; `both` takes the larger. By default `ols`. */
  readonly uncertainty?: "ols" | "jackknife" | "both";
  /** How many sigmas the range reaches to each side; by default 1. */
  readonly sigmas?: number;
}

/** A radius from the sagitta. Every number is NaN when the points are under four, or do not arch upward. */
export interface LevelSagitta {
  /** The radius. */
  readonly radiusM: number;
  /** Its range from the scatter of the points alone; infinite above when the arc may be straight. */
  readonly rangeM: Vec2;
  /** The cotangent of the dip. */
  readonly cotDip: number;
  /** One sigma of that. */
  readonly cotDipSigma: number;
  /** The root mean square of the residuals. */
  readonly residualPx: number;
  /** The column of the apex, and the row of the highest point. */
  readonly apexPx: Vec2;
}

/**
 * The classroom estimate: one straight-line fit to points of an upright horizon, from left to right. It is exact only
 * with no air, no pitch and no roll; a roll of one degree can cost 20%. The `sagitta` method of a fit has no such limit.
 */
export function levelSagitta(points: readonly Vec2[], options: LevelSagittaOptions): LevelSagitta {
  const { altitudeM, focalPx, uncertainty = "ols", sigmas = 1 } = options, count = points.length;
  checkChoice("uncertainty", uncertainty, ["ols", "jackknife", "both"]);
  const none = { radiusM: NaN, cotDip: NaN, cotDipSigma: NaN, residualPx: NaN };
  if (count < 4) return { ...none, rangeM: [NaN, NaN], apexPx: [NaN, NaN] };
  const top = indexOfMax(points.map(([, y]) => -y)), apexX = options.apexColumnPx ?? apexColumn(points, top);
  const drops = points.map(([x]) => Math.hypot(focalPx, x - apexX) - focalPx), rows = points.map(([, y]) => y);
  const lineWithout = (left: number): number[] =>
    leastSquares(drops.map((drop) => [1, drop]), rows, rows.map((_, i) => +(i !== left))) ?? [NaN, NaN];
  const [offset, slope] = lineWithout(-1), cotDip = 1 / slope;
  const bowPx = slope * drops[indexOfMax(drops)], roundingPx = ROUNDING * (1 + rootMeanSquare(rows));
  if (!(bowPx > roundingPx)) return { ...none, rangeM: [NaN, NaN], apexPx: [NaN, NaN] };

  const residualPx = rootMeanSquare(rows.map((row, i) => row - offset - slope * drops[i]));
  const ols = (options.sigmaPx ?? residualPx) * cotDip ** 2 / Math.sqrt(squaresAboutMean(drops));
  const jackknife = (): number =>
    Math.sqrt((count - 1) / count * squaresAboutMean(points.map((_, i) => 1 / lineWithout(i)[1])));
  const cotDipSigma = uncertainty === "ols" ? ols : Math.max(jackknife(), uncertainty === "both" ? ols : 0);
  const radiusAt = (cot: number): number => cot > 0 ? altitudeM * cot * (cot + Math.hypot(cot, 1)) : 0;
  const reach = sigmas * cotDipSigma;
  const rangeM: Vec2 = [radiusAt(cotDip - reach), reach < cotDip ? radiusAt(cotDip + reach) : Infinity];
  return { radiusM: radiusAt(cotDip), rangeM, cotDip, cotDipSigma, residualPx, apexPx: [apexX, rows[top]] };
}

function apexColumn(points: readonly Vec2[], top: number): number {
  const [x] = points[top];
  if (top === 0 || top === points.length - 1) return x;
  const three = points.slice(top - 1, top + 2);
  const parabola = leastSquares(three.map(([u]) => [1, u - x, (u - x) ** 2]), three.map(([, y]) => y));
  return parabola && parabola[2] > 0 ? x - parabola[1] / (2 * parabola[2]) : x;
}

function squaresAboutMean(values: readonly number[]): number {
  const middle = mean(values);
  return sum(values.map((value) => (value - middle) ** 2));
}

/** Differences between two latitudes, arranged so that nothing cancels when they are close. */
import { sinCosDeg } from "./angles.ts";
import { atanhOverE, type Ellipsoid } from "./ellipsoid.ts";

/** A pole counts as a point this far from it, so that every function of latitude stays finite. */
export const POLE_COSINE = Number.EPSILON ** 2;

/** Two latitudes by their sines and cosines. */
export interface LatitudeSpan {
  readonly sin1: number;
  readonly cos1: number;
  readonly sin2: number;
  readonly cos2: number;
  /** `sin2 - sin1`. */
  readonly sinGap: number;
  /** `sin2² - sin1²`. */
  readonly squaresGap: number;
}

type Sines = Pick<LatitudeSpan, "sin1" | "sin2" | "sinGap">;

/** The span from one latitude to another. */
export function latitudeSpan(lat1Deg: number, lat2Deg: number): LatitudeSpan {
  const [sin1, cos1] = sinCosDeg(lat1Deg), [sin2, cos2] = sinCosDeg(lat2Deg);
  const tanHalf = (angleDeg: number): number => sinCosDeg(angleDeg / 2).reduce((sin, cos) => sin / cos);
  const sinGap = sin1 * sin2 > 0 ? (cos1 + cos2) * tanHalf(lat2Deg - lat1Deg) : sin2 - sin1;
  const sinSum = sin1 * sin2 < 0 ? (cos1 + cos2) * tanHalf(lat2Deg + lat1Deg) : sin2 + sin1;
  const squaresGap = sinGap * sinSum;
  return { sin1, cos1: Math.max(cos1, POLE_COSINE), sin2, cos2: Math.max(cos2, POLE_COSINE), sinGap, squaresGap };
}

/** The difference of `atanh(e sin φ) / e`. */
export function atanhGap({ sin1, sin2, sinGap }: Sines, e2: number): number {
  return sin1 * sin2 > 0
    ? atanhOverE(sinGap / (1 - e2 * sin1 * sin2), e2)
    : atanhOverE(sin2, e2) - atanhOverE(sin1, e2);
}

/** The difference of the isometric latitude ψ, in radians. */
export function isometricGap(span: LatitudeSpan, { eccentricitySquared: e2 }: Ellipsoid): number {
  return Math.asinh(span.sinGap / (span.cos1 * span.cos2)) - e2 * atanhGap(span, e2);
}

/** The logarithm of the first parallel's radius over the second's. */
export function logRadiusRatio(
  { sin1, cos1, sin2, cos2, squaresGap }: LatitudeSpan,
  { flattening }: Ellipsoid,
): number {
  // The squared radius is proportional to 1 / (1 + (1 - f)² tan² φ).
  const squeeze = (1 - flattening) ** 2, growth = squeeze * squaresGap;
  return growth >= 0
    ? Math.log1p(growth / (cos2 * cos2 * (cos1 * cos1 + squeeze * sin1 * sin1))) / 2
    : -Math.log1p(-growth / (cos1 * cos1 * (cos2 * cos2 + squeeze * sin2 * sin2))) / 2;
}

/** The difference of Snyder's q: the area between the parallels, over π a². */
export function zoneAreaGap(span: Sines, { eccentricitySquared: e2 }: Ellipsoid): number {
  const { sin1, sin2, sinGap } = span;
  const rational = sinGap * (1 + e2 * sin1 * sin2) / ((1 - e2 * sin1 * sin1) * (1 - e2 * sin2 * sin2));
  return (1 - e2) * (rational + atanhGap(span, e2));
}

/** Snyder's q: the area between the equator and the parallel with this sine, over π a². */
export function zoneArea(sin: number, { eccentricitySquared: e2 }: Ellipsoid): number {
  return (1 - e2) * (sin / (1 - e2 * sin * sin) + atanhOverE(sin, e2));
}

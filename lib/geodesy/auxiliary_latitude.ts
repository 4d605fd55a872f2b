/**
 * The six latitudes of an ellipsoid (Karney, "On auxiliary latitudes", Survey Review 56, 2024). They are handled as
 * tangents, which keeps their relative accuracy at the equator and at the poles.
 */
import { checkChoice } from "../io/input_error.ts";
import { atan2Deg, checkPoint, DEGREE, sinCosDeg } from "./angles.ts";
import { atanhOverE, type Ellipsoid, type OnEllipsoid, perEllipsoid, WGS84 } from "./ellipsoid.ts";
import { secondKind } from "./elliptic.ts";
import { evaluate, type FourierSeries, fourierSeries, termsFor } from "./fourier.ts";
import { zoneArea, zoneAreaGap } from "./latitude_span.ts";

/** A kind of latitude. The geographic one is the usual, geodetic, latitude. */
export type LatitudeKind = "geographic" | "parametric" | "geocentric" | "rectifying" | "conformal" | "authalic";

const KINDS = ["geographic", "parametric", "geocentric", "rectifying", "conformal", "authalic"];

/** Which latitude to turn into which. */
export interface LatitudeConversion extends OnEllipsoid {
  /** Geographic unless given. */
  readonly from?: LatitudeKind;
  /** Geographic unless given. */
  readonly to?: LatitudeKind;
  /** `exact` (the default) uses closed forms. `series` sums sines found once for the ellipsoid, and is quicker. */
  readonly method?: "exact" | "series";
}

/** Each kind's tangent from the geographic one, which is not negative here. */
const TANGENTS: Readonly<Record<LatitudeKind, (tan: number, ellipsoid: Ellipsoid) => number>> = {
  geographic: (tan) => tan,
  parametric: (tan, { flattening }) => (1 - flattening) * tan,
  geocentric: (tan, { flattening }) => (1 - flattening) ** 2 * tan,
  rectifying(tan, { flattening, eccentricitySquared: e2 }): number {
    const ratio = 1 - flattening, cos = 1 / Math.hypot(1, ratio * tan), sin = ratio * tan * cos;
    const fromEquator = ratio * secondKind(sin, cos, -e2 / ratio ** 2), toPole = secondKind(cos, sin, e2);
    const perLength = Math.PI / 2 / (fromEquator + toPole);
    return Math.sin(perLength * fromEquator) / Math.sin(perLength * toPole);
  },
  conformal(tan, { eccentricitySquared: e2 }): number {
    const sec = Math.sqrt(1 + tan * tan), shift = Math.sinh(e2 * atanhOverE(tan / sec, e2));
    return tan * Math.sqrt(1 + shift * shift) - shift * sec;
  },
  authalic(tan, ellipsoid): number {
    const cos = 1 / Math.hypot(1, tan), sin = tan * cos, zone = zoneArea(sin, ellipsoid);
    const cap = zoneAreaGap({ sin1: sin, sin2: 1, sinGap: cos * cos / (1 + sin) }, ellipsoid);
    return zone / Math.sqrt(cap * (cap + 2 * zone));
  },
};

/** Beyond this tangent a latitude is the pole. */
const POLAR_TANGENT = 1e100;

/** The tangent of an auxiliary latitude from that of the geographic one. */
export function auxiliaryTangent(kind: LatitudeKind, tan: number, ellipsoid: Ellipsoid): number {
  return Math.abs(tan) > POLAR_TANGENT ? tan : Math.sign(tan) * TANGENTS[kind](Math.abs(tan), ellipsoid);
}

/** The inverse of {@link auxiliaryTangent}, by secants between logarithms, where the relation is nearly straight. */
export function geographicTangent(kind: LatitudeKind, auxiliary: number, ellipsoid: Ellipsoid): number {
  if (auxiliary === 0 || !(Math.abs(auxiliary) <= POLAR_TANGENT)) return auxiliary;
  const missAt = (tan: number): number => Math.log(auxiliaryTangent(kind, tan, ellipsoid) / auxiliary);
  let tan = auxiliary, miss = missAt(tan), slope = 1;
  for (let round = 0; round < 50; round++) {
    const step = -miss / slope;
    tan += tan * Math.expm1(step);
    if (Math.abs(step) < 1e-13) break;
    const next = missAt(tan);
    slope = Math.max(0.05, (next - miss) / step), miss = next;
  }
  return tan;
}

const seriesOf = perEllipsoid(() => new Map<string, FourierSeries>());

/**
 * Turns one kind of latitude into another, in degrees. Good to 10 nm on the Earth by either method.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * equal(convertLatitude(45, { to: "geocentric" }).toFixed(5), "44.80758");
 * ```
 */
export function convertLatitude(latDeg: number, conversion: LatitudeConversion): number {
  const { from = "geographic", to = "geographic", method = "exact", ellipsoid = WGS84 } = conversion;
  checkChoice("from", from, KINDS, RangeError);
  checkChoice("to", to, KINDS, RangeError);
  checkChoice("method", method, ["exact", "series"], RangeError);
  checkPoint({ latDeg, lonDeg: 0 });
  const convert = (tan: number): number => auxiliaryTangent(to, geographicTangent(from, tan, ellipsoid), ellipsoid);
  if (method === "exact") return atan2Deg(convert(tanDeg(latDeg)), 1);
  const known = seriesOf(ellipsoid), key = `${from} ${to}`, { flattening } = ellipsoid;
  if (!known.has(key)) {
    const shift = (angle: number): number => Math.atan(convert(Math.tan(angle))) - angle;
    known.set(key, fourierSeries(shift, "even sines", termsFor(Math.min(0.99, Math.abs(2 * flattening)))));
  }
  return latDeg + evaluate(known.get(key)!, latDeg * DEGREE) / DEGREE;
}

/** The isometric latitude, which is the northing of Mercator's map, in degrees; infinite at the poles. */
export function isometricLatitude(latDeg: number, { ellipsoid = WGS84 }: OnEllipsoid = {}): number {
  return Math.asinh(auxiliaryTangent("conformal", tanDeg(latDeg), ellipsoid)) / DEGREE;
}

/** The tangent of degrees; infinite at a right angle. */
export function tanDeg(angleDeg: number): number {
  const [sin, cos] = sinCosDeg(angleDeg);
  return sin / cos;
}

/** `sin ξ √(1 - e² cos² β) - sin β`: by how much area gathers faster here than on the auxiliary sphere. */
export function areaExcess(sinParametric: number, cosParametric: number, ellipsoid: Ellipsoid): number {
  const stretch = Math.sqrt(1 - ellipsoid.eccentricitySquared * cosParametric ** 2);
  return zoneArea(sinParametric / stretch, ellipsoid) / zoneArea(1, ellipsoid) * stretch - sinParametric;
}

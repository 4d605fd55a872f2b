/**
 * Lambert's conformal and Albers' equal-area conics (Snyder, Map Projections, 1987, chapters 14 and 15). A parallel
 * is an arc of radius ρ, and a meridian is turned by nλ. Everything is written in nρ, which stays finite as the cone
 * opens into a cylinder, so Mercator's map and the cylindrical equal-area one need no code of their own.
 */
import { atan2Deg, DEGREE, sinCosDeg } from "../angles.ts";
import { auxiliaryTangent, geographicTangent } from "../auxiliary_latitude.ts";
import { type Ellipsoid, WGS84 } from "../ellipsoid.ts";
import {
  atanhGap,
  isometricGap,
  latitudeSpan,
  logRadiusRatio,
  POLE_COSINE,
  zoneArea,
  zoneAreaGap,
} from "../latitude_span.ts";
import { polarStereographic } from "./polar_stereographic.ts";
import { placed, type Projected, type Projection, type ProjectionOptions, scaleOf } from "./projection.ts";

/** Which conic. Northings count from the latitude of least scale, unless there is a false origin. */
export interface ConicOptions extends ProjectionOptions {
  /** The one or two latitudes at which `scale` holds. */
  readonly parallelsDeg: readonly [number, number?];
}

/** A cone with its apex in the north. Lengths are in equatorial radii. */
interface Cone {
  /** The turn of a meridian for each radian of longitude. */
  readonly n: number;
  /** nρ at the origin. */
  readonly originReach: number;
  /** nρ of a parallel, and how far north of the origin it crosses the central meridian. */
  parallel(latDeg: number): { reach: number; rise: number };
  /** The tangent of the latitude that has this nρ; `spread` is n (ρ² - ρ₀²). */
  tangentOf(reach: number, spread: number): number;
}

/** Lambert's conformal conic projection. Good to 25 nm on the ground. */
export function lambertConformal(options: ConicOptions): Projection {
  const { ellipsoid = WGS84 } = options, { sign, lowDeg, highDeg } = northernParallels(options);
  if (highDeg === 90) {
    return polarStereographic({ ...options, pole: sign > 0 ? "north" : "south", standardLatDeg: sign * lowDeg });
  }
  const [n, cosOrigin] = lambertOrigin(lowDeg, highDeg, ellipsoid), originDeg = atan2Deg(n, cosOrigin);
  const fromOrigin = (latDeg: number): number => isometricGap(latitudeSpan(originDeg, latDeg), ellipsoid);
  const originReach = scaleOf(options) * parallelRadius(lowDeg, ellipsoid) * Math.exp(n * fromOrigin(lowDeg));
  const originIsometric = Math.asinh(auxiliaryTangent("conformal", n / cosOrigin, ellipsoid));
  return unrolled(
    {
      n,
      originReach,
      parallel(latDeg: number): { reach: number; rise: number } {
        const gap = fromOrigin(latDeg);
        return { reach: originReach * Math.exp(-n * gap), rise: originReach * (n ? -Math.expm1(-n * gap) / n : gap) };
      },
      tangentOf(reach: number, spread: number): number {
        const growth = spread / originReach ** 2;
        const logRatio = n * growth > -0.5 ? Math.log1p(n * growth) / 2 : Math.log(reach / originReach);
        return geographicTangent("conformal", Math.sinh(originIsometric - (n ? logRatio / n : growth / 2)), ellipsoid);
      },
    },
    sign,
    options,
  );
}

/** The sine, which is n, and the cosine of the latitude of least scale. 1 - n has its own formula, for the pole. */
function lambertOrigin(lowDeg: number, highDeg: number, ellipsoid: Ellipsoid): readonly [number, number] {
  if (lowDeg === highDeg) return sinCosDeg(lowDeg);
  const span = latitudeSpan(lowDeg, highDeg), { sin1, sinGap } = span, e2 = ellipsoid.eccentricitySquared;
  const isometric = isometricGap(span, ellipsoid), n = logRadiusRatio(span, ellipsoid) / isometric;
  const squeeze = Math.log1p(-e2 * span.squaresGap / (1 - e2 * sin1 * sin1)) / 2;
  const rest = n < 0.5 ? 1 - n : (Math.log1p(sinGap / (1 + sin1)) - e2 * atanhGap(span, e2) - squeeze) / isometric;
  return [n, Math.sqrt(rest * (1 + n))];
}

/** Albers' equal-area conic projection. Good to 25 nm on the ground, but for a pole that is drawn as an arc. */
export function albersEqualArea(options: ConicOptions): Projection {
  const { ellipsoid = WGS84 } = options, { sign, lowDeg, highDeg } = northernParallels(options), k = scaleOf(options);
  const span = latitudeSpan(lowDeg, highDeg), { sin1, sin2, sinGap } = span, e2 = ellipsoid.eccentricitySquared;
  const zoneBetween = (fromDeg: number, toDeg: number): number => zoneAreaGap(latitudeSpan(fromDeg, toDeg), ellipsoid);
  const narrowing = (1 - e2) * span.squaresGap / ((1 - e2 * sin1 * sin1) * (1 - e2 * sin2 * sin2));
  const n = sinGap === 0 ? sin1 : narrowing / zoneAreaGap(span, ellipsoid);
  const reachAt = (latDeg: number): number =>
    Math.sqrt(Math.max(0, parallelRadius(highDeg, ellipsoid) ** 2 + n * zoneBetween(latDeg, highDeg)));
  const isPastLeastScale = (latDeg: number): boolean =>
    sinCosDeg(latDeg)[0] * reachAt(latDeg) ** 2 >= n * parallelRadius(latDeg, ellipsoid) ** 2;
  const originDeg = highDeg === 90 ? 90 : n === 0 ? 0 : bisect(isPastLeastScale, lowDeg, highDeg);
  const origin = reachAt(originDeg), originZone = zoneArea(sinCosDeg(originDeg)[0], ellipsoid);
  const northCap = zoneBetween(originDeg, 90), southCap = zoneBetween(-90, originDeg);
  return unrolled(
    {
      n: k * k * n,
      originReach: k * origin,
      parallel(latDeg: number): { reach: number; rise: number } {
        const reach = reachAt(latDeg);
        return { reach: k * reach, rise: zoneBetween(originDeg, latDeg) / (k * (origin + reach)) };
      },
      tangentOf(_: number, spread: number): number {
        const authalic = (originZone - spread) / Math.sqrt(Math.max(0, (northCap + spread) * (southCap - spread)));
        return geographicTangent("authalic", authalic, ellipsoid);
      },
    },
    sign,
    options,
  );
}

/** Lays a cone flat; `sign` is -1 to mirror it into the south. */
function unrolled(cone: Cone, sign: number, options: ConicOptions): Projection {
  const { ellipsoid = WGS84 } = options, { equatorialRadiusM: a, flattening } = ellipsoid, { n, originReach } = cone;
  return placed({
    forward({ latDeg, lonDeg }): Projected {
      const { reach, rise } = cone.parallel(sign * latDeg), lon = lonDeg * DEGREE, turn = n * lon;
      return {
        latDeg,
        lonDeg,
        eastingM: a * reach * (n ? Math.sin(turn) / n : lon),
        northingM: sign * a * (rise + (n ? 2 * reach * Math.sin(turn / 2) ** 2 / n : 0)),
        convergenceDeg: sign * turn / DEGREE,
        scale: reach / parallelRadius(latDeg, ellipsoid),
      };
    },
    reverse({ eastingM, northingM }): Projected {
      // On a cylinder n is 0, and a pole lies at infinity.
      const bent = (length: number): number => n ? n * length : 0;
      const x = eastingM / a, y = sign * northingM / a, turn = Math.atan2(bent(x), originReach - bent(y));
      const reach = Math.hypot(bent(x), originReach - bent(y));
      const tan = cone.tangentOf(reach, bent(x * x + y * y) - 2 * y * originReach);
      return {
        latDeg: sign * atan2Deg(tan, 1),
        lonDeg: (n ? turn / n : x / originReach) / DEGREE,
        eastingM,
        northingM,
        convergenceDeg: sign * turn / DEGREE,
        scale: reach * Math.hypot(1, (1 - flattening) * Math.min(Math.abs(tan), 1 / POLE_COSINE)),
      };
    },
  }, options);
}

function northernParallels({ parallelsDeg }: ConicOptions): { sign: number; lowDeg: number; highDeg: number } {
  const [first, second = first] = parallelsDeg, sign = first + second < 0 ? -1 : 1;
  if (!(Math.abs(first) <= 90 && Math.abs(second) <= 90) || Math.abs(first - second) === 180) {
    throw new RangeError(`Standard parallels ${first} and ${second} must be from -90 to 90, and not opposite poles.`);
  }
  return { sign, lowDeg: Math.min(sign * first, sign * second), highDeg: Math.max(sign * first, sign * second) };
}

/** In equatorial radii, and never quite 0. */
function parallelRadius(latDeg: number, { flattening }: Ellipsoid): number {
  const [sin, cos] = sinCosDeg(latDeg);
  return Math.max(cos, POLE_COSINE) / Math.hypot(cos, (1 - flattening) * sin);
}

function bisect(isPast: (value: number) => boolean, low: number, high: number): number {
  for (let round = 0; round < 64; round++) {
    const middle = (low + high) / 2;
    isPast(middle) ? high = middle : low = middle;
  }
  return high;
}

/** Vincenty's method (Survey Review 23, 1975), for comparison with older software. Good to 0.1 mm on the Earth. */
import { angleDifference, atan2Deg, checkPoint, DEGREE, type LatLon, sinCosDeg, wrap180 } from "../angles.ts";
import { type Ellipsoid, type OnEllipsoid, WGS84 } from "../ellipsoid.ts";
import { parametric } from "./exact_line.ts";
import type { Course, Geodesic } from "./types.ts";

/** What Vincenty's method gives of a geodesic. */
export type VincentyPath = Pick<Geodesic, "from" | "to" | "azimuthDeg" | "finalAzimuthDeg" | "distanceM">;

const MOST_ROUNDS = 200;

/** The path between two points. Throws a RangeError near the antipode, where the method does not converge. */
export function vincentyInverse(from: LatLon, to: LatLon, { ellipsoid = WGS84 }: OnEllipsoid = {}): VincentyPath {
  checkPoint(from);
  checkPoint(to);
  const [sin1, cos1] = parametric(from.latDeg, ellipsoid), [sin2, cos2] = parametric(to.latDeg, ellipsoid);
  const east = angleDifference(from.lonDeg, to.lonDeg) * DEGREE;
  for (let round = 0, omega = east; round < MOST_ROUNDS && Math.abs(omega) <= Math.PI; round++) {
    const sinOmega = Math.sin(omega), cosOmega = Math.cos(omega);
    const x = cos2 * sinOmega, y = cos1 * sin2 - sin1 * cos2 * cosOmega, sinArc = Math.hypot(x, y);
    const arc = Math.atan2(sinArc, sin1 * sin2 + cos1 * cos2 * cosOmega), sinNode = sinArc && cos1 * x / sinArc;
    const cosMiddle = sinNode ** 2 < 1 ? Math.cos(arc) - 2 * sin1 * sin2 / (1 - sinNode ** 2) : 0;
    const series = seriesAlong(sinNode, ellipsoid), next = east + series.lead(arc, cosMiddle);
    if (Math.abs(next - omega) < 1e-13) {
      const finalAzimuthDeg = atan2Deg(cos1 * sinOmega, cos1 * sin2 * cosOmega - sin1 * cos2);
      const distanceM = series.radiusM * (arc - series.ripple(arc, cosMiddle));
      return { from, to, azimuthDeg: atan2Deg(x, y), finalAzimuthDeg, distanceM };
    }
    omega = next;
  }
  throw new RangeError(
    `Vincenty's method does not converge from ${from.latDeg}, ${from.lonDeg} to ${to.latDeg}, ${to.lonDeg}: ` +
      "the points are nearly antipodal. Use geodesicInverse, which always does.",
  );
}

/** Where a course from a point ends. */
export function vincentyDirect(from: LatLon, course: Course, { ellipsoid = WGS84 }: OnEllipsoid = {}): VincentyPath {
  checkPoint(from);
  const [sin1, cos1] = parametric(from.latDeg, ellipsoid), [sinAzimuth, cosAzimuth] = sinCosDeg(course.azimuthDeg);
  const start = Math.atan2(sin1, cos1 * cosAzimuth),
    sinNode = cos1 * sinAzimuth,
    series = seriesAlong(sinNode, ellipsoid);
  let arc = course.distanceM / series.radiusM;
  for (let round = 0, before = Infinity; round < MOST_ROUNDS && Math.abs(arc - before) > 1e-14; round++) {
    before = arc;
    arc = course.distanceM / series.radiusM + series.ripple(arc, Math.cos(2 * start + arc));
  }
  const sin = Math.sin(arc), cos = Math.cos(arc), northward = cos1 * cos * cosAzimuth - sin1 * sin;
  const omega = Math.atan2(sin * sinAzimuth, cos1 * cos - sin1 * sin * cosAzimuth);
  const to = {
    latDeg: atan2Deg(sin1 * cos + cos1 * sin * cosAzimuth, (1 - ellipsoid.flattening) * Math.hypot(sinNode, northward)),
    lonDeg: wrap180(from.lonDeg + (omega - series.lead(arc, Math.cos(2 * start + arc))) / DEGREE),
  };
  return { from, to, ...course, finalAzimuthDeg: atan2Deg(sinNode, northward) };
}

interface Series {
  readonly radiusM: number;
  ripple(arc: number, cosMiddle: number): number;
  lead(arc: number, cosMiddle: number): number;
}

/** His equations 3, 4, 6, 10 and 11. */
function seriesAlong(sinNode: number, { flattening: f, eccentricitySquared, polarRadiusM }: Ellipsoid): Series {
  const cosNode2 = 1 - sinNode ** 2, u2 = cosNode2 * eccentricitySquared / (1 - f) ** 2;
  const b = u2 / 1024 * (256 + u2 * (-128 + u2 * (74 - 47 * u2))), c = f / 16 * cosNode2 * (4 + f * (4 - 3 * cosNode2));
  return {
    radiusM: polarRadiusM * (1 + u2 / 16384 * (4096 + u2 * (-768 + u2 * (320 - 175 * u2)))),
    ripple(arc: number, m: number): number {
      const sin = Math.sin(arc), third = b / 6 * m * (4 * sin * sin - 3) * (4 * m * m - 3);
      return b * sin * (m + b / 4 * (Math.cos(arc) * (2 * m * m - 1) - third));
    },
    lead: (arc, m) => (1 - c) * f * sinNode * (arc + c * Math.sin(arc) * (m + c * Math.cos(arc) * (2 * m * m - 1))),
  };
}

import { checkChoice } from "../../io/input_error.ts";
import { addScaled, angleBetween, cross, dot, norm, scale, unit, type Vec3 } from "../../numeric/vector.ts";
import { angleDifference, atan2Deg, checkPoint, DEGREE, type LatLon, sinCosDeg, wrap180, wrap360 } from "../angles.ts";
import { localAxes } from "../geocentric.ts";
import type { Course } from "../geodesic/types.ts";
import { fromNVector, MEAN_EARTH_RADIUS_M, type OnSphere, toNVector } from "./n_vector.ts";

/** A directed great circle: from a place through another, or from a place on a bearing. */
export type GreatCircle =
  | { readonly from: LatLon; readonly to: LatLon }
  | { readonly from: LatLon; readonly azimuthDeg: number };

/** How to measure on a sphere. */
export interface SphericalDistanceOptions extends OnSphere {
  /**
   * `vincenty`, the default, is exact everywhere; `haversine` loses up to 0.2 m at the antipode; `equirectangular`
   * is flat, for short distances away from the poles; `euclidean` is that with no square root, and up to 12% long.
   */
  readonly formula?: "vincenty" | "haversine" | "equirectangular" | "euclidean";
}

const FORMULAS = ["vincenty", "haversine", "equirectangular", "euclidean"];

/** The distance between two places on a sphere. */
export function sphericalDistance(from: LatLon, to: LatLon, options: SphericalDistanceOptions = {}): number {
  const { radiusM = MEAN_EARTH_RADIUS_M, formula = "vincenty" } = options, a = toNVector(from), b = toNVector(to);
  checkChoice("formula", formula, FORMULAS, RangeError);
  if (formula === "vincenty") return radiusM * angleBetween(a, b);
  if (formula === "haversine") return 2 * radiusM * Math.asin(Math.min(1, norm(addScaled(a, b, -1)) / 2));
  const [east, north] = flatOffsetDeg(from, to).map(Math.abs);
  const roughDeg = Math.max(east, north) + Math.min(east, north) / 2;
  return radiusM * DEGREE * (formula === "euclidean" ? roughDeg : Math.hypot(east, north));
}

/** The bearing, 0 to 360, on which the great circle to a place sets out. */
export function initialBearing(from: LatLon, to: LatLon): number {
  checkPoint(from);
  const { east, north } = localAxes(from), target = toNVector(to);
  return wrap360(atan2Deg(dot(target, east), dot(target, north)));
}

/** The bearing, 0 to 360, on which it arrives. */
export function finalBearing(from: LatLon, to: LatLon): number {
  return wrap360(initialBearing(to, from) + 180);
}

/** The bearing, 0 to 360, on a flat map. For short distances away from the poles. */
export function compassAngle(from: LatLon, to: LatLon): number {
  return wrap360(atan2Deg(...flatOffsetDeg(from, to)));
}

/** Where a course along a great circle ends. */
export function sphericalDestination(
  from: LatLon,
  course: Course,
  { radiusM = MEAN_EARTH_RADIUS_M }: OnSphere = {},
): LatLon {
  return along({ from, azimuthDeg: course.azimuthDeg }, course.distanceM / radiusM);
}

/** The place a fraction of the way from one place to another; 0.5 is the midpoint. */
export function intermediatePoint(from: LatLon, to: LatLon, fraction: number): LatLon {
  const angle = angleBetween(toNVector(from), toNVector(to));
  return angle < 1e-15 ? from : along({ from, to }, fraction * angle);
}

/** `count` evenly spaced places from one place to another, both included. */
export function greatCircleArc(from: LatLon, to: LatLon, count = 361): LatLon[] {
  return fractions(count).map((fraction) => intermediatePoint(from, to, fraction));
}

/** `count` evenly spaced places round a whole great circle; the last is the first again. */
export function greatCirclePoints(circle: GreatCircle, count = 361): LatLon[] {
  return fractions(count).map((fraction) => along(circle, 2 * Math.PI * fraction));
}

/** The pole on the left of a great circle. */
export function greatCirclePole(circle: GreatCircle): LatLon {
  return fromNVector(normalOf(circle));
}

/** The latitude at which a great circle crosses a meridian. */
export function greatCircleLatitude(circle: GreatCircle, lonDeg: number): number {
  const [x, y, z] = normalOf(circle), [sin, cos] = sinCosDeg(lonDeg);
  if (Math.abs(z) < 1e-15) {
    throw new RangeError("The great circle is a meridian, so it has no one latitude at a longitude.");
  }
  return Math.atan(-(x * cos + y * sin) / z) / DEGREE;
}

/** Where two great circles cross: of the two places, the one that the first circle reaches first. */
export function intersection(first: GreatCircle, second: GreatCircle): LatLon {
  const normal = normalOf(first), crossing = cross(normal, normalOf(second)), start = toNVector(first.from);
  if (norm(crossing) < 1e-14) throw new RangeError("The great circles are the same, so they have no one intersection.");
  const ahead = dot(crossing, cross(normal, start));
  return fromNVector(scale(crossing, Math.sign(Math.abs(ahead) > 1e-15 ? ahead : dot(crossing, start))));
}

/** How far a place is to the right of a great circle, and how far along it from its start. */
export function trackOffset(
  point: LatLon,
  circle: GreatCircle,
  { radiusM = MEAN_EARTH_RADIUS_M }: OnSphere = {},
): { crossTrackM: number; alongTrackM: number } {
  const normal = normalOf(circle), start = toNVector(circle.from), target = toNVector(point);
  const forward = dot(target, cross(normal, start)), outward = dot(target, start);
  return {
    crossTrackM: -radiusM * Math.atan2(dot(target, normal), Math.hypot(forward, outward)),
    alongTrackM: radiusM * Math.atan2(forward, outward),
  };
}

/** The place on the opposite side. */
export function antipode({ latDeg, lonDeg }: LatLon): LatLon {
  return { latDeg: 0 - latDeg, lonDeg: wrap180(wrap180(lonDeg) + 180) };
}

function normalOf(circle: GreatCircle): Vec3 {
  const start = toNVector(circle.from);
  if ("to" in circle) {
    const normal = cross(start, addScaled(toNVector(circle.to), start, -1));
    if (norm(normal) < 1e-15) {
      throw new RangeError("Equal or opposite places lie on many great circles. Give a bearing.");
    }
    return unit(normal);
  }
  const { east, north } = localAxes(circle.from), [sin, cos] = sinCosDeg(circle.azimuthDeg);
  return addScaled(scale(north, sin), east, -cos);
}

function along(circle: GreatCircle, angle: number): LatLon {
  const start = toNVector(circle.from);
  return fromNVector(addScaled(scale(start, Math.cos(angle)), cross(normalOf(circle), start), Math.sin(angle)));
}

function flatOffsetDeg(from: LatLon, to: LatLon): [east: number, north: number] {
  const narrowing = sinCosDeg((from.latDeg + to.latDeg) / 2)[1];
  return [angleDifference(from.lonDeg, to.lonDeg) * narrowing, to.latDeg - from.latDeg];
}

function fractions(count: number): number[] {
  if (!(Number.isInteger(count) && count >= 2)) throw new RangeError(`A path of ${count} points has no two ends.`);
  return Array.from({ length: count }, (_, index) => index / (count - 1));
}

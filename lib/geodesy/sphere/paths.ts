/** Paths and polygons whose edges are great circles. A polygon is the smaller of the two regions that it bounds. */
import { addScaled, angleBetween, cross, dot, norm, scale, unit, type Vec3 } from "../../numeric/vector.ts";
import type { LatLon } from "../angles.ts";
import { fromNVector, MEAN_EARTH_RADIUS_M, type OnSphere, toNVector, vectorRejection } from "./n_vector.ts";

/** The place on a path that is nearest to another. */
export interface NearestOnPath extends LatLon {
  /** How far away it is. */
  readonly distanceM: number;
  /** The vertex at which its edge starts. */
  readonly index: number;
}

/** The place on a path, or with `closed` on a polygon's outline, that is nearest to `point`. */
export function nearestOnPath(
  point: LatLon,
  path: readonly LatLon[],
  { closed = false, radiusM = MEAN_EARTH_RADIUS_M }: OnSphere & { closed?: boolean } = {},
): NearestOnPath {
  if (path.length === 0) throw new RangeError("The path has no points.");
  const target = toNVector(point), vertices = path.map(toNVector);
  const candidates = vertices.map((start, index) => {
    const foot = nearestOnArc(target, start, vertices[index + 1] ?? (closed ? vertices[0] : start));
    return { foot, index, angle: angleBetween(foot, target) };
  });
  const { foot, index, angle } = candidates.reduce((best, next) => next.angle < best.angle ? next : best);
  return { ...fromNVector(foot), distanceM: radiusM * angle, index };
}

/** The unit vector on the short arc between two others that is nearest to `target`. */
export function nearestOnArc(target: Vec3, start: Vec3, end: Vec3): Vec3 {
  const normal = cross(start, addScaled(end, start, -1));
  const isAbreast = dot(cross(normal, start), target) > 0 && dot(cross(end, normal), target) > 0;
  if (isAbreast) return unit(vectorRejection(target, normal));
  return norm(addScaled(start, target, -1)) <= norm(addScaled(end, target, -1)) ? start : end;
}

/** The signed area of a triangle of unit vectors (Van Oosterom and Strackee, 1983); anticlockwise is positive. */
export function solidAngle(a: Vec3, b: Vec3, c: Vec3): number {
  const volume = dot(a, cross(addScaled(b, a, -1), addScaled(c, a, -1)));
  return 2 * Math.atan2(volume, 1 + dot(a, b) + dot(b, c) + dot(c, a));
}

/** Whether a polygon's vertices run clockwise, seen from outside. */
export function isClockwise(polygon: readonly LatLon[]): boolean {
  const ring = ringOf(polygon), area = areaFrom(ring[0], ring);
  if (area === 0) throw new RangeError("The polygon has no area, so it runs neither way.");
  return area - 4 * Math.PI * Math.round(area / (4 * Math.PI)) < 0;
}

/** Whether a polygon turns the same way at every vertex, and goes round only once. */
export function isConvex(polygon: readonly LatLon[]): boolean {
  const ring = ringOf(polygon);
  const turns = ring.map((vertex, index) => {
    const before = cross(vertex, addScaled(vertex, ring.at(index - 1)!, -1));
    const after = cross(vertex, addScaled(ring[(index + 1) % ring.length], vertex, -1));
    return Math.atan2(dot(cross(before, after), vertex), dot(before, after));
  });
  const total = turns.reduce((sum, turn) => sum + turn), slack = 1e-9;
  if (turns.some((turn) => turn > slack) && turns.some((turn) => turn < -slack)) return false;
  // By Gauss and Bonnet, the turns and the area of an outline that goes round once make one full turn.
  return Math.abs(total) + Math.abs(areaFrom(ring[0], ring)) < 3 * Math.PI;
}

/** Whether a place is inside a polygon, which may be concave, hold a pole or cross the antimeridian. */
export function isInside(point: LatLon, polygon: readonly LatLon[]): boolean {
  // Triangles from the antipode add up to the polygon, less the whole sphere when it holds the place.
  return Math.abs(areaFrom(scale(toNVector(point), -1), ringOf(polygon))) > 2 * Math.PI;
}

/** Whether a polygon holds the north or the south pole. */
export function enclosesPole(polygon: readonly LatLon[]): boolean {
  return [90, -90].some((latDeg) => isInside({ latDeg, lonDeg: 0 }, polygon));
}

function areaFrom(apex: Vec3, ring: readonly Vec3[]): number {
  return ring.reduce((sum, vertex, index) => {
    const before = ring.at(index - 1)!;
    if (dot(apex, vertex) > 0) return sum + solidAngle(apex, before, vertex);
    // The same triangle, in a form that keeps its digits when the apex is nearly opposite.
    const [p, q] = [before, vertex].map((corner) => addScaled(corner, apex, 1));
    return sum + 2 * Math.atan2(dot(apex, cross(p, q)), dot(p, q));
  }, 0);
}

function ringOf(polygon: readonly LatLon[]): Vec3[] {
  const ring = polygon.map(toNVector).filter((vertex, index, all) =>
    norm(addScaled(vertex, all.at(index - 1)!, -1)) > 1e-15
  );
  if (ring.length < 3) throw new RangeError(`A polygon needs three different vertices; this has ${ring.length}.`);
  return ring;
}

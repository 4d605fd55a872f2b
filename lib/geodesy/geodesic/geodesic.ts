import { checkPoint, type LatLon } from "../angles.ts";
import { perEllipsoid, WGS84 } from "../ellipsoid.ts";
import { exactSolver } from "./exact.ts";
import { seriesSolver } from "./series.ts";
import type { Course, Geodesic, GeodesicLine, GeodesicOptions, GeodesicSolver } from "./types.ts";

/** Beyond this flattening the series are worse than 30 nm. */
const SERIES_FLATTENING = 0.02;

const seriesFor = perEllipsoid(seriesSolver), exactFor = perEllipsoid(exactSolver);

/** The solver that the options ask for. It checks no input. */
export function geodesicSolver({ ellipsoid = WGS84, exact }: GeodesicOptions = {}): GeodesicSolver {
  return (exact ?? Math.abs(ellipsoid.flattening) > SERIES_FLATTENING) ? exactFor(ellipsoid) : seriesFor(ellipsoid);
}

/**
 * The shortest path between two points. Converges for every pair, and is good to 15 nm on the Earth.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * const path = geodesicInverse({ latDeg: 40.64, lonDeg: -73.78 }, { latDeg: 1.36, lonDeg: 103.99 });
 * equal(Math.round(path.distanceM / 1000), 15348);
 * ```
 */
export function geodesicInverse(from: LatLon, to: LatLon, options: GeodesicOptions = {}): Geodesic {
  checkPoint(from);
  checkPoint(to);
  return geodesicSolver(options).inverse(from, to);
}

/** Where a course from a point ends. Good to 15 nm on the Earth. */
export function geodesicDirect(from: LatLon, course: Course, options: GeodesicOptions = {}): Geodesic {
  return geodesicLine(from, course.azimuthDeg, options).at(course.distanceM);
}

/** The geodesic that leaves a point at an azimuth. */
export function geodesicLine(from: LatLon, azimuthDeg: number, options: GeodesicOptions = {}): GeodesicLine {
  checkPoint(from);
  return geodesicSolver(options).line(from, azimuthDeg);
}

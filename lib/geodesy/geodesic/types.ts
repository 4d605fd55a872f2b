import type { LatLon } from "../angles.ts";
import type { OnEllipsoid } from "../ellipsoid.ts";

/** How to solve a geodesic. */
export interface GeodesicOptions extends OnEllipsoid {
  /** Sum the integrals to full precision, not by sixth-order series. Unless given, true when |f| > 0.02. */
  readonly exact?: boolean;
}

/** Where to go from a point. */
export interface Course {
  /** Clockwise from north. */
  readonly azimuthDeg: number;
  /** Along the surface; may be negative. */
  readonly distanceM: number;
}

/** A stretch of a geodesic. */
export interface Geodesic {
  /** Where it starts. */
  readonly from: LatLon;
  /** Where it ends. */
  readonly to: LatLon;
  /** Its direction at the start, clockwise from north, -180 to 180. */
  readonly azimuthDeg: number;
  /** Its onward direction at the end. */
  readonly finalAzimuthDeg: number;
  /** Its length. */
  readonly distanceM: number;
  /** Its length on the auxiliary sphere. */
  readonly arcDeg: number;
  /** The longitude of the end, counted on from that of the start without wrapping. */
  readonly unrolledLonDeg: number;
  /** How far the end moves sideways for each radian that the first azimuth turns, m12. */
  readonly reducedLengthM: number;
  /** How the gap to a geodesic that starts parallel has grown at the end, M12. */
  readonly scale: number;
  /** The same from the end to the start, M21. */
  readonly reverseScale: number;
  /** The area between it and the equator, S12. */
  readonly areaM2: number;
}

/** A geodesic from a point, prepared so that positions along it are cheap. */
export interface GeodesicLine {
  /** The stretch from the start over a distance. */
  at(distanceM: number): Geodesic;
  /** The stretch from the start over an arc of the auxiliary sphere. */
  atArc(arcDeg: number): Geodesic;
}

/** One way of solving geodesics on one ellipsoid. NaN in gives NaN out. */
export interface GeodesicSolver {
  line(from: LatLon, azimuthDeg: number): GeodesicLine;
  inverse(from: LatLon, to: LatLon): Geodesic;
}

/**
 * The geometric horizon of an ellipsoid, without refraction.
 *
 * The dip towards an azimuth follows the radius of curvature in that direction, so it ripples round the compass as
 * δ₀ + δ₂ cos 2α. A cone that is fitted to a short arc matches its bow instead, which is that of a dip of
 * δ + δ″ = δ₀ - 3 δ₂ cos 2α. The radius that a photo shows therefore swings three times as far, and the other way.
 */
import { addScaled, dot, scale, type Vec3 } from "../numeric/vector.ts";
import { checkPoint, DEGREE, type LatLon, sinCosDeg, wrap180 } from "./angles.ts";
import { type Ellipsoid, type OnEllipsoid, radiusAlongAzimuth, WGS84 } from "./ellipsoid.ts";
import { fromGeocentric, localAxes, type Position, toGeocentric } from "./geocentric.ts";
import { geodesicInverse, geodesicLine } from "./geodesic/geodesic.ts";
import { areaGeometry, type GeoJsonArea, type LonLat } from "./places/outline.ts";

/** A camera above an ellipsoid. */
export interface HorizonView extends Position {
  /** Where it looks, clockwise from true north. */
  readonly headingDeg: number;
  /** The angle between the ends of the horizon that it sees; 60 unless given. */
  readonly fieldOfViewDeg?: number;
}

/** The horizon from a camera. */
export interface Horizon {
  /** The radius of the sphere whose horizon, from this height, is bowed the same across the field of view. */
  readonly shownRadiusM: number;
  /** The radius of curvature of the ground under the camera, along the heading. */
  readonly radiusAlongHeadingM: number;
  /** How far the horizon ahead lies below the level. */
  readonly dipDeg: number;
  /** From the camera to the horizon ahead, in a straight line. */
  readonly distanceM: number;
  /** From the ground under the camera to the horizon ahead, along the surface. */
  readonly groundDistanceM: number;
  /** Where the horizon ahead is. */
  readonly point: LatLon;
}

/** One feature of a footprint. Its `name` is `camera`, `horizon` (all that is above it) or `view` (the part in sight). */
export interface FootprintFeature {
  /** As GeoJSON has it. */
  readonly type: "Feature";
  /** Its name, and for the camera the figures of its horizon. */
  readonly properties: Readonly<Record<string, string | number>>;
  /** A point for the camera, an area for the others. */
  readonly geometry: GeoJsonArea | { readonly type: "Point"; readonly coordinates: LonLat };
}

const ARC_RAYS = 33, OUTLINE_POINTS = 180;

/**
 * What the horizon of an ellipsoid looks like from a place, a height and a heading.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * const horizon = horizonFrom({ latDeg: 0, lonDeg: 0, heightM: 10668, headingDeg: 90 });
 * equal(Math.round(horizon.distanceM / 1000), 369);
 * ```
 */
export function horizonFrom(view: HorizonView, { ellipsoid = WGS84 }: OnEllipsoid = {}): Horizon {
  const sight = sightlines(view, ellipsoid), { dip, distanceM, point } = sight(view.headingDeg);
  const spanDeg = azimuthSpanDeg(view, dip),
    rays = spread(ARC_RAYS).map((share): Vec3 => {
      const [sin, cos] = sinCosDeg(share * spanDeg), { dip } = sight(view.headingDeg + share * spanDeg);
      return [sin * Math.cos(dip), cos * Math.cos(dip), Math.sin(dip)];
    });
  const cosHalfAngle = coneThrough(rays), sinHalfAngle = Math.sqrt(1 - cosHalfAngle ** 2);
  return {
    shownRadiusM: view.heightM * sinHalfAngle * (1 + sinHalfAngle) / cosHalfAngle ** 2,
    radiusAlongHeadingM: radiusAlongAzimuth(view.latDeg, view.headingDeg, { ellipsoid }),
    dipDeg: dip / DEGREE,
    distanceM,
    groundDistanceM: geodesicInverse(view, point, { ellipsoid }).distanceM,
    point,
  };
}

/** The camera, all the ground above its horizon, and the part of that within its view, as GeoJSON. */
export function horizonFootprint(
  view: HorizonView,
  { ellipsoid = WGS84 }: OnEllipsoid = {},
): { type: "FeatureCollection"; features: FootprintFeature[] } {
  const sight = sightlines(view, ellipsoid), horizon = horizonFrom(view, { ellipsoid }), { headingDeg } = view;
  const spanDeg = azimuthSpanDeg(view, horizon.dipDeg * DEGREE);
  // Azimuths fall, so that the ring runs anticlockwise.
  const rim = (widthDeg: number): LatLon[] =>
    spread(OUTLINE_POINTS + 1).map((share) => sight(headingDeg - share * widthDeg).point);
  const spoke = (end: LatLon): LatLon[] => {
    const { azimuthDeg, distanceM } = geodesicInverse(view, end, { ellipsoid }),
      line = geodesicLine(view, azimuthDeg, { ellipsoid });
    return spread(33).slice(1, -1).map((share) => line.at((share + 0.5) * distanceM).to);
  };
  const whole = rim(360).slice(1), arc = rim(spanDeg);
  const sector = spanDeg < 360 ? [view, ...spoke(arc[0]), ...arc, ...spoke(arc.at(-1)!).reverse()] : whole;
  const figures = {
    height_m: view.heightM,
    heading_deg: headingDeg,
    shown_radius_m: horizon.shownRadiusM,
    radius_along_heading_m: horizon.radiusAlongHeadingM,
    dip_deg: horizon.dipDeg,
    distance_m: horizon.distanceM,
    ground_distance_m: horizon.groundDistanceM,
  };
  const camera = { type: "Point", coordinates: [wrap180(view.lonDeg), view.latDeg] } as const;
  return {
    type: "FeatureCollection",
    features: [
      { type: "Feature", properties: { name: "horizon" }, geometry: areaGeometry(whole) },
      { type: "Feature", properties: { name: "view" }, geometry: areaGeometry(sector) },
      { type: "Feature", properties: { name: "camera", ...figures }, geometry: camera },
    ],
  };
}

/** Gives the ray that grazes the ellipsoid at any azimuth. Divided by the axes, the ellipsoid is a unit sphere. */
function sightlines(
  view: HorizonView,
  ellipsoid: Ellipsoid,
): (azimuthDeg: number) => { dip: number; distanceM: number; point: LatLon } {
  checkPoint(view);
  if (!(view.heightM > 0 && view.heightM < Infinity && Number.isFinite(view.headingDeg))) {
    throw new RangeError(
      `Cannot see a horizon from ${view.heightM} m, heading ${view.headingDeg}: the height must be positive.`,
    );
  }
  const { equatorialRadiusM: a, polarRadiusM: b } = ellipsoid,
    squeezed = ([x, y, z]: Vec3): Vec3 => [x / a, y / a, z / b];
  const { east, north, up } = localAxes(view), camera = toGeocentric(view, { ellipsoid });
  const eye = squeezed(camera), down = squeezed(scale(up, -1));
  const outside = -view.heightM * (2 * dot(eye, down) + view.heightM * dot(down, down));
  return (azimuthDeg) => {
    const [sin, cos] = sinCosDeg(azimuthDeg), ahead = addScaled(scale(east, sin), north, cos), level = squeezed(ahead);
    // The ray level + t down grazes when (eye . ray)² = (|eye|² - 1) |ray|².
    const form = (u: Vec3, v: Vec3): number => dot(eye, u) * dot(eye, v) - outside * dot(u, v);
    const squared = form(down, down), mixed = form(down, level);
    const slope = (Math.sqrt(mixed ** 2 - squared * form(level, level)) - mixed) / squared;
    const ray = addScaled(level, down, slope), reachM = -dot(eye, ray) / dot(ray, ray);
    const { latDeg, lonDeg } = fromGeocentric(addScaled(camera, addScaled(ahead, up, -slope), reachM), { ellipsoid });
    return { dip: Math.atan(slope), distanceM: reachM * Math.hypot(1, slope), point: { latDeg, lonDeg } };
  };
}

/** How much of the compass the field of view takes in: all of it when the whole disc fits. */
function azimuthSpanDeg({ fieldOfViewDeg = 60 }: HorizonView, dip: number): number {
  if (!(fieldOfViewDeg > 0)) {
    throw new RangeError(`The field of view is ${fieldOfViewDeg} degrees; it must be positive.`);
  }
  const sinHalf = Math.sin(Math.min(fieldOfViewDeg, 180) * DEGREE / 2) / Math.cos(dip);
  return sinHalf >= 1 ? 360 : 2 * Math.asin(sinHalf) / DEGREE;
}

/** The cosine of the half-angle of the cone nearest to unit rays, whose tips lie on a plane z = p x + q y + r. */
function coneThrough(rays: readonly Vec3[]): number {
  const mean = rays.reduce((sum, ray) => addScaled(sum, ray, 1 / rays.length), [0, 0, 0]);
  const moment = (i: number, j: number): number =>
    rays.reduce((sum, ray) => sum + (ray[i] - mean[i]) * (ray[j] - mean[j]), 0);
  const determinant = moment(0, 0) * moment(1, 1) - moment(0, 1) ** 2;
  const p = (moment(0, 2) * moment(1, 1) - moment(1, 2) * moment(0, 1)) / determinant;
  const q = (moment(1, 2) * moment(0, 0) - moment(0, 2) * moment(0, 1)) / determinant;
  return (mean[2] - p * mean[0] - q * mean[1]) / Math.hypot(1, p, q);
}

/** Evenly spaced shares from -0.5 to 0.5. */
function spread(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index / (count - 1) - 0.5);
}

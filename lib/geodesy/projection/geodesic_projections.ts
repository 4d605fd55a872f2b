/** Projections that are defined by geodesics from a centre (Karney, J. Geodesy 87, 2013, section 8). */
import { angleDifference, atan2Deg, checkPoint, isNegative, type LatLon, sinCosDeg, wrap180 } from "../angles.ts";
import { WGS84 } from "../ellipsoid.ts";
import { parametric } from "../geodesic/exact_line.ts";
import { geodesicSolver } from "../geodesic/geodesic.ts";
import type { Geodesic, GeodesicOptions } from "../geodesic/types.ts";
import { checkLatitude, type MapPoint, type Projected, type Projection } from "./projection.ts";

/** A place on a map that is made of geodesics. `scale` is across them: round the centre, or along Cassini's northing. */
export interface GeodesicProjected extends Projected {
  /** The true bearing here of the geodesic: away from the centre, or towards Cassini's east. */
  readonly azimuthDeg: number;
}

/** The map on which distance and direction from the centre are true. Good to 25 nm on the ground. */
export function azimuthalEquidistant(centre: LatLon, options: GeodesicOptions = {}): Projection<GeodesicProjected> {
  checkPoint(centre);
  const solver = geodesicSolver(options);
  const describe = (path: Geodesic): GeodesicProjected =>
    radial(path, path.distanceM, path.arcDeg < 1e-100 ? 1 : path.distanceM / path.reducedLengthM);
  return {
    forward(point: LatLon): GeodesicProjected {
      checkLatitude(point.latDeg);
      return describe(solver.inverse(centre, point));
    },
    reverse: ({ eastingM, northingM }) =>
      describe(solver.line(centre, atan2Deg(eastingM, northingM)).at(Math.hypot(eastingM, northingM))),
  };
}

/** The map on which geodesics are very nearly straight. A place beyond the centre's horizon gives NaN. */
export function gnomonic(centre: LatLon, options: GeodesicOptions = {}): Projection<GeodesicProjected> {
  checkPoint(centre);
  const solver = geodesicSolver(options), { equatorialRadiusM: a } = options.ellipsoid ?? WGS84;
  return {
    forward(point: LatLon): GeodesicProjected {
      checkLatitude(point.latDeg);
      const path = solver.inverse(centre, point);
      return radial(path, path.scale > 0 ? path.reducedLengthM / path.scale : NaN, 1 / path.scale);
    },
    reverse({ eastingM, northingM }: MapPoint): GeodesicProjected {
      const line = solver.line(centre, atan2Deg(eastingM, northingM)), radiusM = Math.hypot(eastingM, northingM);
      let path = line.at(a * Math.atan(radiusM / a));
      for (let round = 0, stepM = Infinity; Math.abs(stepM) > 1e-10 * a; round++) {
        // Newton's method on m / M, or far out on its inverse; their slopes are 1 / M² and -1 / m².
        const { reducedLengthM: m, scale } = path;
        stepM = round > 20 ? NaN : radiusM <= a ? (radiusM * scale - m) * scale : (scale - m / radiusM) * m;
        path = line.at(path.distanceM + stepM);
      }
      return radial(path, radiusM, 1 / path.scale);
    },
  };
}

function radial({ to, azimuthDeg, finalAzimuthDeg }: Geodesic, radiusM: number, scale: number): GeodesicProjected {
  const [sin, cos] = sinCosDeg(azimuthDeg), convergenceDeg = angleDifference(azimuthDeg, finalAzimuthDeg);
  return {
    ...to,
    eastingM: radiusM * sin,
    northingM: radiusM * cos,
    convergenceDeg,
    scale,
    azimuthDeg: finalAzimuthDeg,
  };
}

/** Cassini-Soldner: go along the centre's meridian by the northing, then at a right angle by the easting. */
export function cassiniSoldner(centre: LatLon, options: GeodesicOptions = {}): Projection<GeodesicProjected> {
  checkPoint(centre);
  const { ellipsoid = WGS84 } = options, solver = geodesicSolver(options), meridian = solver.line(centre, 0);
  const [sinCentre, cosCentre] = parametric(centre.latDeg, ellipsoid);
  const describe = (point: LatLon & MapPoint, azimuthDeg: number, narrowing: number): GeodesicProjected => (
    { ...point, convergenceDeg: wrap180(azimuthDeg - 90), scale: 1 / narrowing, azimuthDeg }
  );
  return {
    forward({ latDeg, lonDeg }: LatLon): GeodesicProjected {
      checkLatitude(latDeg);
      // The geodesic from the point's mirror image meets the meridian at a right angle, half way.
      const eastDeg = angleDifference(centre.lonDeg, lonDeg), halfDeg = Math.abs(eastDeg), isBehind = halfDeg > 90;
      const across = solver.inverse({ latDeg, lonDeg: -halfDeg }, { latDeg, lonDeg: halfDeg });
      const sign = isNegative(eastDeg) ? -1 : 1,
        halfTurnDeg = angleDifference(across.azimuthDeg, across.finalAzimuthDeg) / 2;
      const azimuthDeg = across.distanceM === 0
        ? wrap180((isBehind ? -90 : 90) + sign * halfTurnDeg)
        : sign > 0
        ? across.finalAzimuthDeg
        : across.azimuthDeg;
      const [sinLat, cosLat] = parametric(latDeg, ellipsoid), [sin, cos] = sinCosDeg(azimuthDeg);
      const sinFoot = (latDeg < 0 ? -1 : 1) * Math.hypot(cos, sin * sinLat);
      const cosFoot = (isBehind ? -1 : 1) * Math.abs(sin * cosLat);
      const footDeg = atan2Deg(sinFoot * cosCentre - cosFoot * sinCentre, cosFoot * cosCentre + sinFoot * sinCentre);
      const back = solver.line({ latDeg, lonDeg }, azimuthDeg).atArc(-sign * across.arcDeg / 2);
      const point = {
        latDeg,
        lonDeg,
        eastingM: sign * across.distanceM / 2,
        northingM: meridian.atArc(footDeg).distanceM,
      };
      return describe(point, azimuthDeg, back.reverseScale);
    },
    reverse({ eastingM, northingM }: MapPoint): GeodesicProjected {
      const foot = meridian.at(northingM), path = solver.line(foot.to, foot.finalAzimuthDeg + 90).at(eastingM);
      return describe({ ...path.to, eastingM, northingM }, path.finalAzimuthDeg, path.scale);
    },
  };
}

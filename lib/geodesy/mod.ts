/**
 * Geodesy on any ellipsoid of revolution, good to nanometres: geodesics, rhumb lines, areas, grids, projections,
 * spherical tools and distance matrices. Angles are in degrees and lengths in metres, as every name says.
 * Input that is out of range is a `RangeError`.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { geodesicInverse, parseCoordinates } from "./mod.ts";
 *
 * const path = geodesicInverse(parseCoordinates("40:38:23N 73:46:44W"), parseCoordinates("1°21′33″N, 103°59′22″E"));
 * equal(Math.round(path.distanceM), 15347628);
 * ```
 *
 * @module
 */

export type { Vec3 } from "../numeric/vector.ts";
export { angleDifference, atan2Deg, type LatLon, sinCosDeg, wrap180, wrap360 } from "./angles.ts";
export { compassPoint, convertLength, type LengthUnit } from "./units.ts";

export {
  type Ellipsoid,
  ellipsoid,
  geocentricRadius,
  type OnEllipsoid,
  parallelRadius,
  type RadiiOfCurvature,
  radiiOfCurvature,
  radiusAlongAzimuth,
  WGS84,
} from "./ellipsoid.ts";
export { type EllipsoidMeasures, ellipsoidMeasures, meridianDistance } from "./measures.ts";
export {
  convertDatum,
  type Datum,
  type DatumName,
  DATUMS,
  type EllipsoidName,
  ELLIPSOIDS,
  type Helmert,
  helmert,
} from "./datum.ts";
export {
  convertLatitude,
  isometricLatitude,
  type LatitudeConversion,
  type LatitudeKind,
} from "./auxiliary_latitude.ts";
export {
  carlsonRC,
  carlsonRD,
  carlsonRF,
  carlsonRG,
  carlsonRJ,
  ellipticE,
  ellipticF,
  ellipticPi,
  type Jacobi,
  jacobi,
} from "./elliptic.ts";
export {
  fromGeocentric,
  type LocalAxes,
  localAxes,
  type LocalFrame,
  localFrame,
  type Position,
  toGeocentric,
} from "./geocentric.ts";

export { geodesicDirect, geodesicInverse, geodesicLine } from "./geodesic/geodesic.ts";
export type { Course, Geodesic, GeodesicLine, GeodesicOptions } from "./geodesic/types.ts";
export { vincentyDirect, vincentyInverse, type VincentyPath } from "./geodesic/vincenty.ts";
export { type Rhumb, rhumbDirect, rhumbInverse } from "./rhumb.ts";
export { measurePolygon, Polygon, type PolygonMeasures, type PolygonOptions } from "./polygon.ts";
export { type FootprintFeature, type Horizon, horizonFootprint, horizonFrom, type HorizonView } from "./horizon.ts";
export type { GeoJsonArea, LonLat } from "./places/outline.ts";

export { formatCoordinates, type Notation, parseCoordinates, type ParseOptions } from "./coordinates.ts";
export { type AngleFormat, formatAngle } from "./dms.ts";
export { parseAngle } from "./parse_angle.ts";
export { formatUtm, fromUtm, inHemisphere, standardZone, toUtm, type Utm, type UtmPoint } from "./grid/utm.ts";
export { fromMgrs, type GridReferenceFormat, toMgrs } from "./grid/mgrs.ts";
export { fromOsgb, NATIONAL_GRID, type OsgbOptions, toOsgb } from "./grid/osgb.ts";
export {
  fromGeohash,
  type GeohashCell,
  geohashCellSize,
  geohashLength,
  type GeohashNeighbours,
  geohashNeighbours,
  geohashResolution,
  roughGeohashDistance,
  toGeohash,
} from "./grid/geohash.ts";

export type { MapPoint, Projected, Projection, ProjectionOptions } from "./projection/projection.ts";
export { transverseMercator, type TransverseMercatorOptions } from "./projection/transverse_mercator.ts";
export { polarStereographic, type PolarStereographicOptions } from "./projection/polar_stereographic.ts";
export { albersEqualArea, type ConicOptions, lambertConformal } from "./projection/conic.ts";
export { type ConicName, namedConic } from "./projection/named_conics.ts";
export {
  azimuthalEquidistant,
  cassiniSoldner,
  type GeodesicProjected,
  gnomonic,
} from "./projection/geodesic_projections.ts";

export {
  fromNVector,
  MEAN_EARTH_RADIUS_M,
  meanPoint,
  type OnSphere,
  scalarProjection,
  scalarRejection,
  toNVector,
  vectorProjection,
  vectorRejection,
} from "./sphere/n_vector.ts";
export {
  antipode,
  compassAngle,
  finalBearing,
  type GreatCircle,
  greatCircleArc,
  greatCircleLatitude,
  greatCirclePoints,
  greatCirclePole,
  initialBearing,
  intermediatePoint,
  intersection,
  sphericalDestination,
  sphericalDistance,
  type SphericalDistanceOptions,
  trackOffset,
} from "./sphere/great_circle.ts";
export { type Bounds, boundsAround, boundsOf } from "./sphere/bounds.ts";
export { enclosesPole, isClockwise, isConvex, isInside, type NearestOnPath, nearestOnPath } from "./sphere/paths.ts";
export { type SimplifyMethod, type SimplifyOptions, simplifyPath } from "./sphere/simplify.ts";
export { pixelScaleOnSphere, type SphereView } from "./sphere/pixel_scale.ts";

export {
  distanceMatrix,
  type DistanceRange,
  distanceRange,
  type MatrixOptions,
  pairedDistances,
  sequentialDistances,
} from "./distances/distances.ts";
export type { DistanceMeasure, DistanceOptions, PointArrays } from "./distances/rulers.ts";
export { distanceErrors, type MeasureError } from "./distances/errors.ts";

/**
 * The Earth's fields: the geoid, gravity, magnetism, and the paths of very low frequency radio. Models are plain
 * values: load one, then pass it to a function. Positions are geodetic, with heights above the ellipsoid.
 *
 * @module
 */

export type { LatLon } from "../geodesy/angles.ts";
export type { Ellipsoid } from "../geodesy/ellipsoid.ts";
export type { Position } from "../geodesy/geocentric.ts";
export type { Vec3 } from "../numeric/vector.ts";
export { loadGeoid, loadGravityModel, loadGroundMap, loadMagneticModel, type LoadOptions } from "./load.ts";

// The geoid.
export {
  type Geoid,
  geoidHeight,
  type GeoidOptions,
  heightAboveEllipsoid,
  heightAboveGeoid,
  type Interpolation,
} from "./geoid/geoid.ts";
export { type Area, type GeoidFile, openGeoidFile } from "./geoid/geoid_file.ts";

// Spherical harmonics.
export type { Parallel } from "./harmonics/parallel.ts";
export { type HarmonicSeries, termIndex, type Truncation, zeroSeries } from "./harmonics/series.ts";
export { harmonicCircle, type HarmonicSum, type SphericalCircle } from "./harmonics/synthesis.ts";

// Gravity.
export {
  gravity,
  type GravityAnomaly,
  gravityAnomaly,
  type GravityCircle,
  gravityCircle,
  gravityDisturbance,
  gravityGeoidHeight,
} from "./gravity/field.ts";
export { type GravityModel, truncateGravityModel } from "./gravity/model.ts";
export {
  formFactor,
  type Gravity,
  GRS80_LEVEL,
  type LevelEllipsoid,
  levelEllipsoidWithJ2,
  normalGravity,
  WGS84_LEVEL,
} from "./gravity/normal_gravity.ts";

// Magnetism.
export { decimalYear } from "./magnetism/decimal_year.ts";
export {
  magneticCircle,
  type MagneticElements,
  type MagneticField,
  magneticField,
  type MagneticOptions,
} from "./magnetism/field.ts";
export type { Magnetosphere } from "./magnetism/magnetosphere.ts";
export { type MagneticModel, type TimePiece, truncateMagneticModel } from "./magnetism/model.ts";

// VLF paths.
export { isDay, solarZenithAngle } from "./vlf/daylight.ts";
export { type Ground, groundAt, type GroundMap, GROUNDS } from "./vlf/ground.ts";
export {
  fergusonIonosphere,
  fourierPerturbation,
  type Ionosphere,
  linearTerminator,
  smoothTerminator,
  type TerminatorOptions,
} from "./vlf/ionosphere.ts";
export {
  fieldOnPath,
  type GroundSegment,
  groundSegments,
  type PathField,
  type SegmentOptions,
  type VlfPath,
  vlfPath,
  type Waypoint,
} from "./vlf/path.ts";
export { type Transmitter, TRANSMITTERS } from "./vlf/transmitters.ts";
export { type Waveguide, waveguideOf, type WaveguideOptions, type WaveguideSegment } from "./vlf/waveguide.ts";

/**
 * Time scales, orbits, lines of sight, star catalogues and the geometry of a telescope's frame. Lengths are metres,
 * angles degrees, and an instant is milliseconds from 1970 UTC, as `Date.parse` gives.
 *
 * @module
 */

export type { LatLon } from "../geodesy/angles.ts";
export type { Position } from "../geodesy/geocentric.ts";
export { type FitsImage, readFits, readSprite, writeFits } from "../io/fits/file.ts";
export type { FitsHeader } from "../io/fits/header.ts";
export type { Vec2, Vec3 } from "../numeric/vector.ts";
export { EARTH, MOON, satellite, site, SUN } from "./bodies.ts";
export { lambertianMagnitude, type LitSphere } from "./brightness.ts";
export { type AzEl, type RaDec, raDecOfVector, separationDeg, vectorOfRaDec } from "./direction.ts";
export { parseElementSets } from "./element_file.ts";
export { type ElementSet, nearestElementSet, selectSatellite } from "./elements.ts";
export { type EphemerisOptions, type EphemerisSample, interpolatedOrbit } from "./ephemeris.ts";
export { type ExposedFrame, exposeFrame, type Source } from "./exposure.ts";
export { fieldBounds, type Placed, type SkyBounds, starsInField } from "./field.ts";
export { convertState, convertVector, type Frame, type FrameChange, siderealTimeDeg } from "./frames.ts";
export { groundTrack } from "./ground_track.ts";
export { parseHipparcos } from "./hipparcos.ts";
export { azElOf, raDecOf } from "./horizon.ts";
export {
  angleBetweenTargets,
  type LineOfSight,
  lineOfSight,
  type Sighting,
  type SkyPath,
  type Target,
} from "./line_of_sight.ts";
export { type GreatCircle, greatCirclePath, observedObject } from "./made_targets.ts";
export { type OrbitFix, orbitFix } from "./orbit_fix.ts";
export { type Sgp4Options, sgp4Propagator } from "./sgp4.ts";
export { querySstr7, type ReadRange } from "./sstr7.ts";
export type { Star } from "./star.ts";
export {
  type BrightnessBin,
  type FieldMotion,
  movePixel,
  movePixelWrapped,
  type RandomStar,
  type RandomStarOptions,
  randomStars,
} from "./star_field.ts";
export type { State, Trajectory } from "./state.ts";
export { type Exposure, streakBetween, streakFrom, type StreakPixel, streakThrough } from "./streak.ts";
export { elapsedSeconds, julianDate, secondsAheadOfUtc, type TimeScale, unixMsOfJulianDate } from "./time.ts";
export type { ElementOptions } from "./tle.ts";
export { starDriftPxPerS, targetsInField, type Telescope, type Tracking, trackOf, wcsAt } from "./tracking.ts";
export { propagateTwoBody, twoBodyOrbit } from "./two_body.ts";
export { pixelToSky, type Sensor, skyToPixel, type Wcs, wcsHeader, wcsOf } from "./wcs.ts";

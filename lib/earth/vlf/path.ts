import { type LatLon, sinCosDeg } from "../../geodesy/angles.ts";
import { geodesicInverse, geodesicLine } from "../../geodesy/geodesic/geodesic.ts";
import type { Vec3 } from "../../numeric/vector.ts";
import { type MagneticField, magneticField, type MagneticOptions } from "../magnetism/field.ts";
import type { MagneticModel } from "../magnetism/model.ts";
import { type Ground, groundAt, type GroundMap } from "./ground.ts";

/** A point of a path. */
export interface Waypoint extends LatLon {
  /** From the transmitter. */
  readonly distanceM: number;
  /** The way the path runs there, clockwise from north. */
  readonly azimuthDeg: number;
}

/** The geodesic on WGS84 from a transmitter to a receiver. */
export interface VlfPath {
  /** Its length. */
  readonly rangeM: number;
  /** The point at a distance from the transmitter. */
  at(distanceM: number): Waypoint;
}

/** A stretch of one kind of ground, by the point where it begins. */
export interface GroundSegment extends Waypoint {
  /** To the next segment, or to the receiver. */
  readonly lengthM: number;
  /** What lies under it. */
  readonly ground: Ground;
}

/** How to divide a path by its ground. */
export interface SegmentOptions {
  /** How often the map is sampled; by default every 20 km. */
  readonly resolutionM?: number;
  /** Whether a change of conductivity alone is too small to begin a segment. */
  readonly requirePermittivityChange?: boolean;
}

/** The magnetic field as a waveguide model takes it. */
export interface PathField extends MagneticField {
  /** Its direction cosines: along the path, to its left, and up. */
  readonly direction: Vec3;
}

/** The height of the lower ionosphere, where the magnetic field acts on the wave. */
const DEFAULT_FIELD_HEIGHT_M = 60_000;

const MAX_SAMPLES = 1e6;

/**
 * The path from a transmitter to a receiver.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { TRANSMITTERS } from "../mod.ts";
 * equal(Math.round(vlfPath(TRANSMITTERS.NAA, { latDeg: 40, lonDeg: -105.3 }).rangeM), 3_146_861);
 * ```
 */
export function vlfPath(transmitter: LatLon, receiver: LatLon): VlfPath {
  const whole = geodesicInverse(transmitter, receiver), line = geodesicLine(transmitter, whole.azimuthDeg);
  return {
    rangeM: whole.distanceM,
    at(distanceM) {
      const { to, finalAzimuthDeg } = line.at(distanceM);
      return { latDeg: to.latDeg, lonDeg: to.lonDeg, distanceM, azimuthDeg: finalAzimuthDeg };
    },
  };
}

/** Divides a path wherever its ground changes. The first segment begins at the transmitter. */
export function groundSegments(map: GroundMap, path: VlfPath, options: SegmentOptions = {}): GroundSegment[] {
  const { resolutionM = 20_000, requirePermittivityChange = false } = options;
  if (!(resolutionM > 0 && path.rangeM / resolutionM <= MAX_SAMPLES)) {
    throw new RangeError(`A resolution of ${resolutionM} m is too fine: give at least ${path.rangeM / MAX_SAMPLES} m`);
  }
  const kindOf = (ground: Ground): number => requirePermittivityChange ? ground.permittivity : ground.code;
  const starts: Omit<GroundSegment, "lengthM">[] = [];
  for (let distanceM = 0; distanceM === 0 || distanceM < path.rangeM; distanceM += resolutionM) {
    const point = path.at(distanceM), ground = groundAt(map, point), last = starts.at(-1);
    if (!last || kindOf(ground) !== kindOf(last.ground)) starts.push({ ...point, ground });
  }
  return starts.map((start, i) => ({ ...start, lengthM: (starts[i + 1]?.distanceM ?? path.rangeM) - start.distanceM }));
}

/** The magnetic field over a point of a path that runs along `azimuthDeg`, by default 60 km up. */
export function fieldOnPath(
  model: MagneticModel,
  point: LatLon & { readonly azimuthDeg: number },
  options: MagneticOptions & { readonly heightM?: number },
): PathField {
  const { latDeg, lonDeg, azimuthDeg } = point, { heightM = DEFAULT_FIELD_HEIGHT_M } = options;
  const field = magneticField(model, { latDeg, lonDeg, heightM }, options);
  const [sinDip, cosDip] = sinCosDeg(field.inclinationDeg);
  const [sinTurn, cosTurn] = sinCosDeg(azimuthDeg - field.declinationDeg);
  return { ...field, direction: [cosDip * cosTurn, cosDip * sinTurn, -sinDip] };
}

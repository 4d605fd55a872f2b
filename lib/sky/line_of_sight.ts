// Light is followed in the frame of the solar system's barycentre: back along its path to where the target was when
// it left, round the Sun if asked, and then into the frame of the moving observer (Explanatory Supplement to the
// Astronomical Almanac, 3rd edition, section 7.2).

import { addScaled, cross, dot, norm, scale, unit, type Vec3 } from "../numeric/vector.ts";
import { AU_M, earthFromBarycentre } from "./_astronomy.ts";
import { SUN } from "./bodies.ts";
import { type AzEl, type RaDec, raDecOfVector, separationDeg } from "./direction.ts";
import { azElOf } from "./horizon.ts";
import { MILLIARCSECOND, type Star, starVectorAt } from "./star.ts";
import type { Trajectory } from "./state.ts";

const LIGHT_M_PER_S = 299_792_458;
/** 2GM/c² of the Sun. */
const SUN_SCHWARZSCHILD_M = 2953.25;

/** A point that moves on the sky and has no distance. Its direction is as it is seen: nothing is added to it. */
export interface SkyPath {
  /** Where it is at an instant. */
  directionAt(unixMs: number): RaDec;
}

/** Anything that can be looked at. */
export type Target = Trajectory | Star | SkyPath;

/** When to look, and which effects on light to include. The time that it travels always is. */
export interface Sighting {
  /** Milliseconds from 1970 UTC. */
  readonly unixMs: number;
  /** False gives the astrometric direction, to compare with a star catalogue. By default true. */
  readonly aberration?: boolean;
  /** Whether the Sun bends the light: 0.004" at right angles to it, for a star. By default false. */
  readonly deflection?: boolean;
}

/** Where a target is seen. */
export interface LineOfSight extends RaDec, AzEl {
  /** The distance between observer and target at that instant. Infinite for a star or a path on the sky. */
  readonly rangeM: number;
  /** How far the light went in the frame of the barycentre: the range, give or take the Earth's motion meanwhile. */
  readonly lightPathM: number;
}

/**
 * Where an observer sees a target, without refraction.
 *
 * @example
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { site, SUN } from "./bodies.ts";
 * const noon = lineOfSight(site({ latDeg: 51.48, lonDeg: 0 }), SUN, { unixMs: Date.parse("2024-06-20T12:00Z") });
 * ok(Math.abs(noon.elevationDeg - (90 - 51.48 + 23.44)) < 0.01);
 * ```
 */
export function lineOfSight(observer: Trajectory, target: Target, sighting: Sighting): LineOfSight {
  const seen = apparentPlace(observer, target, sighting);
  return { ...seen, ...azElOf(observer, seen, sighting.unixMs) };
}

/** The angle in degrees between two targets as an observer sees them. From a satellite, the Sun and a site give its phase. */
export function angleBetweenTargets(
  observer: Trajectory,
  targets: readonly [Target, Target],
  sighting: Sighting,
): number {
  return separationDeg(apparentPlace(observer, targets[0], sighting), apparentPlace(observer, targets[1], sighting));
}

/** {@link lineOfSight} without the horizon. */
export function apparentPlace(observer: Trajectory, target: Target, sighting: Sighting): Omit<LineOfSight, keyof AzEl> {
  const { unixMs, aberration = true, deflection = false } = sighting;
  if ("directionAt" in target) return { ...target.directionAt(unixMs), rangeM: Infinity, lightPathM: Infinity };
  const eye = observer.stateAt(unixMs), earth = earthFromBarycentre(unixMs);
  const light = "stateAt" in target
    ? lightFromBody(target, eye.positionM, { unixMs, earthMPerS: earth.velocityMPerS })
    : lightFromStar(target, addScaled(earth.positionM, eye.positionM, 1), unixMs);
  let { ray } = light;
  if (deflection && target !== SUN) {
    ray = deflected(ray, light.lightPathM, addScaled(eye.positionM, SUN.stateAt(unixMs).positionM, -1));
  }
  if (aberration) ray = aberrated(ray, addScaled(earth.velocityMPerS, eye.velocityMPerS, 1));
  const { raDeg, decDeg } = raDecOfVector(ray);
  return { raDeg, decDeg, rangeM: light.rangeM, lightPathM: light.lightPathM };
}

/** The unit vector to where light came from, and how far. */
interface Light {
  readonly ray: Vec3;
  readonly rangeM: number;
  readonly lightPathM: number;
}

function lightFromBody(
  body: Trajectory,
  eyeM: Vec3,
  { unixMs, earthMPerS }: { unixMs: number; earthMPerS: Vec3 },
): Light {
  const { positionM, velocityMPerS } = body.stateAt(unixMs), offsetM = addScaled(positionM, eyeM, -1);
  const rangeM = norm(offsetM);
  if (rangeM === 0) throw new RangeError(`${body.name} is where the observer is, and so in no direction.`);
  // While light crosses, any body keeps so nearly to a straight line that the error is under 0.001".
  const motionMPerS = addScaled(velocityMPerS, earthMPerS, 1);
  let pathM = offsetM;
  for (let pass = 0; pass < 3; pass++) pathM = addScaled(offsetM, motionMPerS, -norm(pathM) / LIGHT_M_PER_S);
  return { ray: unit(pathM), rangeM, lightPathM: norm(pathM) };
}

function lightFromStar(star: Star, eyeFromBarycentreM: Vec3, unixMs: number): Light {
  const parallaxRad = Math.max(0, star.parallaxMas ?? 0) * MILLIARCSECOND;
  const ray = unit(addScaled(starVectorAt(star, unixMs), eyeFromBarycentreM, -parallaxRad / AU_M));
  return { ray, rangeM: Infinity, lightPathM: Infinity };
}

function deflected(ray: Vec3, pathM: number, eyeFromSunM: Vec3): Vec3 {
  const eye = unit(eyeFromSunM), source = unit(addScaled(ray, eyeFromSunM, 1 / pathM));
  // The floor lies behind the Sun's disc.
  const strength = SUN_SCHWARZSCHILD_M / norm(eyeFromSunM) / Math.max(1 + dot(source, eye), 1e-6);
  return unit(addScaled(ray, cross(ray, cross(eye, source)), strength));
}

function aberrated(ray: Vec3, velocityMPerS: Vec3): Vec3 {
  const beta = scale(velocityMPerS, 1 / LIGHT_M_PER_S), inverseGamma = Math.sqrt(1 - dot(beta, beta));
  return addScaled(scale(ray, inverseGamma), beta, 1 + dot(ray, beta) / (1 + inverseGamma));
}

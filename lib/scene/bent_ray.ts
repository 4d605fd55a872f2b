// A ray in a plane through the body's centre. With e its elevation, r its radius, g the angle that it has gone round
// the centre and n the refractive index, the ray equation is
//
//   dr/ds = sin e        dg/ds = cos e / r        de/ds = cos e (1/r + n'/n)
//
// It is integrated by the midpoint rule. Bouguer's invariant, on which the fit rests, is not used.
import { type Medium, TOP_OF_AIR_M } from "./medium.ts";

/** A sphere, its air, and a camera above it. */
export interface World {
  readonly radiusM: number;
  readonly altitudeM: number;
  readonly medium?: Medium;
}

/** A place along a ray. */
export interface Waypoint {
  readonly heightM: number;
  /** The angle at the body's centre, from the camera. */
  readonly aroundRad: number;
  readonly elevationRad: number;
  /** Length of the ray so far. */
  readonly rangeM: number;
}

const LONGEST_STEP_M = 16_000;

/**
 * The way of a ray through the air, until it leaves or comes down to `floorM`. One that comes down ends exactly
 * there. Empty when it meets neither air nor floor.
 */
export function traceRay(world: World, nadirRad: number, floorM: number): Waypoint[] {
  const entry = entryOf(world, nadirRad, world.medium ? TOP_OF_AIR_M : floorM);
  if (!entry) return [];
  const path = [entry];
  let point = entry;
  while (world.medium && point.heightM > floorM && (point.elevationRad < 0 || point.heightM < TOP_OF_AIR_M)) {
    const { heightM, elevationRad } = point;
    let stepM = Math.min(LONGEST_STEP_M, (120 + 0.07 * heightM) / Math.abs(Math.sin(elevationRad)));
    // Closing in on the lowest point keeps a graze from being stepped over.
    if (elevationRad < 0) stepM = Math.min(stepM, 200 - elevationRad * world.radiusM);
    const next = advance(world, point, stepM);
    const share = (heightM - floorM) / (heightM - next.heightM);
    point = next.heightM > floorM ? next : { ...advance(world, point, share * stepM), heightM: floorM };
    path.push(point);
  }
  return path;
}

/** The angle from the nadir of the ray that just touches a height: where its horizon is seen. */
export function grazingAngleRad(world: World, heightM: number): number {
  const straight = Math.asin((world.radiusM + heightM) / (world.radiusM + world.altitudeM));
  if (!world.medium) return straight;
  let hits = straight * (1 - 1e-4), misses = Math.min(Math.PI / 2, 1.1 * straight);
  for (let halving = 0; halving < 30; halving++) {
    const middle = (hits + misses) / 2;
    if (traceRay(world, middle, heightM).at(-1)?.heightM === heightM) hits = middle;
    else misses = middle;
  }
  return hits;
}

/** Where a straight ray from the camera first comes within a height. */
function entryOf({ radiusM, altitudeM }: World, nadirRad: number, heightM: number): Waypoint | undefined {
  if (altitudeM <= heightM) {
    return { heightM: altitudeM, aroundRad: 0, elevationRad: nadirRad - Math.PI / 2, rangeM: 0 };
  }
  const distanceM = radiusM + altitudeM, shellM = radiusM + heightM, missM = distanceM * Math.sin(nadirRad);
  if (nadirRad >= Math.PI / 2 || missM > shellM) return undefined;
  const incidenceRad = Math.asin(missM / shellM);
  return {
    heightM,
    aroundRad: incidenceRad - nadirRad,
    elevationRad: incidenceRad - Math.PI / 2,
    rangeM: distanceM * Math.cos(nadirRad) - shellM * Math.cos(incidenceRad),
  };
}

function advance({ radiusM, medium }: World, from: Waypoint, stepM: number): Waypoint {
  let riseM = stepM * Math.sin(from.elevationRad), turnRad = 0, aroundRad = 0;
  for (let pass = 0; pass < 3; pass++) {
    const middleM = from.heightM + riseM / 2, elevationRad = from.elevationRad + turnRad / 2;
    // The gradient is taken across the whole step, which may hold the kink at the tropopause.
    const reachM = Math.max(1, Math.abs(riseM) / 2);
    const below = medium!.refractivity(middleM - reachM), above = medium!.refractivity(middleM + reachM);
    const bendPerM = (above - below) / (2 * reachM) / (1 + (above + below) / 2);
    const levelM = stepM * Math.cos(elevationRad);
    aroundRad = levelM / (radiusM + middleM);
    turnRad = aroundRad + levelM * bendPerM;
    riseM = stepM * Math.sin(from.elevationRad + turnRad / 2);
  }
  return {
    heightM: from.heightM + riseM,
    aroundRad: from.aroundRad + aroundRad,
    elevationRad: from.elevationRad + turnRad,
    rangeM: from.rangeM + stepM,
  };
}

import { biweight, quantile, robustSigma } from "../numeric/statistics.ts";
import type { Vec3 } from "../numeric/vector.ts";
import { anglesOutside, type Cone } from "./cone.ts";
import { coneThrough } from "./cone_through.ts";

/** A cone, and how much each ray counted in it. */
export interface WeightedCone {
  readonly cone: Cone;
  readonly weights: readonly number[];
}

const CUTOFF_SIGMAS = 4.685;
/** Among fewer, an outlier cannot be told from the rest. */
const MIN_RAYS = 6;
const STARTS = 24;
const SAMPLE_SIZE = 80;

/**
 * The cone through most of the rays, which are in order along it. It starts from the least median miss, so that up to
 * nearly half may be outliers. Misses under `noiseFloorRad` are never taken for outliers.
 */
export function robustCone(rays: readonly Vec3[], noiseFloorRad: number): WeightedCone | undefined {
  let cone = coneThrough(rays);
  if (!cone) return undefined;
  const sample = rays.filter((_, i) => i % Math.ceil(rays.length / SAMPLE_SIZE) === 0);
  // Three rays lie on any trial, so the middle miss is that of the others.
  const middle = (sample.length + 2) / 2 / (sample.length - 1);
  const spreadOf = (cone: Cone): number =>
    Math.max(quantile(anglesOutside(cone, sample).map(Math.abs), Math.min(middle, 1)), noiseFloorRad / 2);
  let spread = spreadOf(cone);
  for (let start = 0; rays.length >= MIN_RAYS && start < STARTS; start++) {
    // Triples spread along the curve by the golden ratio, so that no seed is needed.
    const picks = [0, 1, 2].map((k) => rays[Math.floor(((start * 0.618 * (k + 1)) % 1 + k) / 3 * rays.length)]);
    const trial = coneThrough(picks), trialSpread = trial ? spreadOf(trial) : Infinity;
    if (trialSpread < 0.6 * spread) [cone, spread] = [trial!, trialSpread];
  }
  let weights = rays.map(() => 1);
  for (let iteration = 0; rays.length >= MIN_RAYS && iteration < 6; iteration++) {
    const misses = anglesOutside(cone, rays);
    // Three fitted numbers hide part of the scatter of a few points.
    const cutoff = CUTOFF_SIGMAS * Math.max(robustSigma(misses) * (1 + 5 / (rays.length - 3)), noiseFloorRad);
    weights = weightsOf(misses, cutoff);
    cone = coneThrough(rays, weights) ?? cone;
  }
  return { cone, weights };
}

function weightsOf(misses: readonly number[], cutoff: number): number[] {
  const weights: number[] = [];
  for (const miss of misses) weights.push(biweight(miss, cutoff));
  return weights;
}

import { angleBetween, cross, dot, norm, type Vec3 } from "../../numeric/vector.ts";
import type { LatLon } from "../angles.ts";
import { MEAN_EARTH_RADIUS_M, type OnSphere, toNVector } from "./n_vector.ts";
import { nearestOnArc, solidAngle } from "./paths.ts";

/** A way to drop points. The `-quick` ones make a single pass, and keep more points or keep them less well. */
export type SimplifyMethod =
  | "douglas-peucker"
  | "douglas-peucker-quick"
  | "visvalingam-whyatt"
  | "visvalingam-whyatt-quick"
  | "reumann-witkam"
  | "radial";

/** How to simplify a path. */
export interface SimplifyOptions extends OnSphere {
  /** How far the path may move; for Visvalingam-Whyatt, the side of a square as large as the least triangle kept. */
  readonly toleranceM: number;
  /** Douglas-Peucker unless given, which keeps every dropped point within the tolerance of the result. */
  readonly method?: SimplifyMethod;
}

/** Gives the indices of the inner points to keep, in order. The tolerance is in radians. */
type Simplifier = (path: readonly Vec3[], tolerance: number) => number[];

const SIMPLIFIERS: Readonly<Record<SimplifyMethod, Simplifier>> = {
  "douglas-peucker": (path, tolerance) => douglasPeucker(path, tolerance, false),
  "douglas-peucker-quick": (path, tolerance) => douglasPeucker(path, tolerance, true),
  "visvalingam-whyatt": visvalingamWhyatt,
  "visvalingam-whyatt-quick": (path, tolerance) =>
    sweep(path, (kept, index) => Math.abs(solidAngle(path[kept], path[index], path[index + 1])) > tolerance ** 2),
  "reumann-witkam": (path, tolerance) =>
    sweep(path, (kept, index) => {
      const normal = cross(path[kept], path[kept + 1]);
      if (norm(normal) === 0) return angleBetween(path[kept], path[index + 1]) > 0;
      return Math.abs(dot(normal, path[index + 1])) > Math.sin(tolerance) * norm(normal);
    }),
  radial: (path, tolerance) => sweep(path, (kept, index) => angleBetween(path[kept], path[index]) > tolerance),
};

/** Every method. */
export const SIMPLIFY_METHODS = Object.keys(SIMPLIFIERS) as SimplifyMethod[];

/** The points of a path that matter at a tolerance, with both ends. Distances are along great circles. */
export function simplifyPath<T extends LatLon>(path: readonly T[], options: SimplifyOptions): T[] {
  const { toleranceM, method = "douglas-peucker", radiusM = MEAN_EARTH_RADIUS_M } = options;
  if (!(toleranceM >= 0)) throw new RangeError(`The tolerance is ${toleranceM} m; it cannot be negative.`);
  if (path.length < 3) return [...path];
  return [0, ...SIMPLIFIERS[method](path.map(toNVector), toleranceM / radiusM), path.length - 1].map((index) =>
    path[index]
  );
}

function sweep(path: readonly Vec3[], keeps: (lastKept: number, index: number) => boolean): number[] {
  const kept: number[] = [];
  for (let index = 1; index < path.length - 1; index++) if (keeps(kept.at(-1) ?? 0, index)) kept.push(index);
  return kept;
}

/** Splits each stretch at its farthest point, or with `takesFirst` at the first that is too far. */
function douglasPeucker(path: readonly Vec3[], tolerance: number, takesFirst: boolean): number[] {
  const kept: number[] = [], stretches = [[0, path.length - 1]];
  while (stretches.length > 0) {
    const [start, end] = stretches.pop()!;
    let split = 0, farthest = tolerance;
    for (let index = start + 1; index < end && !(takesFirst && split); index++) {
      const distance = angleBetween(path[index], nearestOnArc(path[index], path[start], path[end]));
      if (distance > farthest) split = index, farthest = distance;
    }
    if (split === 0) continue;
    kept.push(split);
    stretches.push([start, split], [split, end]);
  }
  return kept.sort((a, b) => a - b);
}

/** Drops the point with the smallest triangle, again and again. A tournament tree finds it in logarithmic time. */
function visvalingamWhyatt(path: readonly Vec3[], tolerance: number): number[] {
  const count = path.length, before = path.map((_, index) => index - 1), after = path.map((_, index) => index + 1);
  const areas = new Float64Array(count).fill(Infinity), winners = new Int32Array(2 * count);
  const setArea = (index: number, area: number): void => {
    areas[index] = area, winners[count + index] = index;
    for (let node = (count + index) >> 1; node > 0; node >>= 1) {
      const left = winners[2 * node], right = winners[2 * node + 1];
      winners[node] = areas[left] <= areas[right] ? left : right;
    }
  };
  const measure = (index: number): void => {
    if (index === 0 || index === count - 1) return;
    setArea(index, Math.abs(solidAngle(path[before[index]], path[index], path[after[index]])));
  };
  path.forEach((_, index) => measure(index));
  for (let least = winners[1]; areas[least] < Infinity && areas[least] <= tolerance ** 2; least = winners[1]) {
    setArea(least, Infinity);
    after[before[least]] = after[least], before[after[least]] = before[least];
    measure(before[least]);
    measure(after[least]);
  }
  return [...areas.keys()].filter((index) => areas[index] < Infinity);
}

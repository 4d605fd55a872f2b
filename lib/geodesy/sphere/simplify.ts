import { checkChoice } from "../../io/input_error.ts";
import { addScaled, angleBetween, cross, dot, norm, type Vec3 } from "../../numeric/vector.ts";
import { angleDifference, type LatLon } from "../angles.ts";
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
  /**
   * True measures a point's distance to an edge between its ends, and false to the whole line through them. By default
   * true for Douglas-Peucker and false for Reumann-Witkam.
   */
  readonly shortest?: boolean;
  /** False takes a degree of longitude to be as long as one of latitude, as on a plain plot of the two. */
  readonly adjust?: boolean;
}

/** Gives the indices of the inner points to keep, in order. The tolerance is in radians. */
type Simplifier = (path: readonly Vec3[], tolerance: number, shortest?: boolean) => number[];

/** A path that is shrunk this much lies so near the equator that the sphere is flat under it, to 1e-6. */
const SHRINKAGE = 2 ** -12;

const SIMPLIFIERS: Readonly<Record<SimplifyMethod, Simplifier>> = {
  "douglas-peucker": (path, tolerance, shortest = true) =>
    douglasPeucker(path, tolerance, { takesFirst: false, shortest }),
  "douglas-peucker-quick": (path, tolerance, shortest = true) =>
    douglasPeucker(path, tolerance, { takesFirst: true, shortest }),
  "visvalingam-whyatt": visvalingamWhyatt,
  "visvalingam-whyatt-quick": (path, tolerance) =>
    sweep(path, (kept, index) => Math.abs(solidAngle(path[kept], path[index], path[index + 1])) > tolerance ** 2),
  "reumann-witkam": (path, tolerance, shortest = false) =>
    sweep(path, (kept, index) => {
      // A repeated point gives the pipe no direction, so the path starts again where it moves on.
      const hasDirection = angleBetween(path[kept], path[kept + 1]) > 0;
      return offset(path[index + 1], [path[kept], path[kept + 1]], shortest) > (hasDirection ? tolerance : 0);
    }),
  radial: (path, tolerance) => sweep(path, (kept, index) => angleBetween(path[kept], path[index]) > tolerance),
};

/** Every method. */
export const SIMPLIFY_METHODS = Object.keys(SIMPLIFIERS) as SimplifyMethod[];

/** The points of a path that matter at a tolerance, with both ends. Distances are along great circles. */
export function simplifyPath<T extends LatLon>(path: readonly T[], options: SimplifyOptions): T[] {
  const { toleranceM, method = "douglas-peucker", radiusM = MEAN_EARTH_RADIUS_M } = options;
  if (!(toleranceM >= 0)) throw new RangeError(`The tolerance is ${toleranceM} m; it cannot be negative.`);
  checkChoice("method", method, SIMPLIFY_METHODS, RangeError);
  if (path.length < 3) return [...path];
  const [points, scale] = options.adjust === false ? [flattened(path), SHRINKAGE] : [path, 1];
  const inner = SIMPLIFIERS[method](points.map(toNVector), scale * toleranceM / radiusM, options.shortest);
  return [0, ...inner, path.length - 1].map((index) => path[index]);
}

function flattened(path: readonly LatLon[]): LatLon[] {
  let eastDeg = 0;
  return path.map(({ latDeg, lonDeg }, index) => {
    eastDeg += angleDifference(path[Math.max(0, index - 1)].lonDeg, lonDeg);
    return { latDeg: SHRINKAGE * latDeg, lonDeg: SHRINKAGE * eastDeg };
  });
}

/** The angle from a point to an edge, or to its whole great circle. */
function offset(point: Vec3, [start, end]: readonly [Vec3, Vec3], shortest: boolean): number {
  const normal = cross(start, addScaled(end, start, -1));
  if (shortest || norm(normal) === 0) return angleBetween(point, nearestOnArc(point, start, end));
  return Math.asin(Math.min(1, Math.abs(dot(normal, point)) / norm(normal)));
}

function sweep(path: readonly Vec3[], keeps: (lastKept: number, index: number) => boolean): number[] {
  const kept: number[] = [];
  for (let index = 1; index < path.length - 1; index++) if (keeps(kept.at(-1) ?? 0, index)) kept.push(index);
  return kept;
}

/** Splits each stretch at its farthest point, or with `takesFirst` at the first that is too far. */
function douglasPeucker(
  path: readonly Vec3[],
  tolerance: number,
  { takesFirst, shortest }: { takesFirst: boolean; shortest: boolean },
): number[] {
  const kept: number[] = [], stretches = [[0, path.length - 1]];
  while (stretches.length > 0) {
    const [start, end] = stretches.pop()!;
    let split = 0, farthest = tolerance;
    for (let index = start + 1; index < end && !(takesFirst && split); index++) {
      const distance = offset(path[index], [path[start], path[end]], shortest);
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

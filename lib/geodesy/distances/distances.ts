import { fillRows, type MatrixJob } from "./matrix_job.ts";
import { type DistanceOptions, type PointArrays, prepare, type Prepared, rulerFor, STRIDE } from "./rulers.ts";

/** How to fill a matrix. */
export interface MatrixOptions extends DistanceOptions {
  /** The places of the columns; those of the rows unless given. */
  readonly to?: PointArrays;
  /** How many threads to use. Unless given, one for each core when the work repays starting them. */
  readonly workers?: number;
}

/** The least and the greatest of some distances. */
export interface DistanceRange {
  /** NaN when there are none. */
  readonly leastM: number;
  /** NaN when there are none. */
  readonly greatestM: number;
}

/** About the work of a tenth of a second, which is what a worker must be given to repay its start. */
const PAIRS_FOR_A_WORKER = { geodesic: 5e5, vincenty: 4e6, haversine: 2e7, cheap: 2e7 };

/**
 * The distance from every place to every other, in metres, row after row.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * const matrix = await distanceMatrix({ latDeg: [0, 0, 90], lonDeg: [0, 90, 0] });
 * equal(Math.round(matrix[0 * 3 + 2]), 10001966);
 * ```
 */
export async function distanceMatrix(points: PointArrays, options: MatrixOptions = {}): Promise<Float64Array> {
  const { to, measure = "geodesic", ellipsoid, radiusM } = options;
  const count = points.latDeg.length * (to ?? points).latDeg.length, pairs = to ? count : count / 2;
  const workers = options.workers ??
    Math.min(navigator.hardwareConcurrency, Math.floor(pairs / PAIRS_FOR_A_WORKER[measure]));
  const job: MatrixJob = {
    from: prepare(points, options),
    to: to && prepare(to, options),
    options: { measure, ellipsoid, radiusM },
    distancesM: workers > 1 ? new Float64Array(new SharedArrayBuffer(8 * count)) : new Float64Array(count),
    nextRow: new Int32Array(new SharedArrayBuffer(4)),
  };
  // Where workers cannot start, for want of a permission say, their rows are still there for this thread.
  if (workers > 1) await Promise.all(Array.from({ length: workers }, () => inWorker(job)));
  fillRows(job);
  return job.distancesM;
}

/** The distance from each place to the one with the same index in `to`, in metres. */
export function pairedDistances(from: PointArrays, to: PointArrays, options: DistanceOptions = {}): Float64Array {
  if (from.latDeg.length !== to.latDeg.length) {
    throw new RangeError(`${from.latDeg.length} places cannot be paired with ${to.latDeg.length}.`);
  }
  return pairwise(prepare(from, options), prepare(to, options), options);
}

/** The length of each step along a path, in metres. With `pad`, a NaN comes first, so that there is one for each place. */
export function sequentialDistances(
  path: PointArrays,
  options: DistanceOptions & { pad?: boolean } = {},
): Float64Array {
  const prepared = prepare(path, options), steps = pairwise(prepared, prepared.subarray(STRIDE), options);
  if (!options.pad || prepared.length === 0) return steps;
  const padded = new Float64Array(steps.length + 1).fill(NaN);
  padded.set(steps, 1);
  return padded;
}

/** The range of the distances between different places, to those of `to`, or along a path. It stores no matrix. */
export function distanceRange(
  points: PointArrays,
  options: DistanceOptions & { to?: PointArrays; sequential?: boolean } = {},
): DistanceRange {
  let leastM = NaN, greatestM = NaN;
  const widen = (distanceM: number): void => {
    if (distanceM < leastM || Number.isNaN(leastM)) leastM = distanceM;
    if (distanceM > greatestM || Number.isNaN(greatestM)) greatestM = distanceM;
  };
  if (options.sequential) {
    if (options.to) throw new RangeError("Sequential distances are along one path. Leave out `to`.");
    sequentialDistances(points, options).forEach(widen);
    return { leastM, greatestM };
  }
  const from = prepare(points, options), to = options.to ? prepare(options.to, options) : from;
  const ruler = rulerFor(options), row = new Float64Array(to.length / STRIDE);
  for (let index = 0; index < points.latDeg.length; index++) {
    const out = options.to ? row : row.subarray(0, index);
    ruler(from.subarray(STRIDE * index), to, out);
    out.forEach(widen);
  }
  return { leastM, greatestM };
}

function pairwise(from: Prepared, to: Prepared, options: DistanceOptions): Float64Array {
  const ruler = rulerFor(options), out = new Float64Array(1);
  const first = new Float64Array(STRIDE), second = new Float64Array(STRIDE);
  return new Float64Array(to.length / STRIDE).map((_, index) => {
    for (let at = 0; at < STRIDE; at++) first[at] = from[STRIDE * index + at], second[at] = to[STRIDE * index + at];
    ruler(first, second, out);
    return out[0];
  });
}

/** Resolves when the worker has run out of rows, or has failed before it could take any. */
async function inWorker(job: MatrixJob): Promise<void> {
  const url = new URL("./worker.ts", import.meta.url);
  if (url.protocol === "file:" && Deno.permissions.querySync({ name: "read", path: url }).state !== "granted") return;
  const worker = new Worker(url, { type: "module" });
  try {
    await new Promise<void>((resolve, reject) => {
      worker.onmessage = ({ data }) => data === "done" ? resolve() : reject(data);
      worker.onerror = (event) => {
        event.preventDefault();
        resolve();
      };
      worker.postMessage(job);
    });
  } finally {
    worker.terminate();
  }
}

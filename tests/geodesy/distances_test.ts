import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import * as geo from "../../lib/geodesy/mod.ts";
import { near } from "../support/assertions.ts";
import { at, scattered } from "./support.ts";

const arraysOf = (points) => ({
  latDeg: Float64Array.from(points, (p) => p.latDeg),
  lonDeg: Float64Array.from(points, (p) => p.lonDeg),
});
const POINTS = [
  ...scattered(60),
  at(90, 0),
  at(-90, 5),
  at(0, 0),
  at(0, 179.7),
  at(0, 60),
  at(1e-9, 1e-9),
  at(10, 180),
  at(10, -180),
];

Deno.test("each measure's matrix holds the distances of its pairs", async () => {
  const truths = {
    geodesic: [(a, b) => geo.geodesicInverse(a, b).distanceM, 15e-9],
    vincenty: [geo.sphericalDistance, 1e-6],
    haversine: [geo.sphericalDistance, 1e-5],
  };
  for (const [measure, [truth, toleranceM]] of Object.entries(truths)) {
    const matrix = await geo.distanceMatrix(arraysOf(POINTS), { measure });
    POINTS.forEach((a, row) =>
      POINTS.forEach((b, column) => near(matrix[row * POINTS.length + column], truth(a, b), toleranceM, measure))
    );
  }
});

Deno.test("workers give the same matrix as one thread, on Saturn too", async () => {
  for (const options of [{ to: arraysOf(scattered(7, 2)), ellipsoid: geo.ELLIPSOIDS.Saturn }, {}]) {
    const [one, two] = await Promise.all(
      [1, 2].map((workers) => geo.distanceMatrix(arraysOf(POINTS), { ...options, workers })),
    );
    deepEqual([...two], [...one]);
  }
});

Deno.test("paired, sequential and range have geodist's shapes", async () => {
  const x = arraysOf(scattered(50)), y = arraysOf(scattered(100, 2)), matrix = await geo.distanceMatrix(x, { to: y });
  const steps = geo.sequentialDistances(x), padded = geo.sequentialDistances(x, { pad: true });
  deepEqual([matrix.length, steps.length, padded.length, padded[0], padded[1]], [5000, 49, 50, NaN, steps[0]]);
  equal(geo.pairedDistances(x, arraysOf(scattered(50, 2)))[3], matrix[303]);
  deepEqual(geo.distanceRange(x, { to: y }), { leastM: Math.min(...matrix), greatestM: Math.max(...matrix) });
  equal(geo.distanceRange(x, { sequential: true }).leastM, Math.min(...steps));
  ok(geo.distanceRange(x).leastM > 0);
});

Deno.test("a missing place gives NaN, and a wrong one an error", async () => {
  for (const measure of ["geodesic", "haversine", "vincenty", "cheap"]) {
    deepEqual([...geo.sequentialDistances({ latDeg: [0, NaN, 0], lonDeg: [0, 0, NaN] }, { measure })], [NaN, NaN]);
  }
  await rejects(geo.distanceMatrix({ latDeg: [100], lonDeg: [0] }), /Latitude 100/);
});

Deno.test("the quick measures are as good as documented", () => {
  const { cheap, haversine } = geo.distanceErrors(60, 100e3);
  ok(cheap.relative > 0 && cheap.relative < 1e-4 && haversine.relative > 1e-3 && haversine.relative < 0.0056);
});

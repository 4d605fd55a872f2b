// Paths near the equator, in kilometres, whose results can be worked out on paper.
import { deepEqual, ok } from "node:assert/strict";
import * as geo from "../../lib/geodesy/mod.ts";
import { seededRandom } from "../../lib/numeric/random.ts";

const KM_DEG = 1000 / geo.MEAN_EARTH_RADIUS_M * 180 / Math.PI;

/** The indices that are kept of points given as [east, north]. */
function kept(points, method, toleranceKm, options = {}) {
  const path = points.map(([east, north], index) => ({ latDeg: north * KM_DEG, lonDeg: east * KM_DEG, index }));
  return geo.simplifyPath(path, { method, toleranceM: 1000 * toleranceKm, ...options }).map(({ index }) => index);
}

Deno.test("radial keeps each point that is farther than the tolerance from the last one kept", () => {
  deepEqual(kept([[0, 0], [0.6, 0], [1.2, 0], [1.2, 0.9], [1.2, 1.1], [1.3, 1.1]], "radial", 1), [0, 2, 4, 5]);
});

Deno.test("Reumann-Witkam keeps the last point inside a pipe of twice the tolerance", () => {
  const path = [[0, 0], [1, 0], [5, 0.9], [9, -0.9], [10, 1.1], [11, 3.1], [12, 5.1]];
  deepEqual(kept(path, "reumann-witkam", 1), [0, 3, 6]);
  deepEqual(kept(path, "reumann-witkam", 1.2), [0, 4, 6]);
  deepEqual(kept([[0, 0], [0, 0], [5, 0], [9, 0], [9, 9]], "reumann-witkam", 1), [0, 1, 3, 4]);
});

Deno.test("Douglas-Peucker splits at the farthest point, and its quick form at the first that is too far", () => {
  const path = [[0, 0], [2, 1.5], [4, 3], [8, 0]];
  deepEqual(kept(path, "douglas-peucker", 1), [0, 2, 3]);
  deepEqual(kept(path, "douglas-peucker-quick", 1), [0, 1, 2, 3]);
  deepEqual(kept(path, "douglas-peucker-quick", 2), [0, 2, 3]);
});

Deno.test("Visvalingam-Whyatt drops triangles smaller than the square of the tolerance", () => {
  const triangleOfFourKm2 = [[0, 0], [2, 2], [4, 0]];
  for (const method of ["visvalingam-whyatt", "visvalingam-whyatt-quick"]) {
    deepEqual([1.99, 2.01].map((tolerance) => kept(triangleOfFourKm2, method, tolerance).length), [3, 2]);
  }
  // The triangles are of 0.9 and 0.35 km². Whichever goes first, the other grows past 1 km².
  const path = [[0, 0], [2, 1], [3, 0.6], [3.25, -0.2]];
  deepEqual(kept(path, "visvalingam-whyatt", 0.97), [0, 1, 3]);
  deepEqual(kept(path, "visvalingam-whyatt-quick", 0.97), [0, 2, 3]);
});

Deno.test("Visvalingam-Whyatt agrees with the plain method on random walks", () => {
  const random = seededRandom(5);
  for (let round = 0; round < 20; round++) {
    const points = Array.from({ length: 60 }, (_, index) => [index + random.uniform(-1, 1), random.uniform(-2, 2)]);
    const left = [...points.keys()];
    for (;;) {
      const areas = left.slice(1, -1).map((_, at) => {
        const [[ax, ay], [bx, by], [cx, cy]] = left.slice(at, at + 3).map((index) => points[index]);
        return Math.abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2;
      });
      if (Math.min(...areas) > 1.5 ** 2) break;
      left.splice(areas.indexOf(Math.min(...areas)) + 1, 1);
    }
    ok(left.length > 5 && left.length < 50);
    deepEqual(kept(points, "visvalingam-whyatt", 1.5), left);
  }
});

Deno.test("shortest decides whether a path that runs on past an edge's end has left it", () => {
  const overshoot = [[0, 0], [10, 0], [5, 0]], onward = [[0, 0], [1, 0], [5, 0]];
  deepEqual([true, false].map((shortest) => kept(overshoot, "douglas-peucker", 1, { shortest }).length), [3, 2]);
  deepEqual([true, false].map((shortest) => kept(onward, "reumann-witkam", 1, { shortest }).length), [3, 2]);
});

Deno.test("without adjust, a degree of longitude is as long at 60° as at the equator, across the antimeridian too", () => {
  const path = [[60, 179.995], [60.1, -179.995], [60.2, 179.995]].map(([latDeg, lonDeg]) => ({ latDeg, lonDeg }));
  const count = (toleranceM, adjust) => geo.simplifyPath(path, { toleranceM, adjust }).length;
  deepEqual([count(550), count(560), count(1110, false), count(1114, false)], [3, 2, 3, 2]);
});

import { ok } from "node:assert/strict";
import * as geometry from "../../../lib/fit/mod.ts";
import { seededRandom } from "../../../lib/numeric/random.ts";
import { near } from "../../support/assertions.ts";

Deno.test("the exact arc lies on the sphere's cone, and the sampled one follows it", () => {
  const random = seededRandom(1), columns = [0, 700, 2000, 3999];
  for (let trial = 0; trial < 20; trial++) {
    const radiusM = 10 ** random.uniform(5, 8), altitudeM = radiusM * 10 ** random.uniform(-4, -1);
    const pitchRad = geometry.horizonDipRad(radiusM, altitudeM) + random.uniform(-0.2, 0.2);
    const anglesRad = [pitchRad, 0, Math.PI + random.uniform(-0.2, 0.2)];
    const view = { radiusM, altitudeM, anglesRad, focalPx: 3000, principalPx: [2000, 1500] };
    const [centre] = geometry.worldToCamera([[0, -1, 0]], view), sampled = geometry.limbArcSampled(view, columns);
    geometry.limbArc(view, columns).forEach((row, i) => {
      const ray = [columns[i] - 2000, row - 1500, 3000];
      const cosine = ray.reduce((total, part, axis) => total + part * centre[axis], 0) / Math.hypot(...ray);
      near(Math.sqrt(1 - cosine ** 2), radiusM / (radiusM + altitudeM), 1e-12);
      near(sampled[i], row, 0.01);
    });
  }
});

Deno.test("what has no solution is NaN", () => {
  const view = { radiusM: 1, altitudeM: 9, anglesRad: [Math.PI / 2, 0, Math.PI], focalPx: 100, principalPx: [0, 0] };
  const results = [
    geometry.horizonDistanceM(1, -3),
    geometry.horizonDipRad(-1, 1),
    geometry.focalLengthFor(36, 180),
    geometry.fieldOfViewDeg(0, 36),
    ...geometry.limbArc(view, [50]),
    ...geometry.limbArcSampled(view, [50]),
    ...geometry.cameraToPixels([[0, 0, -1]], view)[0],
    geometry.levelSagitta([[0, 0], [1, 1], [2, 1], [3, 0]], { altitudeM: 1, focalPx: 9, apexColumnPx: 1.5 }).radiusM,
  ];
  ok(results.every(Number.isNaN), String(results));
});

Deno.test("a level line has no sagitta, whatever rounding makes of it", () => {
  for (let row = 100; row < 3000; row += 97.3) {
    const points = Array.from({ length: 41 }, (_, index) => [100 * index, row]);
    ok(Number.isNaN(geometry.levelSagitta(points, { altitudeM: 10_000, focalPx: 3000 }).radiusM), `row ${row}`);
  }
});

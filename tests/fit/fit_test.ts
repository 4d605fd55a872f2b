import { deepEqual, equal, match, ok } from "node:assert/strict";
import { fitCone, refit, spanOf } from "../../lib/fit/cone/cone_fit.ts";
import { orient, rayOn } from "../../lib/limb/cone.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { summarise } from "../../lib/report/summary.ts";
import { fitLimb, measurementOf, smoothLimb } from "../../mod.ts";
import { holds, near } from "../support/assertions.ts";
import { exactLimb } from "../support/limbs.ts";

const measured = (limb) => measurementOf(fitLimb(limb, { body: "sphere" }));
const moved = (limb, shiftPx) => ({ ...limb, points: limb.points.map(([x, y], i) => [x, y + shiftPx(i)]) });

Deno.test("exact points give the exact radius, from a low arc to a small disc, at any roll", () => {
  const random = seededRandom(2);
  for (let trial = 0; trial < 40; trial++) {
    const radiusM = 10 ** random.uniform(5, 8), altitudeM = radiusM * 10 ** random.uniform(-3.5, 1.7);
    const pose = { pitchRad: random.uniform(-0.2, 0.2), rollRad: random.uniform(-3.1, 3.1) };
    near(measured(exactLimb({ radiusM, altitudeM, ...pose })).radius_m / radiusM, 1, 1e-6);
  }
});

Deno.test("a third of the points may be outliers", () => {
  const random = seededRandom(3), limb = exactLimb({ radiusM: 2e6, altitudeM: 1e5 });
  const spoiled = moved(limb, (i) => i > 40 && i < 140 ? random.uniform(20, 300) : 0.2 * random.normal());
  near(measured(spoiled).radius_m / 2e6, 1, 0.003);
});

Deno.test("the interval holds the truth about 95% of the time when the limb wanders", () => {
  const random = seededRandom(4), limb = exactLimb({ radiusM: 2e6, altitudeM: 1e5, count: 120 });
  let covered = 0;
  for (let trial = 0; trial < 150; trial++) {
    let walk = 0;
    covered += holds(
      measured(moved(limb, () => (walk += 0.2 * random.normal()) + 0.3 * random.normal())).interval95_m,
      2e6,
    );
  }
  ok(covered >= 135 && covered < 150, `${covered} of 150`);
});

Deno.test("1% of focal length is 2% of radius on a low arc and 1% on a disc; altitude counts in full", () => {
  for (const [altitudeM, focalPx, expected] of [[1e4, 12_000, 0.02], [1e9, 100_000, 0.01]]) {
    const limb = exactLimb({ radiusM: 6e6, altitudeM, focalPx }), { camera } = limb.shot;
    const shot = {
      ...limb.shot,
      camera: { ...camera, focalPx: { ...camera.focalPx, sigma: focalPx / 100 } },
      viewpoint: { altitudeM: { value: altitudeM, sigma: 0.03 * altitudeM, source: "given" } },
    };
    const { budget, sigma_m } = measured({ ...limb, shot });
    near(budget.find(({ source }) => source === "focal length").sigma_m / 6e6, expected, 0.001);
    near(sigma_m / 6e6, Math.hypot(expected, 0.03), 0.002);
  }
});

Deno.test("a straight horizon is unconstrained, with a lower limit", () => {
  const random = seededRandom(5), limb = exactLimb({ radiusM: 1e15, altitudeM: 1e4 });
  const { status, radius_m, interval95_m } = measured(moved(limb, () => 0.3 * random.normal()));
  equal(status, "unconstrained");
  equal(radius_m, null);
  ok(interval95_m[0] > 1e8 && interval95_m[1] === null);
});

Deno.test("a bow of under two sigmas has no radius, but a likeliest one and both ends of its 68% interval", () => {
  const fit = fitLimb(exactLimb({ radiusM: 6.1e6, altitudeM: 1e4 }), { body: "sphere" }), { solution } = fit;
  const withSigma = (share) => {
    const dipErrors = [{ source: "cloud tops", sigma: share * solution.tanDip }];
    return measurementOf({ ...fit, solution: { ...solution, dipErrors } });
  };
  const weak = withSigma(0.55);
  deepEqual([weak.status, weak.radius_m, weak.interval95_m[1]], ["unconstrained", null, null]);
  near(weak.likeliest_radius_m / 6.1e6, 1, 0.1);
  ok(weak.interval68_m[0] < 4e6 && weak.interval68_m[1] > 1e7);
  match(
    summarise(weak),
    /^exact: radius about [56],\d00 km, probably [\d,]+ km to [\d,]+ km; one photo cannot rule out/,
  );
  deepEqual([withSigma(1.5).likeliest_radius_m, withSigma(0.1).likeliest_radius_m], [undefined, undefined]);
});

Deno.test("smoothing removes spikes and keeps the curvature, at any roll", () => {
  const limb = exactLimb({ radiusM: 2e6, altitudeM: 3e6, rollRad: 1.4, pitchRad: 0.3 });
  const smoothed = smoothLimb(moved(limb, (i) => i % 15 === 7 ? 9 : 0), { window: 21 });
  near(measured(smoothed).radius_m / 2e6, 1, 1e-6);
  equal(measured(smoothed).limb.length, limb.points.length);
});

Deno.test("a point that a refit carries across the far side of the cone keeps its place among the others", () => {
  const limb = exactLimb({ radiusM: 1e6, altitudeM: 9e6, pitchRad: 0.1, count: 40 }), { camera } = limb.shot;
  const fit = fitCone(limb.points, camera);
  // The zero of azimuth is turned so that the first point lies just over the cut.
  const turnRad = fit.points[0].azimuthRad + Math.PI + 1e-3;
  const points = fit.points.map((point) => ({ ...point, azimuthRad: point.azimuthRad - turnRad }));
  near(
    spanOf(refit({ cone: orient(fit.cone, rayOn(fit.cone, turnRad)), points }, camera).points),
    spanOf(points),
    1e-6,
  );
});

import { deepEqual, equal, match, ok } from "node:assert/strict";
import { lensPrior } from "../../../lib/camera/lens_prior.ts";
import { limbFromPoints } from "../../../lib/limb/files/mod.ts";
import { contoursOf } from "../../../lib/limb/trace/contours.ts";
import { seededRandom } from "../../../lib/numeric/random.ts";
import { withStudentTails } from "../../../lib/numeric/student.ts";
import { summarise } from "../../../lib/report/summary.ts";
import { composeScene, renderScene } from "../../../lib/scene/mod.ts";
import { detectLimb, fitLimb, measurementOf } from "../../../mod.ts";
import { holds, near } from "../../support/assertions.ts";
import { HORIZON_WIDTHS } from "../../../lib/fit/errors/horizon_widths.ts";
import { exactLimb } from "../../support/limbs.ts";

const AIRLESS = { body: "sphere" };
const withCamera = (limb, change) => ({ ...limb, shot: { ...limb.shot, camera: { ...limb.shot.camera, ...change } } });
const byPhone = (altitudeM) => withCamera(exactLimb({ radiusM: 6e6, altitudeM }), { lens: lensPrior("phone", 26) });
const sigmaOf = (limb, source, options) =>
  fitLimb(limb, options).solution.dipErrors.find((error) => error.source === source).sigma;

Deno.test("the tails are those of Student's tables", () => {
  // The 84.13%, 97.5% and 99.5% points.
  for (const [freedom, one, ...points] of [[4, 1.1416, 2.776, 4.604], [10, 1.0526, 2.228, 3.169]]) {
    [1.96, 2.576].forEach((normal, i) => near(withStudentTails(normal, freedom) * one / points[i], 1, 0.02));
  }
  near(withStudentTails(-1, 4), -1, 1e-12);
});

Deno.test("a window is assumed at the heights of aircraft, unless the user says otherwise", () => {
  const has = (altitudeM, options) => sigmaOf(byPhone(altitudeM), "window", options) > 0;
  deepEqual([100, 10_000, 30_000, 400_000].map((altitudeM) => has(altitudeM)), [false, true, false, false]);
  deepEqual([{ through: "none" }, { lens: "ideal" }, AIRLESS].map((said) => has(10_000, said)), [false, false, false]);
  ok(has(30_000, { through: "cover" }));
});

Deno.test("a rendered pane adds its bow to the dip, and the window's term covers that", () => {
  const sketch = { radiusM: 6e6, altitudeM: 10_000, focalPx: 700, width: 800, height: 300, seed: 1 };
  const { shot } = exactLimb(sketch);
  const limbThrough = (bow) =>
    detectLimb({ shot, raster: renderScene({ ...composeScene(sketch), pane: { bow, twist: 0 } }), originPx: [0, 0] });
  const [plain, bent] = [0, -0.007].map(limbThrough), dipOf = (limb) => fitLimb(limb, AIRLESS).solution.tanDip;
  near(dipOf(bent) - dipOf(plain), -0.007, 0.001);
  ok(!holds(measurementOf(fitLimb(bent, AIRLESS)).interval95_m, 6e6));
  ok(holds(measurementOf(fitLimb(bent, { ...AIRLESS, through: "window" })).interval95_m, 6e6));
});

Deno.test("cloud tops count for more over a short stretch of horizon, and not at all from orbit", () => {
  const over = (focalPx) => sigmaOf(exactLimb({ radiusM: 6e6, altitudeM: 10_000, focalPx }), "cloud tops");
  // A sag at the ends of 60° is that of a dip 1 / (1 - cos 30°) times as large.
  near(over(2000 / Math.tan(Math.PI / 6)) * (1 - Math.cos(Math.PI / 6)) / HORIZON_WIDTHS.reliefRad, 1, 0.02);
  ok(over(9000) > 2.5 * over(3464));
  equal(sigmaOf(byPhone(400_000), "cloud tops"), 0);
});

Deno.test("the contours of a haze differ when it broadens towards its ends, and not when it only dims", () => {
  const azimuths = Array.from({ length: 40 }, (_, i) => i / 39 - 0.5);
  const haze = (change) =>
    azimuths.map((φ) => {
      const { breadth = 1, gain = 1 } = change(1 - Math.cos(φ));
      const light = (depth, i) => 1 - Math.exp(-depth * Math.exp((60 - i) / (3 * breadth)));
      const stored = (depth, i) => (gain * (0.01 + 0.7 * light(depth, i))) ** (1 / 2.4) * 1.055 - 0.055;
      return [0.5, 1, 2.2].map((depth) => Float32Array.from({ length: 121 }, (_, i) => stored(depth, i)));
    });
  const spreadOf = (columns) => contoursOf(columns, azimuths, 1).contourSpreadRad;
  ok(spreadOf(haze((away) => ({ gain: 1 - 4 * away }))) < 0.01);
  // A contour moves by three times its offset for each unit of 1 - cos φ. The typical column is 1.1 times as broad.
  const { contours } = contoursOf(haze((away) => ({ breadth: 1 + 3 * away })), azimuths, 1);
  ok(contours.length >= 4);
  for (const { offset, bendRad } of contours) near(bendRad, 3 * offset / 1.1, 0.3);
});

Deno.test("the interval spans every reading of a focal length that is in doubt", () => {
  const limb = exactLimb({ radiusM: 1.7e6, altitudeM: 3.8e8, focalPx: 200_000, pitchRad: 0.0045 });
  const seenAs = (focalPx, focalRangePx) => {
    const { shot } = withCamera(limb, { focalPx: { value: focalPx, sigma: 0.02 * focalPx, source: "" }, focalRangePx });
    const viewpoint = { distanceM: { value: 3.817e8, sigma: 0, source: "" } };
    return measurementOf(fitLimb({ ...limb, shot: { ...shot, viewpoint } }, AIRLESS));
  };
  const { radius_m, interval95_m: [low, high], budget } = seenAs(60_000, [40_000, 200_000]);
  near(radius_m / seenAs(60_000).radius_m, 1, 1e-9);
  ok(low < seenAs(200_000).radius_m && low > seenAs(200_000).interval95_m[0]);
  ok(high > seenAs(40_000).radius_m && high < seenAs(40_000).interval95_m[1]);
  equal(budget[0].source, "focal length");
});

function clicked({ points, shot }, { count, missPx, random, strays = [] }) {
  const at = (k) => points[Math.floor((k + random.uniform(0.1, 0.9)) / count * points.length)];
  const clicks = Array.from({ length: count }, (_, k) => at(k).map((px) => Math.round(px + missPx * random.normal())));
  const inFrame = clicks.map(([x, y]) => [Math.min(Math.max(x, 0), 3999), y]);
  return measurementOf(fitLimb(limbFromPoints(shot, { points: [...strays, ...inFrame] }, "points"), AIRLESS));
}

Deno.test("a few clicks do not vouch for their own precision", () => {
  const limb = exactLimb({ radiusM: 6e6, altitudeM: 12_000 }), random = seededRandom(1);
  for (const count of [3, 4, 5, 7]) {
    const results = Array.from({ length: 25 }, () => clicked(limb, { count, missPx: 3, random }));
    ok(results.filter(({ interval95_m }) => holds(interval95_m, 6e6)).length >= 23, `${count} clicks`);
    match(results[0].warnings.join(), /too few to show how well/);
    match(summarise(results[0]), /too few to judge the fit/);
  }
});

Deno.test("one stray point among fifty costs no good one, and is mentioned", () => {
  const limb = exactLimb({ radiusM: 6e6, altitudeM: 400_000 }), random = seededRandom(2);
  for (let trial = 0; trial < 20; trial++) {
    const strays = [[random.integer(4000), random.integer(1200)]];
    const result = clicked(limb, { count: 50, missPx: trial % 3, random, strays });
    equal(result.limb.length, 50);
    near(result.radius_m / 6e6, 1, 0.02);
    match(result.warnings.join(), /1 of the 51 points lies far/);
  }
});

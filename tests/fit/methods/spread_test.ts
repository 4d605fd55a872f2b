import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { fitInSteps, fitLimb, measurementOf, measurementWithSpread, spreadOf } from "../../../lib/fit/mod.ts";
import { sigmasHolding } from "../../../lib/fit/methods/spread/normal.ts";
import { rootMeanSquare } from "../../../lib/numeric/statistics.ts";
import { holds, near } from "../../support/assertions.ts";
import { exactLimb } from "../../support/limbs.ts";
import { AIRLESS, noisy } from "./noisy.ts";

const radiusM = 6e6, METHODS = ["hessian", "profile", "bootstrap"];
const clean = exactLimb({ radiusM, altitudeM: 4e5, rollRad: 0.1, count: 200 }), fit = fitLimb(noisy(clean), AIRLESS);
const widthOf = ([low, high]) => high - low;

/** The root mean square error of the radius over many draws of the noise, and the fits. */
function repeated(noise) {
  const fits = Array.from({ length: 100 }, (_, seed) => fitLimb(noisy(clean, { ...noise, seed }), AIRLESS));
  return { fits, sigmaM: rootMeanSquare(fits.map((each) => measurementOf(each).radius_m - radiusM)) };
}

Deno.test("the Hessian, the profile and the bootstrap agree on every parameter", async () => {
  const [hessian, ...others] = await Promise.all(METHODS.map((method) => spreadOf(fit, { method })));
  for (const name of ["radius", "dip", "pitch", "roll"]) {
    const { interval, std, iqr } = hessian.parameters[name];
    near(iqr / std, 1.349, 0.01);
    for (const { method, parameters } of others) {
      near(widthOf(parameters[name].interval) / widthOf(interval), 1, 0.15, `${method} of ${name}`);
    }
  }
});

for (const [kind, memory, tolerance] of [["independent", 0, 0.25], ["correlated", 0.7, 0.35]]) {
  Deno.test(`each finds the true scatter of fits to ${kind} noise`, async () => {
    const { fits, sigmaM } = repeated({ memory });
    for (const method of METHODS) {
      const spreads = await Promise.all(fits.slice(0, 5).map((each) => spreadOf(each, { method, replicates: 60 })));
      near(rootMeanSquare(spreads.map(({ parameters }) => parameters.radius.std)) / sigmaM, 1, tolerance, method);
    }
  });
}

Deno.test("the bootstrap is the same over workers, and differs with the seed", async () => {
  const run = (options) => spreadOf(fit, { method: "bootstrap", replicates: 30, ...options });
  const alone = await run(), { samples, ptp } = alone.parameters.radius;
  deepEqual(await run({ workers: 3 }), alone);
  equal(ptp, Math.max(...samples) - Math.min(...samples));
  ok((await run({ seed: 2 })).parameters.radius.ptp !== ptp);
});

Deno.test("a method replaces the limb's scatter and no other error", async () => {
  const altitudeM = { value: 4e5, sigma: 4e3, source: "given" };
  const doubted = fitLimb(noisy({ ...clean, shot: { ...clean.shot, viewpoint: { altitudeM } } }), AIRLESS);
  const measured = await measurementWithSpread(doubted, { method: "hessian", level: 0.99 });
  const termOf = ({ budget }, name) => budget.find(({ source }) => source === name).sigma_m;
  near(termOf(measured, "limb scatter") / measured.spread.parameters.radius.std, 1, 0.01);
  equal(termOf(measured, "altitude"), termOf(measurementOf(doubted), "altitude"));
  near(widthOf(measured.interval_m) / widthOf(measured.interval95_m), 2.576 / 1.96, 0.1);
});

Deno.test("a population's spread is labelled, and leaves the interval alone", async () => {
  const evolved = await fitInSteps({ limb: fit.limb }, [{ method: "arc", preset: "fast" }], AIRLESS);
  const measured = await measurementWithSpread(evolved, { method: "population" });
  equal(measured.spread.meaning, "convergence");
  equal(measured.spread.parameters.radius.samples.length, 36);
  deepEqual(measured.interval95_m, measurementOf(evolved).interval95_m);
  match(measured.warnings[0], /only measures how far the search converged/);
  await rejects(spreadOf(fit, { method: "population" }), /no population/);
});

Deno.test("a freed focal length has a spread, and widens the radius's", async () => {
  const freed = await fitInSteps({ limb: fit.limb }, [{ method: "arc", preset: "fast" }], {
    ...AIRLESS,
    free: ["focal_px"],
  });
  const { parameters } = await spreadOf(freed, { method: "profile", level: 0.999 });
  ok(holds(parameters.focal_px.interval, 3000));
  ok(parameters.radius.std > 2 * (await spreadOf(fit)).parameters.radius.std);
});

Deno.test("a straight limb has no upper limit by any method", async () => {
  const straight = fitLimb(noisy({ ...clean, points: clean.points.map(([x]) => [x, 1499.5]) }), AIRLESS);
  for (const method of METHODS) {
    const { status, interval_m, spread } = await measurementWithSpread(straight, {
      method,
      level: 0.99,
      replicates: 99,
    });
    deepEqual([status, interval_m[1], spread.parameters.radius.interval[1]], ["unconstrained", null, Infinity]);
  }
});

Deno.test("levels match the normal tables, and a bad one is refused", async () => {
  near(sigmasHolding(0.95), 1.959964, 1e-6);
  near(sigmasHolding(0.999), 3.290527, 1e-6);
  await rejects(spreadOf(fit, { level: 95 }), /between 0 and 1/);
});

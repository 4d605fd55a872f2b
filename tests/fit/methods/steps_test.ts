import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { fitInSteps, fitLimb, measurementOf } from "../../../lib/fit/mod.ts";
import { holds, near } from "../../support/assertions.ts";
import { exactLimb } from "../../support/limbs.ts";
import { AIRLESS, noisy } from "./noisy.ts";

const radiusM = 2_345_000, ARC = { method: "arc", preset: "fast" };
const view = (pose) => exactLimb({ radiusM, count: 60, ...pose });
const VIEWS = {
  "low and upside down": view({ altitudeM: 2000, rollRad: 2.6, pitchRad: 0.2 }),
  "in orbit, on its side": view({ altitudeM: 150e3, rollRad: -1.5, pitchRad: -0.2 }),
  "through a long lens": view({ altitudeM: 40e6, focalPx: 30_000, rollRad: 0.4 }),
  "a whole disc": view({ altitudeM: 13e6, pitchRad: 0.15 }),
};
const orbit = view({ altitudeM: 150e3, rollRad: 0.1 });
const fit = (limb, steps, options) => fitInSteps({ limb }, steps, { ...AIRLESS, ...options });

Deno.test("the sagitta is exact at any pitch, roll and altitude", async () => {
  for (const [name, limb] of Object.entries(VIEWS)) {
    near(measurementOf(await fit(limb, [{ method: "sagitta" }])).radius_m / radiusM, 1, 1e-8, name);
  }
});

for (const minimizer of ["differential-evolution", "dual-annealing", "basin-hopping", "shgo", "l-bfgs-b"]) {
  Deno.test(`${minimizer} by itself finds the radius of a clean limb`, async () => {
    for (const [name, limb] of Object.entries(VIEWS)) {
      // The last event before the end of the stage is the minimiser's own best, before any further descent.
      let own;
      const onEvent = ({ stop, values }) => own = stop ? own : values.radius;
      const start = minimizer === "l-bfgs-b" ? fitLimb(noisy(limb, { sigmaPx: 60 }), AIRLESS) : undefined;
      const { parameters } = await fit(limb, [{ method: "arc", minimizer }], { onEvent, start });
      near(own / radiusM, 1, 0.01, name);
      near(parameters.radius.value / radiusM, 1, 1e-5, name);
    }
  });
}

Deno.test("l2 agrees with the default fit, and has the same sources of error", async () => {
  const limb = noisy(orbit),
    [ours, usual] = [await fit(limb, [ARC]), fitLimb(limb, AIRLESS)].map((f) => measurementOf(f));
  near(ours.radius_m, usual.radius_m, 0.3 * usual.sigma_m);
  near(ours.sigma_m / usual.sigma_m, 1, 0.3);
});

Deno.test("l1 and log-l1 ignore strays that drag l2", async () => {
  const limb = { ...orbit, points: orbit.points.map(([x, y], i) => [x, i > 24 && i < 34 ? y - 80 : y]) };
  const errorOf = async (loss) => Math.abs((await fit(limb, [{ ...ARC, loss }])).parameters.radius.value / radiusM - 1);
  ok(await errorOf("l2") > 0.1);
  ok(await errorOf("l1") < 1e-3 && await errorOf("log-l1") < 1e-3);
});

Deno.test("a robust fit does not inflate the errors of the camera", async () => {
  const { shot } = orbit, focalPx = { ...shot.camera.focalPx, sigma: 30 };
  const limb = noisy({ ...orbit, shot: { ...shot, camera: { ...shot.camera, focalPx } } });
  const ofFocal = ({ solution }) => solution.dipErrors.find(({ source }) => source === "focal length").sigma;
  near(ofFocal(await fit(limb, [{ ...ARC, loss: "l1" }])) / ofFocal(fitLimb(limb, AIRLESS)), 1, 0.02);
});

Deno.test("a chained step starts warm, and so does one given an earlier fit", async () => {
  const limb = noisy(orbit), firstLoss = ({ stages }) => stages.at(-1).lossHistory[0];
  const chained = await fit(limb, [{ method: "sagitta" }, ARC]);
  deepEqual(chained.stages.map(({ method }) => method), ["sagitta", "arc"]);
  ok(firstLoss(await fit(limb, [ARC])) > 100);
  for (
    const warm of [chained, await fit(limb, [ARC], { start: chained }), await fit(limb, [{ ...ARC, warmStart: true }])]
  ) {
    ok(firstLoss(warm) < 2);
  }
});

Deno.test("workers change nothing", async () => {
  deepEqual(await fit(orbit, [ARC], { workers: 2 }), await fit(orbit, [ARC]));
});

Deno.test("a straight limb is unconstrained, and too few points are no limb", async () => {
  const straight = noisy({ ...orbit, points: orbit.points.map(([x]) => [x, 1499.5]) });
  for (const step of [ARC, { method: "sagitta" }]) {
    equal(measurementOf(await fit(straight, [step])).status, "unconstrained");
    equal(measurementOf(await fit({ ...orbit, points: orbit.points.slice(0, 2) }, [step])).status, "no-limb");
  }
});

Deno.test("a radius that is bounded or fixed says so, and its interval reaches towards the data", async () => {
  const bounded = await fit(orbit, [ARC], { bounds: { radius: [1e6, 2e6] } }), measured = measurementOf(bounded);
  equal(bounded.parameters.radius.state, "on-bound");
  near(measured.radius_m, 2e6, 1);
  ok(holds(measured.interval95_m, radiusM));
  match(measured.warnings.join(" "), /radius was held.*radius ended on its bound/);
  match((await fit(orbit, [ARC], { fixed: { radius: 2e6 } })).warnings[0], /not a measurement/);
});

Deno.test("a free altitude is degenerate with the radius, and is measured once that is fixed", async () => {
  const both = measurementOf(await fit(orbit, [ARC], { bounds: { altitude: [100e3, 200e3] } }));
  match(both.warnings[0], /degenerate/);
  ok(holds(both.interval95_m, radiusM * 2 / 3) && holds(both.interval95_m, radiusM * 4 / 3));
  const unknown = { ...orbit, shot: { ...orbit.shot, viewpoint: {} } };
  const solved = measurementOf(await fit(unknown, [ARC], { free: ["altitude"], fixed: { radius: radiusM } }));
  near(solved.altitude_m, 150e3, 1);
  deepEqual(solved.warnings, []);
});

Deno.test("a free focal length is found on a wide arc, and called degenerate on a flat one", async () => {
  const focalPx = { value: 2600, sigma: 0, source: "wrong" };
  const wrong = { ...orbit, shot: { ...orbit.shot, camera: { ...orbit.shot.camera, focalPx } } };
  const found = measurementOf(await fit(wrong, [ARC], { free: ["focal_px"] }));
  near(found.focal_px, 3000, 1);
  deepEqual([found.inputs.focal_px.source, found.warnings], ["fitted", []]);
  const flat = await fit(noisy(view({ altitudeM: 2000 }), { sigmaPx: 3 }), [ARC], {
    bounds: { focal_px: [2700, 3300] },
  });
  match(flat.warnings.join(" "), /focal_px and the other free parameters are degenerate/);
  ok(holds(measurementOf(flat).interval95_m, radiusM));
});

Deno.test("angles can be fixed and bounded", async () => {
  const { parameters } = await fit(orbit, [ARC], { fixed: { roll: -4 }, bounds: { pitch: [-40, 0] } });
  near(parameters.roll.value, -4, 1e-9);
  deepEqual([parameters.roll.state, parameters.pitch.state], ["fixed", "bounded"]);
});

Deno.test("a limit that the points contradict is reported, and leaves the truth in the interval", async () => {
  for (const fixed of [{ pitch: 80 }, { pitch: -40 }, { roll: 20 }]) {
    const { warnings, interval95_m } = measurementOf(await fit(orbit, [ARC], { fixed }));
    match(warnings.at(-1), /keep the curve far from the points/);
    ok(holds(interval95_m, radiusM), JSON.stringify(fixed));
  }
});

Deno.test("a search that is cut short warns", async () => {
  match((await fit(orbit, [{ ...ARC, maxIterations: 2 }])).warnings[0], /ran out of iterations/);
});

Deno.test("impossible requests are refused", async () => {
  await rejects(fit(orbit, [{ method: "sagitta" }], { fixed: { roll: 0 } }), /cannot free, fix or bound the roll/);
  await rejects(fit(orbit, [ARC], { fixed: { roll: 0 }, free: ["roll"] }), /both fixed and to be fitted/);
  await rejects(fit(orbit, [ARC], { bounds: { radius: [-1, 5] } }), /must be positive/);
  await rejects(fit(orbit, [ARC], { free: ["focal"] }), /Did you mean "focal_px"/);
  await rejects(fit(orbit, [{ method: "gradient-field" }]), /needs the photo/);
  await rejects(fit(orbit, [{ method: "gradient" }]), /Did you mean "gradient-field"/);
});

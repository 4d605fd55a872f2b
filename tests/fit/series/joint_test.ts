import { deepEqual, equal, ok } from "node:assert/strict";
import { jointMeasurementOf } from "../../../lib/fit/series/joint_measurement.ts";
import { seededRandom } from "../../../lib/numeric/random.ts";
import { fitLimb, measurementOf } from "../../../mod.ts";
import { holds, near } from "../../support/assertions.ts";
import { exactLimb } from "../../support/limbs.ts";

const RADIUS_M = 5e6;

/** A noisy limb through a lens that pulls the corners in by `barrel`, of which the fit is told nothing but a spread. */
function frame(random, { altitudeM, pitchRad = 0, barrel = 0, deckM = 0, altitudeSpread = 0 }) {
  const limb = exactLimb({ radiusM: RADIUS_M + deckM, altitudeM: altitudeM - deckM, pitchRad, count: 80 });
  const points = limb.points.map(([x, y]) => {
    const dx = x - 1999.5, dy = y - 1499.5;
    let shrink = 1;
    for (let i = 0; i < 30; i++) shrink = 1 / (1 + barrel * (dx * dx + dy * dy) * (shrink / 2500) ** 2);
    return [1999.5 + dx * shrink, 1499.5 + dy * shrink + 0.2 * random.normal()];
  });
  const lens = { ...limb.shot.camera.lens, barrel: { value: 0, sigma: barrel && 0.03, source: "prior" } };
  const viewpoint = { altitudeM: { value: altitudeM, sigma: altitudeSpread * altitudeM, source: "given" } };
  const shot = { ...limb.shot, camera: { ...limb.shot.camera, lens }, viewpoint };
  return fitLimb({ ...limb, shot, points }, {
    body: "sphere",
    limbHeightM: deckM ? { value: 1000, sigma: 1500 } : undefined,
  });
}

Deno.test("horizons at different heights in the frame calibrate the lens", () => {
  const random = seededRandom(1);
  const fits = [-0.3, -0.2, -0.15, 0.12, 0.2, 0.3].map((pitchRad) =>
    frame(random, { altitudeM: 1e4, pitchRad, barrel: 0.025 })
  );
  ok(fits.map((fit) => measurementOf(fit)).every(({ status, sigma_m }) => status !== "ok" || sigma_m > 0.2 * RADIUS_M));
  const { radius_m, interval95_m, lens } = jointMeasurementOf(fits);
  near(radius_m / RADIUS_M, 1, 0.01);
  ok(holds(interval95_m, RADIUS_M));
  near(lens.barrel.value, 0.025, 0.0005);
});

Deno.test("different altitudes part the limb's height from the radius", () => {
  const random = seededRandom(2);
  const fits = [5e3, 8e3, 12e3, 20e3, 30e3].map((altitudeM) => frame(random, { altitudeM, deckM: 2500 }));
  const { radius_m, inputs } = jointMeasurementOf(fits);
  near(radius_m / RADIUS_M, 1, 0.01);
  near(inputs.limb_height_m.value, 2500, 100);
});

Deno.test("an error that all the photos share does not average away", () => {
  const random = seededRandom(3);
  const fits = Array.from({ length: 30 }, () => frame(random, { altitudeM: 1e5, altitudeSpread: 0.03 }));
  const { radius_m, sigma_m, budget } = jointMeasurementOf(fits);
  // Four fifths of an altitude's variance are shared.
  near(sigma_m / radius_m, 0.03 * Math.sqrt(0.8), 0.001);
  equal(budget[0].source, "altitude");
});

Deno.test("a photo with a wrong altitude or no limb is left out, by name", () => {
  const random = seededRandom(4),
    fits = Array.from({ length: 9 }, () => frame(random, { altitudeM: 1e5, altitudeSpread: 0.01 }));
  const { limb } = frame(random, { altitudeM: 6e4 }), options = { body: "sphere" };
  const strays = [fitLimb({ ...limb, shot: fits[0].limb.shot }, options), fitLimb({ ...limb, points: [] }, options)];
  const { radius_m, photos, warnings } = jointMeasurementOf([...fits, ...strays]);
  near(radius_m / RADIUS_M, 1, 0.003);
  deepEqual(photos.map(({ used }) => used), [...Array(9).fill(true), false, false]);
  equal(warnings.length, 2);
});

Deno.test("straight horizons stay unconstrained together", () => {
  const random = seededRandom(5), limb = exactLimb({ radiusM: 1e15, altitudeM: 1e4, count: 60 });
  const noisy = () => ({ ...limb, points: limb.points.map(([x, y]) => [x, y + 0.3 * random.normal()]) });
  equal(jointMeasurementOf([1, 2, 3, 4].map(() => fitLimb(noisy(), { body: "sphere" }))).status, "unconstrained");
});

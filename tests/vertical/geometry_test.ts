import { equal, match, ok } from "node:assert/strict";
import { refractionRad } from "../../lib/fit/vertical/refraction.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { traceRay } from "../../lib/scene/bent_ray.ts";
import { Medium } from "../../lib/scene/medium.ts";
import { PLAIN_SENSOR, STANDARD_AIR } from "../../lib/scene/scene.ts";
import { fitLimb, measurementOf } from "../../mod.ts";
import { holds, near } from "../support/assertions.ts";
import { exactLimb } from "../support/limbs.ts";

const DEG = Math.PI / 180;
const AIRLESS = { atmosphere: "none" };
const dipOf = (radiusM, altitudeM) => Math.acos(radiusM / (radiusM + altitudeM));

/** A level view of the limb through a lens whose barrel is in doubt, so that its bow says little. Its points are too few to show the lens. */
function weakLimb(radiusM, altitudeM, camera = {}) {
  const limb = exactLimb({ radiusM, altitudeM, pitchRad: -0.2, count: 24 }), given = limb.shot.camera;
  const lens = { ...given.lens, barrel: { value: 0, sigma: 0.03, source: "test" } };
  return { ...limb, shot: { ...limb.shot, camera: { ...given, lens, ...camera } } };
}

function withPitch(limb, elevationRad, sigmaRad = 0.02 * DEG) {
  const known = { source: "given", at: [0, 0, 1], elevationRad, sigmaRad };
  return { ...limb, shot: { ...limb.shot, vertical: { known } } };
}

Deno.test("on the Earth, refraction from sea level is Bennett's", () => {
  for (const seenDeg of [0, 0.5, 2, 5, 20, 45]) {
    // Bennett (1982), in arcminutes, taken from 10 °C to the 15 °C of the standard atmosphere.
    const tabledRad = 283 / 288 / Math.tan((seenDeg + 7.31 / (seenDeg + 4.4)) * DEG) / 60 * DEG;
    near(refractionRad(seenDeg * DEG, { radiusM: 6371e3, altitudeM: 0 }) / tabledRad, 1, 0.04, `${seenDeg}°`);
  }
});

Deno.test("on any planet, refraction is that of a traced ray, also of one that dips", () => {
  const random = seededRandom(3), medium = new Medium(STANDARD_AIR, PLAIN_SENSOR.wavelengthsNm);
  for (let trial = 0; trial < 30; trial++) {
    const sphere = { radiusM: random.uniform(2000e3, 12_000e3), altitudeM: 10 ** random.uniform(3, 4.5) };
    const seenRad = random.uniform(-0.75, 1) * dipOf(sphere.radiusM, sphere.altitudeM);
    const end = traceRay({ ...sphere, medium }, seenRad + Math.PI / 2, 0).at(-1);
    near(refractionRad(seenRad, sphere) / (seenRad - end.elevationRad + end.aroundRad), 1, 0.03, `trial ${trial}`);
  }
});

Deno.test("the Moon's parallax comes from the measured radius, whatever that is", () => {
  for (const radiusM of [2000e3, 6371e3, 15_000e3]) {
    const altitudeM = 30e3, distanceM = 384e6, elevationRad = 6 * DEG, limb = weakLimb(radiusM, altitudeM);
    const up = distanceM * Math.sin(elevationRad) - radiusM - altitudeM;
    const overAxisRad = Math.atan2(up, distanceM * Math.cos(elevationRad)) + dipOf(radiusM, altitudeM) - 0.2;
    const at = [1999.5, 1499.5 - 3000 * Math.tan(overAxisRad)];
    const sightings = [{ source: "moon", at, elevationRad, distanceM, sigmaRad: 1e-4 }];
    const result = measurementOf(fitLimb({ ...limb, sightings }, AIRLESS));
    equal(result.vertical.source, "moon");
    near(result.radius_m / radiusM, 1, 0.002);
  }
});

Deno.test("a given pitch gives the dip where the bow cannot, for a radius or an altitude", () => {
  const limb = weakLimb(3000e3, 5000), dipRad = dipOf(3000e3, 5000), level = withPitch(limb, 0.2 - dipRad);
  const alone = measurementOf(fitLimb(limb, AIRLESS)), result = measurementOf(fitLimb(level, AIRLESS));
  equal(alone.vertical, undefined);
  match(alone.advice, /Sun or Moon/);
  equal(result.vertical.source, "given");
  near(result.dip_deg * DEG, dipRad, 1e-5);
  ok(result.dip_sigma_deg < alone.dip_sigma_deg / 5);
  const solved = measurementOf(fitLimb(level, { ...AIRLESS, solve: "altitude", knownRadiusM: { value: 3000e3 } }));
  near(solved.altitude_m, 5000, 5);
});

Deno.test("the reported pitch follows the vertical, and not the bow alone", () => {
  const pitchRad = 0.2 - dipOf(3000e3, 5000) + 0.5 * DEG;
  near(
    measurementOf(fitLimb(withPitch(weakLimb(3000e3, 5000), pitchRad), AIRLESS)).pitch_deg * DEG,
    pitchRad,
    0.03 * DEG,
  );
});

Deno.test("a vertical that the bow rules out is named, and the interval covers both", () => {
  const limb = exactLimb({ radiusM: 6000e3, altitudeM: 100e3 }), dipRad = dipOf(6000e3, 100e3);
  const result = measurementOf(fitLimb(withPitch(limb, -1.2 * dipRad), AIRLESS));
  equal(result.vertical, undefined);
  match(result.warnings.join(), /disagree/);
  ok(holds(result.interval95_m, 6000e3) && holds(result.interval95_m, 100e3 / (1 / Math.cos(1.19 * dipRad) - 1)));
});

Deno.test("with several readings of the focal length, a vertical's interval holds for each", () => {
  const camera = { focalPx: { value: 3300, sigma: 30, source: "test" }, focalRangePx: [2970, 3400] };
  const level = withPitch(weakLimb(3000e3, 5000, camera), 0.2 - dipOf(3000e3, 5000));
  ok(holds(measurementOf(fitLimb(level, AIRLESS)).interval95_m, 3000e3));
});

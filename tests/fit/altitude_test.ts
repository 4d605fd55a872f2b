import { equal, match, ok, throws } from "node:assert/strict";
import { seededRandom } from "../../lib/numeric/random.ts";
import { fitLimb, measurementOf } from "../../mod.ts";
import { holds, near } from "../support/assertions.ts";
import { exactLimb } from "../support/limbs.ts";

const DEG = Math.PI / 180;
const withoutViewpoint = (limb) => ({ ...limb, shot: { ...limb.shot, viewpoint: {} } });

Deno.test("altitude, pitch and roll are recovered over a known body", () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 10; trial++) {
    const altitudeM = 10 ** random.uniform(3.5, 7),
      pitchRad = random.uniform(-0.1, 0.1),
      rollRad = random.uniform(-3, 3);
    const limb = withoutViewpoint(exactLimb({ radiusM: 1_737_400, altitudeM, pitchRad, rollRad }));
    const result = measurementOf(fitLimb(limb, { body: "moon", solve: "altitude" }));
    near(result.altitude_m / altitudeM, 1, 1e-5);
    ok(holds(result.altitude_interval95_m, altitudeM));
    near(result.pitch_deg * DEG, -Math.acos(1_737_400 / (1_737_400 + altitudeM)) - pitchRad, 1e-6);
    // The picture turns one way when the camera turns the other.
    near(result.roll_deg * DEG, -rollRad, 1e-6);
    equal(result.radius_m, null);
  }
});

Deno.test("a body with no listed radius needs one to be given", () => {
  const limb = withoutViewpoint(exactLimb({ radiusM: 1e6, altitudeM: 1e5 }));
  throws(() => fitLimb(limb, { body: "unknown", solve: "altitude" }), /Pass --radius/);
  near(
    measurementOf(fitLimb(limb, { body: "unknown", solve: "altitude", knownRadiusM: { value: 1e6 } })).altitude_m,
    1e5,
    1,
  );
});

Deno.test("the Moon's radius and gravity give its accepted mass and density", () => {
  const fit = fitLimb(exactLimb({ radiusM: 1_737_400, altitudeM: 1e6 }), { body: "moon" });
  const { mass_kg, density_kg_m3 } = measurementOf(fit, { surfaceGravity: { value: 1.624 } });
  near(mass_kg / 7.346e22, 1, 0.001);
  near(density_kg_m3, 3344, 3);
});

Deno.test("an oblate disc gives its mean radius", () => {
  const limb = exactLimb({ radiusM: 60_268e3, altitudeM: 6e10, focalPx: 1e6, pitchRad: 0.001 });
  const points = limb.points.map(([x, y]) => [x, 1499.5 + (y - 1499.5) * (1 - 0.09796)]);
  near(
    measurementOf(fitLimb({ ...limb, points }, { body: "saturn", atmosphere: "none" })).radius_m / 58_232e3,
    1,
    0.002,
  );
});

Deno.test("half an oblate disc, whose ends are traced a little far out, is not taken for a more oval one", () => {
  const limb = exactLimb({ radiusM: 71_492e3, altitudeM: 7e10, focalPx: 1.6e5, pitchRad: 0.001 });
  const equatorPx = 1.6e5 * 71_492e3 / (7e10 + 71_492e3);
  const points = Array.from({ length: 141 }, (_, i) => {
    const angle = (i - 70) / 50, strayPx = 0.4 * (angle / 1.4) ** 6;
    return [2000 + (equatorPx + strayPx) * Math.cos(angle), 1500 + (0.93513 * equatorPx + strayPx) * Math.sin(angle)];
  });
  const result = measurementOf(
    fitLimb({ ...limb, points, bodyPx: [2000, 1500], edgeWidthPx: 1 }, { body: "jupiter", atmosphere: "none" }),
  );
  near(result.radius_m / 69_911e3, 1, 0.005);
  ok(result.interval95_m[0] < 69_911e3 && result.interval95_m[1] > 69_911e3);
});

Deno.test("a horizon far from the centre of an unknown lens earns a hint", () => {
  const limb = exactLimb({ radiusM: 6e6, altitudeM: 3e4, pitchRad: 0.3, count: 24 }), { camera } = limb.shot;
  const lens = { ...camera.lens, barrel: { value: 0, sigma: 0.02, source: "prior" } };
  const { advice, warnings } = measurementOf(
    fitLimb({ ...limb, shot: { ...limb.shot, camera: { ...camera, lens } } }, { body: "x" }),
  );
  match(advice, /through the centre/);
  match(warnings[0], /far from the centre/);
});

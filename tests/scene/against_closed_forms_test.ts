import { ok } from "node:assert/strict";
import { Airlight, AZIMUTH_STEPS } from "../../lib/scene/airlight.ts";
import { grazingAngleRad, traceRay } from "../../lib/scene/bent_ray.ts";
import { Medium } from "../../lib/scene/medium.ts";
import { STANDARD_AIR } from "../../lib/scene/scene.ts";
import { near } from "../support/assertions.ts";

const radiusM = 6_371_000;
const PURE_AIR = { ...STANDARD_AIR, aerosolDepth: 0, stratosphericDepth: 0, ozoneDobson: 0 };
const medium = new Medium(PURE_AIR, [650, 550, 450]);
const airlight = new Airlight(medium, { radiusM, sunElevationRad: Math.PI / 2, albedo: 0 });
const dipRad = (altitudeM) => Math.PI / 2 - grazingAngleRad({ radiusM, altitudeM, medium }, 0);

Deno.test("the density is that of the US Standard Atmosphere", () => {
  for (const [heightM, kgPerM3] of [[0, 1.225], [11_000, 0.36392], [20_000, 0.088035], [47_000, 0.0014275]]) {
    near(1.225 * medium.density(heightM) / kgPerM3, 1, 0.001, `at ${heightM} m`);
  }
});

Deno.test("the traced horizon keeps Bouguer's invariant, as if to 3 m of height", () => {
  const reach = (heightM) => (1 + medium.refractivity(heightM)) * (radiusM + heightM);
  for (const altitudeM of [100, 3000, 10_700, 30_000, 420_000, 36e6]) {
    near(reach(altitudeM) * Math.cos(dipRad(altitudeM)), reach(0), 3, `from ${altitudeM} m`);
  }
});

Deno.test("the dip from 10 m is 5.55 arcminutes", () => near(dipRad(10) * 10_800 / Math.PI, 5.55, 0.02));

Deno.test("refraction left out adds 13% to the radius from 10.7 km, 6% from 30 km and 0.5% from 420 km", () => {
  for (
    const [altitudeM, excess, tolerance] of [[10_700, 0.13, 0.005], [30_000, 0.06, 0.005], [420_000, 0.005, 0.001]]
  ) {
    near(altitudeM / (1 / Math.cos(dipRad(altitudeM)) - 1) / radiusM - 1, excess, tolerance, `from ${altitudeM} m`);
  }
});

Deno.test("a level ray at the surface is bent by the 33 arcminutes of astronomical refraction", () => {
  const { aroundRad, elevationRad } = traceRay({ radiusM, altitudeM: 0.01, medium }, Math.PI / 2, 0).at(-1);
  near((aroundRad - elevationRad) * 10_800 / Math.PI, 33, 0.3);
});

Deno.test("the Rayleigh depth is 0.097 overhead, and 1 along the limb at about 10, 14 and 20 km", () => {
  const world = { radiusM, altitudeM: 420_000, medium };
  const depth = (nadirRad, channel) =>
    -Math.log(airlight.along(traceRay(world, nadirRad, 0), nadirRad).transmission[channel]);
  near(depth(1e-6, 1), 0.097, 0.001);
  for (const [channel, heightM] of [10_000, 14_000, 20_000].entries()) {
    ok(depth(grazingAngleRad(world, heightM - 1200), channel) > 1, `below ${heightM} m`);
    ok(depth(grazingAngleRad(world, heightM + 1200), channel) < 1, `above ${heightM} m`);
  }
});

Deno.test("a thin limb is brighter facing away from a low sun than across it, as Rayleigh's phase function has it", () => {
  const world = { radiusM, altitudeM: 100_000, medium }, nadirRad = grazingAngleRad(world, 90_000);
  const { radiance } = new Airlight(medium, { radiusM, sunElevationRad: 0, albedo: 0 })
    .along(traceRay(world, nadirRad, 0), nadirRad);
  near(radiance[0] / radiance[3 * AZIMUTH_STEPS / 2], 2, 0.03);
});

Deno.test("airglow is brightened at the limb by the square root of the radius over its thickness", () => {
  const glowing = new Medium({ ...PURE_AIR, airglow: { heightM: 95_000, radiance: [1, 1, 1] } }, [650, 550, 450]);
  const world = { radiusM, altitudeM: 420_000, medium: glowing }, nadirRad = grazingAngleRad(world, 95_000);
  const night = new Airlight(glowing, { radiusM, sunElevationRad: -Math.PI / 2, albedo: 0 });
  // The integral of exp(-(s² / 2r)² / 2σ²) along the tangent, over σ √(2π). Γ(5/4) is 0.9064.
  const expected = 2 * 0.9064 * (8 * (radiusM + 95_000) ** 2 * 4000 ** 2) ** 0.25 / (4000 * Math.sqrt(2 * Math.PI));
  near(night.along(traceRay(world, nadirRad, 0), nadirRad).radiance[0] / expected, 1, 0.01);
});

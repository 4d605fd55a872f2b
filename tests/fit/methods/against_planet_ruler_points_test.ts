import { ok } from "node:assert/strict";
import { holds, near } from "../../support/assertions.ts";
import { shared, testNeeding } from "../../support/prerequisites.ts";
import { pinholeCamera } from "../../../lib/camera/camera.ts";
import { fitInSteps, measurementOf } from "../../../lib/fit/mod.ts";
import { limbFromPoints, parseLimbPoints } from "../../../lib/limb/files/mod.ts";

async function measured(name, method) {
  const path = shared(`reference/planet-ruler/points/synth_iphone_13_${name}_limb_points.json`);
  const stored = parseLimbPoints(Deno.readTextFileSync(path), name);
  const viewpoint = { altitudeM: { value: stored.facts.altitudeM, sigma: 0, source: "given" } };
  const shot = { name, camera: pinholeCamera(4000, 3000, 4000 * 5.1 / 7.6), viewpoint, exif: {}, warnings: [] };
  const limb = limbFromPoints(shot, stored, name);
  return measurementOf(await fitInSteps({ limb }, [{ method }], { atmosphere: "none" }));
}

for (const method of ["cone", "sagitta", "arc"]) {
  testNeeding("shared", `the ${method} fit gives the radius of Planet Ruler's synthetic points`, async () => {
    for (const name of ["h5km_clean", "h10km_clean", "h15km_clean"]) {
      near((await measured(name, method)).radius_m / 6_371_000, 1, 1e-3, name);
    }
    for (const name of ["h10km_noisy1px", "h10km_noisy2px"]) {
      const { status, interval95_m } = await measured(name, method);
      ok(status === "ok" && holds(interval95_m, 6_371_000), name);
    }
  });
}

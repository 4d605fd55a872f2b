import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { pinholeCamera } from "../../../lib/camera/camera.ts";
import { cropPhoto } from "../../../lib/camera/photo.ts";
import { fitInSteps, fitLimb, measurementOf } from "../../../lib/fit/mod.ts";
import { detectLimb } from "../../../lib/limb/detect.ts";
import { seededRandom } from "../../../lib/numeric/random.ts";
import { measure } from "../../../mod.ts";
import { holds, near } from "../../support/assertions.ts";
import { shared, testNeeding } from "../../support/prerequisites.ts";
import { AIRLESS } from "./noisy.ts";

const radiusM = 1e6, altitudeM = 2e5, width = 480, height = 360, focalPx = 400;

/** A sphere drawn by testing each ray against it, with a soft edge and noise. */
function photoOf({ body, sky, rollRad = 2.2 }) {
  const random = seededRandom(1), halfAngle = Math.asin(radiusM / (radiusM + altitudeM)), off = halfAngle + 0.1;
  const axis = [Math.sin(off) * Math.sin(rollRad), Math.sin(off) * Math.cos(rollRad), Math.cos(off)];
  const data = Uint8Array.from({ length: width * height }, (_, i) => {
    const ray = [i % width - (width - 1) / 2, Math.floor(i / width) - (height - 1) / 2, focalPx];
    const angle = Math.acos((ray[0] * axis[0] + ray[1] * axis[1] + ray[2] * axis[2]) / Math.hypot(...ray));
    return sky + (body - sky) / (1 + Math.exp((angle - halfAngle) * focalPx)) + 2 * random.normal();
  });
  const viewpoint = { altitudeM: { value: altitudeM, sigma: 0, source: "given" } };
  const shot = { name: "drawn", camera: pinholeCamera(width, height, focalPx), viewpoint, exif: {}, warnings: [] };
  return { shot, raster: { width, height, channels: 1, data }, originPx: [0, 0] };
}

const bright = photoOf({ body: 180, sky: 20 }), FIELD = { method: "gradient-field" };
const fit = (photo, ...steps) => fitInSteps({ photo }, steps, AIRLESS);

Deno.test("the gradient field finds a bright or dark body from a cold start, in a crop too", async () => {
  const crop = cropPhoto(bright, { x: 100, y: 30, width: 370, height: 300 });
  for (const photo of [bright, photoOf({ body: 40, sky: 200, rollRad: -0.3 }), crop]) {
    const measured = measurementOf(await fit(photo, FIELD));
    near(measured.radius_m / radiusM, 1, 0.02);
    ok(holds(measured.interval95_m, radiusM));
    deepEqual(measured.warnings, []);
  }
});

Deno.test("its passes go from coarse to fine, and an arc can follow on its edge", async () => {
  const { stages, parameters } = await fit(bright, { ...FIELD, reductions: [4, 1] }, {
    method: "arc",
    minimizer: "l-bfgs-b",
  });
  deepEqual(stages.map(({ label }) => label.split(", ")[1]), ["1/4", "full size", "l2"]);
  near(parameters.radius.value / radiusM, 1, 0.01);
  await rejects(fit(bright, { ...FIELD, reductions: [64] }), /cannot be reduced by 64/);
});

Deno.test("it heeds which side is said to be brighter", async () => {
  near(measurementOf(await fit(bright, { ...FIELD, brighterSide: "body" })).radius_m / radiusM, 1, 0.02);
  ok(measurementOf(await fit(bright, { ...FIELD, brighterSide: "sky" })).status !== "ok");
});

Deno.test("an edge that the detector disputes widens the interval, and one that it cannot see gives no radius", async () => {
  const limb = detectLimb(bright),
    against = (points) => fitInSteps({ photo: bright, limb: { ...limb, points } }, [FIELD], AIRLESS);
  const elsewhere = limb.points.map(([x, y]) => [0.8 * x + 70, 0.8 * y + 20]),
    disputed = measurementOf(await against(elsewhere));
  match(disputed.warnings[0], /chose different edges/);
  ok(holds(disputed.interval95_m, measurementOf(fitLimb({ ...limb, points: elsewhere }, AIRLESS)).radius_m));
  match(measurementOf(await against([])).message, /no limb to confirm/);
});

Deno.test("noise alone has no limb", async () => {
  equal(measurementOf(await fit(photoOf({ body: 90, sky: 90 }), FIELD)).status, "no-limb");
});

testNeeding("shared", "it measures Pluto, and gives no radius for a pasture", async () => {
  const run = { cacheDir: false, jobs: 1 }, photo = (name) => shared(`photos/${name}.jpg`);
  const facts = { altitude: "18000km+-1000km", focal_px: "25288+-4%", body: "pluto" };
  const pluto = await measure(photo("pluto-new-horizons"), { ...facts, loss_function: "gradient_field" }, run);
  near(pluto.radius_m / 1_188_300, 1, 0.05);
  ok(holds(pluto.interval95_m, 1_188_300) && pluto.sigma_m < 0.1 * pluto.radius_m);
  const pasture = await measure(photo("pasture"), { altitude: 2, field_of_view: 60, ...FIELD }, run);
  ok(pasture.status !== "ok");
});

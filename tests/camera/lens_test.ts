import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import { brownConrady, distort, fisheye, pixelOf, rayThrough } from "../../lib/camera/mod.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { measure } from "../../lib/api/measure.ts";
import { near } from "../support/assertions.ts";
import { scratch } from "../support/processes.ts";
import { shotWith, straightHorizon } from "./support.ts";

const SIZE = [4000, 3000], focalPx = { value: 3000 };

Deno.test("the models give their closed forms", () => {
  // r² = 0.25, so the radial factor is (1 - 0.05 + 0.00625) / (1 + 0.025).
  const [x, y] = distort(brownConrady([-0.2, 0.1, 0.01, 0.02, 0, 0.1, 0, 0]), [0.3, 0.4, 1]);
  near(x, 0.3 * 0.95625 / 1.025 + 0.0024 + 0.0086, 1e-15);
  near(y, 0.4 * 0.95625 / 1.025 + 0.0057 + 0.0048, 1e-15);
  near(distort(fisheye([]), [1, 0, 0])[0], Math.PI / 2, 1e-15);
  // PTLens leaves a point at half the frame's height where it was, in a picture rescaled by d = 1 - a - b - c.
  const { camera } = shotWith(SIZE, {}, { focalPx, ptlens: [0.01, -0.04, 0.005] });
  near(pixelOf(camera, [0, 1500 * 1.025, 3000])[1], 1499.5 + 1500, 1e-9);
});

Deno.test("a pixel comes back from its ray through every kind of lens", () => {
  const random = seededRandom(5);
  const lenses = [
    { distortion: brownConrady([-0.12, 0.03, 0.001, -0.002, 0.004]) },
    { distortion: fisheye([0.05, 0.01]) },
    { ptlens: [0.02, -0.07, 0.03] },
    ...["auto", "phone", "zoom-wide", "action", "fisheye"].map((lens) => ({ lens })),
  ];
  for (const lens of lenses) {
    const { camera } = shotWith(SIZE, {}, { focalPx, ...lens });
    for (let i = 0; i < 50; i++) {
      const pixel = SIZE.map((side) => random.uniform(0, side)), back = pixelOf(camera, rayThrough(camera, pixel));
      near(Math.hypot(back[0] - pixel[0], back[1] - pixel[1]), 0, 1e-5, JSON.stringify(lens));
    }
  }
});

Deno.test("a fisheye's field of view is not that of a pinhole", () => {
  const { camera } = shotWith(SIZE, {}, { fieldOfViewDeg: { value: 120 }, distortion: fisheye([]) });
  near(camera.focalPx.value, 2000 / (Math.PI / 3), 1e-6);
});

Deno.test("coefficients that fold the picture over are refused", () => {
  throws(() => shotWith(SIZE, {}, { focalPx, distortion: brownConrady([-3]) }), /folds the picture over/);
});

Deno.test("EXIF chooses the prior, even when the focal length is given", () => {
  const lens = (exif) => shotWith(SIZE, exif, { focalPx }).camera.lens;
  const slr = { make: "Canon", model: "Canon EOS 90D", lensModel: "EF-S18-135mm f/3.5-5.6 IS USM" };
  const phone = lens({ make: "Apple" }), wide = lens({ ...slr, focalLengthMm: 18 });
  ok(phone.barrel.value === 0 && phone.barrel.sigma < lens({}).barrel.sigma / 2);
  ok(wide.barrel.value > 0.03 && lens({ ...slr, focalLengthMm: 60 }).barrel.value < 0);
  ok(lens({ ...slr, model: "Canon EOS R7", focalLengthMm: 18 }).barrel.value < wide.barrel.value / 2);
  match(lens({ ...slr, isLensCorrected: true }).barrel.source, /corrected/);
  equal(lens({ make: "NIKON", model: "D5", lensModel: "16.0 mm f/2.8" }).distortion.model, "fisheye");
  const action = shotWith(SIZE, { make: "GoPro", model: "HERO7 Black", focalLengthMm: 3 });
  deepEqual([action.camera.lens.distortion.model, /calibration/.test(action.warnings[0])], ["fisheye", true]);
});

Deno.test("a straight horizon bent by an unknown lens's barrel is unconstrained, not a planet", async () => {
  using folder = scratch();
  const run = { cacheDir: false, jobs: 1 };
  for (const [barrel, above, field_of_view] of [[0.01, 0.8, 65], [0.03, 0.5, 90], [0.06, 0.8, 65], [0.06, 0.3, 40]]) {
    const path = folder.write("level.png", await straightHorizon({ barrel, above }));
    const options = { altitude: 10_668, field_of_view };
    equal((await measure(path, options, run)).status, "unconstrained", `${barrel} at ${field_of_view}`);
    // The bend is real: taken for a pinhole's, it passes for a dip.
    if (barrel === 0.03) ok((await measure(path, { ...options, lens: "ideal" }, run)).dip_deg > 0.8);
  }
});

import { deepEqual, equal, ok } from "node:assert/strict";
import { measure } from "../../mod.ts";
import { fitLimb } from "../../lib/fit/fit.ts";
import { measurementOf } from "../../lib/fit/measurement.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { rootMeanSquare } from "../../lib/numeric/statistics.ts";
import { profileOf } from "../../lib/shape/profile.ts";
import { withShape } from "../../lib/shape/shape.ts";
import { DISTANCE_M, FOCAL_PX, photograph, saturn } from "../limb/disc/support.ts";
import { near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { fitOf, photoOf, render } from "./support.ts";

const measured = (fit) => withShape(measurementOf(fit), fit);
const holds = ({ interval95_m: [low, high] }, metres) => low < metres && metres < (high ?? Infinity);

/** A body seen from above its equator, 110 pixels in radius. */
function pictureOf(body, view = {}) {
  const { focalPx = 1e5 } = view, distanceM = body.axesM[0] * Math.hypot(1, focalPx / 110);
  const scene = { latDeg: 0, lonDeg: 0, poleDeg: 0, side: 280, isLinear: true, focalPx, distanceM, ...view };
  const facts = { focalPx: { value: focalPx, sigma: 0 }, distanceM: { value: distanceM, sigma: 0 } };
  return photoOf(render(body, scene, seededRandom(1)), facts);
}

Deno.test("an outline gives its own axes, angle and centre, from far or near, whatever the body is called", async () => {
  for (const focalPx of [1e5, 150]) {
    const offsetPx = focalPx > 150 ? [7, -4] : [0, 0];
    const photo = pictureOf({ axesM: [1e6, 1e6, 0.9e6] }, { poleDeg: 30, phaseDeg: 25, sunDeg: 50, focalPx, offsetPx });
    for (const body of ["unknown", "sphere", "ceres"]) {
      const result = measured(await fitOf(photo, body)), { shape } = result;
      near(shape.flattening, 0.1, Math.min(0.005, 3 * shape.flattening_sigma), `${body} at ${focalPx}`);
      near(shape.semi_major_m, 1e6, 5e3);
      near(shape.semi_minor_m, 0.9e6, 5e3);
      near(shape.position_angle_deg, 120, 1.5);
      near(Math.hypot(shape.centre_px[0] - 139.5 - offsetPx[0], shape.centre_px[1] - 139.5 - offsetPx[1]), 0, 0.6);
      if (body === "unknown") near(result.radius_m, 1e6 * Math.cbrt(0.9), 6e3);
    }
  }
});

Deno.test("a short arc has no shape, and an unknown body's interval holds even Saturn's pole and equator", async () => {
  const { limb } = await fitOf(pictureOf({ axesM: [1e6, 1e6, 0.902e6], lambertShare: 0 }));
  for (const [x, y] of [[0, 1], [1, 0]]) {
    const points = limb.points.filter(([u, v]) => (u - 139.5) * x + (v - 139.5) * y > 70)
      .sort(([a, b], [c, d]) => (a - c) * y + (b - d) * x);
    const [unknown, sphere] = ["unknown", "sphere"].map((body) =>
      measured(fitLimb({ ...limb, points }, { body, lens: "ideal" }))
    );
    deepEqual([unknown.shape, holds(unknown, 966e3), holds(sphere, 966e3)], [undefined, true, false]);
  }
});

Deno.test("a sharp terminator is not taken for a flattened limb", async () => {
  for (const sunDeg of [20, 140, 260]) {
    const photo = pictureOf({ axesM: [1e6, 1e6, 0.93e6], lambertShare: 0 }, { phaseDeg: 38, sunDeg, isLinear: false });
    near(measured(await fitOf(photo)).shape.flattening, 0.07, 0.008);
  }
});

Deno.test("an unknown globe is found within its rings, and open rings widen its flattening", async () => {
  for (const tiltRad of [0.1, 0.3, 0.45]) {
    const result = measured(await fitOf(photograph(saturn(70, tiltRad, 0.4), { side: 350 }))), { shape } = result;
    ok(holds(result, 0.9662 * 70 * DISTANCE_M / FOCAL_PX));
    near(shape.flattening, 1 - Math.hypot(0.902 * Math.cos(tiltRad), Math.sin(tiltRad)), 3 * shape.flattening_sigma);
    equal(shape.flattening_sigma > 0.02, tiltRad > 0.4);
  }
});

Deno.test("the profile has a point to each pixel, with the height of the hills at its azimuth", async () => {
  // From longitude 0, north is up and east is to the right.
  const hillsAt = (azimuthRad) => 6000 * Math.sin(9 * azimuthRad) + 3000 * Math.cos(40 * azimuthRad);
  const photo = pictureOf({
    axesM: [1e6, 1e6, 1e6],
    lambertShare: 0,
    relief: ([, y, z]) => hillsAt(Math.atan2(-y, z)) / 1e6,
  });
  const fit = await fitOf(photo), { points } = profileOf(measured(fit), fit, photo);
  ok(points.length > 0.9 * 2 * Math.PI * 110, `${points.length}`);
  const missM = rootMeanSquare(points.map(({ azimuthDeg, heightM }) => heightM - hillsAt(azimuthDeg * Math.PI / 180)));
  ok(missM < 1200, `${missM} m, where a pixel is 9,000 m`);
});

// Saturn is seen from latitudes of about 16° and 8°, by the opening of its rings, and so looks rounder than its 0.098.
testNeeding("shared", "real planets, as unknown bodies, hold their radius and their flattening", async () => {
  const photos = JSON.parse(Deno.readTextFileSync(shared("field/manifest.json")));
  const seenFrom = (latDeg) =>
    1 - Math.hypot(0.902 * Math.cos(latDeg * Math.PI / 180), Math.sin(latDeg * Math.PI / 180));
  const FLATTENINGS = { N1350: 0.0649, N1460: seenFrom(16), c344: seenFrom(8), resampled_hmi: 0, epic: 0.0034 };
  for (const [name, flattening] of Object.entries(FLATTENINGS)) {
    const { file, facts, true_radius_m } = photos.find(({ file }) => file.includes(name));
    const options = { body: "unknown", distance: facts.distance, focal_px: facts["focal-px"] };
    const result = await measure(shared(`field/${file}`), options, { cacheDir: false });
    ok(holds(result, true_radius_m), name);
    near(
      result.shape.flattening,
      flattening,
      Math.min(flattening ? 0.02 : 0.002, 2 * result.shape.flattening_sigma),
      name,
    );
  }
});

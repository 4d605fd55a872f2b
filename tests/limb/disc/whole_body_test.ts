import { deepEqual, equal, match, ok } from "node:assert/strict";
import { cropPhoto } from "../../../lib/camera/photo.ts";
import { openPhoto } from "../../../lib/camera/open_photo.ts";
import { fitLimb } from "../../../lib/fit/fit.ts";
import { measurementOf } from "../../../lib/fit/measurement.ts";
import { detectLimb } from "../../../lib/limb/detect.ts";
import { withSubject } from "../../../lib/stages/subject.ts";
import { holds, near } from "../../support/assertions.ts";
import { shared, testNeeding } from "../../support/prerequisites.ts";
import { DISTANCE_M, FOCAL_PX, moon, photograph, ringLight, saturn } from "./support.ts";

const limbOf = (photo, body) => withSubject(detectLimb(photo), photo, { body, method: "auto" });

function measures(photo, body, { radiusPx, within }) {
  const result = measurementOf(fitLimb(limbOf(photo, body), { body, atmosphere: "none" }));
  const truthM = radiusPx * DISTANCE_M / FOCAL_PX;
  near(result.radius_m / truthM, 1, within, `radius of ${radiusPx} px`);
  ok(holds(result.interval95_m, truthM), `${result.interval95_m} lacks ${truthM}`);
  return result;
}

Deno.test("a disc is measured from 12 pixels across, as a crescent too, and a star is not", () => {
  const small = (light) => photograph(light, { side: 120 });
  measures(small(moon(6)), "moon", { radiusPx: 6, within: 0.03 });
  measures(small(moon(16, 1.57)), "moon", { radiusPx: 16, within: 0.04 });
  measures(small(moon(16, 2.3)), "moon", { radiusPx: 16, within: 0.09 });
  equal(limbOf(small(moon(1.5)), "moon").points.length, 0);
});

Deno.test("a disc is found in noise and on its read-out smear, and noise alone has none", () => {
  measures(photograph(moon(50, 0, 0.02), { noise: 0.01 }), "moon", { radiusPx: 50, within: 0.01 });
  const smeared = (x, y) => moon(14)(x, y) + 0.1 * Math.sqrt(Math.max(0, 1 - (x / 14) ** 2));
  measures(photograph(smeared), "moon", { radiusPx: 14, within: 0.03 });
  equal(limbOf(photograph(() => 0.02, { noise: 0.01 }), "moon").points.length, 0);
});

Deno.test("the lit fraction of a disc is that of its phase angle", () => {
  for (const phaseRad of [0, 1, 1.57, 2.3]) {
    const { litFraction } = limbOf(photograph(moon(40, phaseRad), { side: 120 }), "moon");
    near(litFraction, (1 + Math.cos(phaseRad)) / 2, 0.04);
  }
});

Deno.test("glare widens the interval, and a disc that may be all glare is refused", () => {
  const glaring = (radiusPx) =>
    photograph((x, y) => 100 * Math.min(1, 0.1 / Math.max(0.01, 1 + Math.hypot(x, y) - radiusPx) ** 3));
  match(measures(glaring(60), "moon", { radiusPx: 60, within: 0.08 }).warnings.join(), /overexposed/);
  match(limbOf(glaring(8), "moon").refusal, /overexposed/);
});

Deno.test("Saturn's globe is measured through its rings, however they are tipped and blurred", () => {
  const cases = [[50, 0.05, 0.8, 0.01], [50, 0.3, 0.8, 0.02], [100, 0.47, 0.8, 0.02], [45, 0.47, 3, 0.12]];
  for (const [equatorPx, tiltRad, blurPx, within] of cases) {
    const photo = photograph(saturn(equatorPx, tiltRad, 3 * tiltRad), { blurPx });
    measures(photo, "saturn", { radiusPx: 0.9662 * equatorPx, within });
  }
});

Deno.test("rings alone have no limb", () => {
  for (
    const [equatorPx, tiltRad, x0, y0] of [[50, 0.4, 0, 0], [50, 1.5, 0, 0], [300, 0.4, 600, 0], [300, 1.2, 0, 600]]
  ) {
    const photo = photograph((x, y) => ringLight(Math.hypot(x + x0, (y + y0) / Math.sin(tiltRad)) / equatorPx));
    equal(limbOf(photo, "saturn").points.length, 0, `tipped by ${tiltRad}`);
  }
});

testNeeding("shared", "the rings that Cassini and Voyager saw have no limb, without their globe", async () => {
  const crops = {
    "N1460002670_1.IMG": [[330, 765, 320, 255], [350, 0, 330, 250], [560, 20, 200, 260]],
    "c3440346.gem": [[700, 700, 240, 240], [280, 30, 260, 45]],
  };
  for (const [name, rectangles] of Object.entries(crops)) {
    const given = { focalPx: { value: 150_000 }, distanceM: { value: 3e10 } };
    const photo = await openPhoto(Deno.readFileSync(shared(`field/science/${name}`)), name, given);
    for (const [x, y, width, height] of rectangles) {
      equal(limbOf(cropPhoto(photo, { x, y, width, height }), "saturn").points.length, 0, `${name} at ${x}, ${y}`);
    }
  }
});

testNeeding(
  "shared",
  "a near limb is kept beside a crescent Earth, and Saturn's is kept among its clouds",
  async () => {
    for (const [name, body] of [["ART002-E-21111.jpg", "moon"], ["saturn-cassini-narrow.jpg", "saturn"]]) {
      const given = { focalPx: { value: 21_729 }, distanceM: { value: 8.4e6 } };
      const photo = await openPhoto(Deno.readFileSync(shared(`photos/${name}`)), name, given),
        found = detectLimb(photo);
      ok(found.points.length > 0, name);
      deepEqual(withSubject(found, photo, { body, method: "auto" }).points, found.points, name);
    }
  },
);

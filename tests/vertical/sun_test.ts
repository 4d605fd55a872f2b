import { deepEqual, equal, match, ok } from "node:assert/strict";
import { median } from "../../lib/numeric/statistics.ts";
import { detectLimb } from "../../mod.ts";
import { holds, near } from "../support/assertions.ts";
import { measured, painted, sunlitPhoto, withViewpoint } from "../support/sunlit.ts";

const BALLOON = { radiusM: 5200e3, altitudeM: 34e3, barrel: 0.03, elevationDeg: 2 };
const once = (make) => ((value) => () => value ??= make())();
const withLimb = (photo) => ({ photo, limb: detectLimb(photo) });
const sunny = once(() => withLimb(sunlitPhoto(BALLOON)));
const sunless = once(() => withLimb(sunlitPhoto({ ...BALLOON, glareDeg: 0 })));
const glareAt = (xPx, yPx, radiusPx) => (x, y) => radiusPx ** 2 / ((x - xPx) ** 2 + (y - yPx) ** 2 + 1);
const later = (photo, seconds) =>
  withViewpoint(photo, { time: { unixMs: photo.shot.viewpoint.time.unixMs + 1000 * seconds, hasZone: true } });

Deno.test("a low Sun measures a planet from a balloon through an unknown lens, in clean air and dusty", async () => {
  for (const stratosphericDepth of [0, 0.01]) {
    const result = await measured(sunlitPhoto({ ...BALLOON, air: { stratosphericDepth } }));
    equal(result.vertical.source, "sun");
    near(result.radius_m / BALLOON.radiusM, 1, 0.15);
    ok(holds(result.interval95_m, BALLOON.radiusM) && result.interval95_m[1] < 2.1 * result.interval95_m[0]);
  }
});

Deno.test("from lower down and round a larger planet it holds the truth, with the Sun from 1° to 10° high", async () => {
  const errors = [];
  for (const [elevationDeg, stratosphericDepth] of [[1, 0.003], [5, 0], [5, 0.012], [10, 0.006], [3, 0.005]]) {
    const view = { radiusM: 7500e3, altitudeM: 28e3, barrel: 0.03, elevationDeg, air: { stratosphericDepth } };
    const { radius_m, interval95_m } = await measured(sunlitPhoto(view));
    ok(holds(interval95_m, view.radiusM));
    errors.push(Math.abs(radius_m / view.radiusM - 1));
  }
  ok(median(errors) < 0.15, `${errors}`);
});

Deno.test("a haze that the Sun has burnt out has no shoulder, and gives a wide interval that holds", async () => {
  const { photo } = sunny(), data = photo.raster.data.map((level) => Math.min(255, 2.5 * level));
  const { inputs, interval95_m } = await measured({ ...photo, raster: { ...photo.raster, data } });
  ok(inputs.limb_height_m.sigma > 5000 && holds(interval95_m, BALLOON.radiusM));
});

Deno.test("a sunset over the sea measures planets of any size from 2,000 m", async () => {
  for (const radiusM of [3000e3, 9000e3]) {
    const scene = { ground: { kind: "sea-and-land", land: 0, reliefM: 0 } }, air = { rayleighScale: 0.4 };
    const view = { radiusM, altitudeM: 2000, elevationDeg: 0.5, glareDeg: 0.3, aerosolDepth: 0.01, scene, air };
    const result = await measured(sunlitPhoto(view));
    equal(result.vertical.source, "sun");
    near(result.radius_m / radiusM, 1, 0.25);
    ok(holds(result.interval95_m, radiusM));
  }
});

Deno.test("a ghost and a reflection beside the Sun change nothing", async () => {
  const { photo, limb } = sunny(), plain = await measured(photo, limb);
  const ghost = (x, y) => 0.5 * (Math.hypot(x - 150, y - 100) < 3.5), glitter = glareAt(430, 350, 12);
  const result = await measured(painted(photo, (x, y) => ghost(x, y) + (y > 300) * glitter(x, y)), limb);
  near(result.dip_deg, plain.dip_deg, 0.01);
});

Deno.test("a cloud, a lit shade and a glint are not the Sun", async () => {
  const { photo, limb } = sunless(),
    shapes = {
      streak: (x, y) => 1.5 * Math.exp(-(((x - 300) / 60) ** 2) - ((y - 170) / 9) ** 2),
      cumulus: (x, y) => +(Math.hypot(x - 300, y - 170) < 16 + 3 * Math.sin(5 * Math.atan2(y - 170, x - 300))),
      shade: (x, y) => +(Math.hypot(x - 300, y - 170) < 15),
      glint: (x, y) => +(Math.hypot(x - 300, y - 170) < 1.2),
    };
  for (const [name, shape] of Object.entries(shapes)) {
    const { vertical, warnings } = await measured(painted(photo, shape), limb);
    deepEqual([name, vertical, warnings.filter((text) => /Sun/.test(text))], [name, undefined, []]);
  }
});

Deno.test("a lamp where the Sun cannot be is named and not used", async () => {
  const { photo, limb } = sunless(), result = await measured(painted(photo, glareAt(300, 25, 6)), limb);
  equal(result.vertical, undefined);
  match(result.warnings.join(), /lamp/);
  ok(holds(result.interval95_m, BALLOON.radiusM));
});

Deno.test("of two lights that could each be the Sun, neither is used", async () => {
  const { photo, limb } = sunny(), result = await measured(painted(photo, glareAt(200, 165, 6.5)), limb);
  equal(result.vertical, undefined);
  match(result.warnings.join(), /--sun/);
});

Deno.test("a clock in the wrong zone never gives a wrong interval", async () => {
  const { photo, limb } = sunny();
  for (const hours of [-12, -8, -2, -1, 1, 2, 5.5, 9]) {
    const result = await measured(later(photo, 3600 * hours), limb);
    ok(holds(result.interval95_m, BALLOON.radiusM), `${hours} h`);
    match(result.warnings.join(), /zone/, `${hours} h`);
  }
});

Deno.test("a time with no zone is used only when its error is stated", async () => {
  const { photo, limb } = sunny(), time = { ...photo.shot.viewpoint.time, hasZone: false };
  const unsure = await measured(withViewpoint(photo, { time }), limb);
  equal(unsure.vertical, undefined);
  match(unsure.warnings.join(), /no zone/);
  const sigmaWith = async (clockSigmaS) =>
    (await measured(withViewpoint(photo, { time, clockSigmaS }), limb)).vertical.dip_sigma_deg;
  // At 45° of latitude a setting Sun falls by about a sixth of a degree in a minute.
  near(await sigmaWith(300), Math.hypot(await sigmaWith(0), 0.82), 0.05);
});

import { equal, match, ok, rejects } from "node:assert/strict";
import { describeShot } from "../../lib/camera/shot.ts";
import { withBodyDistance } from "../../lib/fit/body_distance.ts";
import { measure } from "../../mod.ts";
import { askPython, ASTROPY } from "../sky/support.ts";
import { holds, near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";

const at = (iso, hasZone = true) => ({ unixMs: Date.parse(iso), hasZone });
const FULL_MOON = at("2023-08-31T01:35Z");

function limbWith(exif, { given, radiusPx = 10, litFraction } = {}) {
  const shot = describeShot({ name: "a.jpg", width: 999, height: 999, exif }, { focalPx: { value: 2000 }, ...given });
  const points = Array.from(
    { length: 30 },
    (_, i) => [499 + radiusPx * Math.cos(i / 9), 499 + radiusPx * Math.sin(i / 9)],
  );
  return { shot, method: "auto", points, litFraction };
}

const shotOf = async (body, exif, options) => (await withBodyDistance(limbWith(exif, options), body)).shot;

testNeeding(ASTROPY, "the distance is Astropy's, and its spread covers an unknown place and zone", async () => {
  const cases = [
    ["moon", "2023-08-31T01:35", 40, -30],
    ["moon", "2021-03-22T19:00", 60, 10],
    ["sun", "2020-01-04T12:00", 0, 0],
    ["mars", "2020-10-06T00:00", 30, 0],
    ["saturn", "2019-07-09T00:00", -30, 0],
  ];
  const truths = await askPython(
    `
from astropy.coordinates import EarthLocation, get_body
from astropy.time import Time
from astropy.utils import iers
iers.conf.auto_download, iers.conf.iers_degraded_accuracy = False, "ignore"
answer = [get_body(body, Time(time), EarthLocation(lon=lon, lat=lat)).distance.si.value for body, time, lat, lon in given]`,
    cases,
  );
  for (const [i, [body, iso, latDeg, lonDeg]] of cases.entries()) {
    const placed = (await shotOf(body, { time: at(`${iso}Z`), latDeg, lonDeg })).viewpoint.distanceM;
    near(placed.value / truths[i], 1, 3e-4, body);
    const clock = { unixMs: Date.parse(`${iso}Z`) + 8 * 3_600_000, hasZone: false };
    const { value, sigma } = (await shotOf(body, { time: clock })).viewpoint.distanceM;
    ok(Math.abs(value - truths[i]) < 2.2 * sigma && sigma < 0.008 * value, `${body}: ${value} ± ${sigma}`);
  }
});

Deno.test("a phone's GPS height is no height above the Moon, but a given one is", async () => {
  const exif = { time: FULL_MOON, gpsAltitudeM: 120 }, { viewpoint } = await shotOf("Moon", exif);
  equal(viewpoint.altitudeM, undefined);
  near(viewpoint.distanceM.value, 354e6, 1e6);
  equal((await shotOf("earth", exif)).viewpoint.altitudeM.value, 120);
  equal((await shotOf("moon", exif, { given: { altitudeM: { value: 1e5 } } })).viewpoint.altitudeM.value, 1e5);
  await rejects(shotOf("moon", exif, { radiusPx: 480 }), /shows a horizon, and no disc/);
  await rejects(shotOf("moon", { gpsAltitudeM: 120 }), /has no time.*Pass --time/);
});

Deno.test("a header's distance is used for its own body alone, and a probe is not at the Earth", async () => {
  const header = { target: "sun", spacecraft: "SOHO", distancesM: { sun: { value: 1.48e11, sigma: 1, source: "it" } } };
  equal((await shotOf("sun", { header, time: FULL_MOON })).viewpoint.distanceM.value, 1.48e11);
  await rejects(shotOf("venus", { header, time: FULL_MOON }), /is from SOHO.*Pass --distance/);
  await rejects(shotOf("earth", { header }), /Pass --body sun/);
});

Deno.test("a phase or a place that contradicts the time is warned of", async () => {
  equal((await shotOf("moon", { time: FULL_MOON }, { litFraction: 0.93 })).warnings.length, 0);
  const { warnings, viewpoint: { distanceM: { value, sigma } } } = await shotOf("moon", { time: FULL_MOON }, {
    litFraction: 0.5,
  });
  match(warnings[0], /50% lit, and on 2023-08-31 it was 100% lit/);
  ok(value - 2 * sigma < 356e6 && value + 2 * sigma > 405e6, "the whole orbit");
  match((await shotOf("moon", { time: FULL_MOON, latDeg: 10, lonDeg: 150 })).warnings[0], /below the horizon/);
});

testNeeding("shared", "real photos of the Moon and the Sun need only the body's name", async () => {
  const cases = [
    ["moon/reduced.jpg", "moon", 1_737_400, 0.05, /phase contradicts the date/],
    ["science/resampled_hmi.fits", "sun", 695_700_000, 0.01, /^$/],
  ];
  for (const [file, body, truthM, within, warning] of cases) {
    const { radius_m, interval95_m, warnings } = await measure(shared(`field/${file}`), { body });
    near(radius_m / truthM, 1, within, file);
    ok(holds(interval95_m, truthM), file);
    match(warnings.join(), warning);
  }
});

testNeeding("shared", "probes' images of Saturn, and of a small Earth on its smear, hold the truth", async () => {
  const cases = [
    ["N1460002670_1.IMG", { body: "saturn", distance: "42780000km+-1%" }, 58_232_000, 0.06],
    ["c3440346.gem", { body: "saturn", distance: "24246329km+-0.1%", focal_px: "127250+-0.5%" }, 58_232_000, 0.06],
    ["hyb2_onc_20151203_000006_w2f_l2a.fit", { focal_px: "798+-2%" }, 6_371_000, 0.1],
  ];
  for (const [file, options, truthM, within] of cases) {
    const { radius_m, interval95_m } = await measure(shared(`field/science/${file}`), options);
    near(radius_m / truthM, 1, within, file);
    ok(holds(interval95_m, truthM), file);
  }
});

import { equal, match, ok, rejects } from "node:assert/strict";
import { detect, fit, load, measure, runSteps, step, uncertainty } from "../../mod.ts";
import { holds, near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";

const EARTH_M = 6371e3;
const spanOf = ({ interval95_m: [low, high] }) => (high ?? Infinity) / low;

testNeeding("shared", "the Sun gives the dip of the sea's horizon from a ship", async () => {
  for (const [name, dipDeg] of [["sea_7c0ea", 0.06], ["sea_a6bcf", 0.1]]) {
    const result = await measure(shared(`field/sea/${name}.jpg`));
    equal(result.vertical.source, "sun");
    near(result.dip_deg, dipDeg, 0.35, name);
    equal(result.status, "unconstrained");
  }
});

testNeeding("shared", "a bright band of cloud is not the Sun", async () => {
  equal((await measure(shared("field/sea/sea_f2d17.jpg"))).vertical, undefined);
});

testNeeding("shared", "a Sun that is marked under the edge of the haze closes the interval", async () => {
  const result = await measure(shared("field/aircraft/air_e7701.jpg"), { sun: "749,582" });
  equal(result.status, "ok");
  ok(holds(result.interval95_m, EARTH_M));
});

testNeeding("shared", "the Moon narrows the interval from two CubeSats", async () => {
  for (
    const [name, focal_px, time, clock_error] of [
      ["beesat9_2022-02-15", "2967.4+-118.7", "2022-02-15T12:36:43Z", 15],
      ["beesat4_2022-07-19", "3973.4+-158.9", "2022-07-19T11:19:04Z", 10],
    ]
  ) {
    const path = shared(`photos/${name}.jpg`), tle = shared(`field/orbit/${name}.tle`);
    const options = { focal_px, time, clock_error, tle };
    const result = await measure(path, options), alone = await measure(path, { ...options, vertical: "none" });
    equal(result.vertical.source, "moon");
    equal(alone.vertical, undefined);
    ok(holds(result.interval95_m, EARTH_M) && spanOf(result) < spanOf(alone), name);
    for (const { radius_m, interval95_m, orbit_gain } of [result, alone]) {
      ok(Math.abs(radius_m / EARTH_M - 1) < 0.02 && holds(interval95_m, EARTH_M) && orbit_gain > 10, name);
    }
  }
});

testNeeding("shared", "a drone's 360° photo is read by its tags, and holds the radius", async () => {
  const result = await measure(shared("field/sea/dji_5b290.jpg"));
  match(result.inputs.focal_px.source, /360°/);
  ok(result.status === "unconstrained" && holds(result.interval95_m, EARTH_M));
});

Deno.test("a mark that cannot be used says why", async () => {
  const pixels = { width: 64, height: 48, data: new Uint8Array(64 * 48 * 4) }, facts = { altitude: 1000, focal_px: 60 };
  await rejects(measure(pixels, { ...facts, sun: "90,10" }), /lies outside .* 64 x 48/);
  await rejects(measure(pixels, { ...facts, moon: "9,10", latitude: 5 }), /Pass --time, --longitude/);
  await rejects(measure(pixels, { ...facts, pitch: 0, vertical: "none" }), /vertical is none/);
});

testNeeding("shared", "a pipeline of load, detect, fit and uncertainty uses the Sun unasked", async () => {
  const photo = step(load, {}, { options: { path: shared("field/sea/sea_a6bcf.jpg") } });
  const result = step(uncertainty, { fit: step(fit, { limb: step(detect, { photo }) }) });
  equal((await runSteps([result])).valueOf(result).vertical.source, "sun");
});

import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import { withLoggedViewpoint } from "../../lib/camera/logged_viewpoint.ts";
import { cleanTrack } from "../../lib/track/clean_track.ts";
import { withMissesJoined } from "../../lib/track/messages.ts";
import { pressureAltitudeM } from "../../lib/track/pressure_altitude.ts";
import { near } from "../support/assertions.ts";
import { flight, lookUp, read, shotAt, WRITERS } from "./support.ts";

const CLIMB = "time,lat,lon,gps_alt_m\n2025-05-17T12:00Z,10,179,3000\n2025-05-17T12:10Z,14,-179,9000\n";
const trackOf = (altitudes, stepS, place = () => ({})) => ({
  name: "log",
  hasZone: true,
  altitudeKind: "geometric",
  fixes: altitudes.map((altitudeM, i) => ({ unixMs: 1000 * stepS * i, altitudeM, ...place(i) })),
});
const at = (track, seconds) => withLoggedViewpoint(shotAt(new Date(1000 * seconds).toISOString()), track).viewpoint;

Deno.test("a track is followed across the antimeridian", async () => {
  const { latDeg, lonDeg, drift } = (await lookUp(CLIMB, "2025-05-17T12:07:30Z")).viewpoint;
  deepEqual([latDeg, lonDeg], [13, -179.5]);
  near(Math.hypot(...drift.zenithPerS) * 600 * 180 / Math.PI, Math.hypot(4, 2 * Math.cos(0.2094)), 0.01);
});

Deno.test("the clock offset corrects the photo's time, and its spread counts in a climb", async () => {
  const [sure, unsure] = await Promise.all(
    [0, 100].map(async (sigma) =>
      (await lookUp(CLIMB, "2025-05-17T14:02:30", { offset: { value: -7200, sigma } })).viewpoint
    ),
  );
  deepEqual([sure.altitudeM.value, sure.time], [4500, { unixMs: Date.UTC(2025, 4, 17, 12, 2, 30), hasZone: true }]);
  near(Math.sqrt(unsure.altitudeM.sigma ** 2 - sure.altitudeM.sigma ** 2), 1000, 1e-6);
  const local = await lookUp(CLIMB.replaceAll("Z", ""), "2025-05-17T10:02:30Z", { offset: { value: 7200, sigma: 5 } });
  deepEqual([local.viewpoint.time.hasZone, local.viewpoint.clockSigmaS], [false, undefined]);
});

Deno.test("photos that miss the log are told by how much, and which whole hours would do", async () => {
  const track = await read(WRITERS["a plain table"](flight("2025-05-17T12:00:00Z", 150)));
  const messages = ["15:10", "16:40"].map((clock) => {
    try {
      withLoggedViewpoint(shotAt(`2025-05-17T${clock}`), track);
    } catch ({ message }) {
      return message;
    }
  });
  match(messages[0], /^a\.jpg was taken at 2025-05-17T15:10:00, 41 min after .* --clock-offset -3h to -1h would/);
  match(
    withMissesJoined(messages).join(),
    /^2 photos .* 41 min after it, and the last 2 h 11 min after\. .* -3h would put them all/,
  );
});

Deno.test("a log of bare times that passes the photo's time twice is refused", async () => {
  const hours = Array.from({ length: 30 }, (_, hour) => `${hour % 24}:00:00,${12_000 + hour}`);
  const log = `time,alt_m\n${hours.join("\n")}\n`;
  await rejects(lookUp(log, "2025-05-17T03:00"), /no dates.* more than one day/);
  equal((await lookUp(log, "2025-05-17T13:00")).viewpoint.altitudeM.value, 12_013);
});

Deno.test("a test on the ground at the flight's time of day is never taken for the flight", async () => {
  const fixes = flight("2025-05-17T12:00:00Z", 60);
  for (const second of ["00", "20"]) {
    const ground = fixes.map((f) => `${f.clock.replace(/00$/, second)},120\n`).join("");
    const log = `time,alt_m\n11:59:00,120\n${ground}${fixes.map((f) => `${f.clock},${f.m}\n`).join("")}`;
    await rejects(lookUp(log, "2025-05-17T12:30:20"), /in a gap|after the flight log/);
  }
});

Deno.test("a gap that hides a burst is refused, and a short one widens the spread enough", () => {
  const heightAt = (s) => s < 6000 ? 5 * s : Math.max(0, 30_000 - 20 * (s - 6000));
  const whole = trackOf(Array.from({ length: 250 }, (_, i) => heightAt(30 * i)), 30);
  const without = (from, to) => ({
    ...whole,
    fixes: whole.fixes.filter(({ unixMs }) => unixMs < 1000 * from || unixMs > 1000 * to),
  });
  throws(() => at(without(3600, 6600), 5800), /in a gap of 51 min/);
  const { value, sigma } = at(without(5700, 6100), 6000).altitudeM;
  ok(Math.abs(value - 30_000) < 2 * sigma && sigma < 3000, `${value} ± ${sigma}`);
});

Deno.test("a pressure altitude has a spread that holds the tropics, and a hobby barometer's shortfall", () => {
  const sigmaAt = (metres) => at({ ...trackOf([metres], 1), altitudeKind: "pressure" }, 0).altitudeM.sigma;
  ok(2 * sigmaAt(10_668) > 0.05 * 10_668);
  // The standard atmosphere has 1,197 Pa at 30 km, of which the formula in sensors' libraries makes 25.3 km.
  near(pressureAltitudeM(1197), 30_000, 400);
  ok(2 * sigmaAt(25_300) > 4700);
});

Deno.test("spikes and frozen fixes go, and a burst, a rocket and an orbit stay", () => {
  const dropped = (...track) => cleanTrack(trackOf(...track)).dropped;
  const climb = Array.from({ length: 20 }, (_, i) => 17_000 + 50 * i);
  for (const index of [0, 1, 9, 18, 19]) deepEqual(dropped(climb.with(index, 3000), 10), { spike: 1 }, `${index}`);
  deepEqual(dropped(climb.toSpliced(5, 4, 0, 0, 0, 0), 10), { spike: 4 });
  deepEqual(dropped(climb, 10, (i) => ({ latDeg: 50, lonDeg: i === 7 ? -3 : 3 })), { spike: 1 });
  const held = (i) => Math.min(i, 15);
  deepEqual(dropped(climb.map((_, i) => climb[held(i)]), 10, (i) => ({ latDeg: 50, lonDeg: held(i) / 1e3 })), {
    frozen: 4,
  });
  deepEqual(dropped([...climb, 17_300, 16_700, 16_150, 15_600, 15_100], 10), {});
  deepEqual(dropped([1e4, 1e4, 1e4], 60, (i) => ({ latDeg: i < 2 ? 48 : 48.15, lonDeg: 0 })), {});
  deepEqual(dropped([0, 0, 0, 0, 1500, 2600, 3000, 2700, 2400, 2100, 1800, 1500], 10), {});
  deepEqual(dropped(climb.map(() => 420e3), 60, (i) => ({ latDeg: 0, lonDeg: 4 * i })), {});
});

import { deepEqual, equal, match, ok } from "node:assert/strict";
import { gravityInImage } from "../../lib/camera/gravity.ts";
import { readMakerNote } from "../../lib/camera/maker_note.ts";
import { openPhoto } from "../../lib/camera/mod.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { fileWith } from "./support.ts";

const TRUE_MS = Date.UTC(2024, 2, 19, 14, 5, 30), CLOCK = { DateTimeOriginal: "2024:03:19 15:05:30" };
const ZONED = { ...CLOCK, OffsetTimeOriginal: "+01:00" };
const stamp = (date, time) => ({ GPSDateStamp: date, GPSTimeStamp: time.split(":").map((n) => `${+n}/1`).join(" ") });

async function shotOf(IFD2, gps, { Make = "Apple", given } = {}) {
  const file = await fileWith({ IFD0: { Make }, IFD2, IFD3: { GPSAltitude: "453/1", ...gps } });
  return (await openPhoto(file, "a.jpg", { focalPx: { value: 80 }, ...given })).shot;
}

Deno.test("an old fix gives neither the time nor a trusted height", async () => {
  for (const [time, age] of [["13:43:11", "22 minutes"], ["13:35:25", "30 minutes"], ["10:05:20", "4 hours"]]) {
    const { viewpoint, warnings } = await shotOf(ZONED, stamp("2024:03:19", time));
    deepEqual(viewpoint.time, { unixMs: TRUE_MS, hasZone: true });
    ok(viewpoint.altitudeM.value + 2 * viewpoint.altitudeM.sigma > 11_000);
    match(warnings[0], new RegExp(`${age} old.*--altitude`));
  }
  const yesterday = await shotOf(CLOCK, stamp("2024:03:18", "19:21:29"));
  ok(!yesterday.viewpoint.time.hasZone && yesterday.viewpoint.altitudeM.sigma > 5000);
  const given = { altitudeM: { value: 10_000 } };
  deepEqual((await shotOf(ZONED, stamp("2024:03:19", "13:43:11"), { given })).warnings, []);
});

Deno.test("a poor fix widens the height, and a good one does not", async () => {
  match((await shotOf(ZONED, { GPSHPositioningError: "7000/1" })).warnings[0], /good only to 7.0 km/);
  const good = await shotOf(ZONED, { GPSHPositioningError: "5/1", ...stamp("2024:03:19", "14:05:28") });
  ok(good.viewpoint.altitudeM.sigma < 45 && good.warnings.length === 0);
});

Deno.test("a stamp of 1970, in local time or a rollover early leaves the time and the height right", async () => {
  for (const gps of [stamp("1970:01:01", "0:0:0"), stamp("2024:03:19", "15:05:30"), stamp("2004:08:03", "14:05:29")]) {
    const { viewpoint, warnings } = await shotOf(ZONED, gps);
    deepEqual([viewpoint.time.unixMs, warnings], [TRUE_MS, []]);
  }
});

Deno.test("a camera left in another zone yields to GPS, and an editor's zone is not the photo's", async () => {
  const { viewpoint, warnings } = await shotOf(ZONED, stamp("2024:03:19", "09:05:29"), { Make: "Canon" });
  deepEqual([viewpoint.time.unixMs, warnings], [TRUE_MS - 5 * 3_600_000, []]);
  const file = await fileWith({ IFD0: { DateTime: "2024:04:01 09:00:00" }, IFD2: { ...CLOCK, OffsetTime: "-05:00" } });
  equal((await openPhoto(file, "a.jpg", { focalPx: { value: 80 } })).shot.viewpoint.time.hasZone, false);
});

Deno.test("an iPhone's gravity points down the upright picture, however the phone was held", () => {
  const down = (acceleration, orientation, recordedSize = [4032, 3024]) =>
    gravityInImage(acceleration, { orientation, recordedSize })?.map((part) => Math.round(100 * part) / 100 + 0);
  for (const [orientation, x, y] of [[1, -0.8, 0], [6, 0, -0.8], [3, 0.8, 0], [8, 0, 0.8]]) {
    deepEqual(down([x, y, -0.6], orientation), [0, 0.8, 0.6]);
  }
  deepEqual(down([0.28, -0.96, 0], 1, [3024, 4032]), [0.28, 0.96, 0]);
  equal(down([1, 0, 0], 1), undefined);
  equal(down([-1.4, 0, 0], 1), undefined);
});

Deno.test("a damaged maker note says nothing", () => {
  const random = seededRandom(5);
  for (let i = 0; i < 200; i++) {
    const note = Uint8Array.from({ length: 20 + i }, () => random.uniform(0, 256));
    note.set(new TextEncoder().encode(i % 2 ? "Apple iOS\0\0\x01MM" : "Nikon\0\x02\x10\0\0II"));
    deepEqual(readMakerNote(note), {});
  }
});

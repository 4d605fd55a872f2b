import { deepEqual, equal, rejects } from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { zipSync } from "npm:fflate@0.8.3/browser";
import { isFlightLog } from "../../lib/track/recognise.ts";
import { near } from "../support/assertions.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { execute, scratch } from "../support/processes.ts";
import { flight, read, WRITERS } from "./support.ts";

const encode = (text) => new TextEncoder().encode(text);
const FIXES = flight("2025-04-03T12:00:00Z", 3000).map((f) => ({ ...f, m: 9000 + f.i }));
const TABLE = encode(WRITERS["a plain table"](FIXES));
const flipped = (bytes, at) => bytes.map((byte, i) => i === at ? byte ^ 1 : byte);

Deno.test("every member of a gzip file is read, whatever zeros follow", async () => {
  const { fixes } = await read(TABLE);
  for (const size of [97, 30_000]) {
    const members = Array.from(
      { length: Math.ceil(TABLE.length / size) },
      (_, i) => [...gzipSync(TABLE.subarray(i * size, (i + 1) * size))],
    ).flat();
    for (const padding of [0, 1, 512]) {
      deepEqual((await read(Uint8Array.from([...members, ...Array(padding).fill(0)]))).fixes, fixes);
    }
  }
});

Deno.test("an archive that is damaged or cut short is refused as that", async () => {
  const stored = new Uint8Array(gzipSync(TABLE, { level: 0 })), packed = new Uint8Array(gzipSync(TABLE));
  const zip = zipSync({ "a.csv": TABLE }, { level: 0 });
  for (
    const bytes of [flipped(stored, 500), Uint8Array.from([...flipped(stored, 500), ...packed]), flipped(zip, 500)]
  ) {
    await rejects(read(bytes), /log is a damaged archive \(wrong checksum\)/);
  }
  for (const length of [5, 12, 900, packed.length - 5]) {
    await rejects(read(packed.slice(0, length)), /log is cut short/);
  }
});

Deno.test("a table's rows are passed over if the raw sentence in them is damaged", async () => {
  const sound = `callsign,count,time,lat,lon,alt_m,sats,temperature,volts\n${
    WRITERS.UKHAS(FIXES.slice(0, 9)).replaceAll("~#", "")
  }`;
  deepEqual((await read(sound.replace(",9003,", ",9013,"))).dropped, { "failed checksum": 1 });
});

testNeeding("gpsbabel", "FIT and TCX that GPSBabel writes give the track that it was given", async () => {
  using folder = scratch();
  const fixes = FIXES.slice(0, 20);
  folder.write("in.gpx", WRITERS.GPX(fixes).replace(/<wpt.*<\/wpt>/, "").replace("<gpx>", '<gpx version="1.1">'));
  for (const format of ["garmin_fit", "gtrnctr"]) {
    await execute("gpsbabel", ["-t", "-i", "gpx", "-f", "in.gpx", "-o", format, "-F", format], { cwd: folder.dir });
    const bytes = Deno.readFileSync(folder.path(format)), track = await read(bytes);
    deepEqual([isFlightLog(bytes), track.fixes.map(({ unixMs }) => unixMs)], [true, fixes.map(({ unixMs }) => unixMs)]);
    track.fixes.forEach(({ altitudeM, latDeg, lonDeg }, i) => {
      near(altitudeM, fixes[i].m, 0.2);
      near(Math.hypot(latDeg - fixes[i].latDeg, lonDeg - fixes[i].lonDeg), 0, 1e-5);
    });
    if (format === "garmin_fit") await rejects(read(flipped(bytes, bytes.length - 50)), /damaged \(wrong checksum\)/);
  }
});

Deno.test("a log is told from other files by its content", () => {
  for (const bytes of [gzipSync(TABLE), zipSync({ "a.csv": TABLE }), TABLE]) {
    equal(isFlightLog(bytes.subarray(0, 2 ** 16)), true);
  }
  const others = [
    "milk\n2 eggs\nbread, 500 g\n",
    "file,status,radius_m,altitude_m,time\na.jpg,ok,6371000,9000,2025-04-03T12:00:00Z\n",
    "x,y\n1.5,200\n2.5,201\n",
    '{"image_size": [3, 4], "points": [[1, 2]]}',
    "SIMPLE  =                    T",
    "ISS\n1 25544U 98067A   08264.51782528 -.00002182  00000-0 -11606-4 0  2927\n2 25544  51.6416 247.4627 0006703 130.5360 325.0288 15.72125391563537\n",
    "",
  ].map(encode);
  const jpeg = Deno.readFileSync(new URL("../../data/samples/balloon-1.jpg", import.meta.url));
  for (const bytes of [...others, jpeg, gzipSync(others[4]), zipSync({ "a.jpg": jpeg })]) {
    equal(isFlightLog(bytes), false);
  }
});

import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { zipSync } from "npm:fflate@0.8.3/browser";
import { isFlightLog } from "../../lib/track/recognise.ts";
import { near } from "../support/assertions.ts";
import { flight, lookUp, nmea, read, ukhas, WRITERS } from "./support.ts";

const encode = (text) => new TextEncoder().encode(text);
const FIXES = flight("2025-04-03T23:54:00Z", 12);

for (const [kind, write] of Object.entries(WRITERS)) {
  Deno.test(`a flight over midnight is read from ${kind}`, async () => {
    for (const [time, steps] of [["2025-04-03T23:55:30Z", 1.5], ["2025-04-04T00:03:30Z", 9.5]]) {
      const { viewpoint, warnings } = await lookUp(write(FIXES), time);
      // That sentence's heights are above the ellipsoid, which is about 30 m under the sea there.
      const [geoidM, within] = kind === "u-blox's own sentence" ? [30, 3] : [0, 0.5];
      near(viewpoint.altitudeM.value, 9000 + 300 * steps - geoidM, within);
      ok(isFlightLog(encode(write(FIXES))));
      near(viewpoint.latDeg, -33.5 - steps / 100, 2e-4);
      near(viewpoint.lonDeg, -70.25 + steps / 50, 2e-4);
      deepEqual(warnings.filter((warning) => /passed over|cells in a row/.test(warning)), []);
    }
  });
}

Deno.test("a log is read from a KMZ or a gzip file", async () => {
  const kml = encode(WRITERS["a KML track"](FIXES)), { fixes } = await read(kml);
  const kmz = zipSync({ "files/icon.png": new Uint8Array(9), "doc.kml": kml });
  for (const packed of [kmz, gzipSync(kml)]) deepEqual((await read(packed)).fixes, fixes);
  await rejects(read(kmz.slice(0, 80)), /log is a damaged archive/);
});

// The first two are worked examples of the APRS Protocol Reference 1.0.1, chapters 9 and 10.
Deno.test("compressed and Mic-E packets give their places and heights", async () => {
  const [compressed, micE] = await Promise.all(
    ["APRS:!/5L!!<*e7OS]S", 'S32UVT:`(_fn"Oj/"4T}'].map(async (packet) =>
      (await read(`2025-04-03 12:00:00 UTC: N0CALL>${packet}\n`)).fixes[0]
    ),
  );
  [49.5, -72.75, 10_004 * 0.3048].forEach((value, i) =>
    near([compressed.latDeg, compressed.lonDeg, compressed.altitudeM][i], value, i < 2 ? 1e-4 : 0.3)
  );
  near(micE.latDeg, 33 + 25.64 / 60, 1e-9);
  near(micE.lonDeg, -(112 + 7.74 / 60), 1e-9);
  equal(micE.altitudeM, 61);
});

Deno.test("failed checksums and sentences before a fix are counted in one note", async () => {
  const sound = WRITERS.NMEA(FIXES), empty = nmea("GPGGA,235300.00,,,,,0,00,99.9,,,,,,");
  const { fixes, notes } = await read(`${empty}\n${sound.replace("9300.0", "9310.0")}`);
  deepEqual([fixes.length, notes], [11, ["has rows that were passed over: 1 no fix; 1 failed checksum."]]);
  const telemetry = await read(WRITERS.UKHAS(FIXES).replace(",9300,", ",9310,"));
  deepEqual(telemetry.dropped, { "failed checksum": 1 });
});

Deno.test("a radio's noise and a card's zeros cost only their own lines", async () => {
  const [first, ...rest] = WRITERS.UKHAS(FIXES).split("\n");
  const noisy = Uint8Array.of(...encode(`${first}\n`), 0xe1, 0xf2, 0xc3, 0xd4, 0, 0, 10, ...encode(rest.join("\n")));
  equal((await read(noisy)).fixes.length, 12);
  equal((await read(`${WRITERS["a plain table"](FIXES)}${"\0".repeat(512)}`)).fixes.length, 12);
  await rejects(read(Uint8Array.from({ length: 999 }, (_, i) => (i * i + 9) % 251)), /log is not a text file/);
});

Deno.test("two craft at once are refused by name, and one can be chosen", async () => {
  const log = FIXES.map((f) =>
    `${ukhas(`CONDOR,${f.i},${f.clock},${f.lat},${f.lon},${f.m}`)}\n${ukhas(`CAR,${f.clock},${f.lat},${f.lon},600`)}\n`
  ).join("");
  await rejects(read(log), /CONDOR, CAR\. .*--flight-log-callsign/);
  await rejects(read(WRITERS.UKHAS(FIXES), { callsign: "condr" }), /Did you mean "CONDOR"/);
  for (const [callsign, altitudeM] of [["condor", 9000], ["car", 600]]) {
    equal((await read(log, { callsign })).fixes[0].altitudeM, altitudeM);
  }
});

Deno.test("subtitles with no date count from the video's start", async () => {
  const log =
    "1\n00:00:02,000 --> 00:00:03,000\nF/2.8, ISO 100, GPS (11.6000, 48.2000, 19), D 24.18m, H 96.00m, H.S 4.8m/s\n";
  const { fixes, videoStartMs, altitudeKind } = await read(log);
  deepEqual([fixes, videoStartMs, altitudeKind], [
    [{ unixMs: 2000, altitudeM: 96, latDeg: 48.2, lonDeg: 11.6 }],
    0,
    "relative",
  ]);
  equal((await read(WRITERS["a Mini's subtitles"](FIXES))).videoStartMs, FIXES[0].unixMs);
});

Deno.test("a GPX file that is cut short is read with a note, and a KML path with no times is refused", async () => {
  const { fixes, notes } = await read(WRITERS.GPX(FIXES).slice(0, -60));
  ok(fixes.length === 11);
  match(notes[0], /cut short/);
  await rejects(
    read("<kml><Placemark><LineString><coordinates>1,2,3</coordinates></LineString></Placemark></kml>"),
    /no times/,
  );
});

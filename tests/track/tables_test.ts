import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { flight, lookUp, read, WRITERS } from "./support.ts";

const FIXES = flight("2025-05-17T12:00:00Z", 8);
const table = (header, row) => `${header}\n${FIXES.map(row).join("\n")}\n`;
const altitudesOf = async (log, options) =>
  (await read(log, options)).fixes.map(({ altitudeM }) => Math.round(altitudeM));
const ALTITUDES = FIXES.map(({ m }) => m);

Deno.test("the altitude is the best column that has values", async () => {
  for (
    const [header, row, kind] of [
      ["alt_error,max_alt,baro_alt,gps_alt", (m) => [8, 30_000, m - 300, m], "geometric"],
      ["alt_msl_m,ellipsoid_height_m", (m) => [m, m + 48], "unstated"],
      ["gps_alt,bmp_alt", (m) => [0, m], "pressure"],
      ["elevation,altitude", (m) => [12, m], "unstated"],
      ["rel_alt,altitude", (m) => [m - 500, m], "unstated"],
      ["pressure,altitude", (m) => [300, m], "pressure"],
      ["squawk,altitude", (m) => [1000, m], "pressure"],
    ]
  ) {
    const log = table(`time,${header}`, (f) => `${f.iso},${row(f.m)}`);
    deepEqual([await altitudesOf(log, { unit: "m" }), (await read(log)).altitudeKind], [ALTITUDES, kind], header);
  }
});

Deno.test("rows that start with a cell that has no heading are not read one column off", async () => {
  const numbered = table('"time","lat","lon","alt_m"', (f, i) => `"${i + 1}",${f.iso},${f.latDeg},${f.lonDeg},${f.m}`);
  const marked = table("$ Up-Time;UTC;Date;Course;Altitude [m]", (f) => `$;00:10:00;${f.clock};17.05.2025;10.5;${f.m}`);
  const trailing = table("time,alt_m", (f) => `${f.iso},${f.m},12.5`);
  for (const log of [numbered, marked, trailing]) deepEqual(await altitudesOf(log), ALTITUDES, log);
});

Deno.test("beside MAVLink's degrees, a height that is too great for metres is in millimetres", async () => {
  for (const perMetre of [1, 1000]) {
    const log = table("time,lat,lon,alt", (f) => `${f.iso},481234567,111234567,${perMetre * f.m}`);
    deepEqual(await altitudesOf(log), ALTITUDES);
  }
});

Deno.test("the unit is the cell's, the header's, the user's, or metres with a note", async () => {
  const bare = table("time,callsign,altitude", (f) => `${f.iso},AB1,${f.m}`);
  deepEqual(await altitudesOf(bare), ALTITUDES);
  match((await read(bare)).notes[0], /metres were assumed/);
  for (
    const [log, unit] of [
      [table("time,altitude", (f) => `${f.iso},${f.ft}`), "ft"],
      [table("time,alt_m", (f) => `${f.iso},${f.m}`), "ft"],
      [table("time,alt\nUTC,ft", (f) => `${f.iso},"${f.ft.toLocaleString("en")}.0"`)],
      [table("time;alt;lat", (f) => `${f.iso};${(f.m / 1000).toFixed(3).replace(".", ",")} km;1,5`)],
      [table("Timestamp,UTC,Callsign,Position,Altitude", (f) => `${f.unixMs / 1000},x,AB1,"1.5,2",${f.ft}`)],
    ]
  ) deepEqual([await altitudesOf(log, { unit }), (await read(log, { unit })).notes], [ALTITUDES, []], log);
  await rejects(read(table("time,altitude", (f) => `${f.iso},${3 * f.ft}`)), /no balloon flies so high/);
});

Deno.test("with no header, a first angle of over 90 degrees is the longitude", async () => {
  const { fixes } = await read(table("", (f) => `[${f.local(0)}],-122.3158,47.6633,${f.m}`));
  deepEqual(fixes[0], { unixMs: FIXES[0].unixMs, altitudeM: 9000, latDeg: 47.6633, lonDeg: -122.3158 });
});

Deno.test("columns can be named by heading or by number", async () => {
  const log = table("kello,x,korkeus", (f) => `${f.clock},7,${f.m}`);
  await rejects(read(log), /no altitude column .* kello, x, korkeus\. .*--flight-log-columns/);
  for (const altitude of ["Korkeus", "3"]) deepEqual(await altitudesOf(log, { columns: { altitude } }), ALTITUDES);
  await rejects(read(log, { columns: { altitude: "korkes" } }), /Did you mean "korkeus"/);
});

Deno.test("a log that counts from its start asks for that moment", async () => {
  for (
    const [heading, count] of [["millis", (i) => 60_000 * i], ["Time (s)", (i) => 60 * i], [
      "Uptime",
      (i) => `0:0${i}:00`,
    ]]
  ) {
    const log = table(`${heading},Altitude (m)`, (f) => `${count(f.i)},${f.m}`);
    await rejects(read(log), /counts from the logger's start.* --flight-log-start/);
    const { fixes } = await read(log, { start: { unixMs: FIXES[0].unixMs, hasZone: true } });
    deepEqual(fixes.map(({ unixMs }) => unixMs), FIXES.map(({ unixMs }) => unixMs));
  }
});

Deno.test("what could be misread is refused", async () => {
  for (
    const [log, message] of [
      [table("time,speed", (f) => `${f.iso},3`), /log has no altitude column/],
      [table("time,alt", (f) => `soon${f.i},3`), /"soon0" in "time" is not a time/],
      [table("time,lat,lon,alt", (f) => `${f.iso},48,2,11,6,${f.m}`), /holds a comma/],
      [table("time,lat,lon,alt", (f) => `${f.iso},48.2,11.6,${f.m.toLocaleString("en")}`), /holds a comma/],
      [table("time;alt", (f) => `${f.iso};${f.m.toLocaleString("en")}`), /"9,000" in "alt" may have thousands/],
      [table("", (f) => `${f.clock},${f.lat},${f.lon},12,${f.m}`), /no header.* altitude=5/],
      [`${table("time,alt_m", (f) => `${f.iso},1`)}time,alt_ft\n2025-05-17T13:00Z,3\n`, /log:10: a second header/],
      [table("", (f) => `${f.local(2)} CEST;26,98;28,75;2${f.i},76;1012,13;46,22;-0,01`), /no header/],
      [table("", (f) => `${f.clock},0.012,-0.003,1.00${f.i},21.5`), /no header/],
      ["Dear diary\n", /not a flight log/],
      ["time,alt\n", /no point with both/],
    ]
  ) await rejects(read(log), message);
});

Deno.test("rows that are cut, joined or short of a cell are passed over", async () => {
  const sound = WRITERS["a plain table"](FIXES);
  for (const log of [sound.slice(0, -2), sound.replace(",9600\n", ",96"), sound.replace("-33.52000,", "")]) {
    const { fixes, notes } = await read(log);
    deepEqual(fixes.filter(({ unixMs, altitudeM }) => altitudeM !== FIXES.find((f) => f.unixMs === unixMs).m), []);
    match(notes[0], /^has rows that were passed over: 1 unreadable, from line \d\.$/);
  }
  equal((await read(sound.trimEnd())).fixes.length, 8);
});

Deno.test("rows that leave out the position's cells are not read askew, and a comment's commas do no harm", async () => {
  const row = (f) =>
    `${f.clock},${f.lat},${f.lon},${f.m},21.5,40.1,700,${f.i % 2 ? "up, up" : ""}\n${
      f.clock.replace(/00$/, "30")
    },21.5,40.1,700,x`;
  deepEqual(await altitudesOf(table("time,lat,lon,alt,temp,humidity,light,comment", row)), ALTITUDES);
});

Deno.test("a position that cannot be read earns a note, and the altitude is still used", async () => {
  const { viewpoint, warnings } = await lookUp(
    "time,alt_m,lat,lon\n2025-05-17T12:00Z,3048,48851234,2351234\n",
    "2025-05-17T12:00Z",
  );
  deepEqual([viewpoint.altitudeM.value, viewpoint.latDeg], [3048, undefined]);
  match(warnings[0], /^The flight log log gave no position: "48851234"/);
});

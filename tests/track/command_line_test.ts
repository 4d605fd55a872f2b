import { deepEqual, equal, match, rejects, throws } from "node:assert/strict";
import { decodeText } from "../../lib/io/text.ts";
import { fileWith } from "../camera/support.ts";
import { near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { biruni, scratch } from "../support/processes.ts";
import { flight, lookUp, WRITERS } from "./support.ts";

const photoAt = (clock) => fileWith({ IFD2: { FocalLengthIn35mmFilm: "26", DateTimeOriginal: `2025:05:17 ${clock}` } });
const FILES = {
  "a.jpg": await photoAt("12:01:00"),
  "b.jpg": await photoAt("12:03:00"),
  "log.csv": `${WRITERS["a table of bare times"](flight("2025-05-17T12:00:00Z", 8))}12:08:00,0,0,0,0\n`,
};

Deno.test("inspect shows what was read from a log, and the clock's offset and error count", async () => {
  using folder = scratch(FILES);
  const flags = ["--flight-log=log.csv", "--clock-offset=90s", "--clock-error=0s", "--flight-log-columns=altitude=5"];
  const { stdout } = await biruni(["inspect", "a.jpg", "--json", ...flags], { cwd: folder.dir });
  const { flight_log, time, altitude_m } = JSON.parse(stdout);
  deepEqual(flight_log, {
    file: "log.csv",
    format: "table",
    columns: { time: "Time", altitude: "Altitude", lat: "Latitude", lon: "Longitude" },
    unit: "m, assumed",
    altitude_kind: "geometric",
    measured_from: "the sea or the ellipsoid: the log does not say",
    fixes: 8,
    altitudes_m: [9000, 11_100],
    times: ["12:00:00", "12:07:00"],
    dropped: { "no fix": 1 },
  });
  deepEqual([time, altitude_m.value], ["2025-05-17T12:02:30", 9750]);
  near(altitude_m.sigma, Math.hypot(30, 0.002 * 9750, 30), 1e-6);
});

Deno.test("a batch prints each note of a log once, and one line for the photos that miss it", async () => {
  using folder = scratch(FILES);
  const measure = (...flags) =>
    biruni(["measure", "a.jpg", "b.jpg", "--flight-log=log.csv", "--no-cache", "--jobs=1", ...flags], {
      cwd: folder.dir,
    });
  equal((await measure()).stderr.match(/passed over: 1 no fix/g).length, 1);
  match((await measure("--clock-offset=-2h")).stderr, /^2 photos lie outside .* \+0h would put them all inside\.\n$/);
});

Deno.test("a text that is too large for a string is refused", () => {
  throws(() => decodeText(new Uint8Array(600e6), "big.csv"), /big.csv has 600 MB, over the limit of 500 MB/);
});

testNeeding("shared", "the reference logs give their altitudes and places", async () => {
  const REFUSED = { "two_aircraft.csv": /BALLOON-11, CHASE-9/, "segment_gap.gpx": /gap of 2 h/ };
  const PLACES = { "spike.csv": [48.2, -11.6], "nofix_zeros.csv": [48.24, -11.64] };
  for (const { name } of Deno.readDirSync(shared("cases/logs"))) {
    const found = lookUp(Deno.readFileSync(shared(`cases/logs/${name}`)), "2024-03-19T14:05:30Z");
    if (REFUSED[name]) {
      await rejects(found, REFUSED[name]);
      continue;
    }
    const { altitudeM, latDeg, lonDeg } = (await found).viewpoint;
    near(altitudeM.value, 10_500, 1, name);
    deepEqual([latDeg, lonDeg].map((deg) => Number(deg.toFixed(4))), PLACES[name] ?? [48.25, -11.65], name);
  }
});

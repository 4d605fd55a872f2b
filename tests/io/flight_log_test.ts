import { deepEqual, equal, match, throws } from "node:assert/strict";
import { withLoggedViewpoint } from "../../lib/fit/logged_viewpoint.ts";
import { parseFlightLog } from "../../lib/io/flight_log.ts";
import { near } from "../support/assertions.ts";

const NOON_MS = Date.UTC(2025, 4, 17, 12);
const shotAt = (seconds) => ({
  name: "a.jpg",
  warnings: [],
  viewpoint: { time: { unixMs: NOON_MS + 1000 * seconds, hasZone: true } },
});
const lookUp = (text, seconds, offset) =>
  withLoggedViewpoint(shotAt(seconds), { ...parseFlightLog(text, "log"), name: "log" }, offset);

const LOGS = {
  "metres, latest first": "time,altitude_m\n2025-05-17T12:10:00Z,9144\n2025-05-17T12:00:00Z,3048\n",
  "feet, with a date column": "Date;Time (UTC);Alt [ft]\n17.05.2025;12:00:00;10000,0\n17.05.2025;12:10:00;30000,0\n",
  "thousands, a row of units and a lost fix":
    'time,alt,lat\nUTC,ft,deg\n2025-05-17T12:00Z,"10,000",1.5 S\n2025-05-17T12:02Z,NaN,\n2025-05-17T12:10Z,"30,000",2.5 S\n',
  "three decimals after a comma": "time;alt;lat\n2025-05-17T12:00Z;3,048 km;1,5\n2025-05-17T12:10Z;9,144 km;2,5\n",
  "Flightradar24":
    'Timestamp,UTC,Callsign,Position,Altitude\n1747483200,x,AB1,"1,2",10000\n1747483800,x,AB1,"1,2",30000\n',
  "GPX": `<?xml version="1.0"?><gpx><metadata><time>2020-01-01T00:00:00Z</time></metadata><trk><trkseg>
    <trkpt lat="10" lon="179"><ele>3048</ele><time>2025-05-17T12:00:00Z</time></trkpt><trkpt lat="0" lon="0"/>
    <trkpt lon='-179' lat='14'><time>2025-05-17T12:10:00Z</time><ele>9144</ele></trkpt></trkseg></trk></gpx>`,
};

for (const [kind, text] of Object.entries(LOGS)) {
  Deno.test(`a flight log is interpolated at the photo's time: ${kind}`, () => {
    const { viewpoint, warnings } = lookUp(text, 150);
    near(viewpoint.altitudeM.value, 4572, 1e-6);
    deepEqual(warnings, []);
  });
}

Deno.test("a track is followed across the antimeridian", () => {
  const { latDeg, lonDeg } = lookUp(LOGS.GPX, 450).viewpoint;
  deepEqual([latDeg, lonDeg], [13, -179.5]);
});

Deno.test("the clock offset moves the photo, and its spread counts in a climb", () => {
  throws(() => lookUp(LOGS.GPX, 7350), /a\.jpg was taken at .*14:02:30.* --clock-offset/);
  const [sure, unsure] = [0, 100].map((sigma) => lookUp(LOGS.GPX, 7350, { value: -7200, sigma }).viewpoint.altitudeM);
  near(sure.value, 4572, 1e-6);
  near(Math.sqrt(unsure.sigma ** 2 - sure.sigma ** 2), 100 * 6096 / 600, 1e-6);
});

Deno.test("bare altitudes are metres, with a warning, unless a unit is given", () => {
  const text = "time,altitude\n2025-05-17T12:00:00Z,1000\n";
  match(lookUp(text, 0).warnings[0], /metres were assumed/);
  equal(parseFlightLog(text, "log", "ft").fixes[0].altitudeM, 304.8);
});

Deno.test("a bad flight log is refused with its place", () => {
  throws(() => parseFlightLog("time,speed\n2025-05-17 12:00,3\n", "log"), /log has no altitude column/);
  throws(() => parseFlightLog("time,alt\n2025-05-17 12:00,3\nsoon,4\n", "log"), /log:3: /);
  throws(() => parseFlightLog(LOGS.GPX.slice(0, -20), "log"), /not a whole GPX file/);
});

Deno.test("a position that cannot be read earns a warning, and the altitude is still used", () => {
  const { viewpoint, warnings } = lookUp("time,alt_m,lat,lon\n2025-05-17T12:00Z,3048,48°51'N,2.35\n", 0);
  deepEqual([viewpoint.altitudeM.value, viewpoint.latDeg], [3048, undefined]);
  match(warnings[0], /^log:2: "48°51'N" is not in decimal degrees/);
});

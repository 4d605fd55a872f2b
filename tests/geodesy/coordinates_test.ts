import { deepEqual, equal, throws } from "node:assert/strict";
import * as geo from "../../lib/geodesy/mod.ts";
import { near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { execute } from "../support/processes.ts";
import { at, samePlace, scattered } from "./support.ts";

Deno.test("a negative angle under one degree stays negative", () => {
  for (
    const text of [
      `-0°12'14"`,
      "−0° 12′ 14″",
      "-0:12:14",
      "-0 12 14",
      "0d12m14s W",
      "S 0º12’14”",
      "0-12-14S",
      "-0 deg 12' 14''",
    ]
  ) {
    near(geo.parseAngle(text), -(12 + 14 / 60) / 60, 1e-15, text);
  }
  equal(geo.formatAngle(-(12 + 14 / 60) / 60), "-0°12′14″");
});

Deno.test("rounding carries into the minutes and the degrees", () => {
  equal(geo.formatAngle(geo.parseAngle(`321°01'59.9"`), { marks: ["°", "'", '"'] }), `321°02'00"`);
  equal(geo.formatAngle(59.99999, { kind: "latitude", unit: "minute", decimals: 1 }), "60°00.0′N");
});

Deno.test("an angle that is wrong or in doubt is refused, with the reason", () => {
  throws(() => geo.parseAngle("12°61'"), /"12°61'" is not an angle \(Minutes/);
  throws(() => geo.parseAngle("12E", "latitude"), /makes it a longitude/);
  throws(() => geo.parseAngle("-12 S"), /both a minus sign and a hemisphere/);
  for (const text of ["", "nan", "north", "1.2.3", "12+3", "12.5-3"]) {
    throws(() => geo.parseAngle(text), RangeError, text);
  }
});

Deno.test("one place reads the same however it is typed", () => {
  const typed = [
    "48.8582, 2.2945",
    "48.8582,2.2945",
    "48.8582 2.2945",
    "(48.8582, 2.2945)",
    "48,8582; 2,2945",
    "48,8582 2,2945",
    "48,8582, 2,2945",
    "2.2945E 48.8582N",
    "N48.8582 E2.2945",
    `48°51'29.5"N 2°17'40.2"E`,
    "48° 51′ 29.5″ N, 2° 17′ 40.2″ E",
    "48 51 29.5 2 17 40.2",
    "N 48° 51.492 E 002° 17.670",
    "48.8582° North, 2.2945° East",
    "48° 51.492' 2° 17.670'",
    "31 N 448251.8 5411932.7",
    "31U 448252mE 5411933mN",
    "448252 5411933 31north",
    "31U DQ 48251 11932",
    "31UDQ4825111932",
  ];
  for (const text of typed) samePlace(geo.parseCoordinates(text), at(48.8582, 2.2945), 1.2);
  samePlace(geo.parseCoordinates("u120fxwshvkg"), at(52.205, 0.119), 0.05);
  samePlace(geo.parseCoordinates("000°00′05.31″W, 51° 28′ 40.12″ N"), at(51.4778, -0.0015), 3);
  samePlace(geo.parseCoordinates("2.2945 48.8582", { longitudeFirst: true }), at(48.8582, 2.2945), 0);
});

Deno.test("text that fits two notations is refused until one is named", () => {
  throws(() => geo.parseCoordinates("tg5140"), /may be osgb or geohash/);
  samePlace(geo.parseCoordinates("tg5140", { notation: "osgb" }), geo.parseCoordinates("TG 51 40"), 0);
  throws(() => geo.parseCoordinates("38S 444141 3684706"), /S may be the south, or band S/);
});

Deno.test("every notation reads back what it writes", () => {
  for (const point of [...scattered(100), at(90, 0), at(-85, 180), at(0, -180)]) {
    for (const notation of ["degrees", "dm", "dms", "utm", "mgrs"]) {
      samePlace(geo.parseCoordinates(geo.formatCoordinates(point, notation)), point, 1.4);
    }
    samePlace(geo.fromGeohash(geo.toGeohash(point, 18)), point, 1e-6);
  }
});

Deno.test("a point beside the pole goes to the polar grid and back", () => {
  const point = at(89.95337, -64.58372), reference = geo.toMgrs(point, { digits: 11 });
  equal(reference[0], "Y");
  samePlace(geo.fromMgrs(reference), point, 1e-6);
});

Deno.test("UTM has the zones of Norway and Svalbard, and can be forced", () => {
  deepEqual([at(60, 4), at(75, 8), at(75, 10), at(0, 180), at(84, 0)].map((point) => geo.standardZone(point)), [
    32,
    31,
    33,
    1,
    0,
  ]);
  const inZone = (zone) => geo.toMgrs(geo.toUtm(at(-79.9, 6.1), { zone }));
  deepEqual([32, 31, 0].map(inZone), ["32CMS4324728161", "31CEM6066227959", "BBZ1945517770"]);
  equal(
    geo.toMgrs(geo.fromUtm({ zone: 31, north: true, eastingM: 448251, northingM: 5411932 }), { spaced: true }),
    "31U DQ 48251 11932",
  );
  throws(() => geo.fromMgrs("31U DQ 4825 119320"), /same number of digits/);
});

testNeeding(["shared", "GeoConvert"], "every MGRS row of the reference data is what GeoConvert gives", async () => {
  const rows = Deno.readTextFileSync(shared("reference/mgrs/geotrans_clean.txt")).trim().split("\n").map((line) =>
    line.split(" ")
  );
  const { stdout } = await execute("GeoConvert", ["-m"], {
    input: rows.map(([lat, lon]) => `${lat} ${lon}\n`).join(""),
  });
  deepEqual(rows.map(([lat, lon]) => geo.toMgrs(at(+lat, +lon))), stdout.trim().split("\n"));
});

Deno.test("British grid references follow the Ordnance Survey's worked example", () => {
  const osgb36 = at(geo.parseAngle("52°39′27.2531″N"), geo.parseAngle("1°43′4.5177″E"));
  near(geo.NATIONAL_GRID.forward(osgb36).eastingM, 651409.903, 1e-3);
  near(geo.NATIONAL_GRID.forward(osgb36).northingM, 313177.27, 1e-3);
  equal(geo.toOsgb(osgb36, { datum: geo.DATUMS.OSGB36, spaced: true }), "TG 51409 13177");
  equal(geo.toOsgb(at(52.65798, 1.71605)), "TG5140913177");
  for (const text of ["TG 51409 13177", "TG5140913177"]) samePlace(geo.fromOsgb(text), at(52.65798, 1.71605), 1);
  throws(() => geo.toOsgb(at(0, 100)), /outside the National Grid/);
});

Deno.test("geohashes are those of PyGeodesy's examples", () => {
  deepEqual([at(52.205, 0.119), at(52.205, 0.1188), at(0, 0)].map((point) => geo.toGeohash(point)), [
    "u120fxwshvkg",
    "u120fxws0jre",
    "s00000000000",
  ]);
  const { southDeg, westDeg, northDeg, eastDeg } = geo.fromGeohash("u120fxw");
  deepEqual([southDeg, westDeg, northDeg, eastDeg].map((edge) => +edge.toFixed(8)), [
    52.20428467,
    0.11810303,
    52.20565796,
    0.11947632,
  ]);
  const words = { sunny: [23.708, 42.473], fur: [69.6, -45.7], reef: [-24.87, 162.95], geek: [65.48, -17.75] };
  for (const [hash, place] of Object.entries(words)) samePlace(geo.fromGeohash(hash), at(...place), 1100);
  deepEqual(geo.geohashResolution(2), at(2 * 2.8125, 2 * 5.625));
  equal(geo.geohashLength(2 * 0.703125), 3);
  const [a, b] = ["u120fxwsh", "u120fxws0"].map(geo.fromGeohash);
  near(geo.sphericalDistance(a, b, { formula: "haversine" }), 11.6978, 1e-4);
  deepEqual(geo.geohashNeighbours("z"), { e: "b", se: "8", s: "x", sw: "w", w: "y" });
});

Deno.test("places, compass points and units are written as in PyGeodesy's examples", () => {
  equal(geo.formatCoordinates(at(51.4778, -0.0016), "dms", 0), "51°28′40″N, 000°00′06″W");
  deepEqual([[24], [24, 4], [24, 8], [18, 16], [-11, 32]].map((args) => geo.compassPoint(...args)), [
    "NNE",
    "N",
    "NE",
    "NNE",
    "NbW",
  ]);
  near(geo.convertLength(1, "mi", "ft"), 5280, 1e-9);
});

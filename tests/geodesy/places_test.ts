import { deepEqual, equal, match, throws } from "node:assert/strict";
import { placesFromGeoJson } from "../../lib/geodesy/places/from_geojson.ts";
import { placesFromTable } from "../../lib/geodesy/places/from_table.ts";
import { measurePlaces } from "../../lib/geodesy/places/measure.ts";
import * as write from "../../lib/geodesy/places/write.ts";
import { measurePolygon } from "../../lib/geodesy/mod.ts";
import { near } from "../support/assertions.ts";
import { at } from "./support.ts";

const placesAsCsv = (places) => [...write.placesAsCsv(places)].join("");
const placesAsGeoJson = (...given) => [...write.placesAsGeoJson(...given)].join("");

const read = (text, layout) => placesFromTable(text, "t.csv", layout);

Deno.test("a table gives the same places however it is saved", () => {
  const saved = [
    "name,lat,lon,h\na,48.5,-2.25,1.5\n",
    "Trip to Brest, day 1, by bike, alone\n\nname;LATITUDE;lng;h\n;;;\na;48,5;-2,25;1,5\n\n",
    "GPS Longitude (°)\tname\tLat_deg\th\n2°15' W\ta\t48 30 N\t1.5\n",
    'name,Lat,Long,h\na,"48,5","-2,25","1,5"\n',
  ];
  for (const text of saved) equal(placesAsCsv(read(text).places), "lat,lon,name,h\n48.5,-2.25,a,1.5\n", text);
});

Deno.test("one column may hold whole places", () => {
  near(read("site,MGRS\na,31u dq 48251 11932\n").places.rows[0].latDeg, 48.8582, 1e-4);
});

Deno.test("an ambiguous table gets a message that names the cause", () => {
  throws(() => read("lat,latitude,lon\n1,2,3\n"), /several columns that may be lat: "lat", "latitude"/);
  equal(read("lat,latitude,lon\n1,2,3\n", { lat: "latitude" }).places.rows[0].latDeg, 2);
  throws(() => read("x,y\n1,2\n"), /no lat column among "x", "y"/);
  throws(() => read("lat,lon\n48,5,2,25\n"), /t.csv:2: the row has 4 cells.*decimal comma/);
  throws(() => read("lat (rad),lon (rad)\n1,1\n"), /another unit/);
});

Deno.test("every bad row is reported with its line", () => {
  const { places, faults } = read("lat,lon\n1,2\n\n91,0\n,3\nabc,4\n5,6\n");
  deepEqual([places.rows, faults].map((rows) => rows.map(({ line }) => line)), [[2, 7], [4, 5, 6]]);
  match(faults[1].message, /"lat" is empty/);
  match(read("name,lat,lon\na,1,2\nTotal,1,2\n").faults[0].message, /looks like a summary/);
});

Deno.test("GeoJSON keeps its shapes, heights and properties on the way through", () => {
  const ring = (size) => [[0, 0, 1], [size, 0, 2], [size, size, 3], [0, 0, 1]];
  const features = [
    { type: "Point", coordinates: [2, 48, 35] },
    { type: "MultiLineString", coordinates: [[[0, 1], [2, 3]], [[4, 5], [6, 7]]] },
    { type: "MultiPolygon", coordinates: [[ring(4), ring(1)], [ring(-2)]] },
  ].map((geometry, index) => ({ type: "Feature", properties: { code: `${index}`, tags: [index] }, geometry }));
  const given = { type: "FeatureCollection", features },
    { places } = placesFromGeoJson(JSON.stringify(given), "g.json");
  deepEqual(JSON.parse(placesAsGeoJson(places)), given);
  const [outer, hole, other] = [4, 1, -2].map((size) =>
    measurePolygon(ring(size).map(([lon, lat]) => at(lat, lon))).areaM2
  );
  near(measurePlaces(places, {}).rows.at(-1).cells.at(-1), outer - hole + other, 0.1);
});

Deno.test("GeoJSON that is projected, swapped or empty is not taken silently", () => {
  const crs = { properties: { name: "EPSG:3857" } };
  throws(() => placesFromGeoJson(JSON.stringify({ type: "FeatureCollection", crs, features: [] }), "g"), /EPSG:3857/);
  const features = [{ geometry: null }, { geometry: { type: "Point", coordinates: [35, 139] } }];
  deepEqual(
    placesFromGeoJson(JSON.stringify({ type: "FeatureCollection", features }), "g").faults.map(({ line }) => line),
    [1, 2],
  );
});

Deno.test("long numbers keep their digits and features their ids, as CSV and as GeoJSON", () => {
  const feature = (id, properties) =>
    `{"type":"Feature","id":${id},"properties":${properties},"geometry":{"type":"Point","coordinates":[13.7,51.05]}}`;
  const features = [
    feature('"a7"', '{"id":3,"cell":617700169958293503}'),
    feature("9007199254740993", '{"id":4,"cell":[-9223372036854775807]}'),
  ];
  const text = `{"type":"FeatureCollection","features":[\n${features.join(",\n")}\n]}\n`;
  const { places } = placesFromGeoJson(text, "f");
  equal(placesAsGeoJson(places), text);
  equal(
    placesAsCsv(places),
    "lat,lon,feature_id,id,cell\n51.05,13.7,a7,3,617700169958293503\n51.05,13.7,9007199254740993,4,[-9223372036854775807]\n",
  );
});

Deno.test("a column has one type in GeoJSON", () => {
  const table = "lat,lon,zip,version,price,count\n1,2,01097,1.10,1.50,3\n1,2,10115,2.0,12.25,\n";
  deepEqual(
    JSON.parse(placesAsGeoJson(placesFromTable(table, "f").places)).features.map(({ properties }) => properties),
    [
      { zip: "01097", version: "1.10", price: 1.5, count: 3 },
      { zip: "10115", version: "2.0", price: 12.25, count: null },
    ],
  );
});

Deno.test("a table with too many cells is refused before it is read", () => {
  throws(
    () => placesFromTable(`lat,lon${",x".repeat(2998)}\n${"1,2\n".repeat(10_010)}`, "f"),
    /over 3333 rows, the limit/,
  );
});

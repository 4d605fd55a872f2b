import { deepEqual, equal, match } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { near } from "../support/assertions.ts";
import { ROOT, shared, testNeeding } from "../support/prerequisites.ts";
import { biruni, scratch } from "../support/processes.ts";

const pipeline = (...stages) => `version: 1\nstages:\n${stages.map((stage) => `  - ${stage}\n`).join("")}`;
const run = (folder, file = "p.yaml") => biruni(["run", file], { cwd: folder.dir });

async function succeed(folder, file) {
  const { code, stderr } = await run(folder, file);
  equal(code, 0, stderr);
}

Deno.test("the example pipelines measure a track and some fields", async () => {
  const names = ["track.yaml", "areas.yaml", "places/balloon_track.csv", "places/fields.geojson"];
  using folder = scratch(
    Object.fromEntries(names.map((name) => [name, Deno.readFileSync(join(ROOT, "pipelines", name))])),
  );
  await Promise.all([succeed(folder, "track.yaml"), succeed(folder, "areas.yaml")]);
  match(folder.read("out/track.csv"), /^52.2301,0.1712,09:15,4510.5,31UCT0681890402,.*,5435.17/m);
  match(folder.read("out/track_distances.csv"), /^1,0,5435.178,/m);
  equal(JSON.parse(folder.read("out/track.geojson")).features[0].geometry.coordinates.length, 5);
  near(JSON.parse(folder.read("out/areas.geojson")).features[0].properties.area_m2, 114082.4, 0.1);
});

Deno.test("British eastings in UTF-16 become WGS84 and geocentric coordinates", async () => {
  const grid = "{ method: transverse-mercator, origin: 49N 2W, scale: 0.9996012717, false_easting: 400000, " +
    "false_northing: -100000, ellipsoid: airy1830 }";
  using folder = scratch({
    "in.csv": Buffer.from("\ufeffEasting;Northing;h\r\n651409,903;313177,27;0\r\n", "utf16le"),
    "p.yaml": pipeline(
      `read_places: { path: in.csv, projection: ${grid} }`,
      "convert_places: { from_datum: OSGB36, to: [osgb, geocentric, local], height: h }",
      "write_places: { path: out.geojson }",
    ),
  });
  await succeed(folder);
  const [{ geometry, properties }] = JSON.parse(folder.read("out.geojson")).features;
  deepEqual([geometry.coordinates.map((angle) => angle.toFixed(5)), properties.osgb], [
    ["1.71605", "52.65798"],
    "TG 51409 13177",
  ]);
  deepEqual([Math.round(properties.z_m / 1000), properties.up_m], [5048, 0]);
});

Deno.test("a bad row stops the run with its line, unless it is to be listed", async () => {
  const reading = (more) => pipeline(`read_places: { path: in.csv${more} }`, "write_places: { path: out.csv }");
  using folder = scratch({
    "in.csv": "lat,lon\n1,2\n95,3\n",
    "p.yaml": reading(""),
    "q.yaml": reading(", rejects: bad.csv"),
  });
  const { code, stderr } = await run(folder);
  equal(code, 2);
  match(stderr, /in.csv:3: Latitude 95/);
  await succeed(folder, "q.yaml");
  equal(folder.read("out.csv"), "lat,lon\n1,2\n");
  match(folder.read("bad.csv"), /^3,Latitude 95/m);
});

Deno.test("a row that a later stage cannot use is listed with its column and that stage", async () => {
  using folder = scratch({
    "in.csv": "lat,lon,h,date\n1,2,30,2025-01-01\n5,6,,2025-01-01\n,4,9,2025-01-01\n7,8,9,soon\n",
    "p.yaml": pipeline(
      "read_places: { path: in.csv, rejects: bad.csv }",
      "convert_places: { to: local, height: h }",
      "magnetic_field: { time_column: date, height_column: h }",
      "write_places: { path: out.csv }",
    ),
  });
  for (const _ of ["fresh", "cached"]) {
    await succeed(folder);
    match(folder.read("out.csv"), /^lat,lon,.*\n1,2,30,2025-01-01,0,0,0,.*\n$/);
    match(
      folder.read("bad.csv"),
      /^line,fault,column,stage\n3,.*empty.*,h,convert_places\n4,.*,lat,read_places\n5,.*,date,magnetic_field\n$/,
    );
    Deno.removeSync(folder.path("bad.csv"));
  }
});

Deno.test("a photo's horizon is written as GeoJSON", async () => {
  using folder = scratch({
    "p.yaml": pipeline(
      "simulate: { radius: 6371 km, altitude: 400 km, focal_px: 500, width: 480, height: 320 }",
      "detect",
      "fit",
      "horizon: { geojson: out.geojson, position: 0N 30E, heading: 90 }",
    ),
  });
  await succeed(folder);
  const { properties } = JSON.parse(folder.read("out.geojson")).features.find(({ properties }) =>
    properties.name === "camera"
  );
  near(properties.distance_m, Math.sqrt(400e3 * (2 * 6378137 + 400e3)), 1e-3);
});

testNeeding("shared", "the geodesy suite passes on the published values", async () => {
  using folder = scratch();
  const { code, stdout } = await biruni(["validate", "geodesy"], {
    cwd: folder.dir,
    env: { BIRUNI_DATA: shared("reference") },
  });
  equal(code, 0, stdout);
  match(stdout, /exact, 258 rows, forward/);
});

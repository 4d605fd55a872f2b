import { deepEqual, equal, rejects, throws } from "node:assert/strict";
import { geoidHeight, heightAboveEllipsoid, heightAboveGeoid, loadGeoid, openGeoidFile } from "../../lib/earth/mod.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { near } from "../support/assertions.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { scratch } from "../support/processes.ts";
import { inMemory, pgmFile, reference } from "./model_files.ts";

const hills = (lat, lon) => 20 * Math.cos(lat * Math.PI / 180) * Math.sin((lon + 17) * Math.PI / 180) + lat / 10;
const load = (bytes) => loadGeoid("test.pgm", inMemory({ "test.pgm": bytes }));

Deno.test("cubic interpolation reproduces a cubic, and bilinear the mean of a cell's corners", async () => {
  const cubic = (lat, lon) => (lat / 50) ** 3 + (lat / 50) * (lon / 200) ** 2, geoid = await load(pgmFile(cubic));
  near(geoidHeight(geoid, { latDeg: 43, lonDeg: 127 }), cubic(43, 127), 1e-3);
  const corners = cubic(40, 120) + cubic(40, 130) + cubic(50, 120) + cubic(50, 130);
  near(geoidHeight(geoid, { latDeg: 45, lonDeg: 125 }, { interpolation: "bilinear" }), corners / 4, 1e-3);
});

Deno.test("heights are right across Greenwich, the antimeridian and the poles", async () => {
  const geoid = await load(pgmFile(hills));
  for (const latDeg of [-90, -86, 0, 86, 90]) {
    for (const lonDeg of [-180, -1e-20, 0, 3, 357, 725]) {
      near(geoidHeight(geoid, { latDeg, lonDeg }), hills(latDeg, lonDeg), 0.3, `${latDeg} ${lonDeg}`);
    }
  }
  throws(() => geoidHeight(geoid, { latDeg: NaN, lonDeg: 0 }), /Latitude NaN/);
});

Deno.test("a height converts to the other datum and back", async () => {
  const geoid = await load(pgmFile(() => 25)), point = { latDeg: 12, lonDeg: 34 };
  near(heightAboveGeoid(geoid, { ...point, heightM: 100 }), 75, 1e-9);
  near(heightAboveEllipsoid(geoid, { ...point, aboveGeoidM: 75 }), 100, 1e-9);
});

Deno.test("a cached area gives the same heights, and needs the file no more", async () => {
  const bytes = pgmFile(hills), whole = await load(bytes), random = seededRandom(2);
  using folder = scratch({ "hills.pgm": bytes });
  using geoid = openGeoidFile(folder.path("hills.pgm"));
  for (const [south, west, north, east] of [[-25, -15, 25, 15], [10, 170, 90, 205], [-90, 0, -85, 1]]) {
    folder.write("hills.pgm", bytes);
    geoid.cache({ southWest: { latDeg: south, lonDeg: west }, northEast: { latDeg: north, lonDeg: east } });
    const outside = { latDeg: -50, lonDeg: 90 };
    equal(geoidHeight(geoid, outside), geoidHeight(whole, outside));
    Deno.truncateSync(folder.path("hills.pgm"));
    for (let trial = 0; trial < 200; trial++) {
      const point = { latDeg: random.uniform(south, north), lonDeg: random.uniform(west, east) };
      equal(geoidHeight(geoid, point), geoidHeight(whole, point));
    }
  }
  geoid.clearCache();
  throws(() => geoidHeight(geoid, { latDeg: -88, lonDeg: 0.5 }), /hills.pgm is damaged: it is cut short/);
});

Deno.test("a damaged grid is an error that names the file and the fault", async () => {
  const bytes = pgmFile(hills), text = Buffer.from(bytes).toString("latin1");
  const edited = (from, to) => Buffer.from(text.replace(from, to), "latin1");
  await rejects(load(bytes.subarray(0, 900)), /test.pgm is damaged: it has 900 bytes in place of 1410/);
  await rejects(load(new Uint8Array()), /16-bit PGM/);
  await rejects(load(edited("# Scale 0.001\n", "")), /gives no Scale/);
  await rejects(load(edited("-30", "x")), /Offset, "x", is not a number/);
});

testNeeding("shared", "the built-in grid is PROJ's EGM96 to the centimetre", async () => {
  const builtIn = await loadGeoid(), proj = await loadGeoid(reference("geoids/egm96-15-derived.pgm"));
  deepEqual([builtIn.rows, builtIn.columns], [proj.rows, proj.columns]);
  for (let row = 0; row < proj.rows; row += 9) {
    for (let column = 0; column < proj.columns; column++) {
      near(builtIn.scaleM * builtIn.sample(row, column), proj.offsetM + proj.scaleM * proj.sample(row, column), 0.01);
    }
  }
});

import { deepEqual, equal, ok } from "node:assert/strict";
import { join } from "node:path";
import { readFits } from "../../../lib/sky/mod.ts";
import { near } from "../../support/assertions.ts";
import { ROOT, shared, testNeeding } from "../../support/prerequisites.ts";
import { biruni, scratch } from "../../support/processes.ts";

/** Runs a copy of one of the project's pipelines, so that its files land in the folder. */
async function run(folder, name) {
  folder.write("pipeline.yaml", Deno.readTextFileSync(join(ROOT, "pipelines", name)));
  const env = { BIRUNI_DATA: shared("reference") };
  const { code, stdout, stderr } = await biruni(["run", "pipeline.yaml", "--json"], { cwd: folder.dir, env });
  equal(code, 0, stderr + stdout);
  return JSON.parse(stdout).results;
}

const rowsOf = (csv) => csv.trim().split("\n").slice(1).map((row) => row.split(","));

testNeeding("shared", "the sky suite passes", async () => {
  using folder = scratch();
  deepEqual((await run(folder, "validate/sky.yaml")).map(({ status }) => status), Array(4).fill("passed"));
});

testNeeding("shared", "the ISS's track reaches its inclination, and its passes are within range", async () => {
  using folder = scratch();
  await run(folder, "iss_passes.yaml");
  const { features } = JSON.parse(folder.read("out/iss_track.geojson"));
  const latitudes = features.map(({ geometry }) => geometry.coordinates[1]);
  near(Math.max(...latitudes), 51.8, 0.2);
  const passes = rowsOf(folder.read("out/iss_passes.csv"));
  ok(passes.length > 10);
  ok(passes.every(([, , elevationDeg, rangeM]) => elevationDeg >= 10 && rangeM > 4e5 && rangeM < 1.6e6));
});

testNeeding("shared", "four minutes on a tripod trail Betelgeuse by a degree, with all its light", async () => {
  using folder = scratch();
  await run(folder, "star_field.yaml");
  const [, magnitude, x, y, endX, endY] = rowsOf(folder.read("out/orion.csv")).find(([name]) => name === "HIP 27989");
  near(Math.hypot(endX - x, endY - y) * 25 / 512, 1, 0.03);
  const { data, width } = readFits(Deno.readFileSync(folder.path("out/orion.fits")), "orion.fits");
  const isOnTrail = (_, at) => Math.abs(Math.floor(at / width) - y) < 2 && Math.abs(at % width - x) < 25;
  near(data.filter(isOnTrail).reduce((a, b) => a + b) / (240 * 10 ** (0.4 * (15 - magnitude))), 1, 0.02);
});

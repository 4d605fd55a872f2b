import { deepEqual, equal, match } from "node:assert/strict";
import { parseTable } from "../../../lib/io/table.ts";
import { near } from "../../support/assertions.ts";
import { ROOT, shared, testNeeding } from "../../support/prerequisites.ts";
import { biruni, scratch } from "../../support/processes.ts";

const env = { BIRUNI_DATA: shared("reference") };
const TIMBUKTU = "lat,lon,altitude,date\n16.77583,-3.00944,300,2020-12-25\n";

/** Runs stages between a table and `out.csv`, and gives that file's first row by column. */
async function through(table, stages) {
  const lines = ["read_places: { path: in.csv }", ...stages, "write_places: { path: out.csv }"];
  using folder = scratch({ "in.csv": table, "p.yaml": `stages:\n${lines.map((line) => `  - ${line}\n`).join("")}` });
  const { code, stderr } = await biruni(["run", "p.yaml"], { cwd: folder.dir });
  if (code !== 0) return { code, stderr };
  const { columns, rows } = parseTable(folder.read("out.csv"), "out.csv");
  return Object.fromEntries(columns.map((column, index) => [column, Number(rows[0].cells[index])]));
}

Deno.test("the stages add the geoid, gravity and the magnetic field to a table, with no data set", async () => {
  const row = await through(TIMBUKTU, [
    "geoid: { from_geoid: altitude, from_ellipsoid: altitude }",
    "gravity: { model: wgs84, quantities: [field, disturbance, geoid] }",
    "magnetic_field: { time_column: date, height: 300, rates: true }",
  ]);
  // The figures of GeographicLib's manuals, and Somigliana's formula less 0.3086 mGal for each metre.
  near(row.geoid_m, 28.7068, 0.02);
  near(row.height_m, 328.7068, 0.02);
  near(row.above_geoid_m, 271.2932, 0.02);
  near(row.gravity_m_s2, 9.784630 - 3.086e-6 * 328.7, 3e-6);
  near(row.disturbance_up_mgal, 0, 1e-9);
  near(row.total_nt, 34752.1, 0.06);
  near(row.east_nt_per_year, 77.9, 0.06);
});

Deno.test("a bad date, one outside the model's, and a height of unknown unit are errors that say what to do", async () => {
  const table = `${TIMBUKTU}1,2,3,1990.5\n1,2,3,soon\n`;
  const { code, stderr } = await through(table, ["magnetic_field: { time_column: date, height: 0 }"]);
  equal(code, 2);
  match(stderr, /in.csv:3: 1990.5 is outside the years of wmm, 2015 to 2030.* extrapolate: true/);
  match(stderr, /in.csv:4: "soon" is not a date/);
  match((await through(table, ["gravity: { model: wgs84 }"])).stderr, /column "altitude".* height_column/);
});

testNeeding("shared", "the example pipelines run, and a VLF path is the same as CSV and as JSON", async () => {
  using folder = scratch({
    "places/balloon_track.csv": Deno.readFileSync(`${ROOT}pipelines/places/balloon_track.csv`),
  });
  for (const name of ["geoid", "gravity", "magnetic_field", "vlf_path"]) {
    folder.write(`${name}.yaml`, Deno.readFileSync(`${ROOT}pipelines/${name}.yaml`));
    const { code, stderr } = await biruni(["run", `${name}.yaml`], { cwd: folder.dir, env });
    equal(code, 0, stderr);
  }
  const { format, range_m, transmitter, segments } = JSON.parse(folder.read("out/vlf_path.json"));
  deepEqual([format, transmitter.frequency_hz, Math.round(range_m / 1000)], [1, 24_000, 3142]);
  const { columns, rows } = parseTable(folder.read("out/vlf_path.csv"), "csv");
  deepEqual(rows.map(({ cells }) => cells), segments.map((segment) => columns.map((column) => `${segment[column]}`)));
});

testNeeding(["shared", "Gravity"], "the fields suite passes, with GeographicLib's tools compared", async () => {
  using folder = scratch();
  const { code, stdout } = await biruni(["validate", "fields", "--json"], { cwd: folder.dir, env });
  equal(code, 0, stdout);
  deepEqual(JSON.parse(stdout).verdicts.map(({ checks }) => checks.length > 0), [true, true, true, true, true]);
});

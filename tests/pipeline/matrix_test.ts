import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { parseTable } from "../../lib/io/table.ts";
import { summarise } from "../../lib/report/summary.ts";
import { runPipeline } from "../../mod.ts";
import { discImage } from "../support/discs.ts";
import { scratch } from "../support/processes.ts";

const A = await discImage().png().toBuffer(), B = await discImage('<circle cx="200" cy="200" r="9"/>').png().toBuffer();
const FACTS = "distance: 1e8, focal_px: 10000, lens: ideal";
const CHAIN = ["detect", 'smooth: { window: "${window}" }', "fit: { body: unknown }"];

async function run(folder, head, stages) {
  const path = folder.write("p.yaml", `${head}\nstages:\n${stages.map((stage) => `  - ${stage}\n`).join("")}`);
  return (await runPipeline(path, { cacheDir: folder.path("cache"), jobs: 1 })).results;
}

function columnsOf(folder, name, wanted) {
  const { columns, rows } = parseTable(folder.read(name), name);
  return rows.map(({ cells }) => wanted.map((column) => cells[columns.indexOf(column)]).join(" "));
}

Deno.test("results and rows say which values of a matrix made them, also where a photo fails", async () => {
  using folder = scratch({ "in/a.png": A, "in/bad.png": "no image" });
  const results = await run(folder, "matrix: { window: [3, 5], body: [x] }", [
    `load: { path: in, ${FACTS} }`,
    ...CHAIN.slice(0, 2),
    'fit: { body: "${body}" }',
    "uncertainty",
    "report: { csv: all.csv }",
    'report: { csv: "w${window}.csv" }',
  ]);
  deepEqual(results.map(({ matrix }) => matrix.window), [3, 3, 5, 5]);
  match(summarise(results[0]), /^in\/a\.png, window=3, body=x: radius/);
  deepEqual(columnsOf(folder, "all.csv", ["file", "window", "matrix_body"]), [
    "in/a.png 3 x",
    "in/a.png 5 x",
    "in/bad.png 3 x",
    "in/bad.png 5 x",
  ]);
  deepEqual(columnsOf(folder, "w5.csv", ["status", "window"]), ["ok 5", "error 5"]);
});

Deno.test("a value that changes no option is still recorded, though the work is cached", async () => {
  using folder = scratch({ "a.png": A });
  const stages = [
    `load: { path: a.png, ${FACTS} }`,
    "detect",
    "fit: { body: x }",
    "uncertainty: { matrix: { n: [1, 2] } }",
  ];
  for (const _ of ["ran", "cached"]) deepEqual((await run(folder, "", stages)).map(({ matrix }) => matrix.n), [1, 2]);
});

Deno.test("joint runs once for each value that repeats its photos, and gathers over those that name them", async () => {
  using folder = scratch({ "in/a.png": A, "in/b.png": B });
  const pipelines = [
    ["matrix: { window: [3, 5] }", "in"],
    ["matrix: { window: [3, 5], name: [a, b] }", '"in/${name}.png"'],
  ];
  for (const [head, path] of pipelines) {
    const results = await run(folder, head, [`load: { path: ${path}, ${FACTS} }`, ...CHAIN, "joint"]);
    const files = ["in/a.png", "in/b.png"];
    deepEqual(results.map(({ matrix, photos }) => [matrix, photos.map(({ file }) => file)]), [
      [{ window: 3 }, files],
      [{ window: 5 }, files],
    ]);
  }
});

Deno.test("joint counts a copy of a photo once, and says so", async () => {
  using folder = scratch({ "a.png": A, "b.png": B, "copy.png": A });
  const joint = async (paths) =>
    (await run(folder, "params: { window: 3 }", [`load: { path: ${paths}, ${FACTS} }`, ...CHAIN, "joint"]))[0];
  const once = await joint("[a.png, b.png]"), twice = await joint("[a.png, copy.png, b.png]");
  deepEqual([twice.interval95_m, twice.photos], [once.interval95_m, once.photos]);
  match(twice.warnings[0], /\(a\.png, copy\.png\) was given 2 times/);
});

Deno.test("group_by splits a gathering stage, and must name a variable of its input", async () => {
  using folder = scratch({ "in/a.png": A, "in/b.png": B });
  const stages = (name) => [`load: { path: in, ${FACTS} }`, ...CHAIN, `joint: { group_by: ${name} }`];
  const results = await run(folder, "params: { window: 3 }", stages("photo"));
  equal(results.map(({ photos }) => photos.length).join(), "1,1");
  await rejects(run(folder, "params: { window: 3 }", stages("phot")), /p\.yaml:7:\d+: joint cannot .* "photo"\?/);
});

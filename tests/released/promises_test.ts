// The two promises: a program written against a release keeps working, and what it stored still opens.
// Each numbered folder here is the record of one release (see record.ts). Mend a failure in the code, never there.

import { deepEqual, equal, match, ok } from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { findFiles } from "../../lib/io/find_files.ts";
import { parseCropSidecar, parseLimbPoints } from "../../lib/limb/files/mod.ts";
import { htmlReport } from "../../lib/report/mod.ts";
import { resultsAsCsv } from "../../lib/report/results_table.ts";
import { summarise } from "../../lib/report/summary.ts";
import { measure, runPipeline } from "../../mod.ts";
import { near } from "../support/assertions.ts";
import { DISC_RADIUS_M, discImage } from "../support/discs.ts";
import { ROOT, shared, testNeeding } from "../support/prerequisites.ts";
import { deno, scratch } from "../support/processes.ts";
import { fieldsOf } from "./fields.ts";
import { typeBreaks } from "./type_breaks.ts";
import { typeGraph } from "./type_graph.ts";

/** Two commits were released as 0.1.0: 22d280a, and then d7e04c7. */
const RELEASES = ["0.1.0", "0.1.0-d7e04c7"];
const stored = (release, name) => Deno.readTextFileSync(join(import.meta.dirname, release, name));
const linesOf = (text) => text.trim().split(/\r?\n/);

const OUTPUTS = ["result.json", "results.csv", "planet_ruler.json", "inspect.json", "run.json"];
const SIDE_FILES = ["disc_limb_points.json", "disc_cropped.crop.json"];
const FROM_DATA_SETS = ["validate.json", "vlf_path.json", "vlf_path.csv"];
const FACTS = { distance: 1e8, focal_px: 10_000, body: "unknown", lens: "ideal" };

async function brokenTypes(root) {
  const graphs = RELEASES.map((release) => {
    const [entries, ...shapes] = linesOf(stored(release, "types.jsonl")).map((line) => JSON.parse(line));
    return { ...entries, shapes };
  });
  const current = await typeGraph(root, graphs.flatMap(({ files }) => Object.keys(files)));
  return [...new Set(graphs.flatMap((graph) => typeBreaks(graph, current)))];
}

/** Runs a part of exercise.ts on the Biruni at `root`, and lists what it left out of the files of the record. */
async function missingFrom(root, part, names) {
  using folder = scratch();
  const env = { BIRUNI_CACHE: folder.path("cache"), BIRUNI_DATA: part === "data" ? shared("reference") : "" };
  const args = ["run", "-qA", "--no-lock", join(import.meta.dirname, "exercise.ts"), root, part];
  const { code, stderr } = await deno(args, { cwd: folder.dir, env });
  equal(code, 0, stderr);
  const losses = RELEASES.flatMap((release) =>
    names.flatMap((name) => lossesBetween(name, stored(release, name), folder.read(name)))
  );
  return [...new Set(losses)];
}

function lossesBetween(name, ...texts) {
  const [old, now] = texts.map((text) => promisesIn(name, text));
  // A stage that was released may come to need less, but not more. A need inside a new option binds nobody.
  const isNeed = (line) => line.includes(" needs ");
  const wasThere = (need) => [...old].some((line) => line.startsWith(`${need.split(" needs ")[0]} takes object`));
  return [
    ...[...old.difference(now)].filter((line) => !isNeed(line)).map((line) => `${name}: lost ${line}`),
    ...[...now.difference(old)].filter((line) => isNeed(line) && wasThere(line)),
  ];
}

function promisesIn(name, text) {
  if (name.endsWith(".json")) return new Set(fieldsOf(JSON.parse(text)));
  return new Set(name.endsWith(".csv") ? linesOf(text)[0].split(",") : linesOf(text));
}

Deno.test("every released export is there, with a type that a program written against it accepts", async () => {
  deepEqual(await brokenTypes(ROOT), []);
});

Deno.test("every released flag, option of a stage, route, field and column is there", async () => {
  deepEqual(await missingFrom(ROOT, "plain", ["surface.txt", ...OUTPUTS, ...SIDE_FILES]), []);
});

testNeeding("shared", "so is every field of a validation and of a VLF path", async () => {
  deepEqual(await missingFrom(ROOT, "data", FROM_DATA_SETS), []);
});

for (const release of RELEASES) {
  Deno.test(`pipelines, points and sidecars of ${release} still give the radius`, async () => {
    using folder = scratch({ "disc.png": await discImage().png().toBuffer() });
    cpSync(join(import.meta.dirname, release), folder.dir, { recursive: true });
    await discImage().extract({ left: 40, top: 20, width: 400, height: 320 }).toFile(folder.path("disc_cropped.png"));
    const run = { cacheDir: false, baseDir: folder.dir };
    const results = [
      ...(await runPipeline(folder.path("init.yaml"), run)).results,
      ...(await runPipeline(folder.path("studio.yaml"), run)).results,
      await measure("disc.png", { ...FACTS, points: "disc_limb_points.json" }, run),
      await measure("disc.png", { ...FACTS, points: "result.json" }, run),
      await measure("disc_cropped.png", FACTS, run),
    ];
    equal(results.length, 5);
    for (const { radius_m } of results) near(radius_m / DISC_RADIUS_M, 1, 0.003);
    ok(results[4].provenance.steps[0].files["disc_cropped.crop.json"], "the sidecar was read");

    const points = parseLimbPoints(stored(release, SIDE_FILES[0]), "points"),
      file = JSON.parse(stored(release, SIDE_FILES[0]));
    deepEqual([points.points.length, points.imageSize, points.edgeWidthPx], [
      file.n_points,
      [480, 360],
      file.edge_width_px,
    ]);
    const { region, originalSize } = parseCropSidecar(stored(release, SIDE_FILES[1]), "sidecar");
    deepEqual([region, originalSize], [{ x: 40, y: 20, width: 400, height: 320 }, [480, 360]]);
  });

  Deno.test(`a result of ${release} still makes a summary, a report and its own row of a table`, async () => {
    const result = JSON.parse(stored(release, "result.json"));
    for (const text of [summarise(result), await htmlReport(result)]) {
      match(text, /1,198 km/);
      ok(!/undefined|NaN/.test(text));
    }
    const rowOf = (csv) => {
      const [columns, cells] = linesOf(csv).map((line) => line.split(","));
      return Object.fromEntries(columns.map((column, index) => [column, cells[index]]));
    };
    const row = rowOf(resultsAsCsv([result]));
    deepEqual({ ...row, ...rowOf(stored(release, "results.csv")) }, row);
  });
}

Deno.test("the guard names each removal and narrowing, and lets additions and moves pass", async () => {
  using copy = scratch();
  for (const path of ["mod.ts", "deno.json", "deno.lock", "lib", "data"]) {
    cpSync(join(ROOT, path), copy.path(path), { recursive: true });
  }
  const texts = new Map(
    findFiles(".", { baseDir: copy.dir, extensions: ["ts"], recursive: true }).map((path) => [path, copy.read(path)]),
  );
  const change = (pattern, replacement) => {
    const [path, text] = [...texts].find(([, text]) => pattern.test(text));
    copy.write(path, texts.set(path, text.replace(pattern, replacement)).get(path));
  };
  change(/^export \{ smoothLimb \} from "\.\/lib.*/m, "export const added = 1;");
  change(/(?<=export interface Rectangle \{)/, "readonly depth: number; readonly label?: string;");
  change(/(?<=export interface SmoothOptions \{.*?) \| "savgol"/s, ' | "loess"');
  change(/(?<=export interface ErrorResult \{.*?)readonly message: string;/s, "");
  change(/"plot-format": \{/, '"plot-kind": {');
  change(/limit_bytes: limit/, "limit");
  change(/largest_error:/, "worst_error:");
  Deno.renameSync(copy.path("lib/sky/mod.ts"), copy.path("lib/sky/moved.ts"));
  copy.write("lib/sky/mod.ts", 'export * from "./moved.ts";');

  deepEqual((await brokenTypes(copy.dir)).sort(), [
    "ErrorResult.message is gone",
    "Rectangle.depth is now needed",
    'SmoothOptions.method no longer gives "savgol"',
    "smoothLimb is gone from ./mod.ts",
    "smoothLimb is gone from the entry .",
  ]);
  const lost = await missingFrom(copy.dir, "plain", ["surface.txt", ...OUTPUTS]);
  deepEqual(lost.filter((line) => !/--plot-format|\.limit_bytes/.test(line)), ["results.csv: lost largest_error"]);
  ok(lost.includes("surface.txt: lost biruni measure --plot-format VALUE"));
  ok(lost.includes("surface.txt: lost cache info has .limit_bytes"));
});

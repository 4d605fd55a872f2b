import { deepEqual, equal, ok } from "node:assert/strict";
import { cpSync } from "node:fs";
import config from "../../deno.json" with { type: "json" };
import { findFiles } from "../../lib/io/find_files.ts";
import { runPipeline } from "../../mod.ts";
import { ROOT, shared, testNeeding } from "../support/prerequisites.ts";
import { biruni, deno, scratch } from "../support/processes.ts";
import { blocksIn } from "./pages.ts";
import { PROJECT_URL, readerFolder } from "./reader_folder.ts";
import { printedBy, wordingOf } from "./shell_examples.ts";

/** The example pipelines that name a data set. */
const NEEDING_DATA = ["gravity.yaml", "iss_passes.yaml", "passengers.yaml", "star_field.yaml", "vlf_path.yaml"];

Deno.test("every TypeScript example of the manual compiles and runs", async () => {
  using folder = await readerFolder();
  const files = blocksIn("ts").map(({ code, place }) =>
    folder.write(
      `${place.replace(/\W/g, "_")}.ts`,
      code.replace(/(?<=from ")\.\.?\//g, PROJECT_URL).replace(config.name, `${PROJECT_URL}mod.ts`),
    )
  );
  ok(files.length > 10);
  folder.write("all.ts", files.map((file) => `await import(${JSON.stringify(file)});\n`).join("") + "export {};");
  const options = { cwd: folder.dir, env: { BIRUNI_CACHE: folder.path("cache") } };
  const { code, stderr } = await deno(["run", "-qA", "--check", "all.ts"], options);
  equal(code, 0, stderr);
});

Deno.test("every pipeline of the manual, and every example that needs no data set, runs", async () => {
  using folder = await readerFolder();
  const inManual = blocksIn("yaml").filter(({ code }) => /^stages:/m.test(code))
    .map(({ code, place }) => folder.write(`${place.replace(/\W/g, "_")}.yaml`, code));
  const examples = findFiles("pipelines", { baseDir: folder.dir, extensions: ["yaml"] })
    .filter((path) => !NEEDING_DATA.some((name) => path.endsWith(name))).map(folder.path);
  ok(inManual.length > 5 && examples.length > 5);
  for (const path of [...inManual, ...examples]) {
    const { failures, stages } = await runPipeline(path, { cacheDir: folder.path("cache"), jobs: 1 });
    deepEqual(failures, [], path);
    ok(stages.length > 0, path);
  }
});

testNeeding("shared", "the example pipelines that need a data set run", async () => {
  using folder = scratch();
  cpSync(`${ROOT}pipelines`, folder.dir, { recursive: true });
  for (const name of NEEDING_DATA) {
    const { code, stderr } = await biruni(["run", name], {
      cwd: folder.dir,
      env: { BIRUNI_DATA: `${shared("reference")}:${shared()}` },
    });
    equal(code, 0, stderr);
  }
});

testNeeding("bash", "every shell example of the manual runs, and prints the lines shown beneath it", async () => {
  using folder = await readerFolder();
  const blocks = blocksIn("sh");
  ok(blocks.length > 20 && blocks.filter(({ output }) => output).length > 10);
  for (const block of blocks) {
    const { output, place } = block, printed = (await printedBy(block, folder)).map(wordingOf);
    const shown = output.split("\n").map(wordingOf).filter((line) => line && line !== "...");
    deepEqual(shown.filter((line) => !printed.includes(line)), [], `${place} shows lines that are not printed`);
  }
});

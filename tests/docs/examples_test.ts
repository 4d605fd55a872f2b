import { deepEqual, equal, ok } from "node:assert/strict";
import { cpSync } from "node:fs";
import { delimiter, dirname } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { findFiles } from "../../lib/io/find_files.ts";
import { runPipeline } from "../../mod.ts";
import { ROOT, shared, testNeeding } from "../support/prerequisites.ts";
import { biruni, deno, execute, scratch } from "../support/processes.ts";
import { blocksIn } from "./pages.ts";
import { PROJECT_URL, readerFolder } from "./reader_folder.ts";

/** Commands that wait for a person, fetch data or take minutes. They have their own tests; here their flags are read. */
const ONLY_PARSED = /^biruni (studio|validate|demo|data get|measure .*--stars)\b/;

/** The example pipelines that name a data set. */
const NEEDING_DATA = ["gravity.yaml", "iss_passes.yaml", "star_field.yaml", "vlf_path.yaml"];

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
      env: { BIRUNI_DATA: shared("reference") },
    });
    equal(code, 0, stderr);
  }
});

/** The lines of some output without their numbers, whose last digits differ between builds of the JPEG library. */
function wordingOf(output) {
  return output.split("\n").map((line) => line.trim().replace(/-?\d[\d,.]*/g, "0").replace(/ +/g, " "));
}

testNeeding("bash", "every shell example of the manual runs, and prints the lines shown beneath it", async () => {
  using folder = await readerFolder();
  const env = { BIRUNI_CACHE: folder.path("cache"), PATH: dirname(Deno.execPath()) + delimiter + Deno.env.get("PATH") };
  const blocks = blocksIn("sh");
  ok(blocks.length > 20 && blocks.filter(({ output }) => output).length > 10);
  for (const { code: commands, output, place } of blocks) {
    const printed = [];
    for (const line of commands.replaceAll("\\\n", "").replace(/ *#.*/g, "").split("\n").filter(Boolean)) {
      const typed = line.replace(/^npx -y deno@\S+/, "deno"), task = /^deno task (\S+)/.exec(typed)?.[1];
      if (task) {
        ok(task in config.tasks, place);
        continue;
      }
      const script = `biruni() { deno run -qA mod.ts "$@"; }; ${typed} ${ONLY_PARSED.test(typed) ? "--help" : ""}`;
      const { code, stdout, stderr } = await execute("bash", ["-o", "pipefail", "-c", script], {
        cwd: folder.dir,
        env,
      });
      // A photo from an airliner may well be unconstrained.
      ok(code === 0 || code === 3, `${place}: ${line}\n${stderr}`);
      printed.push(...wordingOf(`${stdout}\n${stderr}`));
    }
    const shown = wordingOf(output).filter((line) => line && line !== "...");
    deepEqual(shown.filter((line) => !printed.includes(line)), [], `${place} shows lines that are not printed`);
  }
});

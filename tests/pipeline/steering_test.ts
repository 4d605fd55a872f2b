import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { runPipeline } from "../../mod.ts";
import { discImage } from "../support/discs.ts";
import { ROOT } from "../support/prerequisites.ts";
import { biruni, deno, scratch, serveFolder } from "../support/processes.ts";

const ADD = `import { defineStage, defineType, z } from "@biruni/biruni";
  import { ONE } from "./one.ts";
  const N = defineType("N", { isResult: true });
  export default defineStage({ name: "add", inputs: { n: { optional: N } }, output: N,
    options: z.object({ by: z.number() }), run: ({ n = 0 }, { by }) => by < 0 ? n.not.there : n + by * ONE });`;
const FILES = {
  "add.ts": ADD,
  "one.ts": 'import { z } from "@biruni/biruni";\nexport const ONE: number = z.number().parse(1);',
  "p.yaml": 'params: { by: 10 }\nstages: [./add.ts: { by: 1 }, ./add.ts: { by: "${by}" }, ./add.ts: { by: 100 }]',
};

Deno.test("a run says why each step ran, and can be forced or stopped at a stage", async () => {
  using folder = scratch(FILES);
  const run = (options) => runPipeline(folder.path("p.yaml"), { cacheDir: folder.path("cache"), jobs: 1, ...options });
  const reasons = async (options) => (await run(options)).stages.map(({ state, reason }) => `${state}: ${reason}`);
  deepEqual(await reasons(), Array(3).fill("ran: it has not run before"));
  const cached = "cached: nothing has changed";
  deepEqual(await reasons({ force: ["add-2"] }), [cached, "ran: it was forced", "ran: it follows add-2"]);
  deepEqual(await reasons({ params: { by: 20 } }), [cached, "ran: the option by changed", "ran: its input n changed"]);
  await rejects(run({ force: ["ad"] }), /"ad" is not a stage of this run. Did you mean "add"/);
  match((await run({ params: { by: -1 } })).failures[0].place, /add\.ts:5:\d+$/);

  const { stdout } = await biruni(["run", "p.yaml", "--until", "add-2", "--json"], { cwd: folder.dir });
  deepEqual(JSON.parse(stdout).results, [1, 11]);
});

Deno.test("a watched pipeline runs again when it, or a file that its stage imports, is edited", async () => {
  using folder = scratch(FILES);
  const args = ["run", "-qA", `${ROOT}mod.ts`, "run", "p.yaml", "--watch", "--until", "add", "--no-cache"];
  await using child = new Deno.Command(Deno.execPath(), { args, cwd: folder.dir, stdout: "piped", stderr: "null" })
    .spawn();
  const edits = [["one.ts", "export const ONE = 2;"], ["p.yaml", "stages: [./add.ts: { by: 7 }]"]];
  let printed = "";
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
    printed += text;
    if (edits.length === 0) break;
    folder.write(...edits.shift());
  }
  equal(printed, "1\n2\n14\n");
});

Deno.test("a pipeline and its stages run from a URL, by the command and by Deno", async () => {
  using site = scratch({
    ...FILES,
    "p.yaml": `run: (await import("file://${ROOT}mod.ts")).main() /*\n${FILES["p.yaml"]}`,
  });
  await using server = serveFolder(site.dir);
  await using project = serveFolder(ROOT);
  using folder = scratch();
  const options = { cwd: folder.dir, env: { BIRUNI_CACHE: folder.path("cache") } };
  const run = (url) =>
    deno(["run", "-qA", "--no-lock", `--reload=${server.url}`, `${ROOT}mod.ts`, "run", url], options);
  equal((await run(`${server.url}/p.yaml`)).stdout, "1\n11\n111\n");
  match((await run(`${server.url}/none.yaml`)).stderr, /none.yaml cannot be fetched \(HTTP status 404\)/);
  const { stdout } = await deno(
    ["run", "-qA", `--reload=${project.url}`, `${project.url}/pipelines/demo.yaml`],
    options,
  );
  match(stdout, /radius 6,\d{3} km/);
  deepEqual(folder.list("out"), ["demo.json", "demo.png"]);
});

Deno.test("the table of a sweep keeps the columns of its input, for a row that fails too", async () => {
  using folder = scratch({
    "a.png": await discImage().png().toBuffer(),
    "rows.csv": "file,km,note\na.png,100000,first\nb.png,5,lost\n",
    "p.yaml": `for_each: { row: { rows: rows.csv } }\nstages: [load: { path: "\${row.file}", distance: "\${row.km} km",
      focal_px: 10000 }, detect, fit: { body: unknown }, uncertainty, report: { csv: out.csv }]`,
  });
  await runPipeline(folder.path("p.yaml"), { cacheDir: false, jobs: 1 });
  const ends = folder.read("out.csv").trim().split(/\r?\n/).map((line) => line.split(",").slice(-3).join());
  deepEqual(ends, ["row_file,km,note", "a.png,100000,first", "b.png,5,lost"]);
});

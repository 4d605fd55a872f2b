import { deepEqual, equal, match } from "node:assert/strict";
import { asMermaid } from "../../lib/pipeline/mermaid.ts";
import { previewSteps } from "../../lib/pipeline/preview.ts";
import { prepareRun, runSteps } from "../../lib/pipeline/run.ts";
import { planText } from "../../lib/pipeline/yaml/plan.ts";
import { batchOf } from "../support/batches.ts";
import { biruni, scratch } from "../support/processes.ts";
import { TOYS } from "../support/toy_stages.ts";

const TEXT =
  'params: { by: 2, at: 0 }\nstages: [read: { path: a.txt }, scale: { by: "${by}" }, paint, probe: { at: "${at}" }]';

Deno.test("a dry run gives the reasons, and the run then does just what it said", async () => {
  using folder = scratch({ "a.txt": "2" });
  const reasonsFor = async (params) => {
    const { targets, baseDir } = await planText(TEXT, folder.path("p.yaml"), { registry: TOYS, params });
    const options = { baseDir, cacheDir: folder.path("cache") }, prepared = await prepareRun(targets, options);
    const forecasts = [...(await previewSteps(prepared.graph, prepared)).values()];
    const states = { run: "ran", cached: "cached", skip: "skipped", fail: "failed" };
    deepEqual(
      forecasts.map(({ action }) => states[action]),
      (await runSteps(targets, options)).stages.map(({ state }) => state),
    );
    return forecasts.map(({ reason }) => reason);
  };
  deepEqual(await reasonsFor({}), Array(4).fill("it has not run before"));
  deepEqual(await reasonsFor({}), [...Array(3).fill("nothing needs it"), "nothing has changed"]);
  deepEqual((await reasonsFor({ at: 1 })).slice(2), ["it is not stored, and probe needs it", "the option at changed"]);
  folder.write("a.txt", "3");
  deepEqual((await reasonsFor({ at: 1, by: 5 })).slice(0, 3), [
    "the file a.txt changed",
    "the option by and its input number changed",
    "its input number changed",
  ]);
  Deno.removeSync(folder.path("a.txt"));
  match((await reasonsFor({})).join(), /^a\.txt does not exist.*its input fails$/);
});

Deno.test("--dry-run writes and fetches nothing, and sees an edited stage", async () => {
  using batch = batchOf([1], "to: out.txt");
  const before = batch.list(), env = { XDG_DATA_HOME: batch.dir, BIRUNI_DATA: "" };
  equal((await batch.run(["--dry-run"])).stages[0].action, "run");
  match((await biruni(["demo", "--dry-run"], { cwd: batch.dir, env })).stdout, /^run +load .* must be fetched first\n/);
  deepEqual(batch.list(), before);
  await batch.run();
  batch.write("square.ts", `${batch.read("square.ts")}\n// edited`);
  equal((await batch.run(["--dry-run"])).stages[0].reason, "its code changed");
});

Deno.test("a graph is drawn with one box for each stage, and its names stay text", async () => {
  const text = `stages: [{ constant: { value: "\${n}" }, matrix: { n: [1, 2, 3] }, id: 'a"]<b>' }, scale, total]`;
  deepEqual(asMermaid((await planText(text, "p.yaml", { registry: TOYS })).targets).split("\n  "), [
    "flowchart TD",
    's0["a#34;#93;#60;b#62; (constant) × 3"]',
    's1["scale × 3"]',
    's2["total"]',
    's0 -->|"Number"| s1',
    's1 -->|"Number"| s2',
  ]);
});

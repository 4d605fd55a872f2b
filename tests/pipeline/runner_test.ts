import { deepEqual, equal, match, ok } from "node:assert/strict";
import { findFiles } from "../../lib/io/find_files.ts";
import { cacheUsage } from "../../lib/pipeline/cache_upkeep.ts";
import { planText } from "../../lib/pipeline/yaml/plan.ts";
import { defineStage, runSteps, step } from "../../mod.ts";
import { scratch } from "../support/processes.ts";
import { constant, read, scale, total, TOYS } from "../support/toy_stages.ts";

async function run(folder, text, { params, ...options } = {}) {
  const { targets, baseDir } = await planText(text, folder.path("p.yaml"), { registry: TOYS, params });
  const { stages, results, failures } = await runSteps(targets, {
    baseDir,
    cacheDir: folder.path("cache"),
    jobs: 1,
    ...options,
  });
  return { states: stages.map(({ state }) => state).join(" "), values: results.map(({ value }) => value), failures };
}

const CHAIN = `
params: { by: 3 }
stages:
  - read: { path: a.txt }
  - scale: { by: "\${by}", mode: squared }
  - total: { file: out/sum.txt }`;

Deno.test("a second run takes only the last step from the cache, and puts its file back", async () => {
  using folder = scratch({ "a.txt": "2" });
  equal((await run(folder, CHAIN)).states, "ran ran ran");
  Deno.removeSync(folder.path("out/sum.txt"));
  equal((await run(folder, CHAIN)).states, "skipped cached cached");
  equal(folder.read("out/sum.txt"), "12");
});

Deno.test("a changed option reruns its stage and what follows; a changed file reruns all", async () => {
  using folder = scratch({ "a.txt": "2" });
  await run(folder, CHAIN);
  equal((await run(folder, CHAIN, { params: { by: 5 } })).states, "cached ran ran");
  folder.write("a.txt", "3");
  deepEqual(await run(folder, CHAIN), { states: "ran ran ran", values: [{ sum: 27, failed: 0 }], failures: [] });
});

Deno.test("reordered keys and edited comments rerun nothing", async () => {
  using folder = scratch({ "a.txt": "2" });
  await run(folder, CHAIN);
  const edited = `# new\n${CHAIN.replace('by: "${by}", mode: squared', "mode: squared, by: 3")}`;
  equal((await run(folder, edited)).states, "skipped cached cached");
});

Deno.test("id and from wire any graph", async () => {
  using folder = scratch();
  const { values } = await run(
    folder,
    `
stages:
  - subtract:
    from: { left: big, right: small }
  - constant: { value: 10, id: big }
  - constant: { value: 3 }
    id: small
  - total: { from: [subtract, big] }`,
  );
  deepEqual(values, [{ sum: 17, failed: 0 }]);
});

Deno.test("a failed item stops neither its siblings nor the stage that gathers them", async () => {
  using folder = scratch({ "in/a.txt": "1", "in/b.TXT": "x", "in/deep/c.txt": "4", "in/d.md": "9" });
  for (const jobs of [1, 2]) {
    const text = "stages: [read: { path: in, recursive: true }, scale, total]";
    const { values, failures } = await run(folder, text, { jobs, cacheDir: false });
    deepEqual(values, [{ sum: 10, failed: 1 }]);
    deepEqual(failures.map(({ message }) => message), ["in/b.TXT is not a number"]);
  }
});

Deno.test("rows and a matrix cross, and a gathering stage groups by the variables that it names", async () => {
  using folder = scratch({ "rows.csv": "name,n\na,1\nb,2\n" });
  const { values, states } = await run(
    folder,
    `
matrix: { factor: [10, 100] }
stages:
  - constant: { value: "\${row.n}" }
    for_each: { row: { rows: rows.csv } }
  - scale: { by: "\${factor}" }
  - total: { label: "\${factor}" }`,
  );
  deepEqual(values.map(({ sum }) => sum), [30, 300]);
  equal(states.split(" ").length, 2 + 4 + 2);
});

Deno.test("workers share one raster, which is made once and never stored", async () => {
  using folder = scratch();
  const text = `stages: [constant: { value: 7 }, paint, { probe: { at: "\${at}" }, matrix: { at: [1, 2, 3] } }]`;
  const { values, states } = await run(folder, text, { jobs: 2 });
  deepEqual(values, Array(3).fill({ value: 7, isShared: true, inWorker: true }));
  equal(states, "ran ran ran ran ran");
  ok(cacheUsage(folder.path("cache")).bytes < 10_000);
  equal((await run(folder, text, { jobs: 2 })).states, "skipped skipped cached cached cached");
});

Deno.test("a half-written entry is a miss", async () => {
  using folder = scratch({ "a.txt": "2" });
  const first = await run(folder, CHAIN);
  for (const entry of findFiles("cache", { baseDir: folder.dir, recursive: true })) {
    Deno.truncateSync(folder.path(entry), 80);
  }
  deepEqual(await run(folder, CHAIN), first);
});

Deno.test("an input that is replaced during a run is never stored under its old hash", async () => {
  using folder = scratch({ "a.txt": "2" });
  let swaps = true;
  const racing = defineStage({
    ...read,
    module: undefined,
    run(...args) {
      if (swaps) folder.write("a.txt", "5");
      return read.run(...args);
    },
  });
  const target = step(racing, {}, { options: { path: "a.txt" } }),
    options = { baseDir: folder.dir, cacheDir: folder.path("c") };
  match((await runSteps([target], options)).failures[0].message, /a\.txt changed while the run was under way/);
  swaps = false;
  folder.write("a.txt", "2");
  equal((await runSteps([target], options)).valueOf(target), 2);
});

Deno.test("steps wired in TypeScript run like those of a file", async () => {
  const numbers = [1, 2].map((value) =>
    step(scale, { number: step(constant, {}, { options: { value }, item: `n${value}` }) })
  );
  const sum = step(total, { numbers });
  equal((await runSteps([sum], { cacheDir: false, jobs: 2 })).valueOf(sum).sum, 6);
});

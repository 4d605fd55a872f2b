import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { describeProgress } from "../../lib/cli/progress.ts";
import { distinctStems } from "../../lib/io/distinct_stems.ts";
import { writeAtomically } from "../../lib/io/files.ts";
import { Evaluation } from "../../lib/pipeline/evaluation.ts";
import { cutIntoTasks } from "../../lib/pipeline/tasks.ts";
import { WorkerPool } from "../../lib/pipeline/worker_pool.ts";
import { planText } from "../../lib/pipeline/yaml/plan.ts";
import { defineStage, runSteps, step } from "../../mod.ts";
import { batchOf, start, until } from "../support/batches.ts";
import { DISC_FLAGS, discImage } from "../support/discs.ts";
import { ROOT, testNeeding } from "../support/prerequisites.ts";
import { biruni, execute, scratch } from "../support/processes.ts";
import { constant, total, TOYS } from "../support/toy_stages.ts";

Deno.test("results come out in order while later items still run", async () => {
  using batch = batchOf([1, "2 await go", 3], 'to: "${file.stem}.out"');
  await using run = start(["run", "p.yaml", "--jobs=2"], batch.dir);
  await until(() => batch.list().includes("002.out") && run.printed.stdout, "the first and the third item");
  equal(JSON.parse(run.printed.stdout).square, 1);
  batch.write("go", "");
  equal((await run.ended).code, 0);
  deepEqual(run.printed.stdout.trim().split("\n").map((line) => JSON.parse(line).square), [1, 4, 9]);
});

Deno.test("the values that are held do not grow in number with the items", async () => {
  const text = `for_each: { n: { count: 50 } }
stages: [constant: { value: "\${n}" }, paint, { probe: { at: "\${at}" }, matrix: { at: [1, 2] } }]`;
  const graph = cutIntoTasks((await planText(text, "p.yaml", { registry: TOYS })).targets);
  const evaluation = new Evaluation(graph, { baseDir: ".", executor: new WorkerPool(1), kept: [] });
  const held = [];
  for (const task of graph.tasks) {
    await evaluation.settle(task, task.goals);
    evaluation.retention.finish(task);
    held.push(graph.steps.filter((step) => evaluation.recordOf(step).held).length);
  }
  deepEqual([Math.max(...held), held.at(-1)], [1, 0]);
  ok(graph.steps.every((step) => evaluation.recordOf(step).state === "ran"));
});

Deno.test("a signal stops a run before anything is gathered", async () => {
  using folder = scratch();
  const numbers = [1, 2, 3, 4, 5, 6].map((value) => step(constant, {}, { options: { value }, item: `n${value}` }));
  const controller = new AbortController(), onProgress = (done) => done === 2 && controller.abort(new Error("enough"));
  const options = { baseDir: folder.dir, cacheDir: false, jobs: 2, signal: controller.signal, onProgress };
  await rejects(runSteps([step(total, { numbers }, { options: { file: "sum" } })], options), /enough/);
  deepEqual(folder.list(), []);
});

Deno.test("a stage cannot write a file that it has not declared", async () => {
  using folder = scratch({ "input.txt": "precious" });
  const sly = defineStage({ ...constant, module: undefined, run: (_, __, context) => context.write("input.txt", "") });
  const { failures } = await runSteps([step(sly, {}, { options: { value: 1 } })], {
    baseDir: folder.dir,
    cacheDir: false,
  });
  match(failures[0].message, /without listing it in "writes"/);
  equal(folder.read("input.txt"), "precious");
});

Deno.test("a stage's unrecorded options stay out of the provenance", async () => {
  const run = () => ({ provenance: {} });
  const shy = defineStage({ ...constant, module: undefined, output: total.output, unrecorded: ["note"], run });
  const { results } = await runSteps([step(shy, {}, { options: { value: 1, note: "here" } })], { cacheDir: false });
  const [{ options, given, withheld }] = results[0].value.provenance.steps;
  deepEqual([options, given, withheld], [{ value: 1 }, { value: 1 }, ["note"]]);
});

Deno.test("shards share out the items, and a last run gathers them from the cache", async () => {
  using folder = scratch();
  for (const name of ["a/x.png", "a/y.png", "b/x.png"]) folder.write(name, await discImage().png().toBuffer());
  const args = ["measure", "a", "b", ...DISC_FLAGS, "--json", "--csv=out/all.csv", "--overlay=out/limb.png"];
  const measure = (...flags) => biruni([...args, ...flags], { cwd: folder.dir });
  const shards = await Promise.all(["1/2", "2/2"].map((shard) => measure("--shard", shard, "--jobs=1")));
  deepEqual(folder.list("out"), ["limb-a-x.png", "limb-b-x.png", "limb-y.png"]);
  const whole = await measure("--verbose");
  deepEqual(shards.map(({ stdout }) => stdout.split("\n").length - 1), [2, 1]);
  equal(whole.stdout, shards[0].stdout + shards[1].stdout);
  deepEqual(whole.stderr.match(/^\w+ +ran/gm), ["report       ran"]);
  for (const shard of ["0/2", "3/2", "2"]) equal((await measure("--shard", shard)).code, 2);
});

testNeeding("bash", "a batch whose reader has gone stops quietly", async () => {
  using batch = batchOf([1, "2 await go", "3 await never"]);
  const script = '"$@" | { head -n 1; exec <&-; touch go; }; echo "${PIPESTATUS[0]}"';
  const args = [
    "-c",
    script,
    "bash",
    Deno.execPath(),
    "run",
    "-qA",
    `${ROOT}mod.ts`,
    "run",
    "p.yaml",
    "--no-cache",
    "--jobs=3",
  ];
  const { stdout, stderr } = await execute("bash", args, { cwd: batch.dir });
  deepEqual([stdout, stderr], ['{"file":"in/000.txt","square":1}\n141\n', ""]);
});

Deno.test("an output that is a link is written through, and stays a link", async () => {
  using folder = scratch({ "real.csv": "old" });
  Deno.symlinkSync("real.csv", folder.path("link.csv"));
  await writeAtomically([{ path: folder.path("link.csv"), content: "new" }]);
  deepEqual([folder.read("real.csv"), Deno.lstatSync(folder.path("link.csv")).isSymlink], ["new", true]);
});

Deno.test("photos of one name get outputs of different names", async () => {
  const paths = ["f/a/x.jpg", "f/b/X.JPG", "f/y.jpg", "z.jpg", "z.png", "../w.jpg", "w.jpg", "a-x.tif"];
  deepEqual(distinctStems(paths), ["a-x-jpg", "b-X", "y", "z-jpg", "z-png", "w-jpg-1", "w-jpg-2", "a-x-tif"]);
  using folder = scratch({ "in/a/x.txt": "1", "in/b/x.txt": "2" });
  const plan = (part) =>
    planText(
      `stages: [read: { path: in, recursive: true }, total: { file: "\${file.${part}}" }]`,
      folder.path("p.yaml"),
      {
        registry: TOYS,
      },
    );
  deepEqual((await plan("unique")).targets.map(({ options }) => options.file), ["a-x", "b-x"]);
  await rejects(plan("stem"), /more than once.*\.unique/);
});

Deno.test("the time left follows the pace", () => {
  const marks = [100, 101, 102].map((done, index) => ({ done, atMs: 2000 * index }));
  equal(describeProgress(marks.slice(0, 1), 110), "100 of 110");
  equal(describeProgress(marks, 110), "102 of 110, 16 s left");
  equal(describeProgress(marks, 2052), "102 of 2052, 1 h 5 min left");
});

// Against real Slurm, which .ci/with-slurm starts. A cluster that the machine may have is never used.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { shellQuoted } from "../../lib/pipeline/slurm/script.ts";
import { batchOf, start, until } from "../support/batches.ts";
import { DISC_FLAGS, discImage } from "../support/discs.ts";
import { ROOT, testNeeding } from "../support/prerequisites.ts";
import { biruni, execute, scratch } from "../support/processes.ts";

const COMMANDS = Deno.env.get("BIRUNI_TEST_SLURM") ?? "/the cluster of .ci/with-slurm";
const env = { PATH: `${COMMANDS}:${Deno.env.get("PATH")}` };
const ON_SLURM = ["--executor", "slurm"];
const queue = async (...flags) => (await execute(`${COMMANDS}/squeue`, ["-hr", "--format=%i", ...flags])).stdout.trim();

const NAMES = ["a b.png", "é'$(touch x)\".png", "-c;`touch x`%a.png", "d.png"];

async function folderOfPhotos() {
  const folder = scratch({ "in/broken.png": "no image" });
  for (const [index, name] of NAMES.entries()) {
    folder.write(`in/${name}`, await discImage(`<circle cx="${200 + index}" cy="99" r="9"/>`).png().toBuffer());
  }
  return folder;
}

testNeeding(COMMANDS, "a pipeline on Slurm, with one task killed on the way, equals a local run", async () => {
  using folder = await folderOfPhotos();
  folder.write(
    "killer.ts",
    `import { defineStage, LIMB, z } from "${pathToFileURL(`${ROOT}mod.ts`)}";
    export default defineStage({ name: "killer", inputs: { limb: LIMB }, output: LIMB, options: z.object({}),
      async run({ limb }) {
        const isChosen = Deno.env.get("SLURM_ARRAY_TASK_ID") === "1";
        if (isChosen && await Deno.mkdir("killed").then(() => true, () => false)) Deno.kill(Deno.pid, "SIGKILL");
        return limb;
      } });`,
  );
  folder.write(
    "p.yaml",
    `stages: [load: { path: in, distance: 1e8, focal_px: 10000 }, detect, ./killer.ts, fit: { body: unknown },
      uncertainty, report: { csv: all.csv }]`,
  );
  const run = async (...flags) => {
    const { code, stdout } = await biruni(["run", "p.yaml", "--json", ...flags], { cwd: folder.dir, env });
    const { results, failures, warnings } = JSON.parse(stdout), table = folder.read("all.csv");
    Deno.removeSync(folder.path("all.csv"));
    return { code, results, failures, warnings, table };
  };
  const local = await run("--no-cache");
  equal(local.results.filter(({ status }) => status === "ok").length, NAMES.length);
  const warnings = ["Slurm lost 1 of 3 tasks. They were submitted for attempt 2."];
  deepEqual(await run(...ON_SLURM, "--array-size=3"), { ...local, warnings });
});

testNeeding(COMMANDS, "measure prints the same on Slurm, and the names of files and folders stay text", async () => {
  using folder = await folderOfPhotos();
  const args = ["measure", "in", ...DISC_FLAGS, "--json"], cache = "it's $(touch x) %a";
  const local = await biruni([...args, "--no-cache"], { cwd: folder.dir });
  const remote = await biruni([...args, ...ON_SLURM, "--array-size=2", "--cache-dir", cache], { cwd: folder.dir, env });
  match(remote.stderr, /^Slurm job \d+ is submitted/);
  deepEqual({ ...remote, stderr: remote.stderr.replace(/^Slurm job .*\n/gm, "") }, local);
  deepEqual([folder.list(), folder.list(`${cache}/jobs`)], [["in", cache], []]);
});

testNeeding(COMMANDS, "an item that always kills its Slurm task fails alone, and only it is sent again", async () => {
  using batch = batchOf([2, "kill", 4]);
  const { code, squares, stages } = await batch.run(ON_SLURM, env);
  deepEqual([code, squares[0], squares[2]], [1, 4, 16]);
  deepEqual(stages.map(({ state }) => state), ["ran", "failed", "ran"]);
  ok(Deno.statSync(/lost 3 times\. See (.*1\.log),/.exec(squares[1])[1]).isFile);
  batch.write("in/001.txt", "3");
  deepEqual((await batch.run(ON_SLURM, env)).stages.map(({ state }) => state), ["cached", "ran", "cached"]);
});

testNeeding(COMMANDS, "Ctrl-C cancels the Slurm job, also under SBATCH_WAIT", async () => {
  using batch = batchOf(["1 await never", "2 await never"]);
  await using run = start(["run", "p.yaml", ...ON_SLURM], batch.dir, { ...env, SBATCH_WAIT: "1" });
  await until(() => queue("--states=running"), "a running task");
  equal((await run.kill("SIGINT")).code, 130);
  await until(async () => await queue() === "", "an empty queue");
});

testNeeding(COMMANDS, "a job that Slurm refuses is bad input", async () => {
  using batch = batchOf([1]);
  const { code, stderr } = await batch.run(ON_SLURM, { ...env, SBATCH_PARTITION: "absent" });
  equal(code, 2);
  match(stderr, /Slurm did not take the job \(.*invalid partition/);
});

testNeeding(COMMANDS, "a job that can never start is cancelled, with Slurm's reason", async () => {
  using batch = batchOf([1]);
  const { code, stderr } = await batch.run([...ON_SLURM, "--jobs=64"], env);
  equal(code, 2);
  match(
    stderr,
    /Slurm job (\d+) is pending: PartitionConfig\.\n.*job \1 can never start \(PartitionConfig\).* --jobs/s,
  );
  await until(async () => await queue() === "", "an empty queue");
});

testNeeding(COMMANDS, "an array that is too large names --array-size", async () => {
  using batch = batchOf(Array.from({ length: 12 }, (_, index) => index));
  match((await batch.run(ON_SLURM, env)).stderr, /12 tasks may be more than .* --array-size/);
});

testNeeding("sh", "a job on another cluster is followed and cancelled there", async () => {
  using batch = batchOf([1]);
  const answers = { sbatch: "echo '7;far'", squeue: "echo 'CLUSTER: far'; echo 'PENDING|Priority'", scancel: "" };
  for (const [name, answer] of Object.entries(answers)) {
    Deno.chmodSync(batch.write(`bin/${name}`, `#!/bin/sh\necho "$@" >'${batch.path(name)}'\n${answer}\n`), 0o755);
  }
  await using run = start(["run", "p.yaml", ...ON_SLURM], batch.dir, { PATH: batch.path("bin") });
  await until(() => run.printed.stderr.includes("Slurm job 7 on far is pending: Priority."), "the reason");
  equal((await run.kill("SIGINT")).code, 130);
  match(batch.read("squeue"), /--jobs=7 --clusters=far/);
  equal(batch.read("scancel"), "--clusters=far 7\n");
});

Deno.test("without Slurm or a cache, the executor says what to do", async () => {
  using batch = batchOf([1]);
  match((await batch.run(ON_SLURM, { PATH: batch.dir })).stderr, /sbatch cannot be run .* use --shard/);
  match((await batch.run([...ON_SLURM, "--no-cache"], { PATH: batch.dir })).stderr, /through the cache/);
});

testNeeding("sh", "any name is one word to a shell", async () => {
  for (const name of ["it's", '"$HOME" `id` $(id)', "a\r\nb\\", "*; #", ""]) {
    equal((await execute("sh", ["-c", `printf '<%s>' ${shellQuoted(name)}`])).stdout, `<${name}>`);
  }
});

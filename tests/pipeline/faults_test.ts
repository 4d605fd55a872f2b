import { deepEqual, equal, match, ok } from "node:assert/strict";
import { findFiles } from "../../lib/io/find_files.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { cacheUsage, pruneCache } from "../../lib/pipeline/cache_upkeep.ts";
import { batchOf, start, until } from "../support/batches.ts";
import { DISC_FLAGS, discImage } from "../support/discs.ts";
import { isPresent, ROOT, testNeeding } from "../support/prerequisites.ts";
import { biruni, deno, execute, scratch } from "../support/processes.ts";

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const upTo = (count) => Array.from({ length: count }, (_, index) => index);
const WRITING = 'to: "out/${file.stem}.txt", bytes: 100000';

Deno.test("a run killed at 20 random moments, and resumed each time, ends as an undisturbed one does", async () => {
  using folder = scratch();
  const photos = await Promise.all(
    upTo(30).map((n) => discImage(`<circle cx="${200 + n}" cy="99" r="9"/>`).png().toBuffer()),
  );
  photos.forEach((photo, index) => folder.write(`in/${index}.png`, photo));
  const argsFor = (
    out,
  ) => ["measure", "in", ...DISC_FLAGS, "--json", "--csv", `${out}/all.csv`, "--cache-dir", `${out}-cache`];
  const calm = await biruni(argsFor("calm"), { cwd: folder.dir });
  equal(calm.code, 0);

  const random = seededRandom(8), entries = () => cacheUsage(folder.path("rough-cache")).entries;
  let kills = 0;
  while (kills < 20) {
    await using run = start([...argsFor("rough"), "--jobs", String(1 + kills % 2)], folder.dir);
    // Half of the moments fall anywhere from the start, and half just as entries are being written, on any machine.
    const before = entries(), isAimed = random.uniform() < 0.5;
    let hasEnded = false;
    run.ended.then(() => hasEnded = true);
    if (isAimed) await until(() => hasEnded || entries() > before, "a new entry");
    await sleep(random.uniform(0, isAimed ? 5 : 400));
    if ((await run.kill("SIGKILL")).signal === "SIGKILL") kills++;
    else Deno.removeSync(folder.path("rough-cache"), { recursive: true });
    ok(calm.stdout.startsWith(run.printed.stdout));
  }
  ok(entries() > 0);
  deepEqual(await biruni(argsFor("rough"), { cwd: folder.dir }), calm);
  equal(folder.read("rough/all.csv"), folder.read("calm/all.csv"));
  photos.forEach((photo, index) => ok(photo.equals(Deno.readFileSync(folder.path(`in/${index}.png`)))));
});

Deno.test("a killed run leaves each output whole or absent, and old drafts are swept up", async () => {
  using batch = batchOf(upTo(40), 'to: "out/${file.stem}.txt", bytes: 2000000');
  const draft = (age) => `.biruni-${age.repeat(8)}-0000-4000-8000-000000000000.tmp`;
  for (const name of [draft("a"), ".mine.tmp"]) Deno.utimeSync(batch.write(`out/${name}`, "x"), 0, 0);
  batch.write(`out/${draft("b")}`, "another run is writing this");
  const outputs = () => batch.list("out").filter((name) => !name.startsWith("."));
  for (const count of [1, 10, 20]) {
    await using run = start(["run", "p.yaml"], batch.dir);
    await until(() => outputs().length >= count, "more outputs");
    await run.kill("SIGKILL");
    for (const name of outputs()) equal(Deno.statSync(batch.path(`out/${name}`)).size, 2_000_000);
  }
  equal((await batch.run()).code, 0);
  equal(outputs().length, 40);
  deepEqual([draft("a"), draft("b"), ".mine.tmp"].map((name) => batch.list("out").includes(name)), [false, true, true]);
});

Deno.test("a worker that exits, crashes, stalls or runs out of memory fails its own item only", async () => {
  using batch = batchOf(["exit", 2, "crash", "stall", 5, "hoard", 7]);
  batch.write("in/007.txt", `8 exit ${batch.path("died-once")}`);
  const args = ["run", "-qA", "--v8-flags=--max-old-space-size=100", `${ROOT}mod.ts`, "run", "p.yaml", "--json"];
  const { code, stdout } = await deno([...args, "--jobs=2", "--no-cache"], { cwd: batch.dir });
  const outcomes = JSON.parse(stdout).results.map(({ square, message }) => String(square ?? message));
  const expected = [/status 3/, /^4$/, /worker died: .*field/, /never happen/, /^25$/, /memory/, /^49$/, /^64$/];
  expected.forEach((pattern, index) => match(outcomes[index], pattern));
  equal(code, 1);
});

Deno.test("a stage that never settles on the main thread is a failure, not a silent success", async () => {
  using batch = batchOf(["stall", 2]);
  const { code, squares } = await batch.run(["--jobs=1"]);
  deepEqual([code, squares], [1, ["square.ts: it waited for something that can never happen", 4]]);
});

Deno.test("--timeout stops an endless loop", async () => {
  using batch = batchOf(["spin"]);
  const { code, squares } = await batch.run(["--timeout=1"]);
  deepEqual([code, squares], [1, ["square.ts: it was stopped at the time limit of 1 s"]]);
});

Deno.test("Ctrl-C ends a batch at once, and the next run resumes it", async () => {
  using batch = batchOf([1, 2, "3 await go", "spin"]);
  await using run = start(["run", "p.yaml", "--jobs=3"], batch.dir);
  await until(() => run.printed.stdout.includes('"square":4'), "the first results");
  equal((await run.kill("SIGINT")).code, 130);
  equal(run.printed.stderr, "Interrupted. Run the same command again to resume.\n");
  batch.write("go", "");
  batch.write("in/003.txt", "4");
  deepEqual((await batch.run()).stages.map(({ state }) => state), ["cached", "cached", "ran", "ran"]);
});

Deno.test("two runs and a prune share one cache and one folder of outputs", async () => {
  using batch = batchOf(upTo(60), WRITING);
  let isRunning = true, removed = 0;
  const runs = Promise.all([1, 2].map((jobs) => batch.run([`--jobs=${jobs}`], { SQUARE_DELAY_MS: "10" })));
  runs.finally(() => isRunning = false);
  for (; isRunning; await sleep(30)) removed += (await pruneCache(batch.path(".cache"), 250_000)).removed.entries;
  for (const { code, stderr, squares } of await runs) {
    deepEqual([code, stderr, squares], [
      0,
      "",
      upTo(60).map((n) => n * n),
    ]);
  }
  ok(removed > 0);
  deepEqual(batch.list("out").map((name) => Number(batch.read(`out/${name}`))), upTo(60).map((n) => n * n));
});

Deno.test("entries that are cut short, altered, emptied or swapped are misses, and are mended", async () => {
  using batch = batchOf(upTo(12));
  const { squares } = await batch.run(["--jobs=1"]), random = seededRandom(3);
  const paths = findFiles(".cache", { baseDir: batch.dir, recursive: true }).map(batch.path);
  const contents = paths.map((path) => Deno.readFileSync(path));
  for (const [index, bytes] of contents.entries()) {
    const at = random.integer(bytes.length);
    const damaged = [bytes.slice(0, at), bytes.with(at, bytes[at] ^ 1), new Uint8Array(), contents.at(index - 1)];
    Deno.writeFileSync(paths[index], damaged[index % 4]);
  }
  for (const state of ["ran", "cached"]) {
    const again = await batch.run(["--jobs=1"]);
    deepEqual([again.squares, new Set(again.stages.map((stage) => stage.state))], [squares, new Set([state])]);
  }
});

Deno.test("a cache folder that is a file costs a warning, not the result", async () => {
  using batch = batchOf([3]);
  const { code, squares, stderr } = await batch.run(["--cache-dir=p.yaml"]);
  deepEqual([code, squares], [0, [9]]);
  match(
    stderr,
    /^Results were not cached: the cache .*p\.yaml cannot be written \(Not a directory\)\. .*--cache-dir\.\n$/,
  );
});

const canMount = isPresent("unshare") && (await execute("unshare", ["-rm", "true"])).code === 0;
const MOUNTS = canMount ? "mount" : "/a mount namespace";

/** Runs a shell script in a mount namespace of its own, where `biruni` runs the batch. */
function withMounts(batch, script) {
  const prelude = 'deno=$1 mod=$2; biruni() { "$deno" run -qA "$mod" run p.yaml --jobs=1 --cache-dir=cache "$@"; }';
  const args = ["-rm", "sh", "-c", `${prelude}; mkdir -p cache out; ${script}`, "sh", Deno.execPath(), `${ROOT}mod.ts`];
  return execute("unshare", args, { cwd: batch.dir });
}

testNeeding(MOUNTS, "a full or read-only cache gives the right results and one warning", async () => {
  using batch = batchOf([1, 2, 3], WRITING);
  const { stdout, stderr } = await withMounts(
    batch,
    "mount -t tmpfs -o size=150k none cache && biruni && mount -o remount,ro cache && biruni && find cache -name '*.tmp'",
  );
  deepEqual(stdout.trim().split("\n").map((line) => JSON.parse(line).square), [1, 4, 9, 1, 4, 9]);
  match(
    stderr,
    /^.*\(No space left on device\).*\nSteps: 3 ran\.\n.*\(Read-only file system\).*\nSteps: .*ran.*\n$/,
  );
});

testNeeding(MOUNTS, "a full disk leaves an old output as it was, and the work is not lost", async () => {
  using batch = batchOf([2], WRITING);
  const { stdout, stderr } = await withMounts(
    batch,
    `mount -t tmpfs -o size=50k none out && echo old >out/000.txt && biruni >/dev/null
    echo $? $(ls -A out) $(cat out/*); mount -o remount,size=1m out && biruni >/dev/null; echo $? $(cat out/*)
    biruni >/dev/full; echo $?`,
  );
  equal(stdout, "2 000.txt old\n0 4\n2\n");
  match(
    stderr,
    /000\.txt cannot be written \(No space left on device\).*\nSteps: 1 cached\.\nThe output cannot be written/,
  );
});

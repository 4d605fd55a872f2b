import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import { formatByteSize, parseByteSize } from "../../lib/io/byte_size.ts";
import { findFiles } from "../../lib/io/find_files.ts";
import { Cache, entryOf } from "../../lib/pipeline/cache.ts";
import { cacheUsage, pruneCache } from "../../lib/pipeline/cache_upkeep.ts";
import { batchOf } from "../support/batches.ts";
import { biruni, scratch } from "../support/processes.ts";

const PRODUCT = { value: new Uint8Array(900), files: [] };

Deno.test("a prune removes the entries that were used longest ago", async () => {
  using folder = scratch();
  const cache = new Cache(folder.dir), keys = ["a", "b", "c"].map((digit) => digit.repeat(64));
  for (const key of keys) await cache.put(key, entryOf(PRODUCT));
  findFiles(".", { baseDir: folder.dir, recursive: true }).forEach((name, age) =>
    Deno.utimeSync(folder.path(name), age, age)
  );
  await cache.touch(keys[0]);
  equal((await pruneCache(folder.dir, 2500)).removed.entries, 1);
  deepEqual(await Promise.all(keys.map((key) => cache.get(key))), [PRODUCT, undefined, PRODUCT]);
});

Deno.test("clear removes our entries and stale drafts, and nothing else, wherever it is pointed", async () => {
  const hex = "0".repeat(62), draft = `.biruni-${crypto.randomUUID()}.tmp`;
  const theirs = [
    "photo.jpg",
    "v1/notes.txt",
    `v1/aa/${hex}`,
    "v1/aa/.old.tmp",
    "jobs/mine/1.log",
    `else/${hex}.biruni`,
  ];
  using folder = scratch(Object.fromEntries([...theirs, `v1/aa/${draft}`].map((name) => [name, "x"])));
  for (const name of [...theirs, `v1/aa/${draft}`, "jobs/mine"]) Deno.utimeSync(folder.path(name), 0, 0);
  Deno.symlinkSync("../else", folder.path("v1/bb"));
  await new Cache(folder.dir).put("a".repeat(64), entryOf(PRODUCT));
  const cache = (...args) => biruni(["cache", ...args], { cwd: folder.dir, env: { BIRUNI_CACHE: "." } });
  match((await cache("info")).stdout, /holds 1 entry, 1\.\d+ kB\. Its limit is 2 GB/);
  equal(JSON.parse((await cache("clear", "--json")).stdout).removed.entries, 1);
  deepEqual(folder.list("v1/aa"), [".old.tmp", hex]);
  for (const name of theirs) equal(folder.read(name), "x");
  for (const args of [["clean"], ["prune", "--max-size=big"], ["info", "--cache-dir=photo.jpg"], ["clear", "else"]]) {
    equal((await cache(...args)).code, 2);
  }
});

Deno.test("a run keeps the cache within its limit", async () => {
  using batch = batchOf([1, 2, 3, 4], 'to: "${file.stem}.out", bytes: 100000');
  const { squares, stderr } = await batch.run(["--jobs=1"], { BIRUNI_CACHE_LIMIT: "250kB" });
  deepEqual(squares, [1, 4, 9, 16]);
  match(stderr, /do not fit in the cache's 250 kB/);
  const { bytes } = cacheUsage(batch.path(".cache"));
  ok(bytes > 200_000 && bytes <= 250_000);
});

Deno.test("sizes are read and written as people do", () => {
  deepEqual(["0", "500MB", "1.5 g", "2KiB"].map((text) => parseByteSize(text, "size")), [0, 5e8, 1.5e9, 2048]);
  deepEqual([0, 999, 999_999, 1.234e9].map(formatByteSize), ["0 B", "999 B", "1 MB", "1.23 GB"]);
  for (const text of ["", "-1", "MB", "1 parsec"]) throws(() => parseByteSize(text, "size"), /is not a size/);
});

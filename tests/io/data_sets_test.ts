import { deepEqual, equal, match } from "node:assert/strict";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { biruni, scratch, serveFolder } from "../support/processes.ts";

testNeeding("shared", "a data set is fetched, checked against its hashes, and then found", async () => {
  using folder = scratch();
  await using server = serveFolder(shared());
  const env = { BIRUNI_DATA: folder.dir, XDG_DATA_HOME: folder.dir, BIRUNI_DATA_MIRROR: server.url };
  equal((await biruni(["data", "get", "photos"], { env })).code, 0);
  match((await biruni(["data", "list"], { env })).stdout, /^photos +(\d+) of \1 here/m);
});

Deno.test("a download with the wrong hash is refused, and nothing is saved", async () => {
  using folder = scratch(), served = scratch({ "photos/beesat9_2022-02-15.jpg": "not it" });
  await using server = serveFolder(served.dir);
  const env = { BIRUNI_DATA: folder.dir, XDG_DATA_HOME: folder.dir, BIRUNI_DATA_MIRROR: server.url };
  const { code, stderr } = await biruni(["data", "get", "photos"], { env });
  equal(code, 2);
  match(stderr, /SHA-256 differs/);
  deepEqual(folder.list(), []);
});

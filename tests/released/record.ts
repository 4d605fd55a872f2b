// Records what a release promises, for promises_test.ts: `deno run -A tests/released/record.ts CHECKOUT NAME`.
// NAME is its version. It needs the data sets. A record is made once, from the released commit, and is never edited.

import { cpSync } from "node:fs";
import { join } from "node:path";
import { shared } from "../support/prerequisites.ts";
import { deno, scratch } from "../support/processes.ts";
import { typeGraph } from "./type_graph.ts";

const STORED = /^(surface\.txt|(?!failing|vlf\.).*\.(json|csv|yaml))$/;

const root = Deno.realPathSync(Deno.args[0]);
const target = join(import.meta.dirname, Deno.args[1]);
Deno.mkdirSync(target);

const { shapes, ...entries } = await typeGraph(root);
Deno.writeTextFileSync(
  join(target, "types.jsonl"),
  [entries, ...shapes].map((line) => `${JSON.stringify(line)}\n`).join(""),
);

// The checkout is copied into the working folder, so that stored files name no other folder of this machine.
using folder = scratch();
cpSync(root, folder.path("biruni"), { recursive: true });
const env = { BIRUNI_CACHE: folder.path("cache"), BIRUNI_DATA: shared("reference") };
const args = [
  "run",
  "-A",
  "--no-lock",
  join(import.meta.dirname, "exercise.ts"),
  folder.path("biruni"),
  "plain",
  "data",
];
console.error((await deno(args, { cwd: folder.dir, env })).stderr);
for (const name of folder.list().filter((name) => STORED.test(name))) {
  Deno.writeTextFileSync(join(target, name), folder.read(name).replaceAll(folder.dir, "/project"));
}

import { deepEqual, doesNotMatch, equal, match, ok } from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { command } from "../../lib/cli/measure.ts";
import { DISC_FLAGS, discImage } from "../support/discs.ts";
import { ROOT, testNeeding } from "../support/prerequisites.ts";
import { biruni, deno, execute, scratch } from "../support/processes.ts";

const PNG = await discImage().png().toBuffer(), ENTRY = pathToFileURL(`${ROOT}mod.ts`);

Deno.test("the help of measure is a screenful with examples that parse, and --all has every flag", async () => {
  const [brief, all] =
    (await Promise.all([["--help"], ["--help", "--all"]].map((flags) => biruni(["measure", ...flags]))))
      .map(({ stdout }) => stdout);
  ok(brief.split("\n").length <= 30, brief);
  match(brief, /biruni measure photo\.jpg --altitude.*--overlay FILE.*--help --all/s);
  const names = Object.keys(command.flags), shown = command.brief.examples.join(" ").match(/(?<=--)[\w-]+/g);
  deepEqual(shown.filter((name) => !names.includes(name)), []);
  deepEqual(names.filter((name) => !new RegExp(`--${name}[ ,]`).test(all)), []);
});

Deno.test("the pipeline of init still runs when its folder has moved, or when Biruni has moved with it", async () => {
  using folder = scratch({ "trip/a.png": PNG });
  equal((await biruni(["init", "a.png", ...DISC_FLAGS], { cwd: folder.path("trip") })).code, 0);
  const written = folder.read("trip/a.yaml"),
    run = (path) => deno(["run", "-qA", path, "--dry-run"], { cwd: folder.dir });
  folder.write("far/down/trip/a.png", PNG);
  equal((await run(folder.write("far/down/trip/a.yaml", written))).code, 0);
  equal((await run(folder.write("trip/a.yaml", written.replace(ENTRY.href, "file:///gone/mod.ts")))).code, 0);
});

Deno.test("a failure on an older Deno names the version that is needed", async () => {
  using folder = scratch({
    "a.png": PNG,
    "old.js": `Object.defineProperty(Deno, "version", { value: { deno: "2.2.7" } });
      delete Uint8Array.prototype.toHex;
      await (await import("${ENTRY}")).main();`,
  });
  const { stderr } = await deno(["run", "-qA", "old.js", "measure", "a.png", "--no-cache"], { cwd: folder.dir });
  match(stderr, /needs Deno 2\.9\.6 or later, and this is 2\.2\.7/);
  doesNotMatch(stderr, /in Biruni/);
});

testNeeding("sh", "a warning starts its own line in the middle of run --json", async () => {
  using folder = scratch({
    "w.js": `import { defineStage, defineType, z } from "${ENTRY}";
      export default defineStage({ name: "w", inputs: {}, output: defineType("R", { isResult: true }),
        options: z.object({}), run: () => ({ file: "a.png", warnings: ["Take care."] }) });`,
    "p.yaml": "stages: [./w.js]",
  });
  const script = ['"$0" run -qA "$1" run p.yaml --json --no-cache 2>&1', Deno.execPath(), ENTRY.href];
  match((await execute("sh", ["-c", ...script], { cwd: folder.dir })).stdout, /^a\.png: Take care\.$/m);
});

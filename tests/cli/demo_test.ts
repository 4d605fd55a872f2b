import { deepEqual, equal, match, ok } from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { holds, near } from "../support/assertions.ts";
import { ROOT } from "../support/prerequisites.ts";
import { deno, scratch } from "../support/processes.ts";

Deno.test("the demo runs as a script, is cached, and reruns only from a changed fit", async () => {
  const text = Deno.readTextFileSync(`${ROOT}pipelines/demo.yaml`);
  using folder = scratch({ "demo.yaml": text.replace("../mod.ts", pathToFileURL(`${ROOT}mod.ts`).href) });
  const run = async (...flags) => {
    const { stdout, code } = await deno(["run", "-qA", "demo.yaml", "--json", "--cache-dir", "c", ...flags], {
      cwd: folder.dir,
    });
    equal(code, 0);
    const { stages, results } = JSON.parse(stdout);
    return { ran: stages.filter(({ state }) => state === "ran").map(({ id }) => id), results };
  };
  const { results } = await run("--jobs", "1"), [{ radius_m, interval95_m, warnings }] = results;
  near(radius_m / 6_371_000, 1, 0.01);
  ok(holds(interval95_m, 6_371_000));
  match(warnings[0], /rendered/);
  deepEqual(folder.list("out"), ["demo.json", "demo.png"]);
  deepEqual(await run(), { ran: [], results });
  deepEqual((await run("--no-cache", "--jobs", "2")).results, results);
  deepEqual((await run("--set", "body=unknown")).ran, ["fit", "uncertainty", "report"]);
});

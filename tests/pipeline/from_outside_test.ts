import { deepEqual, equal, match } from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { DISC_RADIUS_M, discImage } from "../support/discs.ts";
import { near } from "../support/assertions.ts";
import { ROOT } from "../support/prerequisites.ts";
import { biruni, deno, scratch, serveFolder } from "../support/processes.ts";

const MOD = pathToFileURL(`${ROOT}mod.ts`).href;

Deno.test("a user's stage runs in workers, and reruns when a file that it imports is edited", async () => {
  using folder = scratch({
    "factor.ts": "export const FACTOR = 2;",
    "mine.ts": `import { defineStage, defineType, z } from "${MOD}";
      import { isMainThread } from "node:worker_threads";
      import { FACTOR } from "./factor.ts";
      export default defineStage({ name: "mine", inputs: {}, output: defineType("N", { isResult: true }),
        options: z.object({ n: z.number() }), run: (_, { n }) => [n * FACTOR, !isMainThread] });`,
    "p.yaml": 'stages:\n  - ./mine.ts: { n: "${n}" }\n    matrix: { n: [1, 2] }',
  });
  const run = async () =>
    JSON.parse((await biruni(["run", "p.yaml", "--json", "--jobs", "2"], { cwd: folder.dir })).stdout);
  deepEqual((await run()).results, [[2, true], [4, true]]);
  equal((await run()).stages[0].state, "cached");
  folder.write("factor.ts", "export const FACTOR = 3;");
  deepEqual((await run()).results, [[3, true], [6, true]]);
});

Deno.test("a wrong wiring does not compile", async () => {
  const source = (wiring) =>
    `import { detect, fit, load, step } from "${MOD}";
    const photo = step(load, {}, { options: { path: "a.jpg" } }), limb = step(detect, { photo });
    console.log(limb, step(fit, { limb: ${wiring} }));`;
  using folder = scratch({ "right.ts": source("limb"), "wrong.ts": source("photo") });
  equal((await deno(["check", "right.ts"], { cwd: folder.dir })).code, 0);
  match(
    (await deno(["check", "wrong.ts"], { cwd: folder.dir })).stderr,
    /Step<Photo>.* is not assignable to .*Step<Limb>/,
  );
});

Deno.test("importing the library needs no permission and prints nothing", async () => {
  using folder = scratch({ "main.ts": `import "${MOD}";` });
  deepEqual(await deno(["run", "-q", "--no-prompt", "main.ts"], { cwd: folder.dir }), {
    code: 0,
    stdout: "",
    stderr: "",
  });
});

Deno.test("a script elsewhere imports the library from a URL and runs a pipeline in workers", async () => {
  await using server = serveFolder(ROOT);
  using folder = scratch({
    "a.png": await discImage().png().toBuffer(),
    "b.jpg": await discImage().jpeg().toBuffer(),
    "p.yaml":
      "stages: [load: { path: ., distance: 1e8, focal_px: 10000 }, detect, fit: { body: unknown }, uncertainty]",
    "main.ts": `import { runPipeline } from "${server.url}/mod.ts";
      import { createRequire } from "node:module";
      const loaded = createRequire(import.meta.url).cache;
      const { results } = await runPipeline("p.yaml", { jobs: 2, cacheDir: false });
      console.log(JSON.stringify({ isDecodedHere: Object.keys(loaded).some((path) => /sharp/.test(path)), results }));`,
  });
  const { stdout, stderr } = await deno(["run", "-qA", "--no-config", `--reload=${server.url}`, "main.ts"], {
    cwd: folder.dir,
  });
  equal(stderr, "");
  const { isDecodedHere, results } = JSON.parse(stdout);
  equal(isDecodedHere, false);
  for (const index of [0, 1]) near(results[index].radius_m / DISC_RADIUS_M, 1, 0.003);
});

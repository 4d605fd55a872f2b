import { deepEqual, equal, match, ok } from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { runPipeline } from "../../mod.ts";
import { ROOT } from "../support/prerequisites.ts";
import { biruni, scratch } from "../support/processes.ts";

Deno.test("the command, the pipeline of init and flight.yaml give a series one radius", async () => {
  using folder = scratch();
  for (const name of ["1.jpg", "2.jpg", "3.jpg", "4.jpg", "5.jpg", "6.jpg"]) {
    folder.write(`flight/${name}`, Deno.readFileSync(join(ROOT, `data/samples/balloon-${name}`)));
  }
  cpSync(join(ROOT, "data/samples/balloon.csv"), folder.path("log.csv"));
  cpSync(join(ROOT, "pipelines/flight.yaml"), folder.path("example.yaml"));
  const words = ["flight", "--flight-log", "log.csv", "--joint", "--csv", "all.csv", "-j", "1"], cwd = folder.dir;
  const measured = await biruni(["measure", ...words, "--json"], { cwd });
  const { radius_m, interval95_m } = JSON.parse(measured.stdout.trim().split("\n").at(-1));
  ok(radius_m > 0, measured.stderr);
  const table = folder.read("all.csv");
  Deno.removeSync(folder.path("all.csv"));

  match((await biruni(["init", ...words], { cwd })).stdout, /deno run -A flight\.yaml --jobs=1/);
  const run = { jobs: 1, cacheDir: folder.path(".cache") };
  const reports = [
    await runPipeline(folder.path("flight.yaml"), run),
    await runPipeline(folder.path("example.yaml"), { ...run, params: { photos: "flight", track: "log.csv" } }),
  ];
  for (const { results, failures, stages } of reports) {
    deepEqual([failures, results.at(-1).radius_m, results.at(-1).interval95_m], [[], radius_m, interval95_m]);
    ok(!stages.some(({ stage, state }) => stage === "detect" && state === "ran"), "they are the command's own steps");
  }
  equal(folder.read("all.csv"), table);
});

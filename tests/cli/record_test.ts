import { deepEqual, doesNotMatch, equal, match, notEqual } from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { readResults } from "../../lib/api/record/stored_results.ts";
import { verifyResult } from "../../lib/api/record/verify.ts";
import { closeWaitingDecoder } from "../../lib/image/video/read_frame.ts";
import { runPipeline } from "../../mod.ts";
import { DISC_FLAGS, discImage } from "../support/discs.ts";
import { ROOT, testNeeding } from "../support/prerequisites.ts";
import { biruni, scratch } from "../support/processes.ts";
import { encode, renderedFlight } from "../support/videos.ts";

const TRIM = `import { defineStage, LIMB, z } from "@biruni/biruni";
  import { POINTS } from "./points.ts";
  export default defineStage({ name: "trim", inputs: { limb: LIMB }, output: LIMB, options: z.object({}),
    writes: () => ["log.txt"],
    run: ({ limb }, _, context) => (context.write("log.txt", "trimmed"), { ...limb, points: limb.points.slice(POINTS) }) });`;

/** What differs when each result of a pipeline is replayed from the JSON that it would print. */
async function differencesOf(folder, pipeline, choose) {
  const run = { cacheDir: folder.path("cache"), jobs: 1 };
  const { results, failures } = await runPipeline(folder.write("p.yaml", pipeline), run);
  deepEqual(failures, []);
  const stored = await readResults(folder.write("results.json", JSON.stringify({ results: choose(results) })));
  const options = { ...run, cacheDir: folder.path("replay"), folders: [folder.dir], withheld: {} }, found = [];
  for (const result of stored) found.push((await verifyResult(result, options)).differences);
  return found;
}

Deno.test("verify passes in another folder, and names a changed figure, photo or stage", async () => {
  using folder = scratch({
    "a/disc.png": await discImage().png().toBuffer(),
    "a/trim.ts": TRIM,
    "a/points.ts": "export const POINTS = 10;",
    "a/p.yaml": `stages: [load: { path: disc.png, distance: 100000 km, focal_px: 10000 }, detect, ./trim.ts,
      fit: { body: unknown }, uncertainty, report: { json: out/result.json }]`,
  });
  const run = (...args) => biruni(args, { cwd: folder.dir });
  equal((await run("run", "a/p.yaml")).code, 0);
  Deno.removeSync(folder.path("a/log.txt"));
  Deno.renameSync(folder.path("a"), folder.path("b"));
  deepEqual(await run("verify", "b/out/result.json"), { code: 0, stdout: "disc.png: verified\n", stderr: "" });
  deepEqual([folder.list(), folder.list("b").includes("log.txt")], [[".cache", "b"], false]);

  const result = JSON.parse(folder.read("b/out/result.json"));
  equal(result.provenance.deno, Deno.version.deno);
  match(result.provenance.packages.sharp, /^\d+\.\d+\.\d+$/);
  const changes = [
    ["b/out/result.json", JSON.stringify({ ...result, radius_m: 1.001 * result.radius_m }), /radius_m was .*\(-0.1%\)/],
    ["b/disc.png", await discImage('<circle cx="9" cy="9" r="1"/>').png().toBuffer(), /the file disc.png has changed/],
    ["b/points.ts", "export const POINTS = 11;", /the stage trim.ts has changed/],
  ];
  for (const [name, content, cause] of changes) {
    const original = Deno.readFileSync(folder.path(name));
    folder.write(name, content);
    const { code, stdout } = await run("verify", "b/out/result.json");
    match(stdout, cause);
    equal(code, 4);
    if (name !== "b/points.ts") folder.write(name, original);
  }
  await run("run", "b/p.yaml");
  notEqual(JSON.parse(folder.read("b/out/result.json")).provenance.code_sha256, result.provenance.code_sha256);
});

Deno.test("a joint result replays, and so does one photo of its series", async () => {
  using folder = scratch();
  cpSync(join(ROOT, "data/samples"), folder.dir, { recursive: true });
  const pipeline =
    "stages: [load: { path: balloon-*.jpg, flight_log: balloon.csv }, mask, detect, fit, uncertainty, joint]";
  deepEqual(await differencesOf(folder, pipeline, (results) => [results[2], results.at(-1)]), [[], []]);
});

testNeeding("ffmpeg", "so do the frames of a video, alone and together", async () => {
  using folder = scratch();
  const flight = renderedFlight(1, { frames: 6, width: 320, height: 180 });
  await encode(folder, "a.mp4", flight.map(({ raster }) => raster));
  const pipeline = `stages: [load: { path: a.mp4, every: 4s, altitude: 30km, focal_px: ${
    flight[0].told.focalPx.value
  } },
    detect, fit, uncertainty, joint]`;
  const found = await differencesOf(folder, pipeline, (results) => [results[1], results.at(-1)]);
  await closeWaitingDecoder();
  deepEqual(found, [[], []]);
});

Deno.test("diff names the figures, options and files that differ, and verify asks for a withheld place", async () => {
  using folder = scratch({ "a.png": await discImage().png().toBuffer() });
  const run = (...args) => biruni(args, { cwd: folder.dir });
  await run("measure", "a.png", ...DISC_FLAGS, "--output", "old.json", "--latitude", "48.5", "--longitude", "11");
  match((await run("verify", "old.json")).stderr, /Add --set latitude=VALUE --set longitude=VALUE/);
  equal((await run("verify", "old.json", "--set", "latitude=48.5", "--set", "longitude=11")).code, 0);

  folder.write("a.png", await discImage().png({ compressionLevel: 1 }).toBuffer());
  folder.write("new.json", (await run("measure", "a.png", ...DISC_FLAGS, "--distance", "110000km", "--json")).stdout);
  const { stdout } = await run("diff", "old.json", "new.json");
  match(stdout, /^a.png: changed\n.*radius_m was [\d.]+, and is [\d.]+ \(\+10%\)/s);
  match(stdout, /the option load.distance was 1e8, and is 110000km\n {2}the file a.png has changed/);
  doesNotMatch(stdout, /code|focal/);
});

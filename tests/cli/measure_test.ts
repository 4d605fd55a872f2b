import { deepEqual, doesNotMatch, equal, match } from "node:assert/strict";
import { near } from "../support/assertions.ts";
import { DISC_FLAGS, DISC_RADIUS_M, discImage } from "../support/discs.ts";
import { biruni, scratch } from "../support/processes.ts";

const disc = await discImage().jpeg().toBuffer();
const blank = await discImage('<rect width="480" height="360"/>').png().toBuffer();
const lines = (stdout) => stdout.trim().split("\n").map((line) => JSON.parse(line));

Deno.test("measure prints a line for each photo, the same on one worker or two, cached or not", async () => {
  using folder = scratch({ "a.jpg": disc, "b.png": blank, "c.jpg": "" });
  const run = (...flags) =>
    biruni(["measure", "a.jpg", "b.png", "c.jpg", ...DISC_FLAGS, "--json", ...flags], { cwd: folder.dir });
  const first = await run("--jobs", "2", "--csv", "all.csv", "--overlay", "seen.png"), results = lines(first.stdout);
  deepEqual(results.map(({ file, status }) => [file, status]), [["a.jpg", "ok"], ["b.png", "no-limb"], [
    "c.jpg",
    "error",
  ]]);
  near(results[0].radius_m / DISC_RADIUS_M, 1, 0.003);
  equal(first.code, 2);
  match(folder.read("all.csv"), /^file,status,radius_m.*\na\.jpg,ok,.*\nb\.png,no-limb,.*\nc\.jpg,error,/);
  deepEqual(folder.list().filter((name) => name.startsWith("seen")), ["seen-a.png", "seen-b.png"]);
  deepEqual(await run("--jobs", "1", "--no-cache"), first);
  deepEqual(await run(), first);
});

Deno.test("no measurement is exit status 3", async () => {
  using folder = scratch({ "b.png": blank });
  const { code, stdout } = await biruni(["measure", "b.png", ...DISC_FLAGS], { cwd: folder.dir });
  equal(code, 3);
  match(stdout, /^b\.png: no limb/);
});

Deno.test("bad input gets status 2 and one message, and leaves nothing behind", async () => {
  using folder = scratch({ "a.jpg": disc, "cut.jpg": disc.subarray(0, 2000) });
  const cases = [
    [["gone.jpg", ...DISC_FLAGS], /^gone\.jpg does not exist\./],
    [["cut.jpg", ...DISC_FLAGS], /^cut\.jpg is cut short/],
    [["a.jpg", "--altitude", "10km"], /^a\.jpg has no focal length .* pass --focal-px/],
    [["a.jpg", "--focal-px", "900"], /^a\.jpg has no altitude .* Pass --altitude/],
    [["a.jpg", "--altitude", "high"], /^--altitude "high" is not a quantity\. Write it like/],
    [["a.jpg", "--altitude", "-5"], /^--altitude "-5" is out of range/],
    [["a.jpg", "--altitude", "1", "--distance", "2"], /^--distance is given as well as an altitude/],
    [["a.jpg", "--altitdue", "1"], /Did you mean "--altitude"\?/],
    [["a.jpg", ...DISC_FLAGS, "--csv", "a.jpg"], /would write over the input a\.jpg/],
  ];
  for (const [args, message] of cases) {
    const { code, stdout, stderr } = await biruni(["measure", "--no-cache", "--overlay", "o.png", ...args], {
      cwd: folder.dir,
    });
    deepEqual([code, stdout], [2, ""], stderr);
    match(stderr, message);
    doesNotMatch(stderr, /\n./);
  }
  deepEqual(folder.list(), ["a.jpg", "cut.jpg"]);
});

Deno.test("help and version go to standard output", async () => {
  match((await biruni(["--help"])).stdout, /measure .*\n +run /);
  match((await biruni(["measure", "--help"])).stdout, /--focal-px Q/);
  match((await biruni(["--version"])).stdout, /^biruni \d+\.\d+\.\d+\n$/);
});

// A folder of real photos on one worker and on two, and one of ten times as many. It needs GNU time, and takes a quarter
// of an hour. BENCH_WIDTH_PX reduces the photos first.
import { equal } from "node:assert/strict";
import { sharp } from "../../lib/deps/sharp.ts";
import { median } from "../../lib/numeric/statistics.ts";
import { ROOT, shared } from "../support/prerequisites.ts";
import { execute, scratch } from "../support/processes.ts";
import { reportRatio } from "./compare.ts";

const COUNT = 200;
const WIDTH_PX = Number(Deno.env.get("BENCH_WIDTH_PX"));
const NAMES = ["iss-daylight-2020.jpg", "iss064e002941.jpg", "bowman_canon_0458.jpg", "airliner-17217951.jpg"];
/** The workers of each run, in an order that lets a drift in the machine's speed cancel. */
const TURNS = [1, 2, 2, 1, 1, 2, 2, 1];

using folder = scratch();
for (const name of ["few", "many"]) Deno.mkdirSync(folder.path(name));
for (const [kind, name] of NAMES.entries()) {
  const photo = Deno.readFileSync(shared(`photos/${name}`));
  folder.write(name, WIDTH_PX ? await sharp(photo).keepExif().resize({ width: WIDTH_PX }).jpeg().toBuffer() : photo);
  // Each copy has its own name, and so its own keys.
  for (let index = kind; index < 10 * COUNT; index += NAMES.length) {
    Deno.linkSync(folder.path(name), folder.path(`many/${index}.jpg`));
    if (index < COUNT) Deno.linkSync(folder.path(name), folder.path(`few/${index}.jpg`));
  }
}

async function measure(photos, jobs, count) {
  const flags = ["--altitude=100km", "--field-of-view=53", "--json", `--jobs=${jobs}`, "--cache-dir=cache"];
  const command = [Deno.execPath(), "run", "-qA", `${ROOT}mod.ts`, "measure", photos, ...flags];
  const { stdout } = await execute("time", ["-qo", "usage", "-f", "%e %M %U %S", ...command], { cwd: folder.dir });
  Deno.removeSync(folder.path("cache"), { recursive: true });
  equal(stdout.match(/^\{"format":1,"file":"[^"]*","status":"(?!error)/gm).length, count);
  const [seconds, kilobytes, userS, systemS] = folder.read("usage").split(" ").map(Number);
  console.log(
    `${count} photos, --jobs ${jobs}: ${seconds} s, ${(userS + systemS).toFixed(1)} CPU s, ${kilobytes >> 10} MB`,
  );
  return { jobs, seconds, megabytes: kilobytes / 1024 };
}

const runs = [];
for (const jobs of TURNS) runs.push(await measure("few", jobs, COUNT));
const usual = (jobs, figure) => median(runs.filter((run) => run.jobs === jobs).map((run) => run[figure]));
reportRatio(`${COUNT} photos, two workers / one`, usual(2, "seconds"), usual(1, "seconds"), { atMost: 0.588 });
const many = await measure("many", 2, 10 * COUNT);
reportRatio("ten times as many, time", many.seconds, usual(2, "seconds"), { atMost: 11 });
reportRatio("ten times as many, memory", many.megabytes, usual(2, "megabytes"), { atMost: 1.3, unit: "MB" });

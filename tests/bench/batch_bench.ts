// A folder of real photos on one worker and on two, and one of ten times as many. It needs GNU time, and takes long.
import { equal } from "node:assert/strict";
import { sharp } from "../../lib/deps/sharp.ts";
import { ROOT, shared } from "../support/prerequisites.ts";
import { execute, scratch } from "../support/processes.ts";
import { reportRatio } from "./compare.ts";

const COUNT = 200;
const WIDTH_PX = Number(Deno.env.get("BENCH_WIDTH_PX") ?? 2000);
const NAMES = ["iss-daylight-2020.jpg", "iss064e002941.jpg", "bowman_canon_0458.jpg", "airliner-17217951.jpg"];

using folder = scratch();
for (const [kind, name] of NAMES.entries()) {
  const photo = await sharp(shared(`photos/${name}`)).keepExif().resize({ width: WIDTH_PX }).jpeg().toBuffer();
  // Each copy has its own name, and so its own keys.
  for (let index = kind; index < 10 * COUNT; index += NAMES.length) {
    folder.write(`many/${index}.jpg`, photo);
    if (index < COUNT) folder.write(`few/${index}.jpg`, photo);
  }
}

async function measure(photos, jobs, count) {
  const flags = [
    "--altitude=100km",
    `--focal-px=${WIDTH_PX}`,
    "--json",
    `--jobs=${jobs}`,
    `--cache-dir=${photos}-${jobs}`,
  ];
  const command = [Deno.execPath(), "run", "-qA", `${ROOT}mod.ts`, "measure", photos, ...flags];
  const { stdout } = await execute("time", ["-qo", "usage", "-f", "%e %M %U %S", ...command], { cwd: folder.dir });
  equal(stdout.match(/^\{"format":1,"file":"[^"]*","status":"(?!error)/gm).length, count);
  const [seconds, kilobytes, userS, systemS] = folder.read("usage").split(" ").map(Number);
  console.log(
    `${count} photos, --jobs ${jobs}: ${seconds} s, ${(userS + systemS).toFixed(1)} CPU s, ${kilobytes >> 10} MB`,
  );
  return { seconds, megabytes: kilobytes / 1024 };
}

const one = await measure("few", 1, COUNT), two = await measure("few", 2, COUNT);
reportRatio(`${COUNT} photos, two workers / one`, two.seconds, one.seconds, { atMost: 0.588 });
const many = await measure("many", 2, 10 * COUNT);
reportRatio("ten times as many, time", many.seconds, two.seconds, { atMost: 11 });
reportRatio("ten times as many, memory", many.megabytes, two.megabytes, { atMost: 1.3, unit: "MB" });

// The main job against a process that only decodes the photo. Peak memory comes from GNU time.
import { equal } from "node:assert/strict";
import { sharp } from "../../lib/deps/sharp.ts";
import { ROOT, shared } from "../support/prerequisites.ts";
import { biruni, deno, execute, scratch } from "../support/processes.ts";
import { reportRatio, timeInTurns } from "./compare.ts";

const photo = shared("photos/iss-daylight-2020.jpg");
using folder = scratch({
  "decode.ts": `import { sharp } from "${ROOT}lib/deps/sharp.ts"; await sharp(Deno.args[0]).raw().toBuffer();`,
});
const succeed = async (running) => equal((await running).code, 0);
const measure = (file, ...flags) =>
  succeed(biruni(["measure", file, "--altitude", "418km", ...flags], { cwd: folder.dir }));

const [decodeS, uncachedS, cachedS] = await timeInTurns([
  () => succeed(deno(["run", "-qA", "decode.ts", photo], { cwd: folder.dir })),
  () => measure(photo, "--no-cache"),
  () => measure(photo),
], 11);
reportRatio("measure 13.6 MP, uncached / decode only", uncachedS, decodeS, { atMost: 2 });
reportRatio("measure 13.6 MP, cached / decode only", cachedS, decodeS, { atMost: 0.7 });

const command = [Deno.execPath(), "run", "-qA", `${ROOT}mod.ts`, "measure", photo, "--altitude", "418km", "--no-cache"];
const { stderr } = await execute("/usr/bin/time", ["-f", "%M", ...command]);
reportRatio("peak memory / limit", Number(stderr.trim().split("\n").pop()) / 1000, 400, { atMost: 1, unit: "MB" });

const [smallS, largeS] = await timeInTurns(
  await Promise.all([4620, 14_620].map(async (width) => {
    const file = folder.path(`${width}.jpg`);
    await sharp(photo).resize(width).jpeg({ quality: 90 }).toFile(file);
    return () => measure(file, "--field-of-view", "35.6", "--no-cache");
  })),
  3,
);
reportRatio("measure 120 MP / 12 MP", largeS, smallS, { atMost: 12 });

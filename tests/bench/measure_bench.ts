import { equal } from "node:assert/strict";
import { ROOT, shared } from "../support/prerequisites.ts";
import { biruni, deno, scratch } from "../support/processes.ts";
import { reportRatio, timeInTurns } from "./compare.ts";

const photo = shared("photos/iss-daylight-2020.jpg");
using folder = scratch({
  "decode.ts": `import { sharp } from "${ROOT}lib/deps/sharp.ts"; await sharp(Deno.args[0]).raw().toBuffer();`,
});
const succeed = async (running) => equal((await running).code, 0);
const measure = (...flags) => succeed(biruni(["measure", photo, "--altitude", "418km", ...flags], { cwd: folder.dir }));

const [decodeS, uncachedS, cachedS] = await timeInTurns([
  () => succeed(deno(["run", "-qA", "decode.ts", photo], { cwd: folder.dir })),
  () => measure("--no-cache"),
  () => measure(),
], 9);
reportRatio("measure 13.6 MP, uncached / decode only", uncachedS, decodeS, { atMost: 4 });
console.log(`cached / decode only: ${(cachedS / decodeS).toFixed(2)}`);

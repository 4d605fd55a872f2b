// Distance matrices and GeodSolve beside Debian's GeographicLib. Needs g++, libgeographiclib-dev and geographiclib-tools.
import { equal } from "node:assert/strict";
import { join } from "node:path";
import { distanceMatrix } from "../../lib/geodesy/mod.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { median } from "../../lib/numeric/statistics.ts";
import { near } from "../support/assertions.ts";
import { ROOT } from "../support/prerequisites.ts";
import { execute, scratch } from "../support/processes.ts";
import { reportRatio, timeInTurns } from "./compare.ts";

const SIDE = 2000, LINES = 1_000_000, TURNS = 3;
const random = seededRandom(6);
const anywhere = () => [Math.asin(random.uniform(-1, 1)) * 180 / Math.PI, random.uniform(-180, 180)];
const arraysOf = (points) => ({ latDeg: points.map(([lat]) => lat), lonDeg: points.map(([, lon]) => lon) });

using folder = scratch();
const source = join(import.meta.dirname, "geodesy_reference.cpp");
const built = await execute("g++", ["-O2", source, "-o", folder.path("reference"), "-lGeographicLib"]);
equal(built.code, 0, built.stderr);

await compareMatrix("geodesic", { workers: 2, atMost: 1 });
await compareMatrix("haversine", { workers: 1, atMost: 0.5 });
await compareGeodSolve();

async function compareMatrix(measure, { workers, atMost }) {
  const points = Array.from({ length: 2 * SIDE }, anywhere), input = points.map((point) => point.join(" ")).join("\n");
  const from = arraysOf(points.slice(0, SIDE)), to = arraysOf(points.slice(SIDE)), ours = [], theirs = [];
  for (let turn = 0; turn < TURNS; turn++) {
    const startMs = performance.now(), matrix = await distanceMatrix(from, { to, measure, workers });
    ours.push((performance.now() - startMs) / 1000);
    const [seconds, sumM] = (await execute(folder.path("reference"), [measure], { input })).stdout.split(" ").map(
      Number,
    );
    theirs.push(seconds);
    near(matrix.reduce((sum, distanceM) => sum + distanceM) / sumM, 1, 1e-12, `sum of the ${measure} matrix`);
  }
  reportRatio(`${SIDE} x ${SIDE} ${measure} matrix, ${workers} thread(s) / C++ on 1`, median(ours), median(theirs), {
    atMost,
  });
}

async function compareGeodSolve() {
  const line = () => `${[...anywhere(), ...anywhere()].map((angle) => angle.toFixed(8)).join(" ")}\n`;
  const text = Array.from({ length: LINES }, line).join("");
  const flags = (input) => ["-i", "--input-file", input, "--output-file", folder.path("out")];
  const ours = (input) => ["run", "-qA", join(ROOT, "mod.ts"), "geo", "GeodSolve", ...flags(input)];
  const once = folder.write("once", text);
  const succeed = async (program, args) => equal((await execute(program, args)).code, 0);
  const seconds = await timeInTurns([
    () => succeed(Deno.execPath(), ours(once)),
    () => succeed("GeodSolve", flags(once)),
  ], TURNS);
  reportRatio("GeodSolve -i on a million lines / the original", ...seconds, { atMost: 1 });
  // V8's young heap is still growing to its fixed size during the first three million lines.
  const peaksMb = [];
  for (const times of [9, 4]) peaksMb.push(await peakMemoryMb(ours(folder.write("long", text.repeat(times)))));
  reportRatio("GeodSolve's peak memory, nine million lines / four million", ...peaksMb, { atMost: 1.2, unit: "MB" });
}

/** Linux keeps a process's greatest resident size; the last reading before it ends is its peak. */
async function peakMemoryMb(args) {
  const child = new Deno.Command(Deno.execPath(), { args }).spawn();
  let peakKb = NaN;
  const timer = setInterval(async () => {
    const status = await Deno.readTextFile(`/proc/${child.pid}/status`).catch(() => "");
    peakKb = Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? peakKb);
  }, 50);
  await child.status;
  clearInterval(timer);
  return peakKb / 1024;
}

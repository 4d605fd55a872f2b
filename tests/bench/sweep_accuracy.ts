// Renders balloon flights, or pans from an airliner, and measures each with the command. It gives the figures of
// docs/flights.md. A flight takes 20 s, so this is not among the benchmarks that `deno task bench` runs.
// Usage: deno run -A tests/bench/sweep_accuracy.ts [flights|pans] [COUNT] [SEED]
import { median } from "../../lib/numeric/statistics.ts";
import { writeFlight, writePan } from "../support/flights.ts";
import { biruni, scratch } from "../support/processes.ts";

const [kind = "flights", count = 40, firstSeed = 2000] = Deno.args, rows = [];
for (let seed = +firstSeed; rows.length < count; seed++) {
  using folder = scratch();
  const { radiusM, focalPx, args } = await (kind === "pans" ? writePan : writeFlight)(folder, seed);
  const { stdout } = await biruni(["measure", ...args, "--joint", "--json"], { cwd: folder.dir });
  const { radius_m, interval95_m, focal_px, sweeps } = JSON.parse(stdout.trim().split("\n").at(-1));
  const low = interval95_m?.[0] ?? 0, high = interval95_m?.[1] ?? Infinity;
  rows.push({
    seed,
    dips: sweeps.filter(({ dip_deg }) => dip_deg !== null).length,
    focalError: Math.abs(focal_px / focalPx - 1),
    error: Math.abs((radius_m ?? Infinity) / radiusM - 1),
    span: high / low,
    isCovered: low < radiusM && radiusM < high,
  });
  console.log(JSON.stringify(rows.at(-1)));
}
console.log(`covered: ${rows.filter(({ isCovered }) => isCovered).length} of ${rows.length}`);
for (const name of ["focalError", "error", "span"]) {
  console.log(`median ${name}: ${median(rows.map((row) => row[name]))}`);
}

// Seeded command lines and input for each tool, and the comparison with the original's output.
import { runTool } from "../../../lib/cli/geo/tool.ts";
import { seededRandom } from "../../../lib/numeric/random.ts";
import { execute, scratch } from "../../support/processes.ts";

const MALFORMED = [
  "",
  "  ",
  "1",
  "a b",
  "1 2 3 4 5 6",
  "91 0",
  "91 0 0",
  "91 0 0 0",
  "1:61 2 3 4",
  "1N 2N",
  "1 2 3 4x",
];

/** Makers of random words. About a third lie on a pole, the equator, the antimeridian or the edge of a zone. */
export function wordMaker(seed) {
  const random = seededRandom(seed), pick = (list) => list[random.integer(list.length)];
  const between = (low, high, decimals = 9) => random.uniform(low, high).toFixed(decimals);
  const mostly = (usual, special) => () => random.uniform() < 0.3 ? pick(special) : usual();
  const lat = mostly(
    () => between(-90, 90),
    "90 -90 0 -0 84 -80 56 64 72 83.999999 89.999 45 -45 40d30' -12:05:59.9".split(" "),
  );
  const lon = mostly(
    () => between(-180, 180),
    "180 -180 0 3 6 9 21 33 42 90 -90 179.999999 359.5 540 73:46:44.5".split(" "),
  );
  const azimuth = mostly(() => between(-180, 180), "0 90 -90 180 -180 270 45 10:30W 89.999999".split(" "));
  const distance = mostly(() => between(-2e7, 4e7, 4), "0 1 1e3 -5.5 1e7 123456.789".split(" "));
  return { pick, between, lat, lon, azimuth, distance, point: () => `${lat()} ${lon()}` };
}

/** Lines from `make`, then malformed ones. */
export function linesOf(make, count) {
  return [...Array.from({ length: count }, make), ...MALFORMED];
}

/** The output and exit status of our tool, run in this process, and of the original. */
export async function runBoth(name, args, lines) {
  const file = name.replace(/\B[A-Z]/g, "_$&").toLowerCase(),
    { tool } = await import(`../../../lib/cli/geo/${file}.ts`);
  using folder = scratch({ in: `${lines.join("\n")}\n` });
  const all = [...args, "--input-file", folder.path("in")];
  const code = await runTool(name, tool, [...all, "--output-file", folder.path("out")]);
  const theirs = await execute(name, all), split = (text) => text.split("\n").slice(0, -1);
  return {
    ours: { code, lines: split(folder.read("out")) },
    theirs: { code: theirs.code, lines: split(theirs.stdout) },
  };
}

/** Whether two lines agree to one unit in the last digit. Errors agree whatever their words. */
export function agree(ours, theirs) {
  if (ours === theirs || (ours?.startsWith("ERROR: ") && theirs.startsWith("ERROR: "))) return true;
  const a = ours?.split(" ") ?? [], b = theirs.split(" ");
  return a.length === b.length && a.every((word, index) => word === b[index] || unitsApart(word, b[index]) <= 1);
}

function unitsApart(ours, theirs) {
  const [a, b] = [ours, theirs].map((word) => /^(-?)([\d:d']+)\.?(\d*)["']?([NSEW]?)$/.exec(word));
  if (!a || !b || a[3].length !== b[3].length) return Infinity;
  const units = ([, sign, whole, decimals, hemisphere]) => {
    const smallest = whole.split(/[:d']/).filter(Boolean).reduce((sum, part) => 60n * sum + BigInt(part), 0n);
    return (sign || /[SW]/.test(hemisphere) ? -1n : 1n) * BigInt(`${smallest}${decimals}`);
  };
  return Math.abs(Number(units(a) - units(b)));
}

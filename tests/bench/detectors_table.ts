// Prints the table of docs/detectors.md: each detector's result and CPU time on the reference photos whose names or
// grades match the first argument. Linux only, since the time of MobileSAM's child process comes from /proc.
import { measure } from "../../mod.ts";
import { holds } from "../support/assertions.ts";
import { shared } from "../support/prerequisites.ts";

const DETECTORS = {
  auto: {},
  "gradient-break": { detection_method: "gradient-break" },
  "gradient-field": { detection_method: "gradient-field" },
  classical: { backend: "classical" },
  sam: { backend: "sam" },
};
const TICKS_PER_SECOND = 100;

function cpuSeconds() {
  const ticks = Deno.readTextFileSync("/proc/self/stat").split(") ")[1].split(" ").slice(11, 15);
  return ticks.reduce((total, count) => total + Number(count), 0) / TICKS_PER_SECOND;
}

async function cellOf(photo, options) {
  const facts = Object.entries(photo.facts).map(([flag, value]) => [flag.replaceAll("-", "_"), value]);
  const all = { ...Object.fromEntries(facts), body: photo.body, ...options }, start = cpuSeconds();
  const result = await measure(shared(`photos/${photo.file}`), all, { cacheDir: false });
  const time = `${(cpuSeconds() - start).toFixed(1)} s`;
  if (result.status === "no-limb") return `refused, ${time}`;
  const miss = holds(result.interval95_m, photo.true_radius_m) ? "" : " (missed)";
  if (result.status === "unconstrained") return `open${miss}, ${time}`;
  const error = 100 * (result.radius_m / photo.true_radius_m - 1);
  return `${error < 0 ? "" : "+"}${error.toFixed(1)}%${miss}, ${time}`;
}

const [pattern = "", names = Object.keys(DETECTORS).join()] = Deno.args, chosen = names.split(",");
const row = (cells) => console.log(`| ${cells.join(" | ")} |`);
row(["Photo", "Grade", ...chosen]);
row(Array(2 + chosen.length).fill("---"));
for (const photo of JSON.parse(Deno.readTextFileSync(shared("photos/manifest.json")))) {
  if (!new RegExp(pattern).test(`${photo.file} ${photo.grade}`)) continue;
  const cells = [];
  for (const name of chosen) cells.push(await cellOf(photo, DETECTORS[name]));
  row([photo.file, photo.grade, ...cells]);
}

// Logs and tables of places of 100,000 rows and of a million, and a long log under a batch. It needs GNU time.
import { equal } from "node:assert/strict";
import { scratch } from "../support/processes.ts";
import { reportRatio } from "./compare.ts";
import { usageOf as usageIn } from "./usage.ts";

const START_MS = Date.UTC(2025, 4, 17);
const PHOTOS = 30;

using folder = scratch();
for (const count of [100, 1e5, 1e6]) {
  const row = (_, i) =>
    `${new Date(START_MS + 100 * i).toISOString()},${(48 + i / 1e6).toFixed(6)},${(11 + i / 7e5).toFixed(6)},${
      (2e4 + i / 99).toFixed(1)
    },site ${i}\n`;
  folder.write(`${count}.csv`, `time,lat,lon,alt_m,name\n${Array.from({ length: count }, row).join("")}`);
}
folder.write(
  "places.yaml",
  'version: 1\nparams: { in: a, out: b }\nstages:\n  - read_places: { path: "${in}" }\n  - write_places: { path: "${out}" }\n',
);

async function usageOf(...words) {
  const usage = await usageIn(folder, ...words);
  equal(usage.status === 0 || words[0] === "measure", true, usage.said);
  return usage;
}

await usageOf("simulate", "photo.jpg", "--class=balloon", "--width=320", "--height=240");
const facts = ["--focal-px=300", "--time=2025-05-17T00:00:05Z"];
const places = (ending) => (file) =>
  usageOf("run", "places.yaml", `--set=in=${file}`, `--set=out=out.${ending}`, "--cache-dir=cache");
const JOBS = {
  "a log": (file) => usageOf("inspect", "photo.jpg", ...facts, `--flight-log=${file}`),
  "places to CSV": places("csv"),
  "places to GeoJSON": places("geojson"),
};
for (const [name, run] of Object.entries(JOBS)) {
  const few = await run("100000.csv"), many = await run("1000000.csv");
  reportRatio(`${name}, CPU time of ten times the rows`, many.seconds, few.seconds, { atMost: 11 });
  reportRatio(`${name}, memory of a million rows / 1 GB`, many.megabytes, 1000, { atMost: 1, unit: "MB" });
}

Deno.mkdirSync(folder.path("batch"));
for (let index = 0; index < PHOTOS; index++) Deno.linkSync(folder.path("photo.jpg"), folder.path(`batch/${index}.jpg`));
const addedS = async (...words) =>
  (await usageOf(...words, ...facts, "--flight-log=100000.csv")).seconds -
  (await usageOf(...words, ...facts, "--flight-log=100.csv")).seconds;
const forBatch = await addedS("inspect", "batch"), forOne = await addedS("inspect", "photo.jpg");
reportRatio(`CPU time that a long log adds to ${PHOTOS} photos / to one`, forBatch, forOne, { atMost: 2 });

// Input that is over each stated limit, which must be refused within 2 s of CPU time and 500 MB. It needs GNU time.
import { match } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { crc32, gzipSync } from "node:zlib";
import { zipSync } from "npm:fflate@0.8.3/browser";
import { scratch } from "../support/processes.ts";
import { reportRatio } from "./compare.ts";
import { usageOf } from "./usage.ts";

using folder = scratch();
const encode = (text) => new TextEncoder().encode(text);
const ROW = "2025-05-17T12:00:00Z,48.123456,11.123456,10500.0\n", HEADER = "time,lat,lon,alt_m\n";

/** A file that starts with `head`. The rest is a hole, which takes no room on the disk. */
function sparse(name, head, bytes) {
  Deno.writeFileSync(folder.path(name), typeof head === "string" ? encode(head) : head);
  Deno.truncateSync(folder.path(name), bytes);
  return name;
}

function written(name, content) {
  Deno.writeFileSync(folder.path(name), typeof content === "string" ? encode(content) : content);
  return name;
}

const fits = (side) =>
  ["SIMPLE  =                    T", "BITPIX  = 16", "NAXIS   = 2", `NAXIS1  = ${side}`, `NAXIS2  = ${side}`, "END"]
    .map((card) => card.padEnd(80)).join("").padEnd(2880);

function png(side) {
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data]), bytes = Buffer.alloc(body.length + 8);
    bytes.writeUInt32BE(data.length);
    body.copy(bytes, 4);
    bytes.writeUInt32BE(crc32(body), body.length + 4);
    return bytes;
  };
  const header = Buffer.from([0, 0, side >> 8, side & 255, 0, 0, side >> 8, side & 255, 8, 0, 0, 0, 0]);
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", header),
    chunk("IDAT", Buffer.alloc(9)),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

const run = (text) => ["run", written("p.yaml", `version: 1\n${text}\n`), "--no-cache"];
const places = (name) => run(`stages:\n  - read_places: { path: ${name} }\n  - write_places: { path: out.csv }`);
const photo = (name) => ["measure", name, "--focal-px=300", "--altitude=400km", "--no-cache"];
const list = (count) => `[${Array.from({ length: count }, (_, i) => i + 1)}]`;
const wideLog = () => Buffer.alloc(510e6, `${ROW.trim()},${"x".repeat(150)}\n`);

await usageOf(folder, "simulate", "photo.jpg", "--class=balloon", "--width=320", "--height=240");
const CASES = {
  "a log of 630 MB": () => ["inspect", sparse("big.csv", HEADER + ROW.repeat(9999), 630e6)],
  "that log under a photo":
    () => ["measure", "photo.jpg", "--focal-px=300", "--time=2025-05-17T12:00Z", "--flight-log=big.csv"],
  "a log of 5.1 million lines": () => ["inspect", written("big.csv", HEADER + ROW.repeat(5.1e6))],
  "a gzip file of those lines":
    () => ["inspect", "--flight-log", written("big.gz", gzipSync(HEADER + ROW.repeat(5.1e6)))],
  "a gzip file of 510 MB": () => ["inspect", "--flight-log", written("big.gz", gzipSync(wideLog(), { level: 1 }))],
  "a zip file of 510 MB":
    () => ["inspect", "--flight-log", written("big.zip", zipSync({ "a.csv": wideLog() }, { level: 1 }))],
  "element sets of 630 MB": () => [...photo("photo.jpg").slice(0, 3), "--tle", sparse("big.csv", "ISS\n", 630e6)],
  "a table of 1.1 million places": () => places(written("big.csv", HEADER + ROW.repeat(1.1e6))),
  "a table of 15 million cells": () =>
    places(written("big.csv", `lat,lon${",a".repeat(48)}\n${`1,2${",12.34".repeat(48)}\n`.repeat(3e5)}`)),
  "a table of 630 MB": () => places(sparse("big.csv", HEADER + ROW, 630e6)),
  "GeoJSON of 260 MB": () => places(sparse("big.geojson", '{"type": "FeatureCollection"', 260e6)),
  "a PNG of 400 million pixels": () => photo(written("big.png", png(20_000))),
  "a FITS file of 400 million pixels": () => photo(sparse("big.fits", fits(20_000), 2880 + 800e6)),
  "a FITS file of 3 GB": () => photo(sparse("big.fits", fits(40_000), 2880 + 3.2e9)),
  "a JPEG file of 3 GB": () => photo(sparse("big.jpg", Deno.readFileSync(folder.path("photo.jpg")), 3e9)),
  "a pipeline of 600 MB": () => ["run", sparse("p.yaml", "version: 1\n", 600e6)],
  "a pipeline of 40 levels": () => run(`params: { a: ${"[".repeat(40)}${"]".repeat(40)} }\nstages: [detect]`),
  "a pipeline of 1,001 stages": () => run(`stages:\n  - load: { path: photo.jpg }\n${"  - crop\n".repeat(1000)}`),
  "a run of a million items": () =>
    run(
      `matrix: { a: ${list(1000)}, b: ${
        list(1000)
      } }\nstages:\n  - load: { path: photo.jpg, altitude: "\${a}", focal_px: "\${b}" }`,
    ),
};
for (const [name, wordsOf] of Object.entries(CASES)) {
  const { seconds, megabytes, status, said } = await usageOf(folder, ...wordsOf());
  match(`${status} ${said}`, /^2 .*(limit|too large|too many|levels deep)/s, `${name}: ${said}`);
  reportRatio(`${name}, CPU time / 2 s`, seconds, 2, { atMost: 1 });
  reportRatio(`${name}, memory / 500 MB`, megabytes, 500, { atMost: 1, unit: "MB" });
}

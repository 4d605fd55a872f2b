import { deepEqual, doesNotMatch, equal, match, ok } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { findFiles } from "../../lib/io/find_files.ts";
import { DISC_FLAGS, discImage } from "../support/discs.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { biruni, scratch } from "../support/processes.ts";

const linesOf = (text) => text.trim().split("\n").map((line) => JSON.parse(line));

testNeeding("shared", "every ordinary picture is read, none has a radius, and none tells where it was", async () => {
  using folder = scratch();
  const paths = findFiles(shared("formats"), { baseDir: ".", recursive: true }).filter((path) => !path.endsWith(".md"));
  ok(paths.length > 20);
  for (const [command, status] of [["measure", 3], ["inspect", 0]]) {
    const flags = ["--altitude", "10km", "--field-of-view", "60", "--json"];
    const { code, stdout, stderr } = await biruni([command, ...paths, ...flags], { cwd: folder.dir });
    equal(code, status, stderr);
    deepEqual(linesOf(stdout).map(({ file, radius_m }) => [file, radius_m ?? null]), paths.map((path) => [path, null]));
    doesNotMatch(stdout, /"(lat|lon)/i);
  }
});

Deno.test("a pipeline and a table as Windows saves them lead to photos with awkward names", async () => {
  const name = "=été <b>&.JPG", exif = { IFD0: { Model: "<script>" } };
  const pipeline = `for_each: { row: { rows: vols d'été.csv } }
stages:
  - load: { path: "\${row.photo}", distance: "\${row.distance}", focal_px: 10000 ± 1%, lens: ideal }
  - detect
  - fit: { body: unknown }
  - uncertainty
  - report: { html: out.html, csv: out.csv, plots: plots }`;
  using folder = scratch({
    [`à bord/${name}`]: await discImage().withExif(exif).jpeg().toBuffer(),
    "à bord/vols d'été.csv": Buffer.from(`Vol 7\r\n\r\nphoto;distance\r\n${name};100.000,0 km\r\n`, "latin1"),
    "à bord/p.yaml": Buffer.from(`\ufeff${pipeline.replaceAll("\n", "\r\n")}`, "utf16le"),
  });
  const { code, stderr } = await biruni(["run", "à bord/p.yaml"], { cwd: folder.dir });
  equal(code, 0, stderr);
  match(folder.read("à bord/out.csv"), /\n'=été <b>&\.JPG,ok,1(19|20)\d{4}\./);
  match(folder.read("à bord/out.html"), /=été &#60;b&#62;&#38;\.JPG.*&#60;script&#62;/s);
  for (const file of ["out.html", "plots/overlay.svg"]) doesNotMatch(folder.read(`à bord/${file}`), /<script|<b>&/);
});

Deno.test("a position that is given stays out of every output, until the report is asked for it", async () => {
  using folder = scratch({ "a.png": await discImage().png().toBuffer() });
  const args = ["measure", "a.png", ...DISC_FLAGS, "--latitude", "48.76543", "--longitude", "11.98765", "--json"];
  const outputs = ["--report", "a.html", "--csv", "a.csv", "--output", "a.json"];
  const { stdout } = await biruni([...args, ...outputs], { cwd: folder.dir });
  equal(JSON.parse(stdout).status, "ok");
  for (const text of [stdout, ...["a.html", "a.csv", "a.json"].map(folder.read)]) {
    doesNotMatch(text, /48\.76543|11\.98765/);
  }
  await biruni([...args, "--report", "a.html", "--gps"], { cwd: folder.dir });
  match(folder.read("a.html"), /48\.76543°, 11\.98765°/);
});

import { deepEqual, equal } from "node:assert/strict";
import { dirname, join } from "node:path";
import config from "../deno.json" with { type: "json" };
import { findFiles } from "../lib/io/find_files.ts";
import { VERSION } from "../mod.ts";
import { ROOT } from "./support/prerequisites.ts";

const LAYERS = [
  ...[
    "cli",
    "studio",
    "validation",
    "planet_ruler",
    "api",
    "stages",
    "pipeline",
    "report",
    "attitude",
    "shape",
    "fit",
    "limb",
    "motion",
    "scene",
  ],
  ...["camera", "track", "image", "sky", "earth", "geodesy", "numeric", "words", "io", "deps"],
];
/** Released entries that have moved, and are now one line that leads to the new place. */
const FORWARDERS = ["lib/stages/planet_ruler/mod.ts"];
const sources = findFiles("lib", { baseDir: ROOT, extensions: ["ts"], recursive: true })
  .filter((file) => !FORWARDERS.includes(file));

function importsOf(file) {
  const text = Deno.readTextFileSync(join(ROOT, file)).replace(/\/\*\*.*?\*\//gs, "");
  return [...text.matchAll(/\b(?:from|import)\s*\(?"([^"\s]+)"/g)].map(([, specifier]) => specifier);
}

function filesImportedBy(file) {
  return importsOf(file).filter((specifier) => specifier.startsWith("."))
    .map((specifier) => join(dirname(file), specifier)).filter((path) => path.startsWith("lib/"));
}

const areasImportedBy = (file) => filesImportedBy(file).map((path) => path.split("/")[1]);

/** Each circle of imports in a graph, as the files along it. */
function circlesIn(files, importedBy) {
  const circles = [], done = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) return circles.push([...path.slice(path.indexOf(file)), file].join(" -> "));
    if (done.has(file)) return;
    for (const next of new Set(importedBy(file))) visit(next, [...path, file]);
    done.add(file);
  };
  for (const file of files) visit(file, []);
  return circles;
}

Deno.test("imports point down the list of areas, never up", () => {
  const upward = sources.flatMap((file) => {
    const rank = LAYERS.indexOf(file.split("/")[1]);
    return areasImportedBy(file).filter((area) => rank < 0 || LAYERS.indexOf(area) < rank).map((area) =>
      `${file}: ${area}`
    );
  });
  deepEqual(upward, []);
});

Deno.test("no files import each other in a circle, not even for a type", () => {
  deepEqual(circlesIn(["a"], (file) => ({ a: ["b"], b: ["c"], c: ["b"] })[file]), ["b -> c -> b"]);
  deepEqual(circlesIn(sources, (file) => filesImportedBy(file).filter((path) => path.endsWith(".ts"))), []);
});

Deno.test("stages holds the registry, the adapters and their parts, and runs no graph itself", () => {
  const files = sources.filter((file) => file.startsWith("lib/stages/"));
  const textOf = (file) => Deno.readTextFileSync(join(ROOT, file));
  const reached = new Set(["lib/stages/registry.ts", ...files.filter((file) => textOf(file).includes("defineStage("))]);
  for (const file of reached) {
    for (const next of filesImportedBy(file)) if (files.includes(next)) reached.add(next);
  }
  deepEqual(files.filter((file) => !reached.has(file) || filesImportedBy(file).includes("lib/pipeline/run.ts")), []);
});

Deno.test("the runner knows nothing of planets", () => {
  const areas = sources.filter((file) => file.startsWith("lib/pipeline/")).flatMap(areasImportedBy);
  deepEqual(areas.filter((area) => !["pipeline", "numeric", "io", "deps"].includes(area)), []);
});

Deno.test("packages are named only in lib/deps, and no import needs an import map", () => {
  const isAllowed = (file, specifier) => /^(\.|node:)/.test(specifier) || file.startsWith("lib/deps/");
  deepEqual(sources.flatMap((file) => importsOf(file).filter((specifier) => !isAllowed(file, specifier))), []);
});

Deno.test("deno.json and package.json have the same name and version, and CI's Deno is the package's", () => {
  const manifest = JSON.parse(Deno.readTextFileSync(join(ROOT, "package.json")));
  deepEqual([config.version, manifest.version, manifest.name], [VERSION, VERSION, config.name]);
  equal(/deno@([\d.]+)/.exec(Deno.readTextFileSync(join(ROOT, ".ci/run")))[1], manifest.optionalDependencies.deno);
});

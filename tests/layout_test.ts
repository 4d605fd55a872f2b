import { deepEqual, equal } from "node:assert/strict";
import { dirname, join, relative } from "node:path";
import config from "../deno.json" with { type: "json" };
import { findFiles } from "../lib/io/find_files.ts";
import { VERSION } from "../mod.ts";
import { ROOT } from "./support/prerequisites.ts";

const LAYERS =
  "cli studio validation stages pipeline report fit limb scene camera track image sky earth geodesy numeric io deps"
    .split(
      " ",
    );
const sources = findFiles("lib", { baseDir: ROOT, extensions: ["ts"], recursive: true });

function importsOf(file) {
  const text = Deno.readTextFileSync(join(ROOT, file)).replace(/\/\*\*.*?\*\//gs, "");
  return [...text.matchAll(/\b(?:from|import)\s*\(?"([^"\s]+)"/g)].map(([, specifier]) => specifier);
}

function areasImportedBy(file) {
  return importsOf(file).filter((specifier) => specifier.startsWith("."))
    .map((specifier) => relative("lib", join(dirname(file), specifier)).split("/")[0]).filter((area) => area !== "..");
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

Deno.test("the runner knows nothing of planets", () => {
  const areas = sources.filter((file) => file.startsWith("lib/pipeline/")).flatMap(areasImportedBy);
  deepEqual(areas.filter((area) => !["pipeline", "numeric", "io", "deps"].includes(area)), []);
});

Deno.test("packages are named only in lib/deps, and no import needs an import map", () => {
  const isAllowed = (file, specifier) => /^(\.|node:)/.test(specifier) || file.startsWith("lib/deps/");
  deepEqual(sources.flatMap((file) => importsOf(file).filter((specifier) => !isAllowed(file, specifier))), []);
});

Deno.test("the version is that of deno.json", () => equal(VERSION, config.version));

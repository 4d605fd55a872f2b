import { deepEqual, equal, ok } from "node:assert/strict";
import { dirname, join } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { statIfPresent } from "../../lib/io/files.ts";
import { findFiles } from "../../lib/io/find_files.ts";
import { errorsPage } from "../../scripts/errors_page.ts";
import { stagesPage } from "../../scripts/stages_page.ts";
import { ROOT } from "../support/prerequisites.ts";
import { deno } from "../support/processes.ts";
import { PAGES } from "./pages.ts";

function linksOf({ path, prose }) {
  const targets = [...prose.replace(/`[^`\n]*`/g, "code").matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target);
  return targets.filter((target) => !target.startsWith("https:")).map((target) => {
    const [file, anchor] = target.split("#");
    return { from: path, file: file ? join(dirname(path), file) : path, anchor };
  });
}

function anchorsOf(file) {
  const headings = PAGES.find(({ path }) => path === file).prose.matchAll(/^#+ (.*)/gm);
  return [...headings].map(([, title]) => title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));
}

Deno.test("every link of the manual leads to a file and a heading that exist", () => {
  const links = PAGES.flatMap(linksOf);
  ok(links.length > 100);
  const isDead = ({ file, anchor }) =>
    !statIfPresent(join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor));
  deepEqual(links.filter(isDead), []);
});

Deno.test("the README or the manual's index links to every page", () => {
  const linked = PAGES.filter(({ path }) => path.endsWith("README.md")).flatMap(linksOf).map(({ file }) => file);
  deepEqual(PAGES.slice(1).map(({ path }) => path).filter((path) => !linked.includes(path)), []);
});

Deno.test("every mod.ts is an export of the package, and is listed in the manual", () => {
  const sources = findFiles("lib", { baseDir: ROOT, extensions: ["ts"], recursive: true });
  const isEntry = (path) => path.endsWith("/mod.ts") && path !== "lib/stages/planet_ruler/mod.ts"; // That one forwards.
  const entries = ["mod.ts", ...sources.filter(isEntry)].sort();
  deepEqual(Object.values(config.exports).map((path) => join(path)).sort(), entries);
  const listed = linksOf(PAGES.find(({ path }) => path === "docs/architecture.md")).map(({ file }) => file);
  deepEqual(entries.filter((entry) => !listed.includes(entry)), []);
});

Deno.test("docs/stages.md is what `deno task docs` makes of the stages", async () => {
  const { stdout } = await deno(["fmt", "--ext=md", "-"], { cwd: ROOT, input: await stagesPage() });
  equal(Deno.readTextFileSync(join(ROOT, "docs/stages.md")), stdout);
});

Deno.test("docs/errors.md is what `deno task docs` makes of the table of errors", async () => {
  const { stdout } = await deno(["fmt", "--ext=md", "-"], { cwd: ROOT, input: errorsPage() });
  equal(Deno.readTextFileSync(join(ROOT, "docs/errors.md")), stdout);
});

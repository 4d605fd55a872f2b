// Builds the npm package: `deno task pack [FILE.tgz]`.
//
// `deno pack` turns into JavaScript only what it reaches by literal imports, and rewrites only those. Commands, stages
// and workers are reached by computed addresses, so it is run on a copy in which they are imported and end in `.js`.

import { cpSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import config from "../deno.json" with { type: "json" };
import manifest from "../package.json" with { type: "json" };
import { statIfPresent } from "../lib/io/files.ts";
import { findFiles } from "../lib/io/find_files.ts";
import { BUILT_FROM, type BuiltFrom, hashOfModule, thisLibrary } from "../lib/pipeline/code/library.ts";
import { declarationsOf } from "./compiler.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const CONTENTS = ["mod.ts", "lib", "data", "pipelines/validate", "README.md", "LICENSE"];

/** A file name in a string that is not that of a literal import. */
const COMPUTED_ADDRESS = /(?<!from |import |import\((?!".*" as string))"([\w./]+)\.ts"/g;

/** A command of the manual that runs a task. The package has neither the tasks nor the tests. */
const TASK = /^(npx -y )?deno(@\S+)? task .*\n|,? (and )?then\s+run\s+the\s+tests/gm;

const output = resolve(Deno.args[0] ?? `out/biruni-${config.version}.tgz`);
const copy = await Deno.makeTempDir({ prefix: "biruni-pack-" });
try {
  for (const path of CONTENTS) cpSync(join(ROOT, path), join(copy, path), { recursive: true });
  keepPageAsText();
  const modules = sourcesIn("lib");
  for (const path of modules.filter((path) => !path.endsWith("page_files.ts"))) {
    rewrite(path, COMPUTED_ADDRESS, '"$1.js"');
  }
  const imports = modules.map((path) => `() => import(${JSON.stringify(`./${path}`)})`);
  Deno.writeTextFileSync(join(copy, "modules.ts"), `void [${imports.join(",\n")}];\n`);
  const { name, version, license } = config, exports = { ...config.exports, "./_modules": "./modules.ts" };
  Deno.writeTextFileSync(join(copy, "deno.json"), JSON.stringify({ name, version, license, exports }));

  await run(
    Deno.execPath(),
    "pack",
    "--allow-dirty",
    "--allow-slow-types",
    "--no-source-maps",
    "--output",
    "bare.tgz",
  );
  await run("tar", "xzf", "bare.tgz");
  await addDeclarations();
  await addRecordOfBuild();
  await addCommandAndPins();
  addExamplesAndManual();
  Deno.mkdirSync(dirname(output), { recursive: true });
  await run("tar", "czf", output, "package");
} finally {
  Deno.removeSync(copy, { recursive: true });
}

async function run(program: string, ...args: string[]): Promise<void> {
  const { success } = await new Deno.Command(program, { args, cwd: copy }).spawn().status;
  if (!success) throw new Error(`${program} ${args[0]} failed`);
}

/** `deno pack` declares only types that are written out, and those of the stages are inferred from their options. */
async function addDeclarations(): Promise<void> {
  for (const [source, text] of await declarationsOf(ROOT, Object.values(config.exports))) {
    const path = join("package", source.replace(/\.ts$/, ""));
    // Packages keep their `npm:` names here: Deno does not follow a bare one from a declaration.
    const packed = text.replace(/(?<="\.[\w./]*)\.ts"/g, '.js"');
    Deno.writeTextFileSync(join(copy, `${path}.d.ts`), packed);
    rewrite(`${path}.js`, /^/, `// @ts-self-types="./${basename(path)}.d.ts"\n`);
  }
  rewrite("package/package.json", /^( +)"(import|main)": "(.*)\.js"/gm, '$1"types": "$3.d.ts",\n$&');
  rewrite("package/package.json", /^ +"types": "\.\/modules\.d\.ts",\n/m, "");
}

function addExamplesAndManual(): void {
  for (const folder of ["pipelines", "docs"]) {
    cpSync(join(ROOT, folder), join(copy, "package", folder), {
      recursive: true,
      filter: (path) => basename(path) !== "out",
    });
  }
  for (const path of findFiles("package", { baseDir: copy, extensions: ["yaml", "md"], recursive: true })) {
    rewrite(path, /\bmod\.ts\b/g, "mod.js");
    if (path.endsWith(".md")) fitToPackage(path);
  }
}

/** Leaves out what holds only in a clone, and turns each link to the file that the package has, or into plain text. */
function fitToPackage(page: string): void {
  const text = Deno.readTextFileSync(join(copy, page)).replace(TASK, "").replace(
    /\[([^\]]*)\]\((?!https?:|#)([^)#\s]+)(#[^)]*)?\)/g,
    (_, label, target, anchor = "") => {
      const found = [target, target.replace(/\.ts$/, ".js")].find((path) =>
        statIfPresent(join(copy, dirname(page), path))
      );
      return found ? `[${label}](${found}${anchor})` : label;
    },
  );
  Deno.writeTextFileSync(join(copy, page), text.replace(/^In a clone,/m, "In the package's folder,"));
}

/** The package's JavaScript is known by the source that it was made from, and so shares a cache with that. */
async function addRecordOfBuild(): Promise<void> {
  const modules: Record<string, string> = {};
  for (const path of sourcesIn("lib")) {
    const isStage = Deno.readTextFileSync(join(ROOT, path)).includes("import.meta.url");
    if (isStage) modules[path] = await hashOfModule(pathToFileURL(join(ROOT, path)).href);
  }
  writeJson(BUILT_FROM, { ...await thisLibrary(), modules } satisfies BuiltFrom);
}

async function addCommandAndPins(): Promise<void> {
  cpSync(join(ROOT, "bin"), join(copy, "package/bin"), { recursive: true });
  await guardEntry();

  // All that the lock holds, and not only what we import: npm would take the newest of what those depend on.
  const lock = JSON.parse(Deno.readTextFileSync(join(ROOT, "deno.lock"))), locked = Object.keys(lock.npm);
  const needed = new Set(
    Object.entries(lock.specifiers).map(([name, version]) => `${nameOf(name.slice(4))}@${version}`),
  );
  for (const id of needed) {
    for (const name of lock.npm[id]?.dependencies ?? []) {
      needed.add(locked.find((other) => nameOf(other) === name) ?? name);
    }
  }
  const pins = [...needed].reverse().map((id) => [nameOf(id), id.slice(nameOf(id).length + 1).split("_")[0]]);
  const { description, bin, optionalDependencies } = manifest;
  const packed = JSON.parse(Deno.readTextFileSync(join(copy, "package/package.json")));
  const dependencies = Object.fromEntries([...new Map(pins as [string, string][])].sort());
  writeJson("package.json", { ...packed, description, bin, dependencies, optionalDependencies });

  // So that it runs where it is unpacked, with no `deno install` first, on the packages whose hashes the lock holds.
  const exports = Object.entries(config.exports).map(([name, path]) => [name, path.replace(/\.ts$/, ".js")]);
  writeJson("deno.json", { name: config.name, exports: Object.fromEntries(exports), nodeModulesDir: "none" });
  writeJson("deno.lock", lock);
  await run(Deno.execPath(), "install", "--quiet", "--lockfile-only", "--config", "package/deno.json");
}

/** Node would stumble over the library's syntax before it ran any check, so the entry loads that only after one. */
async function guardEntry(): Promise<void> {
  const library = Deno.readTextFileSync(join(copy, "package/mod.js")), names = Object.keys(await import("../mod.ts"));
  Deno.writeTextFileSync(join(copy, "package/mod.library.js"), library);
  const lines = [
    '// @ts-self-types="./mod.d.ts"',
    'import "./bin/needs_deno.mjs";',
    `export const { ${names.join(", ")} } = await import("./mod.library.js");`,
    "if (import.meta.main) main();",
  ];
  Deno.writeTextFileSync(join(copy, "package/mod.js"), `${lines.join("\n")}\n`);
}

function nameOf(packageId: string): string {
  return /^@?[^@]+/.exec(packageId)![0];
}

function writeJson(name: string, value: unknown): void {
  Deno.writeTextFileSync(join(copy, "package", name), `${JSON.stringify(value, null, 2)}\n`);
}

/** The studio imports its page's scripts as text, and `deno pack` would rename them without converting them. */
function keepPageAsText(): void {
  for (const path of sourcesIn("lib/studio/page")) Deno.renameSync(join(copy, path), join(copy, `${path}.txt`));
  rewrite("lib/studio/page_files.ts", /\.ts(?=" with)/g, ".ts.txt");
}

function sourcesIn(folder: string): string[] {
  return findFiles(folder, { baseDir: copy, extensions: ["ts"], recursive: true });
}

function rewrite(path: string, pattern: RegExp, replacement: string): void {
  Deno.writeTextFileSync(join(copy, path), Deno.readTextFileSync(join(copy, path)).replace(pattern, replacement));
}

// Builds the npm package: `deno task pack [FILE.tgz]`.
//
// `deno pack` turns into JavaScript only what it reaches by literal imports, and rewrites only those. Commands, stages
// and workers are reached by computed addresses, so it is run on a copy in which they are imported and end in `.js`.

import { cpSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import config from "../deno.json" with { type: "json" };
import { findFiles } from "../lib/io/find_files.ts";
import { declarationsOf } from "./compiler.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const CONTENTS = ["mod.ts", "lib", "data", "pipelines/validate", "README.md", "LICENSE"];

/** A file name in a string that is not that of a literal import. */
const COMPUTED_ADDRESS = /(?<!from |import |import\((?!".*" as string))"([\w./]+)\.ts"/g;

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

  await run(Deno.execPath(), "pack", "--allow-dirty", "--allow-slow-types", "--no-source-maps", "--output", "bare.tgz");
  await run("tar", "xzf", "bare.tgz");
  await addDeclarations();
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
  // So that they run where the package is unpacked, with no `deno install` first.
  Deno.writeTextFileSync(join(copy, "package/deno.json"), '{ "nodeModulesDir": "none", "lock": false }\n');
  for (const folder of ["pipelines", "docs"]) {
    cpSync(join(ROOT, folder), join(copy, "package", folder), {
      recursive: true,
      filter: (path) => basename(path) !== "out",
    });
  }
  for (const path of findFiles("package", { baseDir: copy, extensions: ["yaml", "md"], recursive: true })) {
    rewrite(path, /\bmod\.ts\b/g, "mod.js");
  }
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

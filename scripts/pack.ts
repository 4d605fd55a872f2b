// Builds the npm package: `deno task pack [FILE.tgz]`.
//
// `deno pack` turns into JavaScript only what it reaches by literal imports, and rewrites only those. Commands, stages
// and workers are reached by computed addresses, so it is run on a copy in which they are imported and end in `.js`.

import { cpSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import config from "../deno.json" with { type: "json" };
import { findFiles } from "../lib/io/find_files.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const CONTENTS = ["mod.ts", "lib", "data", "pipelines/validate", "README.md", "LICENSE"];

/** A file name in a string that is not that of a literal import. */
const COMPUTED_ADDRESS = /(?<!from |import\()"([\w./]+)\.ts"/g;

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

  Deno.mkdirSync(dirname(output), { recursive: true });
  const args = ["pack", "--allow-dirty", "--allow-slow-types", "--no-source-maps", "--output", output];
  Deno.exitCode = (await new Deno.Command(Deno.execPath(), { args, cwd: copy }).spawn().status).code;
} finally {
  Deno.removeSync(copy, { recursive: true });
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

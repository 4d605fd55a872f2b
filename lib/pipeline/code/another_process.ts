import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { statIfPresent } from "../../io/files.ts";

/** The arguments with which Deno runs one of Biruni's files in another process, where imports lead where they do here. */
export function argumentsToRun(module: string): string[] {
  const config = configOfProgram();
  return ["run", "-qA", "--no-lock", config ? `--config=${config}` : "--no-config", module];
}

/** The deno.json that Deno finds for this program, whose import map a user's stage may need. */
function configOfProgram(): string | undefined {
  let folder = Deno.mainModule.startsWith("file:") ? dirname(fileURLToPath(Deno.mainModule)) : Deno.cwd();
  for (let below = ""; folder !== below; below = folder, folder = dirname(folder)) {
    const config = [join(folder, "deno.json"), join(folder, "deno.jsonc")].find(statIfPresent);
    if (config) return config;
  }
}

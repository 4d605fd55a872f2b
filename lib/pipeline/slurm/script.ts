import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { statIfPresent } from "../../io/files.ts";
import { InputError } from "../../io/input_error.ts";

/** The batch script of a job array whose tasks' files are in `folder`. It names no photo: those are in the files. */
export function batchScript(folder: string, processors: number): string {
  if (Deno.build.standalone) {
    throw new InputError(
      "A compiled Biruni cannot submit to Slurm. Run it with Deno, or use --shard in your own script.",
    );
  }
  const config = configOfProgram(), task = new URL("./task.ts", import.meta.url).href;
  const words = [Deno.execPath(), "run", "-qA", "--no-lock", config ? `--config=${config}` : "--no-config", task];
  return [
    "#!/bin/sh",
    `#SBATCH --cpus-per-task=${processors}`,
    // Variables such as BIRUNI_DATA may hold paths that start from here.
    `cd ${shellQuoted(Deno.cwd())} || exit`,
    `exec ${words.map(shellQuoted).join(" ")} ${shellQuoted(folder)}/"$SLURM_ARRAY_TASK_ID"`,
    "",
  ].join("\n");
}

/** Any text as one word of a shell script. */
export function shellQuoted(text: string): string {
  // sbatch refuses a script with a carriage return before a line feed.
  return `'${text.replaceAll("'", "'\\''").replaceAll("\r", "\r''")}'`;
}

/** The deno.json that Deno finds for this program, whose import map a user's stage may need. */
function configOfProgram(): string | undefined {
  let folder = Deno.mainModule.startsWith("file:") ? dirname(fileURLToPath(Deno.mainModule)) : Deno.cwd();
  for (let below = ""; folder !== below; below = folder, folder = dirname(folder)) {
    const config = [join(folder, "deno.json"), join(folder, "deno.jsonc")].find(statIfPresent);
    if (config) return config;
  }
}

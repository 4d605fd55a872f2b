import { InputError } from "../../io/input_error.ts";
import { argumentsToRun } from "../code/another_process.ts";

/** The batch script of a job array whose tasks' files are in `folder`. It names no photo: those are in the files. */
export function batchScript(folder: string, processors: number): string {
  if (Deno.build.standalone) {
    throw new InputError(
      "A compiled Biruni cannot submit to Slurm. Run it with Deno, or use --shard in your own script.",
    );
  }
  const words = [Deno.execPath(), ...argumentsToRun(new URL("./task.ts", import.meta.url).href)];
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

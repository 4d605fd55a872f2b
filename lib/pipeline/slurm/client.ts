// Slurm's commands. They are started directly, so no shell reads their arguments.
import { InputError, messageOf } from "../../io/input_error.ts";

/** Submits the script in a folder as an array of the given tasks, and gives the job's id. */
export async function submitArray(folder: string, script: string, tasks: readonly number[]): Promise<string> {
  // Slurm fills in "%a" anywhere in the path of a log, its folder too.
  const log = `${folder.replaceAll("%", "%%")}/%a.log`;
  const flags = ["--parsable", "--job-name=biruni", "--no-requeue", "--open-mode=append", `--output=${log}`];
  const { ok, text } = await command("sbatch", [...flags, `--array=${asRanges(tasks)}`, script], folder);
  const id = ok && /^\d+/m.exec(text)?.[0];
  if (id) return id;
  throw new InputError(`Slurm did not take the job (${text}). Check "sinfo", and your SBATCH_* variables.`);
}

/** Whether any task of a job waits or runs; undefined when Slurm does not answer. */
export async function isQueued(id: string): Promise<boolean | undefined> {
  const { ok, text } = await command("squeue", ["--noheader", "--all", "--format=%i", `--jobs=${id}`]);
  if (ok) return text !== "";
  // Slurm forgets a job some minutes after its end.
  return /Invalid job id/.test(text) ? false : undefined;
}

/** Cancels a job, and says whether that worked. */
export async function cancel(id: string): Promise<boolean> {
  return (await command("scancel", [id])).ok;
}

/** Ascending numbers as Slurm reads them: `0-3,7`. */
function asRanges(numbers: readonly number[]): string {
  const ranges: [number, number][] = [];
  for (const number of numbers) {
    const last = ranges.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else ranges.push([number, number]);
  }
  return ranges.map(([low, high]) => low === high ? low : `${low}-${high}`).join(",");
}

async function command(name: string, args: string[], cwd?: string): Promise<{ ok: boolean; text: string }> {
  try {
    // Detached, so that Ctrl-C cannot end sbatch between submitting a job and telling its id. The variables are
    // defaults of the user's for squeue and scancel, which would hide or spare our job.
    const env = Object.entries(Deno.env.toObject()).filter(([variable]) => !/^(SQUEUE|SCANCEL)_/.test(variable));
    const settings = {
      args,
      cwd,
      env: Object.fromEntries(env),
      clearEnv: true,
      detached: true,
      stdin: "null" as const,
    };
    const { success, stdout, stderr } = await new Deno.Command(name, settings).output();
    return { ok: success, text: new TextDecoder().decode(success ? stdout : stderr).trim() };
  } catch (error) {
    if (error instanceof Deno.errors.NotCapable) throw error;
    const cause = error instanceof Deno.errors.NotFound ? "it is not on the PATH" : messageOf(error);
    throw new InputError(`Slurm's ${name} cannot be run (${cause}). Start from a login node, or use --shard.`);
  }
}

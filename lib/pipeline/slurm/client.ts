// Slurm's commands. They are started directly, so no shell reads their arguments.
import { InputError, messageOf } from "../../io/input_error.ts";

/** A job that Slurm has taken. It names its cluster if that is not the one that the commands reach by default. */
export interface SlurmJob {
  readonly id: string;
  readonly cluster?: string;
}

/** What is left of a job in the queue. */
export interface QueueState {
  /** Whether any task has started and not ended. */
  readonly isRunning: boolean;
  /** Slurm's reasons for the tasks that wait. */
  readonly reasons: readonly string[];
}

/** How sbatch refuses an array that is over `MaxArraySize`, a user's limit of jobs, or `MaxJobCount`. */
const TOO_MANY_TASKS = /Invalid job array specification|MaxSubmit|job submit limit|temporarily un(able|available)/;

/** The user's defaults that would hide our job from squeue, spare it from scancel, or keep sbatch from returning. */
const UNWANTED_VARIABLE = /^(SQUEUE_|SCANCEL_|SBATCH_WAIT$)/;

/** Submits the script in a folder as an array of the given tasks. */
export async function submitArray(folder: string, script: string, tasks: readonly number[]): Promise<SlurmJob> {
  // Slurm fills in "%a" anywhere in the path of a log, its folder too.
  const log = `${folder.replaceAll("%", "%%")}/%a.log`;
  const flags = ["--parsable", "--job-name=biruni", "--no-requeue", "--open-mode=append", `--output=${log}`];
  const { ok, text } = await command("sbatch", [...flags, `--array=${asRanges(tasks)}`, script], folder);
  const [, id, cluster] = ok && /^(\d+)(?:;(\S+))?\s*$/m.exec(text) || [];
  if (id) return { id, cluster };
  const remedy = tasks.length > 1 && TOO_MANY_TASKS.test(text)
    ? `${tasks.length} tasks may be more than this cluster allows: give a smaller --array-size.`
    : 'Check "sinfo", and your SBATCH_* variables.';
  throw new InputError(`Slurm did not take the job (${text}). ${remedy}`);
}

/** The state of a job; undefined when Slurm does not answer. */
export async function queueState(job: SlurmJob): Promise<QueueState | undefined> {
  const flags = ["--noheader", "--all", "--format=%T|%r", `--jobs=${job.id}`, ...clusterFlags(job)];
  const { ok, text } = await command("squeue", flags);
  // Slurm forgets a job some minutes after its end.
  if (!ok && !/Invalid job id/.test(text)) return undefined;
  // For a named cluster there is a line of heading, whatever the flags say.
  const rows = ok ? [...text.matchAll(/^(\w+)\|(.*)$/gm)] : [];
  const reasons = rows.filter(([, state]) => state === "PENDING").map(([, , reason]) => reason.trim());
  return { isRunning: rows.length > reasons.length, reasons: [...new Set(reasons)] };
}

/** Cancels a job, and says whether that worked. */
export async function cancel(job: SlurmJob): Promise<boolean> {
  return (await command("scancel", [...clusterFlags(job), job.id])).ok;
}

/** What a command needs to reach the cluster of a job. */
export function clusterFlags({ cluster }: SlurmJob): string[] {
  return cluster ? [`--clusters=${cluster}`] : [];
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
    // Detached, so that Ctrl-C cannot end sbatch between submitting a job and telling its id.
    const env = Object.entries(Deno.env.toObject()).filter(([variable]) => !UNWANTED_VARIABLE.test(variable));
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

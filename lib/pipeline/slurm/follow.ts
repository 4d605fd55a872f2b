import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../io/input_error.ts";
import { cancel, clusterFlags, queueState, type SlurmJob } from "./client.ts";

const [FIRST_POLL_MS, SLOWEST_POLL_MS] = [250, 15_000];
/** How long Slurm may fail to answer, as when its controller restarts. */
const PATIENCE_MS = 600_000;
/** How long a reason must stand before it is believed: a controller that has just started may give a false one. */
const HOPELESS_MS = 5000;

/**
 * The reasons (see Slurm's "Job Reason Codes") that lie in what the job asks for, so that no waiting helps. A job that
 * is held, or whose nodes or partition are down, may yet start.
 */
const HOPELESS_REASONS = [
  /^Partition(Config|TimeLimit|MinNodes|MaxNodes)$/,
  /^(BadConstraints|MaxMemPerLimit|DependencyNeverSatisfied)$/,
  /^(Invalid(Account|QOS)|(Account|QOS)NotAllowed)$/,
  /^((QOS|Assoc)Max\w*Per(Job|Node)(Limit)?|QOSMin\w+)$/,
];

/** Who is told of a job, and can stop the wait. */
interface Watcher {
  readonly signal?: AbortSignal;
  readonly onNotice?: (text: string) => void;
}

/** Waits until a job has left the queue, calling `collect` at each look. Whatever else ends the wait cancels the job. */
export async function follow(job: SlurmJob, collect: () => Promise<void>, watcher: Watcher): Promise<void> {
  try {
    await wait(job, collect, watcher);
  } catch (error) {
    if (await cancel(job)) throw error;
    const command = ["scancel", ...clusterFlags(job), job.id].join(" ");
    throw new InputError(`The Slurm job ${job.id} could not be cancelled, and may still run. Try: ${command}`);
  }
}

async function wait(job: SlurmJob, collect: () => Promise<void>, { signal, onNotice }: Watcher): Promise<void> {
  const name = `Slurm job ${job.id}${job.cluster ? ` on ${job.cluster}` : ""}`, told = new Set(["None"]);
  onNotice?.(`${name} is submitted.`);
  let answeredMs = Date.now(), hopefulMs = Date.now();
  for (let pauseMs = FIRST_POLL_MS;; pauseMs = Math.min(1.2 * pauseMs, SLOWEST_POLL_MS)) {
    const state = await queueState(job);
    await collect();
    if (state) {
      // Tasks that wait beside running ones only wait their turn.
      const reasons = state.isRunning ? [] : state.reasons;
      if (!state.isRunning && reasons.length === 0) return;
      for (const reason of reasons.filter((reason) => !told.has(reason))) onNotice?.(`${name} is pending: ${reason}.`);
      reasons.forEach((reason) => told.add(reason));
      answeredMs = Date.now();
      if (state.isRunning || !reasons.every(isHopeless)) hopefulMs = answeredMs;
      if (answeredMs - hopefulMs > HOPELESS_MS) {
        throw new InputError(
          `${name} can never start (${reasons.join(", ")}), and was cancelled. ` +
            'Compare --jobs and your SBATCH_* variables with the limits in "scontrol show partition".',
        );
      }
    } else if (Date.now() - answeredMs > PATIENCE_MS) throw new InputError("Slurm does not answer. Run again later.");
    await sleep(pauseMs, undefined, { signal }).catch(() => signal?.throwIfAborted());
  }
}

function isHopeless(reason: string): boolean {
  return HOPELESS_REASONS.some((pattern) => pattern.test(reason));
}

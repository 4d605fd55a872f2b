import type { Evaluation } from "./evaluation.ts";
import type { RunOptions, Settled } from "./run_types.ts";
import type { Step } from "./step.ts";
import type { WorkerPool } from "./worker_pool.ts";

/** Works through the tasks in order, a few at a time, so that memory does not grow with their number. */
export async function settleGoals(evaluation: Evaluation, pool: WorkerPool, options: RunOptions): Promise<void> {
  const { onResult, onProgress, signal } = options, { tasks } = evaluation.graph;
  const queue = tasks.values(), total = tasks.filter(({ goals }) => goals.length > 0).length;
  const passResults = onResult && resultPasser(evaluation, onResult);
  const errors: unknown[] = [];
  const stop = (error: unknown): void => {
    errors.push(error);
    pool.close();
  };
  const onAbort = (): void => stop(signal?.reason);
  let done = 0;
  const work = async (): Promise<void> => {
    for (const task of queue) {
      await evaluation.settle(task, task.goals);
      if (errors.length > 0) return;
      evaluation.retention.finish(task);
      passResults?.();
      if (task.goals.length > 0) onProgress?.(++done, total);
    }
  };
  signal?.throwIfAborted();
  onProgress?.(done, total);
  signal?.addEventListener("abort", onAbort);
  // Twice as many as there are workers, so that each finds its next job hashed and waiting.
  await Promise.all(Array.from({ length: 2 * pool.size }, () => work().catch(stop)));
  signal?.removeEventListener("abort", onAbort);
  pool.close();
  if (errors.length > 0) throw errors[0];
}

/** Makes a function that hands over, and lets go of, each result that is finished and has none unfinished before it. */
function resultPasser(evaluation: Evaluation, onResult: (result: Settled) => void): () => void {
  const { graph, retention } = evaluation, results = graph.steps.filter(isResult);
  let next = 0;
  return () => {
    for (; next < results.length && retention.isFinished(graph.taskOf.get(results[next])!); next++) {
      onResult(settledOf(evaluation, results[next]));
      retention.drop(results[next]);
    }
  };
}

/** Whether a step yields a result of the run. */
export function isResult({ stage }: Step): boolean {
  return stage.output.isResult;
}

/** The value that is held for a step, or its failure. */
export function settledOf(evaluation: Evaluation, step: Step): Settled {
  const { held, failure } = evaluation.recordOf(step);
  return failure ? { failure } : { value: held?.value };
}

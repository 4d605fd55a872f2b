import { parentPort } from "node:worker_threads";
import { failedOutcome, type Job, type Outcome, runJob } from "./job.ts";
import { loadStage, type StageAddress } from "./registry.ts";
import { inSharedMemory } from "./shared_memory.ts";

/** What a worker sends: the events of a call while it runs, and then its outcome. */
export type WorkerMessage = { readonly event: unknown; readonly callIndex: number } | { readonly outcome: Outcome };

const send = (message: WorkerMessage): void => parentPort!.postMessage(message);

// Nothing listens during a job. So a stage that waits for what can never happen ends the thread, which the pool hears.
function awaitJob(): void {
  parentPort!.once("message", async (job: Job<StageAddress>) => {
    await work(job);
    awaitJob();
  });
}

async function work(job: Job<StageAddress>): Promise<void> {
  const calls = await Promise.all(
    job.calls.map(async (call) => ({ ...call, stage: await loadStage(call.stage.module, call.stage.name) })),
  );
  for await (const outcome of runJob({ ...job, calls }, (event, callIndex) => send({ event, callIndex }))) {
    try {
      send({ outcome: withSharedValue(outcome) });
    } catch (error) {
      send({ outcome: failedOutcome(error) });
    }
  }
}

/** Only values are shared: the files of a product go straight to disk. */
function withSharedValue(outcome: Outcome): Outcome {
  if (outcome.state !== "ran") return outcome;
  return { ...outcome, product: { ...outcome.product, value: inSharedMemory(outcome.product.value) } };
}

// V8 drops its optimised code when a buffer is first freed, so that is done before it has any.
new ArrayBuffer(1).transfer(0);
awaitJob();

import { failedOutcome, type Job, type Outcome, runJob } from "./job.ts";
import { loadStage } from "./registry.ts";
import { inSharedMemory } from "./shared_memory.ts";

/** How a worker finds a stage. */
export interface StageAddress {
  readonly module: string;
  readonly name: string;
}

/** What a worker sends: an event while a job runs, and its outcomes at the end. */
export type WorkerMessage = { readonly event: unknown; readonly callIndex: number } | Outcome[];

const scope = globalThis as unknown as {
  onmessage(event: MessageEvent<Job<StageAddress>>): Promise<void>;
  postMessage(message: WorkerMessage): void;
};

scope.onmessage = async ({ data: job }) => {
  try {
    const calls = await Promise.all(
      job.calls.map(async (call) => ({ ...call, stage: await loadStage(call.stage.module, call.stage.name) })),
    );
    const outcomes = await runJob({ ...job, calls }, (event, callIndex) => scope.postMessage({ event, callIndex }));
    // Only values are shared: the files of a product go straight to disk.
    scope.postMessage(
      outcomes.map((outcome) =>
        outcome.state === "ran"
          ? { ...outcome, product: { ...outcome.product, value: inSharedMemory(outcome.product.value) } }
          : outcome
      ),
    );
  } catch (error) {
    scope.postMessage(job.calls.map(() => failedOutcome(error)));
  }
};

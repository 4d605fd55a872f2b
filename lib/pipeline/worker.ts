import { failedOutcome, type Job, type Outcome, runJob } from "./job.ts";
import { inSharedMemory } from "./shared_memory.ts";
import { isStage, type Stage } from "./stage.ts";

/** How a worker finds a stage. */
export interface StageAddress {
  readonly module: string;
  readonly name: string;
}

async function loadStage({ module, name }: StageAddress): Promise<Stage> {
  const stage = Object.values(await import(module)).filter(isStage).find((exported) => exported.name === name);
  if (!stage) throw new Error(`${module} does not export the stage "${name}", so a worker cannot run it`);
  return stage;
}

const scope = globalThis as unknown as {
  onmessage(event: MessageEvent<Job<StageAddress>>): Promise<void>;
  postMessage(outcomes: Outcome[]): void;
};

scope.onmessage = async ({ data: job }) => {
  try {
    const calls = await Promise.all(job.calls.map(async (call) => ({ ...call, stage: await loadStage(call.stage) })));
    const outcomes = await runJob({ ...job, calls });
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

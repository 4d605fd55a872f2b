import { type Executor, failedOutcome, type Job, type Listener, type Outcome, runJob } from "./job.ts";
import type { StageAddress, WorkerMessage } from "./worker.ts";

/** Runs jobs on up to `size` workers, which start when they are first needed. With a size of 1 it uses this thread. */
export class WorkerPool implements Executor {
  readonly #idle: (Worker | undefined)[];
  readonly #waiting: ((worker: Worker | undefined) => void)[] = [];

  constructor(readonly size: number) {
    this.#idle = Array.from({ length: size }, () => undefined);
  }

  async run(job: Job, listener?: Listener): Promise<Outcome[]> {
    let worker = this.#idle.length > 0
      ? this.#idle.pop()
      : await new Promise<Worker | undefined>((resolve) => this.#waiting.push(resolve));
    try {
      if (this.size === 1 || job.calls.some(({ stage }) => !stage.module)) return await runJob(job, listener);
      worker ??= new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
      return await runIn(worker, job, listener);
    } catch (error) {
      worker?.terminate();
      worker = undefined;
      return job.calls.map((_, index) => index === 0 ? failedOutcome(error) : { state: "blocked" });
    } finally {
      const next = this.#waiting.shift();
      if (next) next(worker);
      else this.#idle.push(worker);
    }
  }

  close(): void {
    for (const worker of this.#idle.splice(0)) worker?.terminate();
  }
}

function runIn(worker: Worker, job: Job, listener?: Listener): Promise<Outcome[]> {
  const calls = job.calls.map((call) => ({ ...call, stage: { module: call.stage.module!, name: call.stage.name } }));
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) =>
      Array.isArray(data) ? resolve(data) : listener?.(data.event, data.callIndex);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(`its worker died: ${event.message}`));
    };
    worker.postMessage({ ...job, calls } satisfies Job<StageAddress>);
  });
}

// Node's workers are used since, unlike the web's, they say when they end, and run out of memory on their own.
import { getHeapStatistics } from "node:v8";
import { Worker } from "node:worker_threads";
import { messageOf } from "../io/input_error.ts";
import type { Attempt, Job, Listener, Outcome } from "./job.ts";
import type { StageAddress } from "./registry.ts";
import type { WorkerMessage } from "./worker.ts";

const ENTRY = new URL("./worker.ts", import.meta.url);

/** One worker, which runs one job at a time. */
export class Thread {
  /** False once it has died or been stopped. */
  isAlive = true;
  readonly #worker: Worker;
  #onMessage?: (message: WorkerMessage) => void;
  #onEnd?: (cause: string) => void;

  constructor() {
    // A worker must start from a local address, but may then import any.
    const entry = ENTRY.protocol === "file:"
      ? ENTRY
      : new URL(`data:text/javascript,${encodeURIComponent(`import ${JSON.stringify(ENTRY.href)};`)}`);
    const resourceLimits = { maxOldGenerationSizeMb: Math.ceil(getHeapStatistics().heap_size_limit / 2 ** 20) };
    this.#worker = new Worker(entry, { resourceLimits })
      .on("message", (message) => this.#onMessage?.(message))
      .on("error", (error) => this.stop(`its worker died: ${messageOf(error)}`))
      .on("exit", (status) => this.stop(causeOfExit(status)));
  }

  /** Runs a job, or as much of it as the worker lives for. */
  async run(job: Job, listener?: Listener): Promise<Attempt> {
    const calls = job.calls.map((call) => ({ ...call, stage: { module: call.stage.module!, name: call.stage.name } }));
    const outcomes: Outcome[] = [];
    const { promise, resolve } = Promise.withResolvers<string | undefined>();
    this.#onEnd = resolve;
    this.#onMessage = (message) => {
      if ("event" in message) listener?.(message.event, message.callIndex);
      else if (outcomes.push(message.outcome) === calls.length) resolve(undefined);
    };
    try {
      this.#worker.postMessage({ ...job, calls } satisfies Job<StageAddress>);
    } catch (error) {
      resolve(`its input cannot be sent to a worker: ${messageOf(error)}`);
    }
    this.#worker.ref();
    const cutShortBy = await promise;
    this.#worker.unref();
    this.#onMessage = this.#onEnd = undefined;
    return { outcomes, cutShortBy };
  }

  /** Ends the worker, and gives a job that it is running the cause. */
  stop(cause: string): void {
    this.#onEnd?.(cause);
    if (this.isAlive) this.#worker.terminate();
    this.isAlive = false;
  }
}

function causeOfExit(status: number): string {
  return status === 0
    ? "its worker ended: it ran out of memory, exited, or waited for something that can never happen"
    : `its worker exited with status ${status}`;
}

import { type Attempt, type Executor, type Job, type Listener, type Outcome, runJob } from "./job.ts";
import type { Thread } from "./thread.ts";

const JOBS_BETWEEN_TRIMS = 50;

/** A place in the pool, with the worker that has been started for it. */
interface Seat {
  thread?: Thread;
}

/**
 * Runs jobs on up to `size` workers, which start when they are first needed. With a size of 1 and no time limit it
 * uses this thread.
 */
export class WorkerPool implements Executor {
  readonly usesThreads: boolean;
  readonly #seats: readonly Seat[];
  readonly #free: Seat[];
  readonly #waiting: ((seat: Seat) => void)[] = [];
  readonly #closing = new AbortController();
  #jobCount = 0;

  constructor(readonly size: number, readonly timeoutS?: number) {
    this.usesThreads = size > 1 || timeoutS !== undefined;
    this.#seats = Array.from({ length: size }, () => ({}));
    this.#free = [...this.#seats];
  }

  async run(job: Job, listener?: Listener): Promise<Outcome[]> {
    const seat = this.#free.pop() ?? await new Promise<Seat>((resolve) => this.#waiting.push(resolve));
    try {
      this.#closing.signal.throwIfAborted();
      const isPortable = this.usesThreads && job.calls.every(({ stage }) => stage.module);
      const attempt = isPortable ? await this.#runIn(seat, job, listener) : await this.#runHere(job, listener);
      this.#closing.signal.throwIfAborted();
      return completed(attempt, job);
    } finally {
      const next = this.#waiting.shift();
      if (next) next(seat);
      else this.#free.push(seat);
      if (++this.#jobCount % JOBS_BETWEEN_TRIMS === 0) await (await import("./trim_memory.ts")).trimMemory();
    }
  }

  close(): void {
    this.#closing.abort();
    for (const { thread } of this.#seats) thread?.stop("the run was stopped");
  }

  /** A job whose worker dies gets one more, since an earlier job may have left the cause behind. */
  async #runIn(seat: Seat, job: Job, listener?: Listener, retries = 1): Promise<Attempt> {
    const { Thread } = await import("./thread.ts");
    this.#closing.signal.throwIfAborted();
    const thread = seat.thread = seat.thread?.isAlive ? seat.thread : new Thread();
    const timer = this.timeoutS === undefined ? undefined : setTimeout(() => {
      retries = 0;
      thread.stop(`it was stopped at the time limit of ${this.timeoutS} s`);
    }, Math.min(1000 * this.timeoutS, 2 ** 31 - 1));
    const attempt = await thread.run(job, listener).finally(() => clearTimeout(timer));
    return attempt.cutShortBy && retries > 0 ? await this.#runIn(seat, job, listener, retries - 1) : attempt;
  }

  async #runHere(job: Job, listener?: Listener): Promise<Attempt> {
    const outcomes: Outcome[] = [];
    const { promise, resolve, reject } = Promise.withResolvers<string | undefined>();
    // With nothing left to wait for, Deno would end the process as if all were well.
    const onStall = (event: Event): void => {
      event.preventDefault();
      resolve("it waited for something that can never happen");
    };
    const work = async (): Promise<undefined> => {
      for await (const outcome of runJob(job, listener)) outcomes.push(outcome);
    };
    addEventListener("beforeunload", onStall);
    work().then(resolve, reject);
    return { outcomes, cutShortBy: await promise.finally(() => removeEventListener("beforeunload", onStall)) };
  }
}

/** One outcome for each call: the one that was under way when the job was cut short has failed. */
function completed({ outcomes, cutShortBy }: Attempt, job: Job): Outcome[] {
  const failed: Outcome = { state: "failed", ms: 0, message: cutShortBy ?? "", isInputError: false };
  return job.calls.map((_, index) => outcomes[index] ?? (index === outcomes.length ? failed : { state: "blocked" }));
}

/** A function that any thread can build for itself. */
export interface PortableFunction {
  /** The URL of a module, such as its `import.meta.url`. */
  readonly module: string;
  /** An export of that module that takes `data` and returns the function. */
  readonly name: string;
  /** Plain data, which is copied to each worker once. */
  readonly data?: unknown;
}

/** What a worker is sent: its function with the first batch, and then only inputs. */
export interface Batch {
  readonly portable?: PortableFunction;
  readonly inputs: readonly unknown[];
}

/** What it answers. */
export type Answer = { readonly outputs: unknown[] } | { readonly error: unknown };

/** Builds a portable function on this thread. */
export async function build<In, Out>({ module, name, data }: PortableFunction): Promise<(input: In) => Out> {
  const factory = (await import(module))[name];
  if (typeof factory !== "function") throw new TypeError(`${module} exports no function "${name}". Export it.`);
  return factory(data);
}

/** Maps a pure function over lists on several threads, this one included. The outputs keep the order of the inputs. */
export class WorkerMap<In, Out> implements Disposable {
  readonly #workers: Worker[] = [];
  readonly #own: Promise<(input: In) => Out>;

  constructor(readonly portable: PortableFunction, readonly threads: number) {
    this.#own = build(portable);
  }

  /** Lists shorter than `minShare` for each thread use fewer threads. Only one call may be under way at a time. */
  async map(inputs: readonly In[], minShare = 1): Promise<Out[]> {
    const own = await this.#own, share = Math.max(minShare, Math.ceil(inputs.length / this.threads));
    const parts: Promise<Out[]>[] = [];
    for (let start = share; start < inputs.length; start += share) {
      parts.push(this.#send(parts.length, inputs.slice(start, start + share)));
    }
    const first = Promise.resolve().then(() => inputs.slice(0, share).map((input) => own(input)));
    return (await Promise.all([first, ...parts])).flat() as Out[];
  }

  [Symbol.dispose](): void {
    for (const worker of this.#workers.splice(0)) worker.terminate();
  }

  #send(index: number, inputs: readonly In[]): Promise<Out[]> {
    const portable = this.#workers[index] ? undefined : this.portable;
    const worker = this.#workers[index] ??= new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<Answer>) =>
        "outputs" in data ? resolve(data.outputs as Out[]) : reject(data.error);
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error(`A worker died: ${event.message}`));
      };
      worker.postMessage({ portable, inputs } satisfies Batch);
    });
  }
}

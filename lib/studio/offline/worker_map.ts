// Stands in for lib/numeric/parallel/worker_map.ts. A bundle has no modules to load by address, so the functions that
// a measurement shares among threads are listed here, and run on one.
import { arcLoss } from "../../fit/methods/arc.ts";
import { fluxLoss } from "../../fit/methods/flux.ts";
import { replicator } from "../../fit/methods/spread/bootstrap.ts";
import type { PortableFunction } from "../../numeric/parallel/worker_map.ts";

/** Builds a portable function. */
export function build<In, Out>({ name, data }: PortableFunction): Promise<(input: In) => Out> {
  const factory = [arcLoss, fluxLoss, replicator].find((known) => known.name === name)!;
  return Promise.resolve(factory(data as never) as unknown as (input: In) => Out);
}

/** Maps a pure function over lists. */
export class WorkerMap<In, Out> implements Disposable {
  readonly #function: Promise<(input: In) => Out>;

  constructor(portable: PortableFunction) {
    this.#function = build(portable);
  }

  async map(inputs: readonly In[]): Promise<Out[]> {
    const apply = await this.#function;
    return inputs.map((input) => apply(input));
  }

  [Symbol.dispose](): void {}
}

import { type Answer, type Batch, build } from "./worker_map.ts";

const scope = globalThis as unknown as {
  onmessage(event: MessageEvent<Batch>): Promise<void>;
  postMessage(answer: Answer): void;
};

let work: (input: unknown) => unknown;

scope.onmessage = async ({ data: { portable, inputs } }) => {
  try {
    if (portable) work = await build(portable);
    scope.postMessage({ outputs: inputs.map((input) => work(input)) });
  } catch (error) {
    scope.postMessage({ error });
  }
};

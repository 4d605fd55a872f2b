// Stages that know nothing of planets, for testing the runner.
import { isMainThread } from "node:worker_threads";
import { defineStage, defineType, InputError, z } from "../../mod.ts";

const module = import.meta.url;
const NUMBER = defineType("Number");
const PIXELS = defineType("Pixels", { stored: false });
const ANSWER = defineType("Answer", { isResult: true });
const inWorker = () => !isMainThread;

export const read = defineStage({
  name: "read",
  module,
  inputs: {},
  output: NUMBER,
  options: z.strictObject({ path: z.string() }),
  fansOut: { option: "path", variable: "file", extensions: ["txt"] },
  reads: ({ path }) => [path],
  async run(_, { path }, context) {
    const value = Number(new TextDecoder().decode(await context.read(path)));
    if (Number.isNaN(value)) throw new InputError(`${path} is not a number`);
    return value;
  },
});

export const constant = defineStage({
  name: "constant",
  module,
  inputs: {},
  output: NUMBER,
  options: z.strictObject({ value: z.number(), note: z.string().optional() }),
  run: (_, { value }) => value,
});

export const scale = defineStage({
  name: "scale",
  module,
  inputs: { number: NUMBER },
  output: NUMBER,
  options: z.strictObject({ by: z.number().default(2), mode: z.enum(["linear", "squared"]).default("linear") }),
  run: ({ number }, { by, mode }) => by * (mode === "linear" ? number : number ** 2),
});

export const subtract = defineStage({
  name: "subtract",
  module,
  inputs: { left: NUMBER, right: NUMBER },
  output: NUMBER,
  options: z.strictObject({}),
  run: ({ left, right }) => left - right,
});

export const total = defineStage({
  name: "total",
  module,
  inputs: { numbers: { gathers: NUMBER } },
  output: ANSWER,
  options: z.strictObject({ label: z.unknown().optional(), file: z.string().optional() }),
  writes: ({ file }) => [file],
  run({ numbers }, { file }, context) {
    const sum = numbers.reduce((a, b) => a + b, 0);
    if (file) context.write(file, String(sum));
    return { sum, failed: context.failures.length };
  },
});

export const paint = defineStage({
  name: "paint",
  module,
  inputs: { number: NUMBER },
  output: PIXELS,
  options: z.strictObject({}),
  run: ({ number }) => new Uint8Array(1 << 20).fill(number),
});

export const probe = defineStage({
  name: "probe",
  module,
  inputs: { pixels: PIXELS },
  output: ANSWER,
  options: z.strictObject({ at: z.number() }),
  run: ({ pixels }, { at }) => ({
    value: pixels[at],
    isShared: pixels.buffer instanceof SharedArrayBuffer,
    inWorker: inWorker(),
  }),
});

export const TOYS = Object.fromEntries(
  [read, constant, scale, subtract, total, paint, probe].map((stage) => [stage.name, () => Promise.resolve(stage)]),
);

// A stage that misbehaves on request, for testing how the runner copes. It reads a number and yields its square.
import { defineStage, defineType, InputError, z } from "../../mod.ts";

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** What the stage does when its file holds one of these words in place of a number. */
const FAULTS = {
  exit: () => Deno.exit(3),
  crash: () => new Promise(() => setTimeout(() => undefined.field)),
  stall: () => new Promise(() => {}),
  spin() {
    while (true);
  },
  hoard() {
    for (const hoard = [];;) hoard.push(new Array(1e6).fill(0.5));
  },
  kill: () => Deno.kill(Deno.pid, "SIGKILL"),
};

export default defineStage({
  name: "square",
  module: import.meta.url,
  inputs: {},
  output: defineType("Square", { isResult: true }),
  options: z.strictObject({ path: z.string(), to: z.string().optional(), bytes: z.int().default(10) }),
  fansOut: { option: "path", variable: "file", extensions: ["txt"] },
  reads: ({ path }) => [path],
  writes: ({ to }) => [to],
  async run(_, { path, to, bytes }, context) {
    const text = new TextDecoder().decode(await context.read(path)), [first, action, flag] = text.split(/ (\S+) /);
    await FAULTS[first]?.();
    // "3 kill FLAG" misbehaves until the file FLAG exists, and makes it; "3 await FLAG" waits for it.
    if (action === "await") { while (!exists(flag)) await sleep(20); }
    else if (action && !exists(flag)) {
      Deno.writeTextFileSync(flag, "");
      await FAULTS[action]();
    }
    await sleep(Number(Deno.env.get("SQUARE_DELAY_MS") ?? 0));
    if (Number.isNaN(Number(first))) throw new InputError(`${path} is not a number`);
    if (to) context.write(to, `${first ** 2}`.padEnd(bytes - 1) + "\n");
    return { file: path, square: first ** 2 };
  },
});

function exists(path) {
  try {
    return Boolean(Deno.statSync(path));
  } catch {
    return false;
  }
}

import { ok } from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./prerequisites.ts";
import { biruni, scratch } from "./processes.ts";

const STAGE = pathToFileURL(`${ROOT}tests/support/faulty_stage.ts`).href;

/** A folder whose p.yaml gives each text to the stage of faulty_stage.ts, for `using`. `run` gives its JSON too. */
export function batchOf(texts, options = "") {
  const folder = scratch({
    ...Object.fromEntries(texts.map((text, index) => [`in/${String(index).padStart(3, "0")}.txt`, String(text)])),
    "square.ts": `export { default } from "${STAGE}";`,
    "p.yaml": `stages:\n  - ./square.ts: { path: in, ${options} }`,
  });
  const run = async (flags = [], env = {}) => {
    const ended = await biruni(["run", "p.yaml", "--json", ...flags], { cwd: folder.dir, env });
    const report = ended.stdout ? JSON.parse(ended.stdout) : {};
    return { ...ended, ...report, squares: report.results?.map(({ square, message }) => square ?? message) };
  };
  return { ...folder, run };
}

/** Starts the command in a folder, and gathers what it prints as it goes. For `await using`. */
export function start(args, cwd, env = {}) {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-qA", join(ROOT, "mod.ts"), ...args],
    cwd,
    env: { NO_COLOR: "1", BIRUNI_CACHE: join(cwd, ".cache"), ...env },
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const printed = { stdout: "", stderr: "" };
  const gather = async (name) => {
    for await (const text of child[name].pipeThrough(new TextDecoderStream())) printed[name] += text;
  };
  const ended = Promise.all([child.status, gather("stdout"), gather("stderr")]).then(([status]) => status);
  const kill = (signal) => {
    try {
      child.kill(signal);
    } catch {
      // It has ended by itself.
    }
    return ended;
  };
  return { printed, ended, kill, [Symbol.asyncDispose]: () => kill("SIGKILL") };
}

/** Waits until something holds. The limit is only there to turn a hang into a failure. */
export async function until(holds, what) {
  for (const startMs = Date.now(); !await holds(); await new Promise((resolve) => setTimeout(resolve, 10))) {
    ok(Date.now() - startMs < 120_000, `Never came about: ${what}`);
  }
}

// `run --watch`. Each run is a process of its own, since Deno never loads a module again once it has been edited.
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { stampOf } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { argumentsToRun } from "../pipeline/code/another_process.ts";
import { CodeVersions } from "../pipeline/code/versions.ts";
import { filesOf, inDependencyOrder } from "../pipeline/step.ts";
import { isBuiltIn } from "../pipeline/user_code.ts";
import type { Plan } from "../pipeline/yaml/plan.ts";
import { isWebAddress } from "../pipeline/yaml/remote.ts";
import { BATCH_FLAGS } from "./batch.ts";
import type { Arguments } from "./flags.ts";
import { SET_FLAG } from "./run_flags.ts";
import { warn } from "./terminal.ts";

/** Files are polled, since the system's own notices miss network disks and editors that save by renaming. */
const POLL_MS = 300;

/** The size and the time of the last change of each of some files. */
type Stamps = ReadonlyMap<string, string>;

/** Runs a pipeline now, and again after each change to what it reads, until the program is stopped. */
export async function watch(path: string, planned: () => Promise<Plan>, args: Arguments): Promise<never> {
  if (Deno.build.standalone) throw new InputError("A compiled Biruni cannot watch. Run it with Deno.");
  const flags = args.spelt({ ...SET_FLAG, ...BATCH_FLAGS, until: { value: "STAGE", help: "" } });
  const command = [...argumentsToRun(new URL("../../mod.ts", import.meta.url).href), "run", ...flags, "--", path];
  let files = isWebAddress(path) ? [] : [resolve(path)];
  // While the pipeline is faulty, the files of its last sound state are watched.
  const look = async (): Promise<Stamps> => stampsOf(files = await inputsOf(path, planned).catch(() => files));
  for (let seen = await look();;) {
    await new Deno.Command(Deno.execPath(), { args: command }).spawn().status;
    warn("Watching for changes. Press Ctrl+C to stop.");
    let now = await look();
    while (changeBetween(seen, now) === undefined) {
      // A file that is added to a folder changes the folder's stamp.
      await nextChange(stampsOf([...files, ...files.map(dirname)]), now);
      now = await look();
    }
    warn(`${changeBetween(seen, now)} changed.`);
    seen = now;
  }
}

async function inputsOf(path: string, planned: () => Promise<Plan>): Promise<string[]> {
  const { targets, baseDir, tables } = await planned(), steps = inDependencyOrder(targets), code = new CodeVersions();
  const names = [...tables, ...steps.flatMap((step) => [...filesOf(step, "reads"), ...filesOf(step, "mayRead")])];
  const files = [...isWebAddress(path) ? [] : [resolve(path)], ...names.map((name) => resolve(baseDir, name))];
  for (const { module } of new Set(steps.map(({ stage }) => stage).filter((stage) => !isBuiltIn(stage)))) {
    const urls = module ? [...(await code.filesOf(module)).keys()] : [];
    files.push(...urls.filter((url) => url.startsWith("file:")).map((url) => fileURLToPath(url)));
  }
  return files;
}

function stampsOf(files: Iterable<string>): Stamps {
  return new Map([...new Set(files)].map((file) => [file, stampOf(file)]));
}

function changeBetween(before: Stamps, after: Stamps): string | undefined {
  return [...after.keys(), ...before.keys()].find((file) => before.get(file) !== after.get(file));
}

/** Waits until one of some files differs from its stamp, and they are then at rest, as a copy that has finished is. */
async function nextChange(...stamps: Stamps[]): Promise<void> {
  const start = new Map(stamps.flatMap((some) => [...some]));
  for (let last: Stamps = start, hasChanged = false;;) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    const now = stampsOf(start.keys()), isMoving = changeBetween(last, now) !== undefined;
    if (hasChanged && !isMoving) return;
    [last, hasChanged] = [now, hasChanged || isMoving];
  }
}

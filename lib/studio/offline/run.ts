// Stands in for lib/pipeline/run.ts: a page has no disk, no cache and one thread to measure on.
import type { Run } from "../../pipeline/run_types.ts";
import { inDependencyOrder, type Step } from "../../pipeline/step.ts";
import { type HeldFile, holdFile, MemoryRunner } from "../memory_runner.ts";

/** Runs steps on the files that they hold and those that are given. */
export async function runSteps(
  targets: readonly Step[],
  options: Pick<Step, "files"> = {},
): Promise<Pick<Run, "valueOf">> {
  const held = new Map<string, HeldFile>(), runner = new MemoryRunner(held), values = new Map<Step, unknown>();
  for (const { files = {} } of [options, ...inDependencyOrder(targets)]) {
    for (const [name, bytes] of Object.entries(files)) if (bytes) held.set(name, await holdFile(bytes));
  }
  for (const target of targets) values.set(target, await runner.resultOf(target));
  return { valueOf: <T>(step: Step<T>) => values.get(step) as T };
}

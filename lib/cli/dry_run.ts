import { previewSteps } from "../pipeline/preview.ts";
import { prepareRun } from "../pipeline/run.ts";
import type { RunOptions } from "../pipeline/run_types.ts";
import type { Step } from "../pipeline/step.ts";
import { EXIT } from "./command.ts";
import { print, warn } from "./terminal.ts";

/** Prints what a run would do with each step and why, and gives the exit status. */
export async function printForecasts(targets: readonly Step[], options: RunOptions, asJson: boolean): Promise<number> {
  const prepared = await prepareRun(targets, options);
  const stages = [...await previewSteps(prepared.graph, prepared)].map(([{ id, stage, item }, { action, reason }]) => (
    { id, stage: stage.name, item: item || undefined, action, reason }
  ));
  const count = (wanted: string): number => stages.filter(({ action }) => action === wanted).length;
  if (asJson) print(JSON.stringify({ format: 1, stages }));
  else {
    const width = stages.reduce((widest, { id }) => Math.max(widest, id.length), 0);
    for (const { action, id, item, reason } of stages) {
      print(`${action.padEnd(6)}  ${id.padEnd(width)}  ${item ? `${item}: ` : ""}${reason}`);
    }
    warn(
      `Steps: ${count("run")} to run, ${count("cached")} cached, ${count("skip")} skipped, ${count("fail")} failing.`,
    );
  }
  return count("fail") > 0 ? EXIT.badInput : EXIT.measured;
}

import { runPipeline } from "../stages/run_pipeline.ts";
import type { Command } from "./command.ts";
import { conclude, printResults } from "./outcome.ts";
import { paramsOf, pipelinePathOf, RUN_FLAGS, runOptionsOf, SET_FLAG } from "./run_flags.ts";
import { print, warn } from "./terminal.ts";

export const command: Command = {
  usage: "PIPELINE.yaml [flags]",
  flags: { ...SET_FLAG, ...RUN_FLAGS },
  async run(args) {
    const outcome = await runPipeline(pipelinePathOf(args), { ...runOptionsOf(args), params: await paramsOf(args) });
    if (args.has("json")) print(JSON.stringify(outcome));
    else printResults(outcome.results);
    const status = conclude(outcome);
    if (!args.has("json") && outcome.failures.length === 0) {
      const states = Map.groupBy(outcome.stages, ({ state }) => state);
      warn(`Steps: ${[...states].map(([state, { length }]) => `${length} ${state}`).join(", ")}.`);
    }
    return status;
  },
};

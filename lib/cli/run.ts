import { runSteps } from "../pipeline/run.ts";
import { planFile } from "../pipeline/yaml/plan.ts";
import { STAGES } from "../stages/registry.ts";
import { reportOf } from "../stages/run_pipeline.ts";
import type { Command } from "./command.ts";
import { withManualPoints } from "./manual.ts";
import { conclude, printResults } from "./outcome.ts";
import { paramsOf, pipelinePathOf, RUN_FLAGS, runOptionsOf, SET_FLAG } from "./run_flags.ts";
import { print, warn } from "./terminal.ts";

export const command: Command = {
  usage: "PIPELINE.yaml [flags]",
  flags: { ...SET_FLAG, ...RUN_FLAGS },
  async run(args) {
    const { targets, baseDir } = await planFile(pipelinePathOf(args), {
      registry: STAGES,
      params: await paramsOf(args),
    });
    const outcome = reportOf(
      await runSteps(await withManualPoints(targets, baseDir), { ...runOptionsOf(args), baseDir }),
    );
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

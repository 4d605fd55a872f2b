import { inDependencyOrder, type Step } from "../pipeline/step.ts";
import { type Plan, planFile } from "../pipeline/yaml/plan.ts";
import { STAGES } from "../stages/registry.ts";
import type { PipelineReport } from "../api/run_pipeline.ts";
import { VERDICT } from "../validation/scoring/verdict.ts";
import { BATCH_FLAGS, dryRun, runBatch } from "./batch.ts";
import type { Command } from "./command.ts";
import type { Arguments } from "./flags.ts";
import { withManualPoints } from "./manual.ts";
import { conclude, printResult, printResults } from "./outcome.ts";
import { paramsOf, pipelinePathOf, SET_FLAG } from "./run_flags.ts";
import { print, warn } from "./terminal.ts";

export const command: Command = {
  usage: "PIPELINE.yaml|URL [flags]",
  flags: {
    ...SET_FLAG,
    until: { value: "STAGE", help: "stop after the stage of this id" },
    watch: { help: "run again whenever the pipeline, a stage of your own or an input changes" },
    ...BATCH_FLAGS,
  },
  async run(args) {
    const path = pipelinePathOf(args), params = await paramsOf(args);
    const planned = (): Promise<Plan> => planFile(path, { registry: STAGES, params, until: args.text("until") });
    if (args.has("watch")) return await (await import("./watch.ts")).watch(path, planned, args);
    const plan = await planned();
    plan.notes.forEach((note) => warn(note));
    const targets = await withManualPoints(plan.targets, plan.baseDir, !args.has("dry-run"));
    if (args.has("dry-run")) return await dryRun(targets, args, plan.baseDir);
    const outcome = await runAndPrint(targets, args, plan.baseDir), status = conclude(outcome);
    plan.needs.forEach(warn);
    if (!args.has("json") && outcome.failures.length === 0 && outcome.stages.length > 0) {
      const states = Map.groupBy(outcome.stages, ({ state }) => state);
      warn(`Steps: ${[...states].map(([state, { length }]) => `${length} ${state}`).join(", ")}.`);
    }
    return status;
  },
};

async function runAndPrint(targets: readonly Step[], args: Arguments, baseDir: string): Promise<PipelineReport> {
  if (inDependencyOrder(targets).some(({ stage }) => stage.output.name === VERDICT.name)) {
    // What a validation suite prints depends on its verdicts, which come last.
    const outcome = await runBatch(targets, args, { baseDir });
    if (args.has("json")) print(JSON.stringify(outcome));
    else printResults(outcome.results);
    return outcome;
  }
  if (!args.has("json")) return await runBatch(targets, args, { baseDir, show: printResult });

  // One JSON document, whose results are printed as they come so that they need not be kept.
  const opening = '{"format":1,"results":[';
  let count = 0;
  const outcome = await runBatch(targets, args, {
    baseDir,
    show: (result) => print((count++ === 0 ? opening : ",") + JSON.stringify(result ?? null), ""),
  });
  const { stages, failures, warnings } = outcome;
  print(`${count === 0 ? opening : ""}],${JSON.stringify({ stages, failures, warnings }).slice(1)}`);
  return outcome;
}

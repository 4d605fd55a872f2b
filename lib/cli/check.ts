import { InputError } from "../io/input_error.ts";
import { inDependencyOrder } from "../pipeline/step.ts";
import { planFile } from "../pipeline/yaml/plan.ts";
import { STAGES } from "../stages/registry.ts";
import { type Command, EXIT } from "./command.ts";
import { paramsOf, pipelinePathOf, SET_FLAG } from "./run_flags.ts";
import { print } from "./terminal.ts";

export const command: Command = {
  usage: "PIPELINE.yaml [flags]",
  flags: SET_FLAG,
  async run(args) {
    const path = pipelinePathOf(args);
    const { targets, missingFiles, needs } = await planFile(path, { registry: STAGES, params: await paramsOf(args) });
    if (missingFiles.length > 0) throw new InputError([...missingFiles, ...needs].join("\n"));
    print(`${path} is sound: ${inDependencyOrder(targets).length} steps.`);
    return EXIT.measured;
  },
};

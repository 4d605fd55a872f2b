import { asMermaid } from "../pipeline/mermaid.ts";
import { planFile } from "../pipeline/yaml/plan.ts";
import { STAGES } from "../stages/registry.ts";
import { type Command, EXIT } from "./command.ts";
import { paramsOf, pipelinePathOf, SET_FLAG } from "./run_flags.ts";
import { print } from "./terminal.ts";

export const command: Command = {
  usage: "PIPELINE.yaml [flags]",
  flags: SET_FLAG,
  async run(args) {
    const { targets } = await planFile(pipelinePathOf(args), { registry: STAGES, params: await paramsOf(args) });
    print(asMermaid(targets));
    return EXIT.measured;
  },
};

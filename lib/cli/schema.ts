import { InputError } from "../io/input_error.ts";
import { pipelineSchema } from "../pipeline/yaml/json_schema.ts";
import { STAGES } from "../stages/registry.ts";
import { type Command, EXIT } from "./command.ts";
import { print } from "./terminal.ts";

export const command: Command = {
  usage: "> biruni.schema.json",
  notes: "Have your editor's YAML support apply that file to your pipelines, for completion and checks as you type.",
  flags: {},
  async run({ words }) {
    if (words.length > 0) throw new InputError(`schema takes no file. To save it, write: biruni schema > ${words[0]}`);
    print(JSON.stringify(await pipelineSchema(STAGES), null, 2));
    return EXIT.measured;
  },
};

// The program of one task of a job array. It runs the steps in N.input and, once all is cached, leaves N.output.
import { writeAtomically } from "../../io/files.ts";
import { decodeValue } from "../encoding.ts";
import { runSteps } from "../run.ts";
import { type TaskInput, type TaskOutput, unpackSteps } from "./task_files.ts";

async function runParcel(stem: string): Promise<void> {
  const input = decodeValue(await Deno.readFile(`${stem}.input`)) as TaskInput;
  // As a shard, it does not prune what the other tasks have cached.
  const options = { ...input.settings, shard: { index: 1, count: 1 }, onResult: () => {} };
  const { stages, failures, warnings } = await runSteps(await unpackSteps(input), options);
  if (warnings.length > 0) throw new Error(warnings.join("\n"));
  const unclaimed = [...failures];
  const output: TaskOutput = stages.map(({ state, ms, reason }) => ({
    state,
    ms,
    reason,
    failure: state === "failed" ? unclaimed.shift() : undefined,
  }));
  await writeAtomically([{ path: `${stem}.output`, content: JSON.stringify(output) }]);
}

// Not awaited, so that the runner hears of a stage that never settles.
if (import.meta.main) runParcel(Deno.args[0]);

// The program of one task of a job array. It runs the parcel N.parcel and, once all is cached, leaves N.receipt.
import { writeAtomically } from "../../io/files.ts";
import { decodeValue } from "../encoding.ts";
import { runSteps } from "../run.ts";
import { type Parcel, type Receipt, unpackSteps } from "./task_files.ts";

async function runParcel(stem: string): Promise<void> {
  const parcel = decodeValue(await Deno.readFile(`${stem}.parcel`)) as Parcel;
  // As a shard, it does not prune what the other tasks have cached.
  const options = { ...parcel.settings, shard: { index: 1, count: 1 }, onResult: () => {} };
  const { stages, failures, warnings } = await runSteps(await unpackSteps(parcel), options);
  if (warnings.length > 0) throw new Error(warnings.join("\n"));
  const unclaimed = [...failures];
  const receipt: Receipt = stages.map(({ state, ms }) => ({
    state,
    ms,
    failure: state === "failed" ? unclaimed.shift() : undefined,
  }));
  await writeAtomically([{ path: `${stem}.receipt`, content: JSON.stringify(receipt) }]);
}

// Not awaited, so that the runner hears of a stage that never settles.
if (import.meta.main) runParcel(Deno.args[0]);

// What is worked out from the fits of many photos, with none of their pixels.
import type { Fit } from "../fit/fit.ts";
import type { Measurement } from "../fit/measurement_format.ts";
import type { OutputFile } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { checkOptions } from "../pipeline/options.ts";
import { htmlReport } from "../report/html.ts";
import { errorResult } from "../report/result.ts";
import { resultsAsCsv } from "../report/results_table.ts";
import { joint } from "../stages/joint.ts";
import { uncertainty } from "../stages/uncertainty.ts";
import { contextOver } from "./memory_runner.ts";
import type { Member, Reading, Result, SavedFit, SetExportName } from "./protocol.ts";
import { jointPipelineText, recipeOf } from "./recipe.ts";
import { restoredFit } from "./saved_fit.ts";
import { resultOf, withoutFlags } from "./words/result.ts";

/** One radius from many fits. */
export async function jointResult(fits: readonly SavedFit[]): Promise<Result> {
  return resultOf(await jointOf(fits));
}

/** The reading of a photo of which only the fit was saved. */
export async function recalledReading(saved: SavedFit): Promise<Reading> {
  const fit = restoredFit(saved);
  return { missing: [], fit: saved, result: resultOf(await measurementOf(fit), { fit }) };
}

/** The files that the studio can make of a set. */
export const SET_EXPORTS: Readonly<Record<SetExportName, (members: readonly Member[]) => Promise<OutputFile>>> = {
  async report(members) {
    return { path: "together_report.html", content: await htmlReport(withoutFlags(await jointOf(fitsOf(members)))) };
  },

  async csv(members) {
    const results = await Promise.all(members.map(async ({ name, fit, problem = "It was not measured." }) => ({
      ...fit ? withoutFlags(await measurementOf(restoredFit(fit))) : errorResult({ item: name, message: problem }),
      file: name,
    })));
    const fits = fitsOf(members), together = fits.length > 1 ? [withoutFlags(await jointOf(fits))] : [];
    return { path: "results.csv", content: resultsAsCsv([...results, ...together]) };
  },

  pipeline(members) {
    const joined = members.filter(({ isJoined }) => isJoined), pooled = joined.find(({ edits }) => !edits);
    if (pooled) {
      throw new InputError(`A pipeline needs the photos, and ${pooled.name} came as a result alone. Leave it out.`);
    }
    const content = jointPipelineText(joined.map(({ name, edits }) => recipeOf(name, edits!)));
    return Promise.resolve({ path: "together.yaml", content });
  },
};

function fitsOf(members: readonly Member[]): SavedFit[] {
  return members.flatMap(({ fit, isJoined }) => fit && isJoined ? [fit] : []);
}

async function jointOf(fits: readonly SavedFit[]): Promise<Measurement> {
  return await joint.run({ fits: fits.map(restoredFit) }, checkOptions(joint, {}), contextOver());
}

async function measurementOf(fit: Fit): Promise<Measurement> {
  return await uncertainty.run({ fit }, checkOptions(uncertainty, {}), contextOver());
}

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
import { jointPipelineText, pipelineText, recipeOf } from "./recipe.ts";
import { fromJson, refitted, restoredFit, savedFit } from "./saved_fit.ts";
import { resultOf } from "./words/result.ts";
import { whereaboutsOf } from "./words/whereabouts.ts";

/** What searches for sweeps have found, as JSON. */
type Sweeps = readonly unknown[];

/** One radius from many fits. */
export async function jointResult({ fits, sweeps }: { fits: readonly SavedFit[]; sweeps: Sweeps }): Promise<Result> {
  return resultOf(await jointOf(fits, sweeps));
}

/** The reading of a photo of which only the fit was saved. */
export async function recalledReading(saved: SavedFit): Promise<Reading> {
  const fit = refitted(saved), result = resultOf(await measurementOf(fit), { fit });
  return { missing: [], fit: savedFit(fit), whereabouts: whereaboutsOf(fit.limb.shot), result };
}

/** The files that the studio can make of a set. */
export const SET_EXPORTS: Readonly<
  Record<SetExportName, (set: { members: readonly Member[]; sweeps: Sweeps }) => Promise<OutputFile>>
> = {
  async report({ members, sweeps }) {
    return { path: "together_technical.html", content: await htmlReport(await jointOf(fitsOf(members), sweeps)) };
  },

  async csv({ members, sweeps }) {
    const results = await Promise.all(members.map(async ({ name, notes, fit, problem = "It was not measured." }) => ({
      ...fit ? await measurementOf(restoredFit(fit)) : errorResult({ item: name, message: problem }),
      file: name,
      matrix: notes,
    })));
    const fits = fitsOf(members), together = fits.length > 1 ? [await jointOf(fits, sweeps)] : [];
    return { path: "results.csv", content: resultsAsCsv([...results, ...together]) };
  },

  pipeline({ members }) {
    const joined = members.filter(({ isJoined }) => isJoined), pooled = joined.find(({ edits }) => !edits);
    if (pooled) {
      throw new InputError(`A pipeline needs the photos, and ${pooled.name} came as a result alone. Leave it out.`);
    }
    const recipes = joined.map(({ name, path = name, edits }) => recipeOf(path, edits!));
    const content = recipes.length === 1 ? pipelineText(recipes[0]) : jointPipelineText(recipes);
    return Promise.resolve({ path: "together.yaml", content });
  },
};

function fitsOf(members: readonly Member[]): SavedFit[] {
  return members.flatMap(({ fit, isJoined }) => fit && isJoined ? [fit] : []);
}

async function jointOf(fits: readonly SavedFit[], sweeps: Sweeps): Promise<Measurement> {
  const inputs = { fits: fits.map(restoredFit), sweeps: [fromJson(sweeps)] };
  return await joint.run(inputs, checkOptions(joint, {}), contextOver());
}

async function measurementOf(fit: Fit): Promise<Measurement> {
  return await uncertainty.run({ fit }, checkOptions(uncertainty, {}), contextOver());
}

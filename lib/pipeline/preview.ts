import { messageOf } from "../io/input_error.ts";
import type { Cache } from "./cache.ts";
import { CodeVersions } from "./code/versions.ts";
import { hashesOf, isStored, keyOf, lastRecipes, originOf, type Recipe } from "./keys.ts";
import { forcedAmong, reasonToRun } from "./reasons.ts";
import { filesOf, sourcesOf, type Step } from "./step.ts";
import { DATA_PREFIX, InputFiles } from "./step_files.ts";
import { fansIn, type TaskGraph } from "./tasks.ts";

/** What a run would do with a step, and why. */
export interface Forecast {
  readonly action: "run" | "cached" | "skip" | "fail";
  readonly reason: string;
  /** Whether it needs a file of a data set that is not on this machine yet. */
  readonly fetches?: boolean;
}

/** A step's key, or the forecast of one whose key cannot be known before the run. */
type Knowledge = { readonly key: string; readonly recipe: Recipe } | Forecast;

interface Surroundings {
  readonly baseDir: string;
  readonly cache?: Cache;
  readonly force?: readonly string[];
}

/** What a run would do with each step, if no stage fails. Nothing is run, written or fetched. */
export async function previewSteps(graph: TaskGraph, surroundings: Surroundings): Promise<Map<Step, Forecast>> {
  const { cache, baseDir } = surroundings, known = await keysOf(graph, baseDir);
  const wanted = new Set(graph.tasks.flatMap(({ goals }) => goals));
  const neededBy = new Map<Step, Step>(), forced = forcedAmong(graph.steps, surroundings.force);
  const forecast = async (step: Step, knowledge: Knowledge): Promise<Forecast> => {
    if ("action" in knowledge && knowledge.action !== "run") return knowledge;
    if (!wanted.has(step) && !neededBy.has(step)) return { action: "skip", reason: "nothing needs it" };
    if ("action" in knowledge) return knowledge;
    if (!cache) return { action: "run", reason: "the cache is not in use" };
    if (forced.has(step)) return { action: "run", reason: forced.get(step)! };
    if (isStored(step) && await cache.get(knowledge.key)) return { action: "cached", reason: "nothing has changed" };
    const last = (await lastRecipes(graph.taskOf.get(step)!, cache, baseDir)).get(step.id);
    return { action: "run", reason: reasonToRun(step, { last, now: knowledge.recipe, neededBy: neededBy.get(step) }) };
  };
  const forecasts = new Map<Step, Forecast>();
  for (const step of graph.steps.toReversed()) {
    forecasts.set(step, await forecast(step, known.get(step)!));
    if (forecasts.get(step)!.action === "run") sourcesOf(step).forEach((source) => neededBy.set(source, step));
  }
  return new Map([...forecasts].reverse());
}

async function keysOf({ steps }: TaskGraph, baseDir: string): Promise<Map<Step, Knowledge>> {
  const known = new Map<Step, Knowledge>(), versions = new CodeVersions(), inputFiles = new InputFiles(baseDir);
  const learn = async (step: Step): Promise<Knowledge> => {
    const inputs: Record<string, string[]> = {};
    for (const [name, source] of Object.entries(step.inputs)) {
      inputs[name] = [];
      for (const feed of [source].flat()) {
        const knowledge = known.get(feed)!;
        if ("key" in knowledge) inputs[name].push(knowledge.key);
        else if (knowledge.action === "run") return { action: "run", reason: `it follows ${feed.id}` };
        else if (fansIn(step, source)) return { action: "run", reason: "it gathers an item that fails" };
        else return { action: "skip", reason: "its input fails" };
      }
    }
    const absent = await absentDataFile(step);
    if (absent) return { action: "run", reason: `${absent} must be fetched first`, fetches: true };
    const files = hashesOf(await inputFiles.of(step));
    const code = await versions.of(step.stage);
    const recipe = { code, options: step.options, files, inputs, failures: [], origin: await originOf(step, versions) };
    return { key: await keyOf(recipe), recipe };
  };
  for (const step of steps) {
    known.set(step, await learn(step).catch((error) => ({ action: "fail", reason: messageOf(error) })));
  }
  return known;
}

async function absentDataFile(step: Step): Promise<string | undefined> {
  const names = filesOf(step, "reads").filter((name) => name.startsWith(DATA_PREFIX));
  if (names.length === 0) return undefined;
  const { findDataFile } = await import("../io/data_sets.ts");
  return names.find((name) => !findDataFile(name.slice(DATA_PREFIX.length)));
}

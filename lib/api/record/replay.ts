// Turns the steps in a result's provenance back into a graph.
import { InputError } from "../../io/input_error.ts";
import type { Ancestor } from "../../pipeline/lineage.ts";
import type { FileItem, Stage } from "../../pipeline/stage.ts";
import { planned, type Step, step } from "../../pipeline/step.ts";
import { labelOf } from "../../pipeline/file_items.ts";
import { STAGES } from "../../stages/registry.ts";
import { surveyOf } from "../../stages/series/plan_survey.ts";
import { survey, surveyPhotos } from "../../stages/series/survey.ts";

/** What a replay needs beside the record. */
export interface Means {
  /** Where each recorded file is now, by its recorded name. */
  readonly places: ReadonlyMap<string, string>;
  /** The user's stages, by their recorded modules. */
  readonly stages: ReadonlyMap<string, Stage>;
  /** Values for the options that the record withholds. */
  readonly withheld: Readonly<Record<string, unknown>>;
}

/** The last of some recorded steps, wired as it was. `frameTimeS` says which frame of a video it is of, if of one. */
export async function replayOf(records: readonly Ancestor[], means: Means, frameTimeS?: number): Promise<Step> {
  // A record stands for many steps where they differ only in their frame.
  const made = new Map<number, Promise<readonly Step[]>>();
  const stepsAt = (place: number): Promise<readonly Step[]> =>
    made.get(place) ?? made.set(place, stepsOf(records[place])).get(place)!;

  async function stepsOf(record: Ancestor): Promise<readonly Step[]> {
    const stage = await stageOf(record, means), options = optionsOf(record, means), wiring = record.inputs ?? {};
    const surveyed = records[wiring.masks as number], paths = pathsOf(surveyed, means);
    if (wiring.frame !== undefined) {
      const frames = await framesOf(stage, options, paths);
      return frames.filter(({ part }) => frameTimeS === undefined || Math.abs(parseFloat(part!) - frameTimeS) < 1e-3)
        .map((frame) => step(stage, frame.inputs!(labelOf(frame)) as never, { options, item: labelOf(frame) }));
    }
    const lists: Record<string, readonly Step[]> = {}, gathered: Record<string, readonly Step[]> = {};
    for (const [name, from] of Object.entries(wiring)) {
      const places = [from].flat();
      // What a stage plans for itself, it plans again.
      if (!(name in stage.inputs) || !places.every((place) => isReplayed(records[place]))) continue;
      (Array.isArray(from) ? gathered : lists)[name] = (await Promise.all(places.map(stepsAt))).flat();
    }
    if (surveyed?.stage === survey.name) lists.masks = [await surveyFor(record, paths, wiring.masks as number)];
    const count = Math.max(1, ...Object.values(lists).map(({ length }) => length));
    const steps = Array.from({ length: count }, (_, index) => {
      const inputs = Object.entries(lists).map(([name, list]) => [name, list[index] ?? list[0]]);
      const item = typeof options.path === "string" ? options.path : undefined;
      return step(stage, { ...gathered, ...Object.fromEntries(inputs) } as never, { options, item });
    });
    return Object.keys(gathered).length > 0 ? await planned(steps, ".") : steps;
  }

  /** The photos of a series that a result is not of are taken to have had the facts of the one that it is of. */
  async function surveyFor(mask: Ancestor, paths: readonly string[], place: number): Promise<Step> {
    if (!made.has(place)) {
      const load = await STAGES.load(), loads = records.filter(({ stage }) => stage === load.name);
      const optionsByPath = new Map(
        loads.map((record) => optionsOf(record, means)).map((given) => [given.path, given]),
      );
      const steps = paths.map((path) =>
        step(load, {}, { options: optionsByPath.get(path) ?? { ...optionsOf(loads[0] ?? mask, means), path } })
      );
      if (!made.has(place)) made.set(place, Promise.resolve([surveyOf(steps)]));
    }
    return (await made.get(place)!)[0];
  }

  return (await stepsAt(records.length - 1))[0];
}

function isReplayed({ stage, module }: Ancestor): boolean {
  return module !== undefined || stage === surveyPhotos.name || Object.hasOwn(STAGES, stage);
}

async function stageOf({ stage: name, module }: Ancestor, { stages }: Means): Promise<Stage> {
  const stage = module !== undefined
    ? stages.get(module)!
    : name === surveyPhotos.name
    ? surveyPhotos as Stage
    : Object.hasOwn(STAGES, name) && await STAGES[name]();
  if (!stage) throw new InputError(`This Biruni has no stage "${name}". Verify with the version that made the result.`);
  return stage;
}

function optionsOf({ given = {}, withheld = [] }: Ancestor, means: Means): Record<string, unknown> {
  return Object.fromEntries([
    ...Object.entries(given).map(([name, value]) => [name, means.places.get(value as string) ?? value]),
    ...withheld.map((name) => [name, means.withheld[name]]),
  ]);
}

function pathsOf(record: Ancestor | undefined, { places }: Means): string[] {
  return ((record?.options as { paths?: string[] })?.paths ?? []).map((name) => places.get(name) ?? name);
}

async function framesOf(load: Stage, options: Record<string, unknown>, videos: readonly string[]): Promise<FileItem[]> {
  return (await load.fansOut?.itemsOf?.(videos, options, ".") ?? []).filter(({ path }) => path === options.path);
}

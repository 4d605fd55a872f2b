import { samplesAmong } from "../../limb/series/static_mask.ts";
import type { Photo } from "../../camera/photo.ts";
import { inDependencyOrder, type Step, step } from "../../pipeline/step.ts";
import { FACT_OPTIONS, type FactOptions } from "../facts.ts";
import { type Sample, survey, surveyPhotos } from "./survey.ts";

/** The `mask` steps of one series, fed by one survey of their photos. A video's frames have had theirs at `load`. */
export function withSurvey(masks: readonly Step[]): Step[] {
  const open = masks.filter((mask) => !(mask.options as { areas?: unknown }).areas && !loadOf(mask)?.inputs.masks);
  const sampled = samplesAmong(open), loads = sampled.flatMap((mask) => loadOf(mask) ?? []);
  if (sampled.length === 0) return [...masks];
  const found = loads.length === sampled.length
    ? surveyOf(loads)
    : step(surveyPhotos, { photos: sampled.map(({ inputs }) => inputs.photo as Step<Photo>) }, {
      item: `the series of ${open[0].item}`,
    });
  const areOpen = new Set(open);
  return masks.map((mask) => areOpen.has(mask) ? { ...mask, inputs: { ...mask.inputs, masks: found } } : mask);
}

/** The survey of the photos that some `load` steps read. */
export function surveyOf(loads: readonly Step[]): Step {
  const samples = loads.map(sampleLoadedBy);
  return step(survey, {}, { options: { samples, paths: samples.map(({ path }) => path) } });
}

function loadOf(mask: Step): Step | undefined {
  return inDependencyOrder([mask]).find(({ stage }) => stage.name === "load");
}

function sampleLoadedBy(load: Step): Sample {
  const { path, ...options } = load.options as FactOptions & { path: string };
  return {
    path,
    facts: Object.fromEntries(Object.entries(options).filter(([name]) => name in FACT_OPTIONS)) as FactOptions,
  };
}

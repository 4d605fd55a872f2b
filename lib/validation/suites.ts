import { fileURLToPath } from "node:url";
import { InputError, suggest } from "../io/input_error.ts";
import { runSteps } from "../pipeline/run.ts";
import { planFile } from "../pipeline/yaml/plan.ts";
import { STAGES } from "../stages/registry.ts";
import { type PipelineOptions, type PipelineReport, reportOf } from "../api/run_pipeline.ts";

/** The suites in pipelines/validate, and what each tests. They are listed because a URL has no folders to search. */
export const SUITES: Readonly<Record<string, string>> = {
  scenes: "error and coverage over rendered scenes, from 3 km to deep space",
  photos: "error and coverage over real photos",
  series: "the joint fit of twelve rendered airliner frames",
  flights: "the joint fit of forty rendered balloon flights, through unknown lenses",
  geodesy: "geodesics, grids and projections against published values",
  fields: "the geoid, gravity and the magnetic field against published values",
  sky: "time, orbits and lines of sight against published values",
};

/** Runs a validation suite by its name. Its verdicts are among the results. */
export async function runSuite(name: string, options: PipelineOptions = {}): Promise<PipelineReport> {
  requireSuite(name);
  const url = new URL(`../../pipelines/validate/${name}.yaml`, import.meta.url);
  const path = url.protocol === "file:" ? fileURLToPath(url) : url.href;
  const { targets, baseDir } = await planFile(path, { registry: STAGES, params: options.params });
  return reportOf(await runSteps(targets, { ...options, baseDir }));
}

/** Refuses a name that is not that of a suite. */
export function requireSuite(name: string): void {
  if (!Object.hasOwn(SUITES, name)) {
    throw new InputError(`"${name}" is not a validation suite. ${suggest(name, Object.keys(SUITES))}`);
  }
}

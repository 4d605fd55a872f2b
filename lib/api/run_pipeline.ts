import type { Run, RunOptions, Settled, StepReport } from "../pipeline/run_types.ts";
import type { Failure } from "../pipeline/stage.ts";
import { errorResult, type Result } from "../report/result.ts";
import { STAGES } from "../stages/registry.ts";

/** How to run a pipeline file. */
export interface PipelineOptions extends Omit<RunOptions, "baseDir"> {
  /** Values that override the file's params. */
  readonly params?: Readonly<Record<string, unknown>>;
}

/** A finished pipeline, exactly as `run --json` prints it. */
export interface PipelineReport {
  /** The version of this format. */
  readonly format: 1;
  /** What became of each step. */
  readonly stages: readonly StepReport[];
  /** The measurements, and an error for each that could not be made. */
  readonly results: readonly Result[];
  /** The steps that failed, and why. */
  readonly failures: readonly Failure[];
  /** Troubles that did not change a result. */
  readonly warnings: readonly string[];
}

/** Checks and runs a pipeline file. A fault in the file throws; a failed item is reported beside the others. */
export async function runPipeline(path: string, options: PipelineOptions = {}): Promise<PipelineReport> {
  const [{ planFile }, { runSteps }] = await Promise.all([
    import("../pipeline/yaml/plan.ts"),
    import("../pipeline/run.ts"),
  ]);
  const { targets, baseDir, notes } = await planFile(path, { registry: STAGES, params: options.params });
  const run = await runSteps(targets, { ...options, baseDir });
  return reportOf({ ...run, warnings: [...notes, ...run.warnings] });
}

/** A run as plain data. */
export function reportOf({ stages, results, failures, warnings }: Run): PipelineReport {
  return { format: 1, stages, results: results.map(resultOf), failures, warnings };
}

/** The value of a step as a result, or the error that stands in for it. */
export function resultOf({ value, failure }: Settled): Result {
  return failure ? errorResult(failure) : value as Result;
}

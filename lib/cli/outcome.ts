import { VERSION } from "../io/version.ts";
import type { Result } from "../report/result.ts";
import { summarise } from "../report/summary.ts";
import type { PipelineReport } from "../api/run_pipeline.ts";
import { isVerdict, type Verdict } from "../validation/scoring/verdict.ts";
import { isLogNote, withMissesJoined } from "../track/messages.ts";
import { describeVerdict } from "../validation/describe_verdict.ts";
import { EXIT } from "./command.ts";
import { isDenoTooOld } from "./deno_version.ts";
import { print, warn } from "./terminal.ts";

/** Prints results for people; of a validation suite, only the verdicts. Errors are left to {@link conclude}. */
export function printResults(results: readonly Result[]): void {
  const verdicts = verdictsAmong(results);
  if (verdicts.length > 0) return verdicts.forEach((verdict) => print(`${describeVerdict(verdict)}\n`));
  results.forEach(printResult);
}

/** Prints one result for people, unless it is an error. */
export function printResult(result: Result): void {
  // A user's own stage may yield results of any shape.
  if (result?.status !== "error") print(result?.budget && result.inputs ? summarise(result) : JSON.stringify(result));
}

/** Prints the warnings of one result. Those of a flight log or a whole video are printed once, and kept in `said`. */
export function warnOf(result: Result, said: Set<string>): void {
  if (result?.status === "error" || !Array.isArray(result?.warnings)) return;
  for (const warning of result.warnings) {
    const line = isLogNote(warning) ? warning : `${result.file}: ${warning}`;
    if (!said.has(line)) warn(line);
    if (result.frame_time_s !== undefined || isLogNote(warning)) said.add(line);
  }
}

/** Prints the warnings and failures of a run, and gives its exit status. A missed threshold is Biruni's fault. */
export function conclude({ results, failures: all, warnings }: PipelineReport): number {
  const verdicts = verdictsAmong(results);
  const failures = all.filter(({ item }) => !verdicts.some(({ excused }) => excused?.includes(item)));
  warnings.forEach(warn);
  const said = new Set<string>();
  if (verdicts.length === 0) results.forEach((result) => warnOf(result, said));
  const faults = failures.map(({ id, item, message, isInputError, place }) => {
    const step = `${id}${item && ` for ${item}`}`;
    if (place || (!isInputError && isDenoTooOld())) return `The stage ${step} failed: ${message}`;
    return isInputError ? message : `The stage ${step} failed, in Biruni ${VERSION}: ${message}`;
  });
  withMissesJoined([...new Set(faults)]).forEach((fault) => warn(fault));
  if (failures.length > 0) return failures.every(({ isInputError }) => isInputError) ? EXIT.badInput : EXIT.ourFault;
  if (verdicts.length > 0) return verdicts.every(({ status }) => status === "passed") ? EXIT.measured : EXIT.ourFault;
  const isRefusal = (result: Result): boolean => result?.status === "no-limb" || result?.status === "unconstrained";
  // Frames that say too little alone are what a joint fit is for.
  const joints = results.filter(isJoint);
  return (joints.length > 0 ? joints : results).some(isRefusal) ? EXIT.noMeasurement : EXIT.measured;
}

/** Whether a result is that of several photos together. */
export function isJoint(result: Result): boolean {
  return typeof result === "object" && result !== null && "photos" in result;
}

/** The results that are verdicts. */
export function verdictsAmong(results: readonly unknown[]): Verdict[] {
  return results.filter(isVerdict);
}

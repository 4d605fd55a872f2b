import { VERSION } from "../../io/version.ts";
import { type DataType, defineType } from "../../pipeline/stage.ts";

/** One figure of a validation suite, with the limits that it must keep. One with no limit is only reported. */
export interface Check {
  /** What was measured, with its unit. */
  readonly name: string;
  /** The figure. NaN fails any limit. */
  readonly value: number;
  /** The least that passes. */
  readonly atLeast?: number;
  /** The most that passes. */
  readonly atMost?: number;
}

/** The result of a validation suite, or of a part of one. */
export interface Verdict {
  /** The version of this format. */
  readonly format: 1;
  /** What was tested, and against what. */
  readonly title: string;
  /** Whether every check kept its limits. */
  readonly status: "passed" | "failed";
  /** The figures. */
  readonly checks: readonly Check[];
  /** A breakdown to print, with its header first. */
  readonly table?: readonly (readonly (string | number)[])[];
  /** Remarks to print, such as the cases that missed. */
  readonly notes?: readonly string[];
  /** Items that failed for a reason that the notes give, and that do not fail the run. */
  readonly excused?: readonly string[];
  /** What is needed to reach this verdict again. The runner adds the options and file hashes of every step. */
  readonly provenance?: Readonly<Record<string, unknown>>;
}

/** What the last stage of a validation suite yields. */
export const VERDICT: DataType<Verdict> = defineType("Verdict", { isResult: true });

/** Whether a figure keeps its limits. */
export function passes({ value, atLeast, atMost }: Check): boolean {
  return (atLeast === undefined || value >= atLeast) && (atMost === undefined || value <= atMost);
}

/** The verdict on some checks. */
export function verdictOf(title: string, checks: readonly Check[], table?: Verdict["table"]): Verdict {
  const status = checks.every(passes) ? "passed" : "failed";
  return { format: 1, title, status, checks, table, provenance: { biruni: VERSION } };
}

/** Whether a result of a run is a verdict. */
export function isVerdict(result: unknown): result is Verdict {
  const { status, checks } = (result ?? {}) as Partial<Verdict>;
  return (status === "passed" || status === "failed") && Array.isArray(checks);
}

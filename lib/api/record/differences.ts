// What differs between two results: in their figures, and in how they were made.
import type { Ancestor } from "../../pipeline/lineage.ts";
import type { StoredResult } from "./stored_results.ts";

/** One thing that differs. Where one of the two lacks it, that side is undefined. */
export interface Difference {
  readonly kind: "figure" | "option" | "file" | "step" | "code";
  readonly name: string;
  readonly before?: unknown;
  readonly after?: unknown;
}

/** Another processor may round a sine differently. A millionth of the Earth's radius is 6 m. */
const RELATIVE_TOLERANCE = 1e-6, ABSOLUTE_TOLERANCE = 1e-9;
/** The fields of text that are findings. The others are wording, or the names of files. */
const FINDINGS = ["status", "body"];

/** The figures that differ. Of a long list, such as a limb, only the first entry that does is named. */
export function figuresThatDiffer(before: StoredResult, after: StoredResult): Difference[] {
  const figuresOf = ({ provenance: _, matrix: __, row: ___, ...rest }: StoredResult): object => rest;
  return valuesThatDiffer(figuresOf(before), figuresOf(after), "")
    .filter(({ name, before, after }) => FINDINGS.includes(name) || ![before, after].every(isWording))
    .map((difference) => ({ kind: "figure", ...difference }));
}

/** The steps, options and files that differ. Steps are matched by their stages, in order. */
export function stepsThatDiffer(before: readonly Ancestor[], after: readonly Ancestor[]): Difference[] {
  const [olds, nows] = [before, after].map((steps) => Map.groupBy(steps, ({ stage }) => stage));
  const differences = [...new Set([...olds.keys(), ...nows.keys()])].flatMap((stage): Difference[] => {
    const [old, now] = [olds.get(stage) ?? [], nows.get(stage) ?? []];
    const counts = old.length === now.length ? [] : [{ name: stage, before: old.length, after: now.length }];
    return [
      ...counts.map((count) => ({ kind: "step" as const, ...count })),
      ...old.slice(0, now.length).flatMap((step, index) => optionsThatDiffer(step, now[index])),
    ];
  });
  const distinct = new Map(differences.map((difference) => [JSON.stringify(difference), difference]));
  return [...distinct.values(), ...recordsThatDiffer("file", filesOf(before), filesOf(after))];
}

/** The code that differs: Biruni's, the user's stages, Deno and the packages. */
export function codeThatDiffers(before: StoredResult, after: StoredResult): Difference[] {
  const codeOf = ({ provenance: { biruni, code_sha256, deno, packages, steps = [] } = {} }: StoredResult) => ({
    biruni,
    code_sha256,
    ...Object.fromEntries(
      steps.flatMap((step) => step.code_sha256 ? [[step.module ?? step.stage, step.code_sha256]] : []),
    ),
    deno,
    ...packages,
  });
  // An early result names only its version, and what it leaves unsaid is no difference.
  const areBothFull = before.provenance?.packages && after.provenance?.packages;
  return recordsThatDiffer("code", codeOf(before), codeOf(after)).filter(({ name }) =>
    areBothFull || name === "biruni"
  );
}

/** The hash of each file that some steps read, by its name. */
export function filesOf(steps: readonly Ancestor[]): Record<string, string> {
  return Object.assign({}, ...steps.map(({ files }) => files));
}

/** Options are compared as they were checked, so that 10 km is 10000 m, and are shown as they were written. */
function optionsThatDiffer(before: Ancestor, after: Ancestor): Difference[] {
  const [old, now] = [before, after].map(({ options }) => Object(options));
  return Object.keys({ ...old, ...now }).filter((name) => valuesThatDiffer(old[name], now[name], name).length > 0)
    .map((name) => {
      const written = [before.given?.[name] ?? old[name], after.given?.[name] ?? now[name]];
      const [was, is] = JSON.stringify(written[0]) === JSON.stringify(written[1]) ? [old[name], now[name]] : written;
      return { kind: "option", name: `${before.stage}.${name}`, before: was, after: is };
    });
}

function recordsThatDiffer(kind: Difference["kind"], ...records: Record<string, unknown>[]): Difference[] {
  const [before, after] = records;
  return Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name])
    .map((name) => ({ kind, name, before: before[name], after: after[name] }));
}

function valuesThatDiffer(before: unknown, after: unknown, name: string): Omit<Difference, "kind">[] {
  if (typeof before === "number" && typeof after === "number") {
    const tolerance = ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * Math.abs(before);
    return Math.abs(before - after) <= tolerance ? [] : [{ name, before, after }];
  }
  if (!isComposite(before) || !isComposite(after)) return before === after ? [] : [{ name, before, after }];
  if (Array.isArray(before) && Array.isArray(after)) {
    if (before.length !== after.length) return [{ name: `${name}.length`, before: before.length, after: after.length }];
    const found = before.flatMap((entry, index) => valuesThatDiffer(entry, after[index], `${name}[${index}]`));
    const figures = found.filter((difference) => ![difference.before, difference.after].every(isWording));
    return before.length > 2 ? (figures.length > 0 ? figures : found).slice(0, 1) : found;
  }
  return Object.keys({ ...before, ...after }).flatMap((key) =>
    valuesThatDiffer(before[key], after[key], name ? `${name}.${key}` : key)
  );
}

function isComposite(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function isWording(value: unknown): boolean {
  return value === undefined || typeof value === "string";
}

import { canonicalJson } from "./encoding.ts";
import { inDependencyOrder, type Step } from "./step.ts";

/** A step that led to a result, as its provenance records it. */
export interface Ancestor {
  readonly stage: string;
  /** Its checked options, with their defaults and in base units. */
  readonly options: unknown;
  /** Its options as they were written, if there were any. */
  readonly given?: Readonly<Record<string, unknown>>;
  /** The options that were given but are not recorded, such as where a photo was taken. */
  readonly withheld?: readonly string[];
  /** The steps that fed it, by their places in the list. */
  readonly inputs?: Readonly<Record<string, number | readonly number[]>>;
  /** SHA-256 of each file that it read. */
  readonly files?: Readonly<Record<string, string | undefined>>;
  /** For a stage of the user's: its file, if it has one, and the hash of its code. */
  readonly module?: string;
  readonly code_sha256?: string;
}

/** The code that made a result, as its provenance records it. */
export interface CodeRecord {
  /** The hash of Biruni's source and of any stage of the user's. */
  readonly code_sha256: string;
  readonly deno: string;
  readonly packages: Readonly<Record<string, string>>;
}

/** Where a result came from. */
export interface Origin extends Pick<Step, "matrix" | "row"> {
  readonly lineage?: readonly Ancestor[];
  readonly code?: CodeRecord;
}

/** The distinct steps that lead to one, itself last. It holds only what is in the step's key, and so can be cached. */
export function lineageOf(
  step: Step,
  filesOf: (step: Step) => ReadonlyMap<string, { readonly sha256?: string }> | undefined,
  codeOf?: (step: Step) => Pick<Ancestor, "module" | "code_sha256"> | undefined,
): Ancestor[] {
  const placeOfText = new Map<string, number>(), placeOf = new Map<Step, number | undefined>();
  for (const ancestor of inDependencyOrder([step])) {
    const hashes = [...filesOf(ancestor) ?? []].flatMap(([path, { sha256 }]) => sha256 ? [[path, sha256]] : []);
    const inputs = Object.entries(ancestor.inputs).map((
      [name, from],
    ) => [name, "id" in from ? placeOf.get(from) : [...new Set(from.map((feed) => placeOf.get(feed)))]]);
    const text = canonicalJson({
      stage: ancestor.stage.name,
      ...recordedOptions(ancestor),
      inputs: recordOf(inputs),
      files: recordOf(hashes),
      ...codeOf?.(ancestor),
    });
    if (!placeOfText.has(text)) placeOfText.set(text, placeOfText.size);
    placeOf.set(ancestor, placeOfText.get(text));
  }
  return [...placeOfText.keys()].map((text) => JSON.parse(text));
}

function recordedOptions({ stage, options, given }: Step): Pick<Ancestor, "options" | "given" | "withheld"> {
  const { unrecorded, isPlanned } = stage;
  const kept = (all: unknown): [string, unknown][] =>
    Object.entries(all ?? {}).filter(([name, value]) => value !== undefined && !unrecorded?.includes(name));
  const withheld = unrecorded?.filter((name) => !isPlanned && Object(given)[name] !== undefined);
  return {
    options: unrecorded ? Object.fromEntries(kept(options)) : options,
    given: isPlanned ? undefined : recordOf(kept(given)),
    withheld: withheld?.length ? withheld : undefined,
  };
}

function recordOf(entries: readonly (readonly unknown[])[]): Record<string, unknown> | undefined {
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** A result with its origin, if it has a `provenance` to hold that. */
export function withOrigin(value: unknown, { lineage: steps, code, matrix, row }: Origin): unknown {
  const provenance = (value as { provenance?: object } | undefined)?.provenance;
  if (!steps || !provenance) return value;
  return {
    ...value as object,
    ...matrix && { matrix },
    ...row && { row },
    provenance: { ...provenance, ...code, steps },
  };
}

import { canonicalJson } from "./encoding.ts";
import { inDependencyOrder, type Step } from "./step.ts";

/** A step that led to a result, as its provenance records it. */
export interface Ancestor {
  readonly stage: string;
  readonly options: unknown;
  /** SHA-256 of each file that it read. */
  readonly files?: Readonly<Record<string, string | undefined>>;
}

/** The distinct steps that lead to one, itself last. It holds only what is in the step's key, and so can be cached. */
export function lineageOf(
  step: Step,
  filesOf: (step: Step) => ReadonlyMap<string, { readonly sha256?: string }> | undefined,
): Ancestor[] {
  const texts = inDependencyOrder([step]).map((ancestor) => {
    const { name, unrecorded } = ancestor.stage;
    const hashes = [...filesOf(ancestor) ?? []].flatMap(([path, { sha256 }]) => sha256 ? [[path, sha256]] : []);
    const files = hashes.length > 0 ? Object.fromEntries(hashes) : undefined;
    const options = unrecorded
      ? Object.fromEntries(
        Object.entries(ancestor.options as object).filter(([option]) => !unrecorded.includes(option)),
      )
      : ancestor.options;
    return canonicalJson({ stage: name, options, files });
  });
  return [...new Set(texts)].map((text) => JSON.parse(text));
}

/** A result with the values of its `matrix`, and its lineage added to its `provenance`, if it has one. */
export function withOrigin(
  value: unknown,
  { lineage: steps, matrix }: { readonly lineage?: readonly Ancestor[]; readonly matrix?: Step["matrix"] },
): unknown {
  const provenance = (value as { provenance?: object } | undefined)?.provenance;
  if (!steps || !provenance) return value;
  return { ...value as object, ...matrix && { matrix }, provenance: { ...provenance, steps } };
}

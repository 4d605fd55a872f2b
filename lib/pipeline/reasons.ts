// Why a step runs, in words.
import { canonicalJson } from "./encoding.ts";
import { isStored, type Recipe } from "./keys.ts";
import { sourcesOf, type Step, stepsCalled } from "./step.ts";

/** Why a step that the cache does not hold must run. `last` is its recipe of the last run in this folder. */
export function reasonToRun(
  step: Step,
  { last, now, neededBy }: { last?: Recipe; now: Recipe; neededBy?: Step },
): string {
  if (!last) return "it has not run before";
  const changes = [
    ...last.code === now.code && namesThatDiffer(last.origin?.code, now.origin?.code).length === 0 ? [] : ["its code"],
    ...namesThatDiffer(last.options, now.options).map((name) => `the option ${name}`),
    ...namesThatDiffer(last.files, now.files).map((name) => `the file ${name}`),
    ...namesThatDiffer(last.inputs, now.inputs).map((name) => `its input ${name}`),
    ...namesThatDiffer(last.origin?.row, now.origin?.row).map((name) => `the column ${name}`),
  ];
  if (changes.length > 0) return `${new Intl.ListFormat("en-GB").format(changes)} changed`;
  return isStored(step)
    ? "it is not in the cache"
    : `it is not stored${neededBy ? `, and ${neededBy.id} needs it` : ""}`;
}

/** The steps that are forced by their ids or stages, and all that follow from them, each with the reason that it runs. */
export function forcedAmong(steps: readonly Step[], names: readonly string[] = []): Map<Step, string> {
  const forced = new Map<Step, string>(), named = new Set(names.flatMap((name) => stepsCalled(steps, name)));
  for (const step of names.length > 0 ? steps : []) {
    const source = sourcesOf(step).find((feed) => forced.has(feed));
    if (named.has(step)) forced.set(step, "it was forced");
    else if (source) forced.set(step, `it follows ${source.id}`);
  }
  return forced;
}

function namesThatDiffer(before: unknown, after: unknown): string[] {
  const [a, b]: Record<string, unknown>[] = [Object(before), JSON.parse(canonicalJson({ ...Object(after) }))];
  return Object.keys({ ...a, ...b }).filter((name) => JSON.stringify(a[name]) !== JSON.stringify(b[name]));
}

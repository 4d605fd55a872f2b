import { codeThatDiffers, type Difference, figuresThatDiffer, stepsThatDiffer } from "../api/record/differences.ts";
import { readResults, type StoredResult, titleOfResult } from "../api/record/stored_results.ts";
import { InputError } from "../io/input_error.ts";
import { type Command, EXIT } from "./command.ts";
import { describeDifference } from "./differences.ts";
import { print } from "./terminal.ts";

/** The figures that most readers want. The others are counted. */
const HEADLINE = /^(status|body|(likeliest_)?radius_m|sigma_m|interval95_m|altitude_m|focal_px)\b/;

/** What became of one result between two runs. */
interface Comparison {
  readonly result: string;
  readonly state: "same" | "changed" | "added" | "removed";
  readonly differences: readonly Difference[];
}

export const command: Command = {
  usage: "BEFORE.json AFTER.json [flags]",
  notes: "Each file is what measure --json, run --json or the report stage wrote.",
  flags: { all: { help: "show every figure that differs, and not only the main ones" }, json: { help: "print JSON" } },
  async run(args) {
    if (args.words.length !== 2) throw new InputError("diff takes two files. Name them: biruni diff old.json new.json");
    const comparisons = compare(await readResults(args.words[0]), await readResults(args.words[1]));
    if (args.has("json")) print(JSON.stringify({ format: 1, results: comparisons }));
    else {
      const changed = comparisons.filter(({ state }) => state !== "same"), same = comparisons.length - changed.length;
      for (const comparison of changed) print(describe(comparison, args.has("all")));
      if (same > 0) {
        print(changed.length > 0 ? `${same} of ${comparisons.length} results are the same.` : "Nothing differs.");
      }
    }
    return EXIT.measured;
  },
};

function compare(before: readonly StoredResult[], after: readonly StoredResult[]): Comparison[] {
  // A joint result is named by its count of photos, which may be what has changed.
  const nameOf = (result: StoredResult): string =>
    before.length === 1 && after.length === 1
      ? ""
      : titleOfResult("photos" in result ? { ...result, file: "" } : result);
  const [olds, nows] = [before, after].map((results) => Map.groupBy(results, nameOf));
  return [...new Set([...olds.keys(), ...nows.keys()])].flatMap((name) => {
    const [old, now] = [olds.get(name) ?? [], nows.get(name) ?? []];
    return Array.from({ length: Math.max(old.length, now.length) }, (_, index) => comparisonOf(old[index], now[index]));
  });
}

function comparisonOf(before?: StoredResult, after?: StoredResult): Comparison {
  const result = titleOfResult(after ?? before!);
  if (!before || !after) return { result, state: before ? "removed" : "added", differences: [] };
  const [old, now] = [before, after].map(({ provenance }) => provenance?.steps);
  const differences = [
    ...figuresThatDiffer(before, after),
    ...old && now ? [...stepsThatDiffer(old, now), ...codeThatDiffers(before, after)] : [],
  ];
  return { result, state: differences.length > 0 ? "changed" : "same", differences };
}

function describe({ result, state, differences }: Comparison, showsAll: boolean): string {
  const shown = differences.filter(({ kind, name }) => showsAll || kind !== "figure" || HEADLINE.test(name));
  const rest = differences.length - shown.length;
  const counted = rest > 0
    ? [`${rest} other ${rest === 1 ? "figure differs" : "figures differ"}, which --all shows`]
    : [];
  return [`${result}: ${state}`, ...shown.map(describeDifference), ...counted].join("\n  ");
}

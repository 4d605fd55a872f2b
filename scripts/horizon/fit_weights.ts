// Fits the weights of the horizon's cues, and writes lib/limb/horizon/weights.ts. Run it with `deno task fit:horizon`.
//
// The weights make the labelled horizons as likely as they can be. The script first reports how weights that were fitted
// without a source do on that source, and what each cue earns there. A cue that earns nothing should be removed.
import { rayThrough } from "../../lib/camera/camera.ts";
import { angleOutside } from "../../lib/limb/cone.ts";
import { type HorizonCandidate, horizonCandidates } from "../../lib/limb/horizon/candidates.ts";
import { LEAST_CHANCE, ranked } from "../../lib/limb/horizon/ranking.ts";
import { stationAt, viewOf } from "../../lib/limb/stations.ts";
import { sum } from "../../lib/numeric/statistics.ts";
import type { Example } from "./examples.ts";
import { type Choice, fitChoices, lossOf } from "./choices.ts";

/** An example as a choice among its candidates. */
export interface Case extends Choice, Pick<Example, "name" | "source" | "kind"> {
  readonly candidates: readonly HorizonCandidate[];
  /** How far each is from the label, in tolerances. */
  readonly misses: readonly number[];
  readonly hasHorizon: boolean;
}

/** A real photo counts for as much as so many of its altered copies, and a render for a part of one. */
const WEIGHT = { real: 3, altered: 1, rendered: 0.25 };
/** A refusal is this much better than nothing where there is a horizon, and this much where little of it shows. */
const REFUSAL = { ofPlain: 0.02, ofShort: 0.5, shortShare: 0.25 };
const FOLDS = 5;

/** Finds the candidates of an example, and says how right each is. */
export function caseOf({ name, source, kind, photo, horizon, tolerancePx }: Example): Case {
  const { camera } = photo.shot, candidates = horizonCandidates(photo.raster, viewOf(photo));
  const [left, right = [Infinity, 0]] = horizon, alongRad = left && Math.atan2(right[1] - left[1], right[0] - left[0]);
  const misses = candidates.map(({ cone }) => {
    const { normalX, normalY, pxPerRad } = stationAt(cone, camera, 0);
    if (!left || !(normalX * Math.sin(alongRad) - normalY * Math.cos(alongRad) > 0.7)) return 99;
    return Math.max(...horizon.map((at) => Math.abs(angleOutside(cone, rayThrough(camera, at))))) * pxPerRad /
      tolerancePx;
  });
  const isShort = left && Math.hypot(right[0] - left[0], right[1] - left[1]) < REFUSAL.shortShare * camera.width;
  return {
    name,
    source,
    kind,
    candidates,
    misses,
    hasHorizon: horizon.length > 0,
    weight: WEIGHT[kind],
    rows: candidates.map(({ cues }) => Object.values(cues)),
    rightness: misses.map((miss) => Math.exp(-0.5 * (1.5 * miss) ** 2) + 1e-4),
    rightnessOfNone: misses.some((miss) => miss < 1) ? (isShort ? REFUSAL.ofShort : REFUSAL.ofPlain) : 1,
  };
}

/** Reports on the cases, and gives the text of weights.ts. */
export function fitWeights(unbalanced: readonly Case[]): string {
  const bySource = [...Map.groupBy(unbalanced, ({ source }) => source).values()].sort((a, b) => b.length - a.length);
  // The many photos of one aircraft are not so many kinds of sky.
  const usual = 2 * bySource[bySource.length >> 1].length;
  const folds = Array.from(
    { length: FOLDS },
    (_, fold) =>
      bySource.filter((_, i) => i % FOLDS === fold).flatMap((cases) =>
        cases.map((one) => ({ ...one, weight: one.weight * Math.min(1, Math.sqrt(usual / cases.length)) }))
      ),
  );
  const all = folds.flat(), names = Object.keys(all[0].candidates[0].cues), fitted = fitChoices(all);
  const named = (values: readonly number[]) =>
    Object.fromEntries(["start", ...names].map((name, i) => [name, values[i]]));
  const without = (fold: Case[], omitted?: number): number[] =>
    fitChoices(folds.filter((other) => other !== fold).flat(), { start: fitted, omitted });
  const heldOut = folds.map((fold) => without(fold));

  const outcomes = folds.flatMap((fold, i) =>
    fold.map((one) => ({ ...one, outcome: outcomeOf(one, named(heldOut[i])) }))
  );
  for (
    const [kind, cases] of Map.groupBy(
      outcomes,
      ({ kind, hasHorizon }) => `${kind}, ${hasHorizon ? "with a" : "with no"} horizon`,
    )
  ) {
    const counts = ["on", "off", "refused"].map((word) =>
      `${cases.filter(({ outcome }) => outcome === word).length} ${word}`
    );
    console.log(`${kind}: ${counts.join(", ")}`);
  }
  for (const { kind, name, outcome, hasHorizon } of outcomes) {
    if (kind === "real" && outcome !== (hasHorizon ? "on" : "refused")) console.log(`  ${name}: ${outcome}`);
  }
  const loss = sum(folds.map((fold, i) => lossOf(fold, heldOut[i])));
  for (const [omitted, name] of Deno.args.includes("--worth") ? names.entries() : []) {
    const worse = sum(folds.map((fold) => lossOf(fold, without(fold, omitted))));
    console.log(`without ${name}, the loss changes by ${(100 * (worse / loss - 1)).toFixed(1)}%`);
  }
  const lines = Object.entries(named(fitted)).map(([name, weight]) => `  ${name}: ${Number(weight.toPrecision(3))},\n`);
  return `// Written by scripts/horizon/fit_weights.ts. Do not edit it.\nimport type { Weights } from "./ranking.ts";\n\n` +
    `/** The weights of the horizon's cues. */\nexport const WEIGHTS: Weights = {\n${lines.join("")}};\n`;
}

function outcomeOf({ candidates, misses }: Case, weights: Record<string, number>): "on" | "off" | "refused" {
  const [best] = ranked(candidates, weights as Parameters<typeof ranked>[1]);
  if (!best || best.chanceHere < LEAST_CHANCE) return "refused";
  return misses[candidates.findIndex(({ cone }) => cone === best.cone)] < 1 ? "on" : "off";
}

if (import.meta.main) {
  const cases: Case[] = [];
  for await (const example of (await import("./examples.ts")).examples()) cases.push(caseOf(example));
  await Deno.writeTextFile(new URL("../../lib/limb/horizon/weights.ts", import.meta.url), fitWeights(cases));
}

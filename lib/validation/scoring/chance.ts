// A suite's thresholds are claims about all the scenes that could be drawn. A small sample can only refute one: by
// falling so far short that the binomial law gives that less than a stated chance. No limit here comes from a past run.
import { type FigureName, FIGURES, type Score } from "./figures.ts";
import type { Check } from "./verdict.ts";

const SHARES: readonly FigureName[] = [
  "ok_percent",
  "gross_percent",
  "unconstrained_percent",
  "no_limb_percent",
  "coverage95_percent",
  "coverage68_percent",
  "ok_coverage95_percent",
  "ok_coverage68_percent",
];
const MEDIANS: readonly FigureName[] = ["median_error_percent", "median_span"];

/** A check, with the figure and the scores that it is of. */
export interface Claim {
  readonly check: Check;
  readonly figure: FigureName;
  readonly scores: readonly Score[];
}

/**
 * The checks of some claims, with limits that a sample passes all but `chance` of the time if every claim is true. A
 * check that so small a sample could never fail is left without a limit, and so is only reported.
 */
export function allowingForChance(claims: readonly Claim[], chance: number): Check[] {
  const limits = claims.filter(({ figure }) => SHARES.includes(figure) || MEDIANS.includes(figure))
    .flatMap(({ check }) => [check.atLeast ?? [], check.atMost ?? []].flat());
  const each = chance / limits.length;
  return claims.map(({ check: { name, value, atLeast, atMost }, figure, scores }) => {
    const values = scores.map((score) => FIGURES[figure].of([score])).filter((one) => !Number.isNaN(one));
    const count = values.length;
    if (SHARES.includes(figure)) {
      // Rounded up, so that a limit is short and still lets the same counts pass.
      const mostPercent = (claimed?: number): number | undefined => {
        const most = claimed === undefined ? undefined : mostByChance(count, claimed / 100, each);
        return most && Math.ceil(1000 * most / count + 1e-6) / 10;
      };
      const lacking = mostPercent(atLeast === undefined ? undefined : 100 - atLeast);
      const least = lacking === undefined ? undefined : Number((100 - lacking).toFixed(1));
      return { name, value, atLeast: least, atMost: mostPercent(atMost) };
    }
    // The sign test: if the median keeps its limit, each result is over it with a chance of a half at most.
    const most = MEDIANS.includes(figure) && atMost !== undefined ? mostByChance(count, 0.5, each) : undefined;
    if (most === undefined) return { name, value };
    return {
      name: `${name}: results over ${atMost}`,
      value: values.filter((one) => one > atMost!).length,
      atMost: most,
    };
  });
}

/** The least number of hits in `count` tries that is exceeded with at most `chance`; undefined if that is all of them. */
export function mostByChance(count: number, share: number, chance: number): number | undefined {
  if (share <= 0 || share >= 1) return share <= 0 && count > 0 ? 0 : undefined;
  let most = count, logTerm = count * Math.log(share), tail = Math.exp(logTerm);
  for (; most > 0 && tail <= chance; most--) {
    logTerm += Math.log(most / (count - most + 1) * (1 - share) / share);
    tail += Math.exp(logTerm);
  }
  return most < count ? most : undefined;
}

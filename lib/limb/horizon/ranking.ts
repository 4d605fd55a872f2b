// The odds of each candidate are the exponential of its weighted cues, and the odds that none is the horizon are 1.
import { sum } from "../../numeric/statistics.ts";
import { angleOutside } from "../cone.ts";
import { dot } from "../../numeric/vector.ts";
import type { HorizonCandidate } from "./candidates.ts";
import type { Cues } from "./cues.ts";

/** How much each cue adds to the logarithm of the odds, and where that starts. */
export type Weights = Readonly<Record<keyof Cues | "start", number>>;

/** A candidate, and how likely it is. */
export interface Ranked extends HorizonCandidate {
  /** That this very edge is the horizon. */
  readonly chance: number;
  /** That the horizon lies about here, on this edge or on one beside it. */
  readonly chanceHere: number;
}

/** A horizon is reported when its place has this chance. A wrong one is about as bad as half a missed one. */
export const LEAST_CHANCE = 0.33;
/** Edges this close are in one place, as far as a label can tell. */
const SAME_PLACE_ROWS = 9;

/** The candidates with their chances, the best first. An edge gains by likely neighbours, which share its place. */
export function ranked(candidates: readonly HorizonCandidate[], weights: Weights): Ranked[] {
  const odds = candidates.map(({ cues }) =>
    Math.exp(weights.start + sum(Object.entries(cues).map(([name, cue]) => weights[name as keyof Cues] * cue)))
  );
  const total = 1 + sum(odds), likely = [...odds.keys()].filter((i) => odds[i] > 1e-3 * total);
  const withChances = (candidate: HorizonCandidate, i: number): Ranked => ({
    ...candidate,
    chance: odds[i] / total,
    chanceHere: sum(likely.map((j) => odds[j] * nearness(candidate, candidates[j]))) / total,
  });
  const merit = ({ chance, chanceHere }: Ranked): number => chance * (chanceHere + chance);
  return candidates.map(withChances).sort((a, b) => merit(b) - merit(a));
}

/** From 1 for a curve that runs along another, to 0 for one that is well away or has its sky on the other side. */
export function nearness({ cone, rowRad }: HorizonCandidate, { rays, cone: other }: HorizonCandidate): number {
  const apartRad = Math.max(
    ...[rays.length >> 2, -1 - (rays.length >> 2)].map((i) => Math.abs(angleOutside(cone, rays.at(i)!))),
  );
  return dot(cone.axis, other.axis) > 0 ? Math.exp(-0.5 * (apartRad / rowRad / SAME_PLACE_ROWS) ** 2) : 0;
}

import { z } from "../../deps/zod.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { path } from "../../stages/schemas.ts";
import { breakdownOf, describeScore, tagged } from "./breakdown.ts";
import { allowingForChance, type Claim } from "./chance.ts";
import { type FigureName, FIGURES, isMiss, type Score } from "./figures.ts";
import { SCORE } from "./types.ts";
import { VERDICT, verdictOf } from "./verdict.ts";

const CHECK = z.strictObject({
  figure: z.enum(Object.keys(FIGURES) as FigureName[]).describe("what is measured"),
  of: z.string().optional().describe("a tag (default: all the scores)"),
  at_least: z.number().optional().describe("the least that passes"),
  at_most: z.number().optional().describe("the most that passes"),
  if_present: z.boolean().default(false).describe("leave the check out when no score has the tag"),
});

/** Gathers scores into error, bias, coverage and refusals by class, and holds them to thresholds. */
export const judge = defineStage({
  name: "judge",
  summary: "Hold the scores of a validation suite to its thresholds",
  module: import.meta.url,
  inputs: { scores: { gathers: SCORE } },
  output: VERDICT,
  options: z.strictObject({
    title: z.string().default("Measurements against the truth").describe("what was tested"),
    checks: z.array(CHECK).default([]).describe("the thresholds: { figure, of, at_least, at_most, if_present }"),
    list: z.enum(["all", "misses", "none"]).default("misses").describe("which results get a line of their own"),
    chance: z.number().gt(0).lt(1).optional()
      .describe("for a small sample: widen the limits until true thresholds are missed at most this often"),
    may_be_absent: z.array(path()).default([]).describe("photos that are left out, and named, if they are not there"),
  }),
  mayRead: ({ may_be_absent }) => may_be_absent,
  run({ scores: all }, { title, checks, list, chance, may_be_absent }, context) {
    const scores = withAlterations(all);
    const absent = may_be_absent.filter((file) => context.hashOf(file) === undefined);
    const excused = context.failures.filter(({ file }) => file && absent.includes(file)).map(({ item }) => item);
    const errors = { name: "items that failed", value: context.failures.length - excused.length, atMost: 0 };
    const listed = scores.filter((score) =>
      list === "all" || (list === "misses" && (isMiss(score) || !score.interval95))
    );
    const notes = [...listed.map(describeScore), ...absent.map((file) => `${file} is not here, and was left out.`)];
    const claims = checks.flatMap((check) => claimOf(check, scores) ?? []);
    const figures = chance ? allowingForChance(claims, chance) : claims.map(({ check }) => check);
    return { ...verdictOf(title, [...figures, errors], breakdownOf(scores)), notes, excused };
  },
});

/** The scores of the photos as they are, each with those of its altered copies. */
function withAlterations(scores: readonly Score[]): Score[] {
  const copies = Map.groupBy(scores.filter(({ alteration }) => alteration), ({ name }) => name);
  return scores.filter(({ alteration }) => !alteration).map((score) => ({ ...score, altered: copies.get(score.name) }));
}

function claimOf(check: z.output<typeof CHECK>, scores: readonly Score[]): Claim | undefined {
  const group = tagged(scores, check.of), figure = FIGURES[check.figure];
  if (check.if_present && group.length === 0) return undefined;
  const name = check.of ? `${check.of}: ${figure.label}` : figure.label;
  const limits = { atLeast: check.at_least, atMost: check.at_most };
  return { check: { name, value: figure.of(group), ...limits }, figure: check.figure, scores: group };
}

import { z } from "../../deps/zod.ts";
import { isInputError } from "../../io/input_error.ts";
import { type Random, seededRandom } from "../../numeric/random.ts";
import { median, quantile } from "../../numeric/statistics.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { type ElementSet, nearestElementSet } from "../../sky/elements.ts";
import { groundTrack } from "../../sky/ground_track.ts";
import { orbitFix } from "../../sky/orbit_fix.ts";
import { DAY_MS } from "../../sky/time.ts";
import { VERDICT, verdictOf } from "../scoring/verdict.ts";
import { readElementSets } from "../../stages/sky/inputs.ts";

const SERIES = ["data:iss/iss_2023.tle", "data:iss/iss_omm_2024-09_2025-03.json"];

/** The age of the element set in days, and one sigma of the clock in seconds. */
const CONDITIONS = [[0.5, 0], [1, 0], [3, 0], [7, 0], [14, 0], [30, 0], [0.5, 60], [0.5, 21_600]];

/** How far off a height was, and how far it was said to be. */
interface Trial {
  readonly errorM: number;
  readonly sigmaM: number;
}

/** Tests the stated error of a height from an old element set, against the set that was fresh at the time. */
export const validateOrbitHeights = defineStage({
  name: "validate_orbit_heights",
  summary: "Check the stated error of heights from element sets",
  module: import.meta.url,
  inputs: {},
  output: VERDICT,
  options: z.strictObject({}),
  reads: () => SERIES,
  async run(_, __, context) {
    const series = await Promise.all(SERIES.map((path) => readElementSets(context, path))), random = seededRandom(1);
    const rows = CONDITIONS.map(([ageDays, clockS]) => {
      const trials = series.flatMap((sets) => trialsOf(sets, { ageDays, clockS }, random));
      const held = trials.filter(({ errorM, sigmaM }) => errorM <= 1.96 * sigmaM).length / trials.length;
      const sigmaM = median(trials.map(({ sigmaM }) => sigmaM)), errorsM = trials.map(({ errorM }) => errorM);
      const figures = [trials.length, sigmaM, median(errorsM), quantile(errorsM, 0.95)].map(Math.round);
      return { ageDays, clockS, held, figures };
    });
    return verdictOf(
      "Heights of the ISS from old element sets, against fresh ones",
      rows.map(({ ageDays, clockS, held }) => ({
        name: `share within the 95% interval at ${ageDays} d, clock ± ${clockS} s`,
        value: held,
        atLeast: 0.92,
      })),
      [
        ["age (d)", "clock (s)", "trials", "stated sigma (m)", "median error (m)", "95% of errors under (m)"],
        ...rows.map(({ ageDays, clockS, figures }) => [ageDays, clockS, ...figures]),
      ],
    );
  },
});

function trialsOf(
  sets: readonly ElementSet[],
  { ageDays, clockS }: { ageDays: number; clockS: number },
  random: Random,
): Trial[] {
  return sets.flatMap((fresh, index) => {
    const old = nearestElementSet(sets, fresh.epochMs + (index % 2 ? ageDays : -ageDays) * DAY_MS);
    if (Math.abs(Math.abs(old.epochMs - fresh.epochMs) / DAY_MS / ageDays - 1) > 0.4) return [];
    // Epochs favour the equator, so the photo is taken anywhere on the turn around one.
    const unixMs = fresh.epochMs + random.uniform(-0.5, 0.5) * DAY_MS / fresh.meanMotionRevPerDay;
    try {
      const fix = orbitFix([old], unixMs + 1000 * clockS * random.normal(), clockS);
      return [{ errorM: Math.abs(fix.heightM - groundTrack(fresh)(unixMs).heightM), sigmaM: fix.heightSigmaM }];
    } catch (error) {
      if (isInputError(error)) return [];
      throw error;
    }
  });
}

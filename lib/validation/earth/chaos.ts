import { z } from "../../deps/zod.ts";
import { modelFiles } from "../../earth/catalogue.ts";
import { loadMagneticModel, type MagneticElements, type MagneticField, magneticField } from "../../earth/mod.ts";
import { seededRandom } from "../../numeric/random.ts";
import { rootMeanSquare } from "../../numeric/statistics.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { type Check, VERDICT, verdictOf } from "../scoring/verdict.ts";
import { anywhere } from "./figures.ts";

const EDITIONS = ["chaos-7.11", "chaos-8.3"];
const POINTS = 1000;

/** Compares CHAOS's core field with the IGRF, which other teams fitted. */
export const validateChaos = defineStage({
  name: "validate_chaos",
  summary: "Check CHAOS's core field against IGRF-14",
  module: import.meta.url,
  inputs: {},
  output: VERDICT,
  options: z.strictObject({}),
  reads: () => ["igrf14", ...EDITIONS].flatMap((model) => modelFiles("magnetic", model)),
  async run(_, __, context) {
    const random = seededRandom(2020), igrf = await loadMagneticModel("igrf14", context);
    const points = Array.from({ length: POINTS }, () => ({ ...anywhere(random), heightM: 0 }));
    const checks: Check[] = [];
    for (const edition of EDITIONS) {
      const chaos = await loadMagneticModel(edition, context);
      const pairsIn = (time: number): MagneticField[][] =>
        points.map((point) => [chaos, igrf].map((model) => magneticField(model, point, { time, sources: ["core"] })));
      // The IGRF's rate is a mean over five years, and so is nearest the true one in their middle.
      const rates = pairsIn(2017.5).map((pair) => pair.map(({ perYear }) => perYear));
      checks.push(
        {
          name: `${chaos.name}: rms at the surface in 2020 (nT)`,
          value: rootMeanSquare(pairsIn(2020).map(gap)),
          atMost: 100,
        },
        { name: `${chaos.name}: rms of the rate in 2017.5 (nT/yr)`, value: rootMeanSquare(rates.map(gap)), atMost: 15 },
      );
    }
    return verdictOf("CHAOS's core field against IGRF-14", checks);
  },
});

function gap([a, b]: readonly MagneticElements[]): number {
  return Math.hypot(a.northNT - b.northNT, a.eastNT - b.eastNT, a.downNT - b.downNT);
}

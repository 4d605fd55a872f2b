import { z } from "../../deps/zod.ts";
import { modelFiles } from "../../earth/catalogue.ts";
import { loadMagneticModel, type MagneticElements, magneticField } from "../../earth/mod.ts";
import { decodeText } from "../../io/text.ts";
import { largestSize } from "../../numeric/statistics.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { type Check, VERDICT, verdictOf } from "../scoring/verdict.ts";
import { numberRows } from "./figures.ts";

// Half a unit of the last digit: the table of 2020 has 0.01°, 0.1° a year and 0.1 nT. Those of 2025 print six
// decimals of a nT, but their north component is good to three: GeographicLib differs from it just as we do.
const LIMITS_2020 = { angleDeg: 0.005, fieldNT: 0.05, angleRateDeg: 0.05, fieldRateNT: 0.05 };
const LIMITS_2025 = { angleDeg: 0.005, fieldNT: 0.001, angleRateDeg: 1e-6, fieldRateNT: 1e-5 };

const CASES = [
  { model: "wmm2020", table: "data:wmm/WMM2020_TEST_VALUES.txt", limits: LIMITS_2020 },
  { model: "wmm2025", table: "data:wmm/WMM2025_TEST_VALUES.txt", limits: LIMITS_2025 },
  { model: "data:wmm/WMM_2025.COF", table: "data:wmm/WMM2025_TEST_VALUES.txt", limits: LIMITS_2025 },
  { model: "wmmhr2025", table: "data:wmm/WMMHR2025_TEST_VALUES.txt", limits: LIMITS_2025 },
];

/** Compares the World Magnetic Models with NOAA's test values. */
export const validateWmm = defineStage({
  name: "validate_wmm",
  summary: "Check the World Magnetic Models against NOAA's test values",
  module: import.meta.url,
  inputs: {},
  output: VERDICT,
  options: z.strictObject({}),
  reads: () => CASES.flatMap(({ model, table }) => [table, ...modelFiles("magnetic", model)]),
  async run(_, __, context) {
    const checks: Check[] = [];
    for (const { model: source, table, limits } of CASES) {
      const model = await loadMagneticModel(source, context), label = source.replace("data:wmm/", "");
      const rows = numberRows(decodeText(await context.read(table), table));
      const misses = rows.map(([time, heightKm, latDeg, lonDeg, ...expected]) => {
        const field = magneticField(model, { latDeg, lonDeg, heightM: 1000 * heightKm }, { time });
        return [...inOrder(field), ...inOrder(field.perYear)].map((value, column) => value - expected[column]);
      });
      const worstOf = (from: number, to: number): number => largestSize(misses.flatMap((row) => row.slice(from, to)));
      checks.push(
        { name: `${label}: worst angle (deg)`, value: worstOf(0, 2), atMost: limits.angleDeg },
        { name: `${label}: worst field (nT)`, value: worstOf(2, 7), atMost: limits.fieldNT },
        { name: `${label}: worst rate of an angle (deg/yr)`, value: worstOf(7, 9), atMost: limits.angleRateDeg },
        { name: `${label}: worst rate of a field (nT/yr)`, value: worstOf(9, 14), atMost: limits.fieldRateNT },
      );
    }
    return verdictOf("The World Magnetic Model against NOAA's test values", checks);
  },
});

/** The elements in the order of NOAA's tables and of MagneticField's output. */
export function inOrder(field: MagneticElements): number[] {
  const { declinationDeg, inclinationDeg, horizontalNT, northNT, eastNT, downNT, totalNT } = field;
  return [declinationDeg, inclinationDeg, horizontalNT, northNT, eastNT, downNT, totalNT];
}

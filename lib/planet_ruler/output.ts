import { z } from "../deps/zod.ts";
import { defineStage } from "../pipeline/stage.ts";
import { errorResult } from "../report/result.ts";
import { path } from "../stages/schemas.ts";
import { FILES, MEASUREMENT } from "../stages/types.ts";

/** Writes the file of `measure --output`: our result with the fields that Planet Ruler's has, or a list of them. */
export const output = defineStage({
  name: "output",
  summary: "Write results as Planet Ruler's JSON",
  module: import.meta.url,
  inputs: { measurements: { gathers: MEASUREMENT } },
  output: FILES,
  options: z.strictObject({ path: path().describe("the file to write") }),
  writes: ({ path }) => [path],
  run({ measurements }, { path }, context) {
    const results = [
      ...measurements.map((measurement) => ({
        image_path: measurement.file,
        radius_km: inKm(measurement.radius_m),
        radius_uncertainty_km: inKm(measurement.sigma_m),
        configuration: measurement.inputs,
        ...measurement,
      })),
      ...context.failures.map(errorResult),
    ];
    context.write(path, `${JSON.stringify(results.length === 1 ? results[0] : results, null, 2)}\n`);
    return [path];
  },
});

function inKm(metres: number | null): number | null {
  return metres === null ? null : metres / 1000;
}

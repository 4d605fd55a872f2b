import { z } from "../deps/zod.ts";
import type { Measurement } from "../fit/measurement_format.ts";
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
      ...measurements.map((measurement) => ({ ...planetRulerFields(measurement), ...measurement })),
      ...context.failures.map(errorResult),
    ];
    context.write(path, `${JSON.stringify(results.length === 1 ? results[0] : results, null, 2)}\n`);
    return [path];
  },
});

/** The fields that Planet Ruler's file has and ours lacks. */
export function planetRulerFields({ file, radius_m, sigma_m, inputs }: Measurement): object {
  return { image_path: file, radius_km: inKm(radius_m), radius_uncertainty_km: inKm(sigma_m), configuration: inputs };
}

function inKm(metres: number | null): number | null {
  return metres === null ? null : metres / 1000;
}

import { z } from "../deps/zod.ts";
import { InputError } from "../io/input_error.ts";
import { defineStage } from "../pipeline/stage.ts";
import { errorResult } from "../report/result.ts";
import { resultsAsCsv, resultsAsJson } from "../report/results_table.ts";
import { path } from "./schemas.ts";
import { FILES, FIT, MEASUREMENT, PHOTO } from "./types.ts";

/** Writes results to files. JSON and CSV gather every item; a picture is of one. */
export const report = defineStage({
  name: "report",
  summary: "Write results to files",
  module: import.meta.url,
  inputs: { measurements: { gathers: MEASUREMENT }, photo: { optional: PHOTO }, fit: { optional: FIT } },
  output: FILES,
  options: z.strictObject({
    json: path().optional().describe("write the results here, one line of JSON each"),
    csv: path().optional().describe("write the results here, one row each"),
    overlay: path().optional().describe("write the photo with its limb here, as a PNG"),
  }),
  ignores: ({ overlay }) => overlay ? [] : ["photo", "fit"],
  writes: ({ json, csv, overlay }) => [json, csv, overlay],
  async run({ measurements, photo, fit }, { json, csv, overlay }, context) {
    const results = [...measurements, ...context.failures.map(errorResult)];
    if (json) context.write(json, resultsAsJson(results));
    if (csv) context.write(csv, resultsAsCsv(results));
    if (overlay) {
      if (!photo) {
        throw new InputError(`${overlay} cannot be drawn without a photo. Put a load stage before the report.`);
      }
      context.write(overlay, await (await import("../report/overlay.ts")).drawOverlay(photo, measurements[0], fit));
    }
    return [json, csv, overlay].filter((written) => written !== undefined);
  },
});

import { z } from "../deps/zod.ts";
import type { Panorama } from "../fit/sweep/panorama.ts";
import { InputError } from "../io/input_error.ts";
import { defineStage } from "../pipeline/stage.ts";
import type { Step } from "../pipeline/step.ts";
import { path } from "./schemas.ts";
import type * as Stitch from "./series/stitch.ts";
import { FILES, FIT, MEASUREMENT } from "./types.ts";

/** Writes the report of a joint fit. It takes the frames too, which `report` cannot, for its contact sheet. */
export const flightReport = defineStage({
  name: "flight_report",
  summary: "Write the report of a joint fit, with a contact sheet",
  module: import.meta.url,
  inputs: { measurement: MEASUREMENT, fits: { gathers: FIT } },
  output: FILES,
  options: z.strictObject({
    html: path().describe("write a self-contained report here"),
    gps: z.boolean().default(false).describe("say in the report where the photos were taken"),
  }),
  writes: ({ html }) => [html],
  async plan(steps: readonly Step[]) {
    // A computed address, so that only a joint fit reads the code that stitches.
    const { withStitchStep }: typeof Stitch = await import(new URL("./series/stitch.ts", import.meta.url).href);
    return steps.map(withStitchStep);
  },
  async run(inputs, { html, gps }, context) {
    const { measurement, fits, panoramas } = inputs as typeof inputs & { panoramas?: readonly Panorama[] };
    if (!("photos" in measurement)) {
      throw new InputError(`${html} is the report of a joint fit, but got one photo's result. Put joint before it.`);
    }
    context.write(html, await (await import("../report/html.ts")).htmlReport(measurement, { fits, gps, panoramas }));
    return [html];
  },
});

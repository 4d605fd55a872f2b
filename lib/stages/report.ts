import type { LensFile } from "../camera/lens_file.ts";
import type { Photo } from "../camera/photo.ts";
import { z } from "../deps/zod.ts";
import type { Fit } from "../fit/fit.ts";
import type { Measurement } from "../fit/measurement_format.ts";
import { InputError } from "../io/input_error.ts";
import { defineStage, type Gathered, type Optional, type StageOf } from "../pipeline/stage.ts";
import { PLOT_NAMES } from "../report/plot_names.ts";
import { errorResult } from "../report/result.ts";
import { resultsAsCsv, resultsAsJson } from "../report/results_table.ts";
import { path } from "./schemas.ts";
import { FILES, FIT, MEASUREMENT, PHOTO } from "./types.ts";

const OPTIONS = z.strictObject({
  json: path().optional().describe("write the results here, one line of JSON each"),
  csv: path().optional().describe("write the results here, one row each"),
  overlay: path().optional().describe("write the photo with its limb here, as a PNG"),
  html: path().optional().describe("write a self-contained report here"),
  plots: path().optional().describe("write each plot of the report into this folder"),
  plot_format: z.enum(["svg", "png"]).default("svg").describe("the format of those plots"),
  calibration: path().optional().describe("write the lens that a joint fit or the stars have learnt here"),
  gps: z.boolean().default(false).describe("say in the report where the photo was taken"),
});

/** @internal */
type OptionSchema = typeof OPTIONS;

/** Writes results to files. JSON and CSV gather every item; pictures and the HTML report are of one. */
export const report: StageOf<
  { measurements: Gathered<Measurement>; photo: Optional<Photo>; fit: Optional<Fit> },
  OptionSchema,
  readonly string[]
> = defineStage({
  name: "report",
  summary: "Write results to files",
  module: import.meta.url,
  inputs: { measurements: { gathers: MEASUREMENT }, photo: { optional: PHOTO }, fit: { optional: FIT } },
  output: FILES,
  options: OPTIONS,
  ignores: ({ overlay, html, plots, calibration }) =>
    overlay || html || plots ? [] : calibration ? ["photo"] : ["photo", "fit"],
  writes: ({ json, csv, overlay, html, plots, plot_format, calibration }) => [
    calibration,
    json,
    csv,
    overlay,
    html,
    ...PLOT_NAMES.map((name) => plots && `${plots}/${name}.${plot_format}`),
  ],
  async run({ measurements, photo, fit }, { json, csv, overlay, html, plots, plot_format, gps, calibration }, context) {
    const results = [...measurements, ...context.failures.map(errorResult)], [measurement] = measurements;
    const files = new Map<string, Uint8Array | string>(), picture = overlay ?? html ?? plots ?? calibration;
    if (picture && measurements.length !== 1) {
      throw new InputError(
        `${picture} shows one measurement, but there are ${measurements.length}. Put what tells them apart in its name: \${photo.unique}, or a variable of the matrix.`,
      );
    }
    if (json) files.set(json, resultsAsJson(results));
    if (csv) files.set(csv, resultsAsCsv(results));
    if (calibration) {
      files.set(calibration, `${JSON.stringify(await lensLearntBy(measurement, fit, calibration), null, 2)}\n`);
    }
    if (overlay) {
      if (!photo) {
        throw new InputError(`${overlay} cannot be drawn without a photo. Put a load stage before the report.`);
      }
      files.set(overlay, await (await import("../report/overlay.ts")).drawOverlay(photo, measurement, fit));
    }
    if (html) files.set(html, await (await import("../report/html.ts")).htmlReport(measurement, { photo, fit, gps }));
    if (plots) {
      const { standardPlots } = await import("../report/standard_plots.ts");
      const { plotAsPng } = await import("../report/plot.ts");
      for (const [name, plot] of Object.entries(await standardPlots(measurement, { photo, fit }))) {
        files.set(`${plots}/${name}.${plot_format}`, plot_format === "svg" ? plot.svg : await plotAsPng(plot));
      }
    }
    for (const [name, content] of files) context.write(name, content);
    return [...files.keys()];
  },
});

/** The lens of a joint fit, or that of a photo whose stars were measured. `name` is the file that asks for it. */
async function lensLearntBy(measurement: Measurement, fit: Fit | undefined, name: string): Promise<LensFile> {
  const { calibration } = measurement as { calibration?: LensFile }, shot = fit?.limb.shot;
  if (calibration) return calibration;
  if (shot?.stars) return (await import("../camera/lens_file.ts")).lensFileOf(shot.camera, shot.exif.orientation);
  throw new InputError(
    `${name} was not written, since nothing was learnt of the lens of ${measurement.file}. That takes a joint fit or ` +
      'stars, or "biruni calibrate".',
  );
}

import type { LensFile } from "../camera/lens_file.ts";
import type { Photo } from "../camera/photo.ts";
import { z } from "../deps/zod.ts";
import type { Fit } from "../fit/fit.ts";
import type { Measurement } from "../fit/measurement_format.ts";
import { InputError } from "../io/input_error.ts";
import { defineStage, type Gathered, type Optional, type StageOf } from "../pipeline/stage.ts";
import type { Plot } from "../report/plot.ts";
import { PLOT_NAMES } from "../report/plot_names.ts";
import { errorResult } from "../report/result.ts";
import { resultsAsCsv, resultsAsJson } from "../report/results_table.ts";
import { path } from "./schemas.ts";
import { FILES, FIT, MEASUREMENT, PHOTO } from "./types.ts";

const OPTIONS = z.strictObject({
  json: path().optional().describe("write the results here, one line of JSON each"),
  csv: path().optional().describe("write the results here, one row each"),
  overlay: path().optional().describe("write the photo with its limb here, as a PNG"),
  profile: path().optional().describe(
    "write the limb's heights over its outline here, as CSV, and their plot beside it",
  ),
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
  ignores: ({ overlay, html, plots, calibration, profile }) =>
    overlay || html || plots || profile ? [] : calibration ? ["photo"] : ["photo", "fit"],
  writes: ({ json, csv, overlay, html, plots, plot_format, calibration, profile }) => [
    calibration,
    profile,
    profile && plotBeside(profile, plot_format),
    json,
    csv,
    overlay,
    html,
    ...PLOT_NAMES.map((name) => plots && `${plots}/${name}.${plot_format}`),
  ],
  async run({ measurements, photo, fit }, options, context) {
    const { json, csv, overlay, html, plots, plot_format, gps, calibration, profile } = options;
    const results = [...measurements, ...context.failures.map(errorResult)], [measurement] = measurements;
    const files = new Map<string, Uint8Array | string>(), picture = overlay ?? html ?? plots ?? calibration ?? profile;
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
    const drawn = async (plot: Plot): Promise<Uint8Array | string> =>
      plot_format === "svg" ? plot.svg : await (await import("../report/plot.ts")).plotAsPng(plot);
    if (profile) {
      if (!photo || !fit) {
        throw new InputError(`${profile} needs a photo and its fit. Put load and fit before the report.`);
      }
      const { profileAsCsv, profileOf } = await import("../shape/profile.ts"),
        found = profileOf(measurement, fit, photo);
      const { plotLimbProfile } = await import("../report/plots/limb_profile.ts");
      files.set(profile, profileAsCsv(found));
      if (found) files.set(plotBeside(profile, plot_format), await drawn(plotLimbProfile(found)));
    }
    if (plots) {
      const { standardPlots } = await import("../report/standard_plots.ts");
      for (const [name, plot] of Object.entries(await standardPlots(measurement, { photo, fit }))) {
        files.set(`${plots}/${name}.${plot_format}`, await drawn(plot));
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

/** `limb.csv` has its plot in `limb.svg`. */
function plotBeside(table: string, format: string): string {
  return `${table.replace(/\.(csv|txt)$/i, "")}.${format}`;
}

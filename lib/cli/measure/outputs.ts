// The files that `measure` can write.
import { extname, join } from "node:path";
import type { Measurement } from "../../fit/measurement_format.ts";
import { InputError } from "../../io/input_error.ts";
import { stemsOf } from "../../pipeline/file_items.ts";
import { planned, type Step, step } from "../../pipeline/step.ts";
import { flightReport } from "../../stages/flight_report.ts";
import { output } from "../../planet_ruler/output.ts";
import { report } from "../../stages/report.ts";
import type { Arguments, Flags } from "../flags.ts";
import type { Chain } from "./chains.ts";

/** The flags of {@link outputSteps}. */
export const OUTPUT_FLAGS: Flags = {
  overlay: { value: "FILE.png", help: "draw the limb on the photo" },
  report: { value: "FILE.html", help: "write a self-contained report" },
  gps: { help: "say in the report where the photo was taken" },
  plot: { help: "open the report in a browser" },
  "save-plots": { value: "DIR", help: "write each plot of the report into a folder" },
  "plot-format": { value: "svg|png", help: "the format of those plots (default: svg)" },
  "save-calibration": {
    value: "FILE.json",
    help: "write the lens that --joint or --stars has learnt, for --calibration",
  },
  profile: { value: "FILE.csv", help: "write the limb's heights against azimuth, and their plot beside it" },
  csv: { value: "FILE.csv", help: "write the results as a table" },
  output: { short: "o", value: "FILE.json", help: "write the results as JSON, with radius_km as Planet Ruler has it" },
};

/** The steps that write what the flags ask for, and the HTML pages among that. `extra` are results of no one photo. */
export async function outputSteps(
  chains: readonly Chain[],
  extra: readonly Step<Measurement>[],
  args: Arguments,
): Promise<{ steps: Step[]; pages: string[] }> {
  const page = args.text("report") ??
    (args.has("plot") ? join(Deno.makeTempDirSync({ prefix: "biruni-" }), "report.html") : undefined);
  const steps: Step[] = [], pages: string[] = [], lensFile = args.text("save-calibration");
  if (lensFile && extra.length === 0 && !args.has("stars")) {
    throw new InputError(
      '--save-calibration writes what --joint or --stars learns. Add one, or use "biruni calibrate".',
    );
  }
  const stems = chains.length > 1 ? stemsOf(chains.map(({ source, fit }) => source ?? { path: fit.item })) : [];
  for (const [index, { source, photo, fit, measurement }] of chains.entries()) {
    const stem = stems.at(index), folder = args.text("save-plots");
    // The page of a whole flight stands for those of its frames, which may be thousands.
    const isInFlightPage = stem && source?.part && extra.length > 0;
    const html = isInFlightPage ? undefined : nameFor(stem, page), overlay = nameFor(stem, args.text("overlay"));
    const plots = folder && stem ? join(folder, stem) : folder;
    const profile = nameFor(stem, args.text("profile"));
    const calibration = extra.length > 0 ? undefined : nameFor(stem, lensFile);
    if ((html ?? overlay ?? plots ?? calibration ?? profile) === undefined) continue;
    const options = {
      html,
      overlay,
      plots,
      calibration,
      profile,
      gps: args.has("gps"),
      plot_format: args.text("plot-format") as "svg",
    };
    steps.push(step(report, { measurements: [measurement], photo, fit }, { options }));
    if (html) pages.push(html);
  }
  for (const measurement of page ? extra : []) {
    // Of a single photo, the page is taken.
    const html = chains.length > 1 ? page! : nameFor("joint", page)!;
    const fits = chains.map(({ fit }) => fit);
    steps.push(
      ...await planned([step(flightReport, { measurement, fits }, { options: { html, gps: args.has("gps") } })], "."),
    );
    pages.push(html);
  }
  const measurements = [...chains.map(({ measurement }) => measurement), ...extra];
  if (lensFile && extra.length > 0) {
    steps.push(step(report, { measurements: extra }, { options: { calibration: lensFile } }));
  }
  if (args.has("csv")) steps.push(step(report, { measurements }, { options: { csv: args.text("csv") } }));
  if (args.has("output")) steps.push(step(output, { measurements }, { options: { path: args.text("output")! } }));
  return { steps, pages };
}

/** The name of one photo's file among many: `out.png` becomes `out-IMG_0412.png`. */
function nameFor(stem: string | undefined, file: string | undefined): string | undefined {
  if (!stem || !file) return file;
  return `${file.slice(0, file.length - extname(file).length)}-${stem}${extname(file)}`;
}

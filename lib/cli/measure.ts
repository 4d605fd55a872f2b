import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { statIfPresent } from "../io/files.ts";
import { inDependencyOrder, type Step } from "../pipeline/step.ts";
import { checkOutputFiles } from "../pipeline/step_files.ts";
import type { Result } from "../report/result.ts";
import type { MeasureOptions } from "../api/measure.ts";
import type { PipelineReport } from "../api/run_pipeline.ts";
import { BATCH_FLAGS, dryRun, runBatch } from "./batch.ts";
import { openInBrowser } from "./browser.ts";
import type { Command } from "./command.ts";
import type { Arguments } from "./flags.ts";
import { withManualPoints } from "./manual.ts";
import { measurementsOf } from "./measure/chains.ts";
import { measureOptionsOf, OPTION_FLAGS } from "./measure/options.ts";
import { OUTPUT_FLAGS, outputSteps } from "./measure/outputs.ts";
import { conclude, printResult } from "./outcome.ts";
import { inTermsOfFlags } from "./stage_flags.ts";
import { print, warn } from "./terminal.ts";

export const command: Command = {
  usage: "PHOTO|VIDEO... [flags]",
  notes:
    'Q is a quantity with an optional unit and one-sigma spread: 10668, 35000ft, FL350, "10.7 km +- 200 m", 3100+-2%.',
  flags: {
    ...OPTION_FLAGS,
    "image-size": { value: "WxH", help: "the size of the photo, for --points without it (default: from their file)" },
    joint: { help: "fit one radius and one lens to all the photos" },
    ...OUTPUT_FLAGS,
    dashboard: { help: "show the estimates and the loss while a fit runs" },
    verbose: { short: "v", help: "show the fit's progress, and what became of each step" },
    ...BATCH_FLAGS,
  },
  brief: {
    examples: [
      "photo.jpg --altitude 35000ft --overlay limb.png",
      "photos/ --flight-log track.gpx --joint --report flight.html",
      "flight.mp4 --every 2s --flight-log track.csv --time 2024-03-09T14:05Z --field-of-view 120 --joint",
      "moon.jpg --body moon",
    ],
    flags: [
      "altitude",
      "field-of-view",
      "focal-px",
      "camera",
      "body",
      "time",
      "flight-log",
      "every",
      "joint",
      "overlay",
      "report",
      "csv",
      "json",
    ],
  },
  headings: {
    altitude: "The photo's facts. Most photos need only --altitude, if that",
    latitude: "Place and time",
    every: "Video",
    "flight-log": "Logs, orbits and stars",
    vertical: "The Sun, the Moon or an instrument as a level",
    "detection-method": "The body, and finding its limb",
    atmosphere: "What the limb is, and what to solve for",
    method: "Other fitters",
    uncertainty: "The interval",
    exclude: "Points, configs and series",
    overlay: "Output",
    jobs: "Running",
  },
  run: (args) => measurePhotos(args.words, measureOptionsOf(args), args),
};

/** Measures photos, prints and writes what the flags ask for, and gives the exit status. */
export async function measurePhotos(
  words: readonly string[],
  options: MeasureOptions,
  args: Arguments,
): Promise<number> {
  const { targets, pages } = await inTermsOfFlags(async () => {
    const { chains, together } = await measurementsOf(words, options, args), joint = together ? [together] : [];
    const { steps, pages } = await outputSteps(chains, joint, args);
    return { targets: [...chains.map(({ measurement }) => measurement), ...joint, ...steps], pages };
  });
  if (args.has("config")) checkOutputFiles(inDependencyOrder(targets), ".", args.all("config"));
  const steps = await withManualPoints(targets, ".", !args.has("dry-run"));
  if (args.has("dry-run")) return await dryRun(steps, args);
  const outcome = await runWatched(steps, args);
  if (args.has("plot")) pages.filter(statIfPresent).forEach(showPage);
  return conclude(outcome);
}

async function runWatched(targets: readonly Step[], args: Arguments): Promise<PipelineReport> {
  const show = args.has("json") ? (result: Result) => print(JSON.stringify(result)) : printResult;
  if (!args.has("dashboard") && !args.has("verbose")) return runBatch(targets, args, { show });
  const dashboard = (await import("./dashboard.ts")).createDashboard();
  // The dashboard redraws its lines, so the results wait until it has finished.
  const results: Result[] = [];
  const run = await runBatch(targets, args, {
    show: args.has("dashboard") ? (result) => results.push(result) : show,
    onEvent: dashboard.onEvent,
  });
  if (args.has("dashboard")) dashboard.finish();
  results.forEach(show);
  for (const { id, item = "", state, ms } of args.has("verbose") ? run.stages : []) {
    warn(`${id.padEnd(12)} ${state.padEnd(8)} ${ms.toFixed(0).padStart(6)} ms  ${item}`);
  }
  return run;
}

function showPage(path: string): void {
  const { href } = pathToFileURL(resolve(path));
  warn(`The report is at ${href}`);
  openInBrowser(href);
}

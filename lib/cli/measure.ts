import { basename, extname } from "node:path";
import { IMAGE_EXTENSIONS } from "../image/decode.ts";
import { findFiles } from "../io/find_files.ts";
import { InputError } from "../io/input_error.ts";
import { optionSchemas } from "../pipeline/options.ts";
import { runSteps } from "../pipeline/run.ts";
import { type Step, step } from "../pipeline/step.ts";
import { fit } from "../stages/fit.ts";
import { load } from "../stages/load.ts";
import { type MeasureSteps, measureSteps } from "../stages/measure.ts";
import { report } from "../stages/report.ts";
import { reportOf } from "../stages/run_pipeline.ts";
import type { Command } from "./command.ts";
import type { Arguments } from "./flags.ts";
import { conclude, printResults } from "./outcome.ts";
import { RUN_FLAGS, runOptionsOf } from "./run_flags.ts";
import { flagsFor, inTermsOfFlags, optionsFrom } from "./stage_flags.ts";
import { print } from "./terminal.ts";

const { path: _, ...OPTIONS } = { ...optionSchemas(load), ...optionSchemas(fit) };

export const command: Command = {
  usage: "PHOTO... [flags]",
  notes:
    'Q is a quantity with an optional unit and one-sigma spread: 10668, 35000ft, FL350, "10.7 km +- 200 m", 3100+-2%.',
  flags: {
    ...flagsFor(OPTIONS),
    overlay: { value: "FILE.png", help: "draw the limb on the photo" },
    csv: { value: "FILE.csv", help: "write the results as a table" },
    ...RUN_FLAGS,
  },
  async run(args) {
    if (args.words.length === 0) throw new InputError("No photo was given. Name one: biruni measure photo.jpg");
    const paths = args.words.flatMap((word) => findFiles(word, { baseDir: ".", extensions: IMAGE_EXTENSIONS }));
    const options = optionsFrom(args, OPTIONS);
    const targets = inTermsOfFlags(() => {
      const chains = paths.map((path) => measureSteps(path, options));
      return [...chains.map(({ measurement }) => measurement), ...reportSteps(chains, args)];
    });
    const outcome = reportOf(await runSteps(targets, runOptionsOf(args)));
    if (args.has("json")) outcome.results.forEach((result) => print(JSON.stringify(result)));
    else printResults(outcome.results);
    return conclude(outcome);
  },
};

function reportSteps(chains: readonly MeasureSteps[], args: Arguments): Step[] {
  const overlay = args.text("overlay"), csv = args.text("csv");
  const pictures = overlay === undefined ? [] : chains.map(({ photo, fit, measurement }) => {
    const options = { overlay: chains.length > 1 ? nameFor(photo.item, overlay) : overlay };
    return step(report, { measurements: [measurement], photo, fit }, { options });
  });
  const measurements = chains.map(({ measurement }) => measurement);
  return csv === undefined ? pictures : [...pictures, step(report, { measurements }, { options: { csv } })];
}

/** The name of one photo's file among many: `out.png` becomes `out-IMG_0412.png`. */
function nameFor(photo: string, file: string): string {
  return `${file.slice(0, file.length - extname(file).length)}-${basename(photo, extname(photo))}${extname(file)}`;
}

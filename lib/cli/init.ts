import { basename, dirname, extname, resolve } from "node:path";
import type { Photo } from "../camera/photo.ts";
import { missingFile, statIfPresent, writeAtomically } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { runSteps } from "../pipeline/run.ts";
import { inDependencyOrder, type Step } from "../pipeline/step.ts";
import { DATA_PREFIX } from "../pipeline/step_files.ts";
import { BATCH_FLAGS } from "./batch.ts";
import { type Command, EXIT } from "./command.ts";
import { entriesOf } from "./init/entries.ts";
import { pipelineText } from "./init/pipeline_text.ts";
import { command as measure } from "./measure.ts";
import { type Chain, measurementsOf } from "./measure/chains.ts";
import { measureOptionsOf } from "./measure/options.ts";
import { inTermsOfFlags } from "./stage_flags.ts";
import { print, quoted, warn } from "./terminal.ts";

/** The flags of `measure` that only change what is shown while it runs. */
const FOR_THE_SCREEN = ["plot", "dashboard", "verbose"];

export const command: Command = {
  usage: "PHOTO|VIDEO... [flags of measure]",
  notes: "Writes <stem>.yaml, with the flags and a config's facts as options. It never writes over a file.",
  flags: { ...measure.flags, output: { short: "o", value: "FILE.yaml", help: "where to write the pipeline" } },
  headings: measure.headings,
  async run(args) {
    const options = measureOptionsOf(args), { words } = args;
    if (words.length === 0 && !options.points) {
      throw new InputError("No photo was given. Name one: biruni init photo.jpg");
    }
    const { chains, together } = await inTermsOfFlags(() => measurementsOf(words, options, args));
    const files = [...new Set(chains.map(fileOf))];
    files.forEach(checkFile);
    const stem = stemOf(files), path = args.text("output") ?? `${stem}.yaml`, folder = dirname(path);
    if (!/\.ya?ml$/i.test(path)) throw new InputError(`${path} would not run as a pipeline. End its name in .yaml.`);
    if (statIfPresent(path)) throw new InputError(`${path} exists already. Choose another name with --output.`);

    // The distance of another body may come from the photo's time.
    const needsAltitude = (options.body ?? "earth").toLowerCase() === "earth" &&
      (options.solve ?? "radius") === "radius";
    if (chains[0].photo) await warnOfMissingFacts(chains[0].photo, path, needsAltitude);
    for (const flag of FOR_THE_SCREEN) {
      if (args.has(flag)) warn(`--${flag} is left out: a pipeline has no such option.`);
    }
    const entries = entriesOf({ chains, together, files }, { args, stem, folder });
    await writeAtomically([{ path, content: pipelineText(entries, folder) }]);
    // Who installed with npm may have no Deno of their own.
    const runner = import.meta.url.includes("/node_modules/") ? "biruni run" : "deno run -A";
    print(`Wrote ${path}. Run it with: ${runner} ${[path, ...args.spelt(BATCH_FLAGS)].map(quoted).join(" ")}`);
    return EXIT.measured;
  },
};

/** The photo, the video or the file of points that a chain starts from. */
function fileOf({ fit }: Chain): string {
  return (inDependencyOrder([fit]).find(({ stage }) => stage.fansOut)!.options as { path: string }).path;
}

function checkFile(file: string): void {
  if (!file.startsWith(DATA_PREFIX) && !statIfPresent(file)) throw missingFile(file);
  if (file.includes("${")) throw new InputError(`${file} would be read as a variable in a pipeline. Rename it.`);
}

/** A pipeline is named after its one file, or else after the folder of its first. */
function stemOf([first, ...others]: readonly string[]): string {
  return others.length === 0 ? basename(first, extname(first)) : basename(dirname(resolve(first))) || "photos";
}

async function warnOfMissingFacts(masked: Step<Photo>, path: string, needsAltitude: boolean): Promise<void> {
  // Only its facts are wanted, and so not the survey of its series.
  const load = inDependencyOrder([masked]).find(({ stage }) => stage.name === "load") as Step<Photo>;
  const { masks: _, ...inputs } = load.inputs, photo = { ...load, inputs };
  const run = await runSteps([photo], { cacheDir: false, jobs: 1 }), [failure] = run.failures;
  const viewpoint = failure ? undefined : run.valueOf(photo).shot.viewpoint;
  const isPlaced = viewpoint?.altitudeM ?? viewpoint?.distanceM;
  const fault = failure?.message ?? (isPlaced || !needsAltitude ? undefined : "The photo has no altitude in its EXIF.");
  if (fault) warn(`${fault}\nMend that in the load stage of ${path}, whose options are the flags in snake_case.`);
}

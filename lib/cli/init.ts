import { basename, dirname, extname, isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Photo } from "../camera/photo.ts";
import { missingFile, statIfPresent, writeAtomically } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { runSteps } from "../pipeline/run.ts";
import { filesOf, inDependencyOrder, type Step } from "../pipeline/step.ts";
import { detect } from "../stages/detect.ts";
import { fit } from "../stages/fit.ts";
import { load } from "../stages/load.ts";
import { type MeasureOptions, measureSteps, optionsFor } from "../api/measure.ts";
import { readConfig, withConfig } from "../planet_ruler/sources.ts";
import { uncertainty } from "../stages/uncertainty.ts";
import { type Command, EXIT } from "./command.ts";
import { measureOptionsOf, OPTION_FLAGS } from "./measure/options.ts";
import { inTermsOfFlags } from "./stage_flags.ts";
import { print, quoted, warn } from "./terminal.ts";

export const command: Command = {
  usage: "PHOTO [flags of measure]",
  notes: "Writes <stem>.yaml, with the flags and a config's facts as options. It never writes over a file.",
  flags: { output: { short: "o", value: "FILE.yaml", help: "where to write the pipeline" }, ...OPTION_FLAGS },
  async run(args) {
    if (args.words.length !== 1) throw new InputError("init takes one photo. Name it: biruni init photo.jpg");
    const [photo] = args.words, path = args.text("output") ?? `${basename(photo, extname(photo))}.yaml`;
    if (!statIfPresent(photo)) throw missingFile(photo);
    if (statIfPresent(photo)?.isDirectory) throw new InputError(`${photo} is a folder. Name a photo in it.`);
    if (photo.includes("${")) throw new InputError(`${photo} would be read as a variable in a pipeline. Rename it.`);
    if (!/\.ya?ml$/i.test(path)) throw new InputError(`${path} would not run as a pipeline. End its name in .yaml.`);
    if (statIfPresent(path)) throw new InputError(`${path} exists already. Choose another name with --output.`);

    const config = args.has("config") ? await readConfig(args.text("config")!) : undefined;
    config?.warnings.forEach(warn);
    const options = config ? await withConfig(measureOptionsOf(args), config, photo) : measureOptionsOf(args);
    const steps = inTermsOfFlags(() => measureSteps(photo, options));
    await warnOfMissingFacts(steps.photo, path);
    const folder = dirname(path);
    await writeAtomically([{ path, content: pipelineText(photo, relocated(options, steps.fit, folder), folder) }]);
    print(`Wrote ${path}. Run it with: deno run -A ${quoted(path)}`);
    return EXIT.measured;
  },
};

async function warnOfMissingFacts(photo: Step<Photo>, path: string): Promise<void> {
  const run = await runSteps([photo], { cacheDir: false }), [failure] = run.failures;
  const viewpoint = failure ? undefined : run.valueOf(photo).shot.viewpoint;
  const isPlaced = viewpoint?.altitudeM ?? viewpoint?.distanceM;
  const fault = failure?.message ?? (isPlaced ? undefined : "The photo has no altitude in its EXIF.");
  if (fault) warn(`${fault}\nMend that in the load stage of ${path}, whose options are the flags in snake_case.`);
}

/** The options with each file that a step reads named from the pipeline's folder, not from the current one. */
function relocated(options: MeasureOptions, last: Step, folder: string): MeasureOptions {
  const files = inDependencyOrder([last]).flatMap((step) => filesOf(step, "reads"));
  const moved = (value: unknown): unknown =>
    typeof value === "string" && files.includes(value) && statIfPresent(value) ? pathFrom(folder, value) : value;
  return Object.fromEntries(Object.entries(options).map(([name, value]) => [name, moved(value)]));
}

function pipelineText(photo: string, options: MeasureOptions, folder: string): string {
  const stem = basename(photo, extname(photo));
  const stage = (name: string, given: Record<string, unknown>): string => {
    const lines = Object.entries(given).map(([key, value]) => `\n      ${key}: ${yamlOf(value)}`);
    return `  - ${name}:${lines.join("") || " {}"}`;
  };
  return [
    `run: (await ${libraryImport(folder)}).main() /*`,
    "version: 1",
    "stages:",
    stage("load", { path: pathFrom(folder, photo), ...optionsFor(load, options) }),
    "      # Facts that EXIF lacks go here, such as altitude: 35000 ft +- 500 ft, or field_of_view: 65",
    "  # - crop: { x: 0, y: 400, height: 1800 }",
    stage("detect", optionsFor(detect, options)),
    stage("fit", { body: "earth", ...optionsFor(fit, options) }),
    stage("uncertainty", optionsFor(uncertainty, options)),
    stage("report", { html: `out/${stem}.html`, json: `out/${stem}.json` }),
    "# */\n",
  ].join("\n");
}

/** A value as YAML that does not end the comment in which it stands. */
function yamlOf(value: unknown): string {
  return JSON.stringify(value).replaceAll("*/", "*\\/");
}

/** Imports Biruni from where it is now, so that the pipeline may move; or else from beside it, if both have moved. */
function libraryImport(folder: string): string {
  const { href, protocol } = new URL("../../mod.ts", import.meta.url);
  const importOf = (address: string): string => `import(${yamlOf(address)})`;
  const path = protocol === "file:" ? pathFrom(folder, fileURLToPath(href)) : undefined;
  if (path === undefined || isAbsolute(path)) return importOf(href);
  const near = encodeURI(path.startsWith("../") ? path : `./${path}`).replaceAll("#", "%23");
  return `${importOf(href)}.catch(() => ${importOf(near)})`;
}

function pathFrom(folder: string, path: string): string {
  return relative(resolve(folder), resolve(path)).replaceAll(sep, "/");
}

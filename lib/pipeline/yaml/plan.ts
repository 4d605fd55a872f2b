import { dirname, resolve } from "node:path";
import { missingFile, statIfPresent } from "../../io/files.ts";
import { isInputError, suggest } from "../../io/input_error.ts";
import { readText } from "../../io/text.ts";
import type { Registry } from "../registry.ts";
import { filesOf, sourcesOf, type Step, stepsNamed } from "../step.ts";
import { checkOutputFiles, DATA_PREFIX } from "../step_files.ts";
import { declaredAxes } from "./axes.ts";
import { readEntries } from "./entries.ts";
import { expand } from "./expand.ts";
import { MAX_PIPELINE_BYTES } from "./limits.ts";
import { fetchPipeline, isWebAddress } from "./remote.ts";
import { isRecord, parseYaml, type YamlSource } from "./source.ts";
import type { Scope } from "./template.ts";
import { wire } from "./wiring.ts";

/** The version of the pipeline format that is written and read. */
export const PIPELINE_VERSION = 1;
const TOP_KEYS = ["run", "version", "description", "params", "for_each", "matrix", "stages"];

/** A checked pipeline, ready to run. */
export interface Plan {
  /** The steps that no other step reads. */
  readonly targets: readonly Step[];
  /** The folder that its paths start from. */
  readonly baseDir: string;
  /** The tables whose rows it fans out over. */
  readonly tables: readonly string[];
  /** One located message for each input file that is not there. */
  readonly missingFiles: readonly string[];
  /** What to bring, when params name files that are not there: the pipeline's description, and a line for each. */
  readonly needs: readonly string[];
  /** What was left out of the folders that it names. */
  readonly notes: readonly string[];
}

/** What a pipeline is read with. */
export interface PlanOptions {
  readonly registry: Registry;
  /** Values that override the file's params. */
  readonly params?: Scope;
  /** The id or the stage with which to stop. */
  readonly until?: string;
}

/** Reads and checks a pipeline file, by its path or its URL. Its `run:` line is never evaluated. */
export async function planFile(path: string, options: PlanOptions): Promise<Plan> {
  const text = isWebAddress(path) ? await fetchPipeline(path) : await readText(path, { maxBytes: MAX_PIPELINE_BYTES });
  return await planText(text, path, options);
}

/** Checks the text of a pipeline as if it were the file at `path`. */
export async function planText(text: string, path: string, options: PlanOptions): Promise<Plan> {
  const source = parseYaml(text, path);
  const file = checkTopLevel(source);
  // The files of a pipeline on a server are the user's, and so are in the current folder.
  const baseUrl = isWebAddress(path) ? new URL(path) : undefined, baseDir = resolve(baseUrl ? "." : dirname(path));
  const notes: string[] = [];
  const context = {
    source,
    baseDir,
    baseUrl,
    notes,
    params: paramsOf(file.params ?? {}, options.params ?? {}, source),
  };
  const entries = await readEntries(file.stages, options.registry, context);
  const wired = wire(entries, source), fileAxes = await declaredAxes(file, [], context);
  const stepsOf = await expand(wired, fileAxes, context);
  const tables = [...fileAxes, ...entries.flatMap(({ axes }) => axes)].flatMap(({ table }) => table ?? []);
  const steps = withClosingSteps([...stepsOf.values()].flat());
  try {
    checkOutputFiles(steps, baseDir, [resolve(path)]);
  } catch (error) {
    if (!isInputError(error)) throw error;
    const writer = entries.find(({ id }) => error.message.startsWith(`${id} `));
    throw source.errorAt(writer?.path ?? [], error.message);
  }
  const missing = [...stepsOf].flatMap(([{ path }, instances]) =>
    [...new Set(instances.flatMap((step) => filesOf(step, "reads")))]
      .filter((name) => !name.startsWith(DATA_PREFIX) && !statIfPresent(resolve(baseDir, name)))
      .map((name) => ({
        name,
        message: source.errorAt(path, missingFile(name, resolve(baseDir, name)).message).message,
      }))
  );
  const missingFiles = missing.map(({ message }) => message);
  const needs = Object.entries(context.params).filter(([, value]) => missing.some(({ name }) => name === value))
    .map(([param, name]) =>
      source.errorAt(
        ["params", param],
        `bring your own ${param}. Put it at ${resolve(baseDir, String(name))}, or add --set ${param}=/full/path.`,
      ).message
    );
  if (needs.length > 0 && typeof file.description === "string") needs.unshift(`${path}: ${file.description}`);
  const read = new Set(steps.flatMap(sourcesOf));
  const targets = options.until === undefined
    ? steps.filter((step) => !read.has(step))
    : stepsNamed(steps, options.until);
  return { targets, baseDir, tables, missingFiles, needs, notes };
}

/** The steps, which are in the order of their dependencies, and those that their stages ask for at the end. */
function withClosingSteps(steps: readonly Step[]): Step[] {
  const closing = steps.filter(({ stage }) => stage.closing).flatMap((first) => {
    const later = new Set([first]);
    for (const step of steps) if (sourcesOf(step).some((source) => later.has(source))) later.add(step);
    return first.stage.closing!([...later]) as Step | undefined || [];
  });
  return [...steps, ...closing];
}

function checkTopLevel(source: YamlSource): Scope {
  const file = source.data;
  if (!isRecord(file)) {
    throw source.errorAt([], 'this is not a pipeline. It needs "version: 1" and a list of "stages".');
  }
  const stray = Object.keys(file).find((key) => !TOP_KEYS.includes(key));
  if (stray) throw source.errorAt([stray], `"${stray}" is not part of a pipeline. ${suggest(stray, TOP_KEYS)}`);
  if (Number(file.version ?? PIPELINE_VERSION) !== PIPELINE_VERSION) {
    const message = `version ${JSON.stringify(file.version)} is not known. Write "version: 1", or upgrade Biruni.`;
    throw source.errorAt(["version"], message);
  }
  return file;
}

function paramsOf(declared: unknown, overrides: Scope, source: YamlSource): Scope {
  if (!isRecord(declared)) throw source.errorAt(["params"], "params must be a map. Write one name: value to a line.");
  const stray = Object.keys(overrides).find((name) => !Object.hasOwn(declared, name));
  if (stray === undefined) return { ...declared, ...overrides };
  const names = Object.keys(declared);
  const remedy = names.length > 0 ? suggest(stray, names) : 'Declare it under "params".';
  throw source.errorAt(["params"], `there is no param "${stray}" to set. ${remedy}`);
}

import { basename, dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Measurement } from "../../fit/measurement_format.ts";
import { statIfPresent } from "../../io/files.ts";
import { InputError } from "../../io/input_error.ts";
import { sha256OfFile } from "../../io/large_files.ts";
import { CodeVersions } from "../../pipeline/code/versions.ts";
import type { Ancestor } from "../../pipeline/lineage.ts";
import { runSteps } from "../../pipeline/run.ts";
import type { RunOptions } from "../../pipeline/run_types.ts";
import type { Stage } from "../../pipeline/stage.ts";
import { DATA_PREFIX } from "../../pipeline/step_files.ts";
import { loadUserStage } from "../../pipeline/yaml/entries.ts";
import { isWebAddress } from "../../pipeline/yaml/remote.ts";
import { codeThatDiffers, type Difference, figuresThatDiffer, filesOf, stepsThatDiffer } from "./differences.ts";
import { type Means, replayOf } from "./replay.ts";
import { type StoredResult, titleOfResult } from "./stored_results.ts";

/** What became of a replay. */
export interface Verification {
  /** What is not as recorded. With none, the result is verified. */
  readonly differences: readonly Difference[];
  /** How the code that replayed it differs from the code that made it. That alone is no failure. */
  readonly notes: readonly Difference[];
}

/** Where to look for a result's files, and how to run its steps. */
export interface VerifyOptions extends RunOptions, Pick<Means, "withheld"> {
  /** The folders that its names may start from, the likeliest first. */
  readonly folders: readonly string[];
  /** The fields that the file adds to a result. */
  readonly addedFields?: (result: Measurement) => object;
}

/** Checks the files and the stages that a result names, runs its steps again, and compares the figures. */
export async function verifyResult(stored: StoredResult, options: VerifyOptions): Promise<Verification> {
  const records = replayableSteps(stored, options), { folders, withheld } = options;
  const files = await findFiles(records, folders), stages = await findStages(records, folders);
  const changed = [...files.changed, ...stages.changed];
  if (changed.length > 0) return { differences: changed, notes: [] };

  const target = await replayOf(records, { places: files.places, stages: stages.found, withheld }, stored.frame_time_s);
  const replayed = JSON.parse(
    JSON.stringify((await runSteps([target], { ...options, writesNothing: true })).valueOf(target)),
  );
  const fresh: StoredResult = { ...options.addedFields?.(replayed), ...replayed };
  const differences = [...causesIn(records, fresh.provenance?.steps ?? []), ...figuresThatDiffer(stored, fresh)];
  // The user's stages have been found unchanged, though perhaps under other names.
  const [made, replaying] = [stored, fresh].map(({ provenance }) => ({ provenance: { ...provenance, steps: [] } }));
  return { differences, notes: stored.provenance?.code_sha256 ? codeThatDiffers(made, replaying) : [] };
}

function replayableSteps(stored: StoredResult, { withheld }: VerifyOptions): readonly Ancestor[] {
  const { steps = [], biruni } = stored.provenance ?? {}, title = titleOfResult(stored);
  const refuse = (cause: string, remedy: string): never => {
    throw new InputError(`${title} cannot be run again: ${cause}. ${remedy}.`);
  };
  if (steps.length === 0) refuse("it records no steps", "Make it with the command, a pipeline or measure()");
  if (steps.length > 1 && !steps.some(({ inputs }) => inputs)) {
    refuse(
      `Biruni ${biruni} did not record how its steps were wired`,
      'Measure again, and compare the two with "biruni diff"',
    );
  }
  const inScript = steps.find(({ code_sha256, module }) => code_sha256 && !module);
  if (inScript) refuse(`its stage ${inScript.stage} is in no file`, "Give that stage a module, and run it again");
  const lacking = [...new Set(steps.flatMap((step) => step.withheld ?? []))].filter((name) => !(name in withheld));
  if (lacking.length > 0) {
    const flags = lacking.map((name) => `--set ${name}=VALUE`).join(" ");
    refuse(`it does not record the ${lacking.join(" and ")} that it was given`, `Add ${flags}`);
  }
  return steps;
}

/** The files that a name may stand for: from each folder, and then without its own folders. */
function candidatesFor(name: string, folders: readonly string[]): string[] {
  const paths = [name, basename(name)].flatMap((path) => folders.map((folder) => resolve(folder, path)));
  const present = [...new Set(paths)].filter((path) => statIfPresent(path)?.isFile);
  if (present.length > 0) return present;
  throw new InputError(
    `${name} is not in ${folders[0]} or beside the result. Say where the run's files are with --dir.`,
  );
}

async function findFiles(
  records: readonly Ancestor[],
  folders: readonly string[],
): Promise<{ places: Map<string, string>; changed: Difference[] }> {
  const places = new Map<string, string>(), changed: Difference[] = [];
  for (const [name, before] of Object.entries(filesOf(records))) {
    // The run itself finds the files of a data set.
    if (name.startsWith(DATA_PREFIX)) continue;
    const hashes: string[] = [];
    for (const path of candidatesFor(name, folders)) {
      hashes.push(await sha256OfFile(path, name));
      if (hashes.at(-1) !== before) continue;
      places.set(name, path);
      break;
    }
    if (!places.has(name)) changed.push({ kind: "file", name, before, after: hashes[0] });
  }
  return { places, changed };
}

async function findStages(
  records: readonly Ancestor[],
  folders: readonly string[],
): Promise<{ found: Map<string, Stage>; changed: Difference[] }> {
  const found = new Map<string, Stage>(), changed: Difference[] = [], code = new CodeVersions();
  for (const [module, before] of new Map(records.map(({ module, code_sha256 }) => [module, code_sha256]))) {
    if (module === undefined) continue;
    const places = isWebAddress(module) ? [module] : candidatesFor(module, folders);
    const hashes = await Promise.all(places.map((place) => code.ofUsersModule(addressOf(place))));
    // Only the code that was recorded is ever loaded.
    const place = places[hashes.indexOf(before!)];
    if (place) found.set(module, await loadUserStage(place, dirname(place)));
    else changed.push({ kind: "code", name: module, before, after: hashes[0] });
  }
  return { found, changed };
}

function addressOf(place: string): string {
  return isWebAddress(place) ? place : pathToFileURL(place).href;
}

/** The options that differ, other than by where files are, and any file that only the replay has read. */
function causesIn(recorded: readonly Ancestor[], replayed: readonly Ancestor[]): Difference[] {
  const names = Object.keys(filesOf(recorded)), hashes = new Set<unknown>(Object.values(filesOf(recorded)));
  return stepsThatDiffer(recorded, replayed).filter(({ kind, before, after }) =>
    kind === "file"
      ? after !== undefined && !hashes.has(after)
      : kind === "option" && before !== undefined && ![before].flat().some((value) => names.includes(value as string))
  );
}

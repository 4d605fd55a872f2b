import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { missingFile, statIfPresent } from "../../io/files.ts";
import { findFiles, namesManyFiles } from "../../io/find_files.ts";
import { InputError, isInputError, messageOf, suggest } from "../../io/input_error.ts";
import type { OptionPath } from "../options.ts";
import { importModule, type Registry } from "../registry.ts";
import { isStage, type Stage } from "../stage.ts";
import { isBuiltIn, placeInUserCode } from "../user_code.ts";
import { type Axis, axisOver, axisOverItems, declaredAxes, type FileContext } from "./axes.ts";
import { MAX_STAGES } from "./limits.ts";
import { isWebAddress } from "./remote.ts";
import { isRecord } from "./source.ts";
import { fillIn, variablesIn } from "./template.ts";

/** One entry of the `stages` list. */
export interface Entry {
  readonly id: string;
  readonly stage: Stage;
  /** Its options as written, with their `${...}` references. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The entries named by `from`: ids, or a map from input name to id. */
  readonly from: unknown;
  /** The fan-out that it declares itself. */
  readonly axes: readonly Axis[];
  /** The variables named by `group_by`: it runs once for each of their values. */
  readonly groupBy: readonly string[];
  /** Where its options are in the file. */
  readonly path: OptionPath;
  /** Where its `from` is in the file. */
  readonly fromPath: OptionPath;
}

const WIRING_KEYS = ["id", "from", "for_each", "matrix", "group_by"];

/** Reads the `stages` list, loading the stages that it names. */
export async function readEntries(list: unknown, registry: Registry, context: FileContext): Promise<Entry[]> {
  if (!Array.isArray(list) || list.length === 0) {
    throw context.source.errorAt(["stages"], 'there are no stages. List them under "stages", each starting with "- ".');
  }
  if (list.length > MAX_STAGES) {
    const message =
      `there are ${list.length} stages, over the limit of ${MAX_STAGES}. Fan out with "for_each" instead.`;
    throw context.source.errorAt(["stages"], message);
  }
  const entries = new Map<string, Entry>();
  for (const [index, given] of list.entries()) {
    const entry = await readEntry(typeof given === "string" ? { [given]: {} } : given, index, { registry, ...context });
    if (entry.id && entries.has(entry.id)) {
      throw context.source.errorAt(["stages", index, "id"], `the id "${entry.id}" is already taken. Choose another.`);
    }
    let id = entry.id || entry.stage.name;
    for (let count = 2; entries.has(id); count++) id = `${entry.stage.name}-${count}`;
    entries.set(id, { ...entry, id });
  }
  return [...entries.values()];
}

async function readEntry(given: unknown, index: number, context: FileContext & { registry: Registry }): Promise<Entry> {
  const { source, registry, baseDir } = context;
  const names = isRecord(given) ? Object.keys(given).filter((key) => !WIRING_KEYS.includes(key)) : [];
  if (!isRecord(given) || names.length !== 1) {
    const cause = names.length > 1 ? `both "${names[0]}" and "${names[1]}"` : "no stage";
    throw source.errorAt(
      ["stages", index, ...names.slice(1, 2)],
      `this entry names ${cause}. Start each stage with "- ", and indent its options under its name.`,
    );
  }
  const [name] = names;
  const path = ["stages", index, name];
  const body = given[name] ?? {};
  if (!isRecord(body)) throw source.errorAt(path, `the options of ${name} must be a map. Write { name: value }.`);
  // The wiring may stand beside the stage's name or among its options.
  const { id, from, for_each, matrix, ...options } = body;
  const axes = [
    ...await declaredAxes(given, ["stages", index], context),
    ...await declaredAxes({ for_each, matrix }, path, context),
  ];
  try {
    const stage = /\.m?[jt]s$/.test(name)
      ? await loadUserStage(name, context.baseUrl ?? baseDir)
      : await loadBuiltIn(name, registry);
    const fromPath = from === undefined ? ["stages", index, "from"] : [...path, "from"];
    // Among the options of a user's stage, it may be one of them.
    const { group_by, ...others } = options, isOwn = !isBuiltIn(stage);
    const groupBy = [given.group_by ?? (isOwn ? [] : group_by ?? [])].flat().map(String);
    const wiring = { id: String(given.id ?? id ?? ""), from: given.from ?? from, axes, groupBy, path, fromPath };
    return await fannedOverFiles({ ...wiring, stage, options: isOwn ? options : others }, context);
  } catch (error) {
    throw isInputError(error) ? source.errorAt(path, error.message) : error;
  }
}

function loadBuiltIn(name: string, registry: Registry): Promise<Stage> {
  if (Object.hasOwn(registry, name)) return registry[name]();
  throw new InputError(`"${name}" is not a stage. ${suggest(name, Object.keys(registry))}`);
}

/** The stage in a file of the user's, which is named from a folder or from the URL of its pipeline. */
export async function loadUserStage(name: string, base: string | URL): Promise<Stage> {
  const isRemote = base instanceof URL || isWebAddress(name), path = resolve(String(base), name);
  if (!isRemote && !statIfPresent(path)) throw missingFile(name, path);
  const module = (isRemote ? new URL(name, base instanceof URL ? base : undefined) : pathToFileURL(path)).href;
  const exported = await importModule(module).catch((error) => {
    const cause = [placeInUserCode(error) ?? [], messageOf(error)].flat().join(": ");
    throw new InputError(`${name} cannot be loaded (${cause}). Check it with "deno check".`);
  });
  const stage = [exported.default, ...Object.values(exported)].find(isStage);
  if (!stage) throw new InputError(`${name} exports no stage. End it with "export default defineStage({ ... })".`);
  return { ...stage, module };
}

/** Turns a folder, wildcard or list in the stage's file option into a fan-out. */
async function fannedOverFiles(entry: Entry, { params, baseDir, source, notes }: FileContext): Promise<Entry> {
  if (!entry.stage.fansOut) return entry;
  const { option, variable, extensions, find, itemsOf } = entry.stage.fansOut;
  const { recursive, ...options } = entry.options;
  if (!variablesIn(options[option]).every((name) => name in params)) return { ...entry, options };
  const filled = (value: unknown): unknown => fillIn(value, params, (_, message) => new InputError(message));
  const given = filled(options[option]);
  const isMany = Array.isArray(given) || (typeof given === "string" && namesManyFiles(given, baseDir));
  if (!isMany && typeof given !== "string") return { ...entry, options };
  const settled = Object.entries(options).filter(([, value]) => variablesIn(value).every((name) => name in params));
  const known = filled(Object.fromEntries(settled)) as Entry["options"], names = [given].flat().map(String);
  const search = { baseDir, recursive: recursive === true }, found = find?.(names, known, search);
  const files = found?.files ?? names.flatMap((name) => findFiles(name, { ...search, extensions }));
  if (files.length === 0) throw new InputError(`${option} is an empty list. Name at least one file.`);
  notes.push(...found?.notes ?? []);
  const items = await itemsOf?.(files, known, baseDir);
  // Later stages may expect the variable even where the path is one file, or is missing.
  const isExpected = recursive === true || isMentionedOnly(variable, source.data);
  if (!isMany && !items && !isExpected) return { ...entry, options };
  const axes = [...entry.axes, items ? axisOverItems(variable, items) : axisOver(variable, files, true)];
  return { ...entry, options: { ...options, [option]: `\${${variable}}` }, axes };
}

/** Whether a pipeline mentions a variable that no `params`, `for_each` or `matrix` of it declares. */
function isMentionedOnly(variable: string, file: unknown): boolean {
  const declares = (part: unknown): boolean =>
    typeof part === "object" && part !== null &&
    Object.entries(part).some(([key, inner]) =>
      (["params", "for_each", "matrix"].includes(key) && isRecord(inner) && variable in inner) || declares(inner)
    );
  return variablesIn(file).includes(variable) && !declares(file);
}

import { resolve } from "node:path";
import { distinctStems } from "../../io/distinct_stems.ts";
import { findFiles } from "../../io/find_files.ts";
import { InputError, isInputError, suggest } from "../../io/input_error.ts";
import { parseJsonExactly } from "../../io/exact_digits.ts";
import { readText } from "../../io/text.ts";
import { labelOf, stemsOf } from "../file_items.ts";
import type { OptionPath } from "../options.ts";
import type { FileItem } from "../stage.ts";
import { MAX_ITEMS } from "./limits.ts";
import { isRecord, type YamlSource } from "./source.ts";
import { fillIn, type Scope } from "./template.ts";

/** A variable of a fan-out, with the values that it takes. */
export interface Axis {
  readonly name: string;
  readonly values: readonly unknown[];
  /** What to call each value in reports. No two are the same. */
  readonly labels: readonly string[];
  /** Where the values may be paths, a name for each that can go into the name of a file. */
  readonly stems?: readonly string[];
  /** Whether a `matrix` declares it, so that results record its value. */
  readonly isOfMatrix?: boolean;
  /** The table whose rows are its values, if they are. Results record their cells. */
  readonly table?: string;
  /** Where the stage that fans out has named its items itself. */
  readonly items?: readonly FileItem[];
}

/** What the parts of a pipeline file are read against. */
export interface FileContext {
  readonly source: YamlSource;
  readonly params: Scope;
  readonly baseDir: string;
  /** Gathers what the user should know of how the file was read. */
  readonly notes: string[];
  /** Where the file is, if it is on a server. The user's stages are then there too. */
  readonly baseUrl?: URL;
}

/** An axis over the given values. */
export function axisOver(name: string, values: readonly unknown[], labelsByValue: boolean): Axis {
  const labels = values.map((value, index) =>
    typeof value === "object" ? `${name} ${index + 1}` : labelsByValue ? String(value) : `${name}=${value}`
  );
  const areDistinct = new Set(labels).size === labels.length;
  const stems = values.every((value) => typeof value === "string") ? distinctStems(values) : undefined;
  return { name, values, stems, labels: areDistinct ? labels : labels.map((label, index) => `${label} #${index + 1}`) };
}

/** An axis over the items that a stage has named. Its values are their paths. */
export function axisOverItems(name: string, items: readonly FileItem[]): Axis {
  return {
    ...axisOver(name, items.map(labelOf), true),
    values: items.map(({ path }) => path),
    stems: stemsOf(items),
    items,
  };
}

/** The axes that `for_each` and `matrix` declare in the map at `path`. */
export async function declaredAxes(owner: Scope, path: OptionPath, context: FileContext): Promise<Axis[]> {
  const { source, params, baseDir } = context;
  const axes: Axis[] = [];
  for (const keyword of ["for_each", "matrix"]) {
    if (owner[keyword] === undefined) continue;
    const at = [...path, keyword];
    const declared = fillIn(owner[keyword], params, (inner, message) => source.errorAt([...at, ...inner], message));
    if (!isRecord(declared)) {
      throw source.errorAt(at, `${keyword} must map names to values. Write it like { photo: [a.jpg, b.jpg] }.`);
    }
    for (const [name, given] of Object.entries(declared)) {
      try {
        const values = keyword === "matrix" ? [given].flat() : await valuesOf(given, baseDir);
        if (values.length === 0) throw new InputError("there are no values. Give at least one.");
        if (values.length > MAX_ITEMS) {
          throw new InputError(`there are ${values.length} values, over the limit of ${MAX_ITEMS}. Split the run.`);
        }
        const isOfMatrix = keyword === "matrix",
          table = !isOfMatrix && isRecord(given) ? given.rows as string : undefined;
        axes.push({ ...axisOver(name, values, !isOfMatrix && typeof values[0] === "string"), isOfMatrix, table });
      } catch (error) {
        throw isInputError(error) ? source.errorAt([...at, name], `${keyword}.${name}: ${error.message}`) : error;
      }
    }
  }
  return axes;
}

const SOURCE_KEYS = ["files", "extensions", "recursive", "rows", "count"];

async function valuesOf(given: unknown, baseDir: string): Promise<readonly unknown[]> {
  if (Array.isArray(given)) return given;
  const spec = isRecord(given) ? given : { files: String(given) };
  const stray = Object.keys(spec).find((key) => !SOURCE_KEYS.includes(key));
  if (stray) throw new InputError(`"${stray}" is not a source of items. ${suggest(stray, SOURCE_KEYS)}`);
  const { files, extensions, recursive, rows } = spec;
  const count = typeof spec.count === "string" && /^\d+$/.test(spec.count) ? Number(spec.count) : spec.count;
  if (typeof rows === "string") return await readRows(rows, baseDir);
  if (typeof files === "string") {
    const endings = extensions === undefined ? undefined : [extensions].flat().map(String);
    return findFiles(files, { baseDir, extensions: endings, recursive: recursive === true });
  }
  if (typeof count === "number" && Number.isInteger(count) && count <= MAX_ITEMS) {
    return Array.from({ length: count }, (_, index) => index);
  }
  throw new InputError(`this names no items. Give a list, "files", "rows", or a "count" of up to ${MAX_ITEMS}.`);
}

/** The rows of a CSV table or a JSON list. */
async function readRows(name: string, baseDir: string): Promise<readonly unknown[]> {
  const text = await readText(resolve(baseDir, name), { name });
  if (/\.json$/i.test(name)) {
    const list = parseJsonExactly(text, name, String);
    if (Array.isArray(list)) return list;
    throw new InputError(`${name} is not a JSON list. Put its rows between [ and ].`);
  }
  const [{ parseTable }, { recordsOf }] = await Promise.all([
    import("../../io/table.ts"),
    import("../../io/table_records.ts"),
  ]);
  return recordsOf(parseTable(text, name));
}

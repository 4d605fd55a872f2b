import { yaml } from "../../deps/yaml.ts";
import { InputError, messageOf } from "../../io/input_error.ts";
import type { OptionPath } from "../options.ts";

/** The largest pipeline file, in bytes. */
export const MAX_PIPELINE_BYTES = 1 << 20;
const MAX_NESTING = 32;
const MAX_ALIASES = 100;

/** A parsed YAML file that can point at any of its values. */
export interface YamlSource {
  /** The content as plain data. */
  readonly data: unknown;
  /** An error that starts with the file, line and column of the value at `path`, or of the nearest one above it. */
  errorAt(path: OptionPath, message: string): InputError;
}

/** Parses YAML as data. `name` is what to call the file in errors. */
export function parseYaml(text: string, name: string): YamlSource {
  const lineCounter = new yaml.LineCounter();
  const errorAtOffset = (offset: number, message: string): InputError => {
    const { line, col } = lineCounter.linePos(offset);
    return new InputError(`${name}:${line}:${col}: ${message}`);
  };
  const document = yaml.parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  const [fault] = document.errors;
  if (fault) {
    const remedy = /\$\{/.test(text.split("\n")[lineCounter.linePos(fault.pos[0]).line - 1] ?? "")
      ? 'Put quotes round a value that holds "${...}".'
      : "Check the indentation, quotes and brackets there.";
    throw errorAtOffset(fault.pos[0], `this is not valid YAML (${fault.message}). ${remedy}`);
  }
  const isScript = /^run:.*\/\*\s*$/m.test(text);
  const commentEnd = text.indexOf("*/");
  if (isScript && commentEnd >= 0 && commentEnd < text.lastIndexOf("*/")) {
    throw errorAtOffset(
      commentEnd,
      '"*/" ends the comment that lets Deno run this file. Name the folder and set "recursive: true" instead.',
    );
  }
  let data: unknown;
  try {
    data = document.toJS({ maxAliasCount: MAX_ALIASES });
  } catch (error) {
    throw errorAtOffset(0, `its aliases cannot be expanded (${messageOf(error)}). Write the values out.`);
  }
  if (nestsDeeperThan(data, MAX_NESTING)) {
    throw errorAtOffset(0, `it nests more than ${MAX_NESTING} levels deep, or holds itself. Flatten it.`);
  }
  return { data, errorAt: (path, message) => errorAtOffset(offsetOf(document.contents, path), message) };
}

function nestsDeeperThan(value: unknown, levels: number): boolean {
  if (value === null || typeof value !== "object") return false;
  return levels === 0 || Object.values(value).some((part) => nestsDeeperThan(part, levels - 1));
}

/** Where the key or list entry at the end of a path starts. */
function offsetOf(root: unknown, path: OptionPath): number {
  let node = root, offset = 0;
  for (const key of path) {
    const pair = yaml.isMap(node) ? node.items.find((item) => String(item.key) === String(key)) : undefined;
    const marker = pair ? pair.key : yaml.isSeq(node) ? node.items[Number(key)] : undefined;
    if (!yaml.isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
    node = pair ? pair.value : marker;
  }
  return offset;
}

/** Whether a value is a YAML map. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return value !== null && typeof value === "object" && !Array.isArray(value);
}

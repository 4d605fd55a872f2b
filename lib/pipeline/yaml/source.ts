import { yaml } from "../../deps/yaml.ts";
import { InputError, messageOf } from "../../io/input_error.ts";
import { losesDigits } from "../../io/exact_digits.ts";
import type { OptionPath } from "../options.ts";
import { MAX_ALIASES, MAX_NESTING, MAX_VALUES } from "./limits.ts";

const VARIABLE_KEYS = ["params", "for_each", "matrix"];
const TOO_DEEP = `it nests more than ${MAX_NESTING} levels deep, or holds itself. Flatten it.`;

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
  // The parser's own search for repeated keys takes quadratic time.
  const settings = { lineCounter, prettyErrors: false, merge: true, uniqueKeys: false, logLevel: "error" } as const;
  const document = yaml.parseDocument(text, settings);
  const [fault] = document.errors;
  if (fault?.code === "RESOURCE_EXHAUSTION") throw errorAtOffset(fault.pos[0], TOO_DEEP);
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
  checkNodes(document, errorAtOffset);
  keepNames(document);
  let data: unknown;
  try {
    data = document.toJS({ maxAliasCount: MAX_ALIASES });
  } catch (error) {
    throw errorAtOffset(0, `its aliases cannot be expanded (${messageOf(error)}). Write the values out.`);
  }
  checkExpansion(data, (message) => errorAtOffset(0, message));
  return { data, errorAt: (path, message) => errorAtOffset(offsetOf(document.contents, path), message) };
}

/** Keeps as text the values of variables that would lose digits as numbers, such as the 0012 of a file's name. */
function keepNames(document: yaml.Document): void {
  const declaresVariables = (node: unknown): boolean => yaml.isPair(node) && VARIABLE_KEYS.includes(String(node.key));
  yaml.visit(document, {
    Scalar(_, node, path): void {
      if (typeof node.value === "number" && losesDigits(node.source!) && path.some(declaresVariables)) {
        node.value = node.source;
      }
    },
  });
}

/** Refuses a file, as it is written, for its depth, its number of aliases or a repeated key. */
function checkNodes(document: yaml.Document, errorAt: (offset: number, message: string) => InputError): void {
  let aliases = 0;
  const check = (node: unknown, depth: number): void => {
    if (!yaml.isNode(node)) return;
    if (yaml.isAlias(node) && ++aliases > MAX_ALIASES) {
      throw errorAt(node.range?.[0] ?? 0, `there are more than ${MAX_ALIASES} aliases. Use params instead.`);
    }
    if (!yaml.isCollection(node)) return;
    if (depth === MAX_NESTING) throw errorAt(node.range?.[0] ?? 0, TOO_DEEP);
    const keys = new Set<string>();
    for (const item of node.items) {
      for (const part of yaml.isPair(item) ? [item.key, item.value] : [item]) check(part, depth + 1);
      if (!yaml.isPair(item) || !yaml.isScalar(item.key) || typeof item.key.value === "symbol") continue;
      const key = String(item.key.value);
      // JavaScript would try to call it whenever the map is named in a message.
      if (key === "toString") throw errorAt(item.key.range?.[0] ?? 0, `"${key}" is a reserved name. Choose another.`);
      if (keys.has(key)) throw errorAt(item.key.range?.[0] ?? 0, `"${key}" is given twice. Remove one of them.`);
      keys.add(key);
    }
  };
  check(document.contents, 0);
}

/** Refuses data for its depth or its size once the aliases are followed. */
function checkExpansion(data: unknown, error: (message: string) => InputError): void {
  let count = 0;
  const check = (value: unknown, depth: number): void => {
    if (++count > MAX_VALUES) throw error(`its aliases expand to more than ${MAX_VALUES} values. Use fewer.`);
    if (value === null || typeof value !== "object") return;
    if (depth === MAX_NESTING) throw error(TOO_DEEP);
    for (const part of Object.values(value)) check(part, depth + 1);
  };
  check(data, 0);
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

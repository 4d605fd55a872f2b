// Logs in which every value has its name beside it: JSON, and what a sketch prints, as `Lat: 48.2, Alt: 10500 m`.
import { parseJson } from "../../io/text.ts";
import { spreadSample } from "../fields.ts";
import { namesAltitude } from "./headings.ts";
import { type Sheet, wordsOf } from "./sheet.ts";

type Values = ReadonlyMap<string, string>;

/** A name and its colon. It takes no word from the value before it, as the `m` of `10500 m Speed:`. */
const LABEL =
  /(?<![^\s,;|])(?!(?:m|ft|km|[NSEW]|[AP]M|UTC) )([A-Za-z][\w.]*(?: [A-Za-z]\w*){0,2}(?: ?[([][^)\]]*[)\]])?) ?[:=]/;
/** How deep in a JSON document the points are looked for, and their values in them. */
const MAX_DEPTH = 8;

/** The longest list of objects or of rows in a JSON document, or one object on each line. Undefined for other text. */
export function jsonSheet(text: string, lines: readonly string[], name: string): Sheet<unknown> | undefined {
  if (!/^\s*((\[\s*)?\{\s*["']|\[\s*\[)/.test(text)) return undefined;
  const listed = longestList(parsed(text), MAX_DEPTH);
  if (listed.length > 0 && listed.every(Array.isArray)) {
    const cellsOf = (row: unknown): string[] => (row as unknown[]).map((cell) => String(cell ?? ""));
    return { format: "JSON", records: listed, cellsOf, lineOf: () => undefined };
  }
  if (listed.length > 0) return { ...sheetOf("JSON", listed, (item) => flattened(item)), lineOf: () => undefined };
  const sheet = sheetOf(
    "JSON",
    lines,
    (line) => flattened(parsed(withDoubleQuotes(line).replace(/^\s*\[|[,\]]\s*$/g, ""))),
  );
  // This names the fault of a document that is no JSON at all.
  if (sheet.header!.length === 0) parseJson(text, name);
  return sheet;
}

/** The records of a log with labels, on one line each or over several. Undefined if no label names an altitude. */
export function labelledSheet(lines: readonly string[]): Sheet<unknown> | undefined {
  const isAltitude = ([label]: [string, string]): boolean => namesAltitude(wordsOf(label));
  const isLabelled = (line: string): boolean => !line.startsWith("#") && pairsIn(line).some(isAltitude);
  const sample = spreadSample(lines, 500);
  // One such line may be a note above a table.
  if (sample.filter(isLabelled).length < Math.max(2, sample.length / 50)) return undefined;
  const ranks = new Map<string, number>(), records: Map<string, string>[] = [], starts: number[] = [];
  let lastRank = Infinity;
  lines.forEach((line, index) => {
    for (const [label, value] of pairsIn(line)) {
      const isNew = !ranks.has(label), rank = ranks.get(label) ?? lastRank + 1e-3;
      if (isNew) ranks.set(label, records.length === 0 ? 0 : rank);
      // Labels come in a fixed order, so a step back in it opens the next record, even if a line was lost.
      if (records.length === 0 || rank <= lastRank) starts.push(index + 1), records.push(new Map());
      records.at(-1)!.set(label, value);
      lastRank = ranks.get(label)!;
    }
  });
  return { ...sheetOf("labelled lines", records, (values) => values), lineOf: (index) => starts[index] };
}

function pairsIn(line: string): [label: string, value: string][] {
  const [opening, ...rest] = line.split(LABEL).map((part) => part.replace(/^[\s,;|]+|[\s,;|]+$/g, ""));
  const pairs = rest.flatMap((label, i): [string, string][] => i % 2 === 0 ? [[label, rest[i + 1]]] : []);
  const stamp = opening.replace(/^\[|[\]\s:>-]+$/g, "");
  return /\d:\d|^\d{10}/.test(stamp) && pairs.length > 0 ? [["logged time", stamp], ...pairs] : pairs;
}

function sheetOf<T>(format: string, records: readonly T[], valuesOf: (record: T) => Values): Sheet<T> {
  const header = [...new Set(spreadSample(records, 500).flatMap((record) => [...valuesOf(record).keys()]))];
  const cellsOf = (record: T): string[] => {
    const values = valuesOf(record);
    return values.size > 0 ? header.map((label) => values.get(label) ?? "") : [];
  };
  return { format, header, records, cellsOf, isChecked: true };
}

/** Python writes NaN into JSON, and a logger that appends leaves a comma before the last bracket. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(text.replace(/(?<=: ?)(NaN|-?Infinity)(?=\s*[,}])/g, "null").replace(/,(?=\s*[\]}])/g, ""));
  } catch {
    return undefined;
  }
}

/** A dictionary as Python prints it. */
function withDoubleQuotes(line: string): string {
  return line.startsWith("{'") ? line.replaceAll("'", '"').replace(/(?<=: )(None|True|False)\b/g, "null") : line;
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function longestList(value: unknown, depth: number): readonly unknown[] {
  if (!isObject(value) || depth === 0) return [];
  if (Array.isArray(value) && value.length > 1) return value;
  const inner = Object.values(value).map((member) => longestList(member, depth - 1)).filter((list) =>
    isObject(list[0])
  );
  return inner.reduce((a, b) => b.length > a.length ? b : a, Array.isArray(value) ? value : []);
}

/** An object's values by their paths, as `gps.alt`. A GeoJSON position is named by its parts. */
function flattened(value: unknown, path: readonly string[] = [], values = new Map<string, string>()): Values {
  if (!isObject(value)) return path.length > 0 ? values.set(path.join("."), String(value ?? "")) : values;
  const entries = !Array.isArray(value)
    ? Object.entries(value)
    : path.join() === "geometry,coordinates"
    ? ["lon", "lat", "altitude_m"].map((key, i) => [key, value[i]])
    : path.at(-1) === "coord"
    ? [["lon", value[0]], ["lat", value[1]]]
    : [];
  if (path.length < MAX_DEPTH) { for (const [key, member] of entries) flattened(member, [...path, key], values); }
  return values;
}

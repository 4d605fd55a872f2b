// Splitting text into cells, a row at a time, so that a large table is never held twice.
import { InputError } from "./input_error.ts";

/** One row of a table, with the line of the file on which it ends. */
export interface TableRow {
  /** Line number, from 1. */
  readonly line: number;
  /** One trimmed cell for each column. */
  readonly cells: readonly string[];
}

/** The rows of CSV text that are not empty. A quoted cell may hold line breaks. `name` is for errors. */
export function* splitRows(text: string, delimiter: string, name: string): Generator<TableRow> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const row = rowAt(text, start, delimiter);
    if (!row) throw new InputError(`${name}:${line}: a quote opens a cell and never closes. Remove it, or close it.`);
    line += row.lineBreaks;
    start = row.end + 1;
    if (row.cells.some(Boolean)) yield { line, cells: row.cells };
  }
}

/** The trimmed cells of one line. A quote that never closes is taken for text. */
export function splitCells(line: string, delimiter: string): string[] {
  return rowAt(line, 0, delimiter)?.cells ?? unquotedCells(line, delimiter);
}

/** The delimiter that a first line such as `sep=;` declares. */
export function declaredDelimiter(text: string): string | undefined {
  return /^"?sep=(.)"?\n/i.exec(text)?.[1];
}

/** The delimiter found on the most lines; the rarer in plain text wins a tie. */
export function likeliestDelimiter(text: string): string {
  // Beside another delimiter, a comma between digits is a decimal comma.
  const lines = text.slice(0, 65_536).replace(/"[^"]*"/g, "x").split("\n")
    .map((line) => /[\t;|]/.test(line.trim()) ? line.replace(/(?<=\d),(?=\d)/g, ".") : line.replace(/\t+$/, ""));
  const linesWith = (delimiter: string): number => lines.filter((line) => line.includes(delimiter)).length;
  return ["\t", ";", "|", ","].filter(linesWith).sort((a, b) => linesWith(b) - linesWith(a))[0] ?? ",";
}

/** The number of cells up to the last that is filled. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}

/** The most frequent value; the largest of a tie. */
export function commonest(values: readonly number[]): number {
  const groups = [...Map.groupBy(values, (value) => value)];
  return groups.sort(([a, as], [b, bs]) => bs.length - as.length || b - a)[0]?.[0] ?? 0;
}

function rowAt(
  text: string,
  start: number,
  delimiter: string,
): { cells: string[]; end: number; lineBreaks: number } | undefined {
  let end = endOfLine(text, start), lineBreaks = 0;
  const firstLine = text.slice(start, end), cells: string[] = [];
  if (!firstLine.includes('"')) return { cells: unquotedCells(firstLine, delimiter), end, lineBreaks };
  for (let at = start; at <= end; at++) {
    while (text[at] === " ") at++;
    let quoted: string | undefined;
    if (text[at] === '"') {
      let close = text.indexOf('"', at + 1);
      while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
      if (close < 0) return undefined;
      quoted = text.slice(at + 1, close).replaceAll('""', '"');
      for (; end < close; lineBreaks++) end = endOfLine(text, end + 1);
      at = close + 1;
    }
    const from = at;
    while (at < end && text[at] !== delimiter) at++;
    const rest = text.slice(from, at);
    // Text after the closing quote shows that the quotes were part of the value, as in "Big" Ben.
    cells.push(quoted === undefined ? rest.trim() : rest.trim() ? `"${quoted}"${rest.trimEnd()}` : quoted);
  }
  return { cells, end, lineBreaks };
}

/** By hand, since `split` leaves V8's compiled code for each line. */
function unquotedCells(line: string, delimiter: string): string[] {
  const cells: string[] = [];
  for (let from = 0, to = 0; to >= 0; from = to + 1) {
    to = line.indexOf(delimiter, from);
    cells.push(line.slice(from, to < 0 ? undefined : to).trim());
  }
  return cells;
}

function endOfLine(text: string, from: number): number {
  const at = text.indexOf("\n", from);
  return at < 0 ? text.length : at;
}

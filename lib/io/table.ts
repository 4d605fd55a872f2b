import { parseCsv } from "../deps/csv_parse.ts";
import { InputError, messageOf } from "./input_error.ts";

/** One row of a table, with the line of the file on which it ends. */
export interface TableRow {
  /** Line number, from 1. */
  readonly line: number;
  /** One trimmed cell for each column. */
  readonly cells: readonly string[];
}

/** A table of text with a header. */
export interface Table {
  /** What to call the file in an error. */
  readonly name: string;
  /** The header's cells. */
  readonly columns: readonly string[];
  /** The rows under it, without the empty ones. */
  readonly rows: readonly TableRow[];
  /** What parts the cells. */
  readonly delimiter: string;
}

/** What a reader knows of the table that it wants. */
export interface TableOptions {
  /** Tells the header from a title or notes above it. When no row passes, the header is found by its width. */
  isHeader?(cells: readonly string[]): boolean;
}

/** Reads CSV as people save it: commas, semicolons or tabs, a title above the header, and empty rows. */
export function parseTable(text: string, name: string, { isHeader }: TableOptions = {}): Table {
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  const body = declared ? text.slice(declared[0].length - 1) : text;
  const delimiter = declared?.[1] ?? likeliestDelimiter(body);
  const records = splitRecords(body, delimiter, name).filter(({ cells }) => cells.some(Boolean));
  const knownAt = isHeader ? records.findIndex(({ cells }) => isHeader(cells)) : -1;
  const headerAt = knownAt >= 0 ? knownAt : likeliestHeader(records);
  if (headerAt < 0) throw new InputError(`${name} is empty. It needs a header and a row under it.`);
  const header = records[headerAt].cells;
  const columns = header.slice(0, filledWidth(header));
  const rows = records.slice(headerAt + 1).map(({ line, cells }) => {
    if (filledWidth(cells) <= columns.length) return { line, cells: columns.map((_, index) => cells[index] ?? "") };
    throw new InputError(
      `${name}:${line}: the row has ${filledWidth(cells)} cells but the header has ${columns.length}. ` +
        `Put quotes round a value that holds "${delimiter}"${delimiter === "," ? ", such as a decimal comma" : ""}.`,
    );
  });
  return { name, columns, rows, delimiter };
}

function splitRecords(text: string, delimiter: string, name: string): TableRow[] {
  const rows: TableRow[] = [];
  try {
    parseCsv(text, {
      delimiter,
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record: (cells: string[], { lines }: { lines: number }) => void rows.push({ line: lines, cells }),
    });
  } catch (error) {
    throw new InputError(`${name} is not a table (${messageOf(error)}). Save it as CSV again.`);
  }
  return rows;
}

/** The delimiter found on the most lines; the rarer in plain text wins a tie. */
function likeliestDelimiter(text: string): string {
  // Beside another delimiter, a comma between digits is a decimal comma.
  const lines = text.slice(0, 65_536).replace(/"[^"]*"/g, "").split("\n")
    .map((line) => /[\t;|]/.test(line.trim()) ? line.replace(/(?<=\d),(?=\d)/g, ".") : line.replace(/\t+$/, ""));
  const linesWith = (delimiter: string): number => lines.filter((line) => line.includes(delimiter)).length;
  return ["\t", ";", "|", ","].filter(linesWith).sort((a, b) => linesWith(b) - linesWith(a))[0] ?? ",";
}

/** The first row that is as wide as most. If that holds numbers, the header is the shorter row of names above it. */
function likeliestHeader(records: readonly TableRow[]): number {
  const width = commonest(records.map(({ cells }) => filledWidth(cells)));
  const wideAt = records.findIndex(({ cells }) => filledWidth(cells) >= width);
  const holdsNumber = ({ cells }: TableRow): boolean => cells.some((cell) => /^[-+]?\d[\d.,]*$/.test(cell));
  const above = records[wideAt - 1];
  return above && holdsNumber(records[wideAt]) && !holdsNumber(above) && filledWidth(above.cells) > 1
    ? wideAt - 1
    : wideAt;
}

function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}

/** The most frequent value; the largest of a tie. */
function commonest(values: readonly number[]): number {
  const groups = [...Map.groupBy(values, (value) => value)];
  return groups.sort(([a, as], [b, bs]) => bs.length - as.length || b - a)[0]?.[0] ?? 0;
}

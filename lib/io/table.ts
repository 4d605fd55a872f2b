import { InputError } from "./input_error.ts";
import {
  commonest,
  declaredDelimiter,
  filledWidth,
  likeliestDelimiter,
  splitRows,
  type TableRow,
} from "./table_rows.ts";

export type { TableRow };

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

/** A table whose rows are split anew on each pass over them. */
export type StreamedTable = Omit<Table, "rows"> & { rows(): IteratorObject<TableRow> };

/** How many rows from the top are searched for the header. */
const HEADER_SEARCH_ROWS = 5000;

/** Reads CSV as people save it: commas, semicolons or tabs, a title above the header, and empty rows. */
export function parseTable(text: string, name: string, options: TableOptions = {}): Table {
  const table = streamTable(text, name, options);
  return { ...table, rows: [...table.rows()] };
}

/** As {@link parseTable}, for a table that may be large. */
export function streamTable(text: string, name: string, { isHeader }: TableOptions = {}): StreamedTable {
  const declared = declaredDelimiter(text), body = declared ? text.slice(text.indexOf("\n")) : text;
  const delimiter = declared ?? likeliestDelimiter(body);
  const top = [...splitRows(body, delimiter, name).take(HEADER_SEARCH_ROWS)];
  const knownAt = isHeader ? top.findIndex(({ cells }) => isHeader(cells)) : -1;
  const headerAt = knownAt >= 0 ? knownAt : likeliestHeader(top);
  if (headerAt < 0) throw new InputError(`${name} is empty. It needs a header and a row under it.`);
  const header = top[headerAt].cells, columns = header.slice(0, filledWidth(header));
  const fitted = (row: TableRow): TableRow => {
    const { line, cells } = row;
    if (cells.length === columns.length) return row;
    if (filledWidth(cells) <= columns.length) return { line, cells: columns.map((_, index) => cells[index] ?? "") };
    throw new InputError(
      `${name}:${line}: the row has ${filledWidth(cells)} cells but the header has ${columns.length}. ` +
        `Put quotes round a value that holds "${delimiter}"${delimiter === "," ? ", such as a decimal comma" : ""}.`,
    );
  };
  return { name, columns, delimiter, rows: () => splitRows(body, delimiter, name).drop(headerAt + 1).map(fitted) };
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

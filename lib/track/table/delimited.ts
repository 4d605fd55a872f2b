// Finding the delimiter and the header of a logger's table, among its start-up messages.
import { commonest, declaredDelimiter, filledWidth, likeliestDelimiter, splitCells } from "../../io/table_rows.ts";
import { spreadSample } from "../fields.ts";
import type { TrackOptions } from "../track.ts";
import { HEADINGS, namesAltitude } from "./headings.ts";
import { type Sheet, wordsOf } from "./sheet.ts";

/** How many lines from the top are searched for the header. */
const HEADER_SEARCH_LINES = 1000;
/** A cell that starts as a number or a time does. */
const VALUE = /^[-+−]?\.?\d|^[a-z]{3,9},? .*\d:\d\d/i;

/** The first or second cell of a fix, from a logger that gives each sensor lines of its own. */
const POSITION_TAG = /^([^,;\t]*[,;\t] ?)?(gps|gnss|pos)[,;\t]/i;

type Split = (line: string) => string[];

/** The lines of a log as a table, and whether it has a header that names an altitude. */
export function delimitedSheet(
  lines: readonly string[],
  { columns }: TrackOptions,
): Sheet & { namesAltitude: boolean } {
  const sample = spreadSample(lines, 500), top = lines.slice(0, HEADER_SEARCH_LINES);
  const isAltitude = (cell: string): boolean =>
    cell.toLowerCase() === columns?.altitude?.toLowerCase() || namesAltitude(wordsOf(cell));
  const layouts = splitsOf(top, sample).map((split) => {
    const width = commonest(sample.map(split).filter(holdsValues).map(filledWidth));
    return { split, width, ...headerOf(top.map(split), width, isAltitude) };
  });
  const { split, header, headerLines } = layouts.find(({ header, width }) => header?.length === width) ?? layouts[0];
  const isTagged = !header && sample.filter((line) => POSITION_TAG.test(line) && holdsValues(split(line))).length > 1;
  const skipped = new Set(headerLines.map((index) => lines[index]));
  const firstAt = headerLines[0] ?? 0;
  // Rows above the header were written before a restart, unless they have a header of their own, as a summary has.
  const hasOwnHeader = top.slice(0, firstAt).some((line) => isNames(split(line)) && filledWidth(split(line)) > 3);
  const isRow = (line: string, index: number): boolean =>
    !skipped.has(line) && !line.startsWith("#") && (index > firstAt || !hasOwnHeader && holdsValues(split(line)));
  return {
    format: "table",
    header,
    namesAltitude: header?.some(isAltitude) ?? false,
    records: lines,
    cellsOf: (line, index) => isRow(line, index) && (!isTagged || POSITION_TAG.test(line)) ? split(line) : [],
    mayBeCut: lines.at(-1) !== "",
  };
}

/** The ways to split a line. Where spaces part the cells, a date and its time may be one cell or two. */
function splitsOf(top: readonly string[], sample: readonly string[]): Split[] {
  const delimiter = declaredDelimiter(`${top[0]}\n`) ?? likeliestDelimiter(sample.join("\n"));
  const filled = sample.filter((line) => /\d/.test(line) && !line.startsWith("#"));
  const bare = (line: string): string => line.replace(/^(#|\/\/) ?/, "");
  const isDelimited = 2 * filled.filter((line) => line.includes(delimiter)).length >= filled.length;
  if (isDelimited) return [(line) => splitCells(bare(line), delimiter)];
  return [/\s+(?![\s([])/, /(?<!\d[-/.]\d+(?=\s+\d+:)|\s)\s+(?![\s([])/]
    .map((spaces) => (line) => bare(line).trim().split(spaces));
}

function holdsValues(cells: readonly string[]): boolean {
  return cells.filter((cell) => VALUE.test(cell)).length >= 2;
}

function isNames(cells: readonly string[] = []): boolean {
  return cells.filter(Boolean).length > 1 && !holdsValues(cells) &&
    !cells.some((cell) => /^[-+]?[\d.,:]+$/.test(cell)) &&
    !cells.some((cell) => /\w ?[:=] ?[-+"]?\d/.test(cell) && !/utc|gmt/i.test(cell));
}

/** The row that names an altitude, joined with any row of units or of other names beside it. */
function headerOf(
  rows: readonly string[][],
  width: number,
  isAltitude: (cell: string) => boolean,
): { header?: string[]; headerLines: number[] } {
  const firstValuesAt = rows.findIndex((cells) => holdsValues(cells) && filledWidth(cells) >= width);
  const candidates = [...rows.keys()].filter((index) => isNames(rows[index]));
  const namesTime = (index: number): boolean => rows[index].some((cell) => HEADINGS.time.test(wordsOf(cell)));
  const misfit = (index: number): number => Math.abs(filledWidth(rows[index]) - width) + (namesTime(index) ? 0 : 2);
  const [best] = candidates.filter((index) => rows[index].some(isAltitude)).sort((a, b) => misfit(a) - misfit(b));
  const at = best ?? candidates.findLast((index) => index < firstValuesAt && filledWidth(rows[index]) >= width - 1);
  if (at === undefined) return { headerLines: [] };
  // Blank headings at the end may stand over cells.
  const length = Math.max(filledWidth(rows[at]), Math.min(rows[at].length, width));
  const isPart = (index: number): boolean =>
    index === at || (isNames(rows[index]) && rows[index].length >= length && filledWidth(rows[index]) <= length &&
      (index > at || rows[index].some((cell) => /^[([]?(m|ft|feet|km)\b/i.test(cell))));
  const headerLines = [at - 1, at, at + 1].filter(isPart);
  // The names come first, so that a column is known by them.
  const parts = [at, ...headerLines.filter((index) => index !== at)].map((index) => rows[index]);
  const header = Array.from(
    { length },
    (_, i) => [...new Set(parts.map((cells) => cells[i]))].filter(Boolean).join(" / "),
  );
  return { header, headerLines };
}

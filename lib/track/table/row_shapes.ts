// Telling the rows whose cells stand under the right headings from those that have lost a cell or gained one.
import { InputError } from "../../io/input_error.ts";
import { commonest, filledWidth } from "../../io/table_rows.ts";
import { median } from "../../numeric/statistics.ts";
import { HEADINGS, namesAltitude } from "./headings.ts";
import type { Layout } from "./layout.ts";
import { wordsOf } from "./sheet.ts";

type Cells = readonly string[];

/** Rows of another width are of the same flight if their middle latitude is this near. */
const SAME_FLIGHT_DEG = 2;
/** A clock, a date, or Unix time. */
export const LIKE_A_TIME = /\d:\d\d|\d[-./]\d\d?[-./]\d|^\d{10}/;

/** The width of a whole row: the header's if many rows have it, else the commonest. */
export function usualWidthOf(rows: readonly Cells[], header?: Cells): number {
  const widths = rows.map(({ length }) => length), fitting = widths.filter((width) => width === header?.length).length;
  return header && 4 * fitting >= rows.length ? header.length : commonest(widths);
}

/**
 * The widths of the rows that can be used. Beside the usual one, a logger may have others by design, as when a comment
 * has commas or the last sensor is silent. A rare width is damage.
 */
export function soundWidths(rows: readonly Cells[], usual: number, { position }: Layout): Set<number> {
  const byWidth = Map.groupBy(rows, ({ length }) => length);
  const latitudeAt = (width: number): number =>
    median(byWidth.get(width)!.map((cells) => position?.placeOf(cells)?.latDeg ?? NaN).filter(Boolean));
  const isByDesign = (width: number): boolean =>
    byWidth.get(width)!.length >= Math.max(4, rows.length / 10) &&
    (position ? Math.abs(latitudeAt(width) - latitudeAt(usual)) < SAME_FLIGHT_DEG : width > usual);
  return new Set([usual, ...byWidth.keys().filter(isByDesign)]);
}

/** A header over rows that start with cells which it does not name, as R's row numbers, gets a blank for each. */
export function alignedHeader(header: Cells, rows: readonly Cells[]): Cells {
  const surplus = commonest(rows.map(filledWidth))! - header.length;
  const timesUnderHeadings = (shift: number): number =>
    header.filter((heading, at) =>
      [HEADINGS.time, HEADINGS.date].some((pattern) => pattern.test(wordsOf(heading))) &&
      2 * rows.filter((cells) => LIKE_A_TIME.test(cells[at + shift] ?? "")).length > rows.length
    ).length;
  return surplus > 0 && timesUnderHeadings(surplus) > timesUnderHeadings(0)
    ? [...Array(surplus).fill(""), ...header]
    : header;
}

/** Refuses rows that commas in numbers have widened. Gives a note if the rows are otherwise unlike the header. */
export function checkWidth(
  header: Cells,
  rows: readonly Cells[],
  name: string,
  altitudeAt: number,
): string | undefined {
  const wide = rows.filter((cells) => filledWidth(cells) > header.length), usual = usualWidthOf(rows, header);
  const isSplit = (cells: Cells): boolean =>
    /^\d{1,3},\d{3}(\.\d+)?$/.test(cells.slice(altitudeAt, altitudeAt + 2).join());
  const hasDecimals = rows.some((cells) => cells.some((cell) => /^-?\d+[.,]\d+$/.test(cell)));
  if (wide.length > 1 && wide.every(isSplit) || (2 * wide.length > rows.length && !hasDecimals)) {
    throw new InputError(
      `${name} has more cells in a row than in its header. Put quotes round a number that holds a comma.`,
    );
  }
  if (usual >= header.length && 2 * wide.length <= rows.length) return undefined;
  return `has ${usual} cells in a row but ${header.length} in its header. Check the altitude with "biruni inspect".`;
}

/** Whether the altitude that ends a last row, with no line ending, is shorter than those before it: the power failed. */
export function isCutShort(cells: Cells, sample: readonly Cells[], altitudeAt: number): boolean {
  const before = sample.slice(-4, -1);
  return altitudeAt === cells.length - 1 && before.length > 1 &&
    before.every((row) => cells[altitudeAt].length < row[altitudeAt]?.length);
}

/** Logs that were joined may differ in their columns, which no row under the second header would show. */
export function refuseOtherHeader(cells: Cells, header: Cells, place: string): void {
  if (cells.length < 2 || cells.some((cell) => /^[-+]?\d/.test(cell))) return;
  const names = cells.map(wordsOf), own = header.map((heading) => wordsOf(heading.split(" / ")[0]));
  const isHeader = names.some(namesAltitude) && names.some((words) => own.includes(words));
  if (!isHeader || names.every((words, i) => !namesAltitude(words) || words === own[i])) return;
  throw new InputError(`${place}: a second header has other columns than the first. Split the file there.`);
}

// What each column of a sheet holds, judged by its heading and by cells from all through the log.
import { InputError, suggest } from "../../io/input_error.ts";
import { decimalOf } from "../fields.ts";
import { COLUMN_ROLES, type ColumnRole, type TrackOptions } from "../track.ts";
import { type AltitudeColumn, altitudeColumn } from "./altitude_column.ts";
import { CRAFT_HEADINGS, HEADINGS } from "./headings.ts";
import { type PositionColumns, positionColumns } from "./position_columns.ts";
import { type Column, shareOf, type Sheet, wordsOf } from "./sheet.ts";
import { type TimeColumns, timeColumns } from "./time_columns.ts";

/** The columns that a track is read from. */
export interface Layout {
  readonly time: TimeColumns;
  readonly position?: PositionColumns;
  readonly altitude: AltitudeColumn;
  readonly callsign?: Column;
  /** Whether a row says of itself that the receiver had no fix. */
  lacksFix(cells: readonly string[]): boolean;
}

/** The layout of a sheet, from a sample of its rows. */
export function layoutOf(
  { header, convention }: Pick<Sheet, "header" | "convention">,
  rows: readonly (readonly string[])[],
  { name, options }: { readonly name: string; readonly options: TrackOptions },
): Layout {
  const width = Math.max(header?.length ?? 0, ...rows.map(({ length }) => length));
  const columns = Array.from({ length: width }, (_, index): Column => ({
    index,
    label: header?.[index] || `column ${index + 1}`,
    words: header ? wordsOf(header[index] || "unnamed") : " ",
    cells: rows.map((cells) => cells[index] ?? ""),
  }));
  const given: Partial<Record<ColumnRole, Column>> = {};
  for (const role of COLUMN_ROLES) given[role] = givenColumn(columns, options.columns?.[role], name);

  const time = timeColumns(columns, { ...given, name, start: options.start, zone: convention?.zone });
  const position = positionColumns(columns, { ...given, isExpected: convention !== undefined });
  const altitude = altitudeColumn(columns, {
    name,
    altitude: given.altitude ?? (header ? undefined : unnamedAltitude(columns, { time, position }, name)),
    unit: options.unit ?? convention?.unit,
    positionEnd: position?.lastIndex,
    hasScaledPosition: position?.isScaled,
  });
  const callsign = given.callsign ?? columns[convention?.callsignAt ?? -1] ?? craftColumn(columns);
  const signs = noFixSigns(columns);
  return { time, position, altitude, callsign, lacksFix: (cells) => signs.some(([at, sign]) => sign.test(cells[at])) };
}

function givenColumn(columns: readonly Column[], wanted: string | undefined, name: string): Column | undefined {
  if (wanted === undefined) return undefined;
  const found =
    columns.find(({ label }) =>
      [label, ...label.split(" / ")].some((own) => own.toLowerCase() === wanted.toLowerCase())
    ) ??
      columns[Number(wanted) - 1];
  if (found) return found;
  throw new InputError(`${name} has no column "${wanted}". ${suggest(wanted, columns.map(({ label }) => label))}`);
}

/** With no names, the altitude is what follows the position, unless another column looks more like one. */
function unnamedAltitude(
  columns: readonly Column[],
  { time, position }: Pick<Layout, "time" | "position">,
  name: string,
): Column {
  const rest = columns.filter((column) =>
    !time.used.includes(column) && column !== position?.lat && column !== position?.lon &&
    shareOf(column, (cell) => /^-?\d[\d.,]* ?(m|ft)?$/i.test(cell)) > 0.5
  );
  const rangeOf = ({ cells }: Column): number => {
    const numbers = cells.map(decimalOf).filter(Number.isFinite);
    return Math.max(...numbers) - Math.min(...numbers);
  };
  // NMEA has the unit in a field of its own.
  const marked = rest.find(({ index }) => columns[index + 1]?.cells.every((cell) => cell === "M"));
  const next = rest.length === 1 ? rest[0] : marked ?? rest.find(({ index }) => index - 1 === position?.lastIndex);
  // Speeds, courses and counts of satellites all stay within this.
  const isOutdone = next && rangeOf(next) < 400 && !(decimalOf(next.cells[0]) > 400) &&
    rest.some((column) => column.index > next.index && rangeOf(column) > 1000);
  // An accelerometer has three columns with many decimals too.
  const isAloft = next?.cells.some((cell) => parseFloat(cell) > 50);
  if (next && isAloft && !isOutdone) return next;
  throw new InputError(
    `${name} has no header, and its altitude cannot be told from the other numbers. ` +
      "Give the column's number, as in --flight-log-columns altitude=5.",
  );
}

function craftColumn(columns: readonly Column[]): Column | undefined {
  const isAmateurCall = (cell: string): boolean => /^[A-Z0-9]{1,2}\d[A-Z]{1,4}(-\d\d?)?$/.test(cell);
  // A "serial" that is a new number in each row counts the rows.
  const isCounter = (column: Column): boolean =>
    shareOf(column, (cell) => /^\d+$/.test(cell)) === 1 && 2 * new Set(column.cells).size > column.cells.length;
  return CRAFT_HEADINGS.flatMap((pattern) => columns.filter(({ words }) => pattern.test(words)))
    .find((column) => !isCounter(column)) ??
    columns.find((column) =>
      /^ (source|from|name|call)? ?$/.test(column.words) && shareOf(column, isAmateurCall) > 0.5
    );
}

/** Columns with what they say when there is no fix. One that always says so is not kept up, and is ignored. */
function noFixSigns(columns: readonly Column[]): [index: number, sign: RegExp][] {
  return columns.flatMap((column): [number, RegExp][] => {
    // A column with a number in its name is about one satellite: its signal, say.
    const sign = HEADINGS.satellites.test(column.words) && !/\d/.test(column.label)
      ? /^0?[0-3]$/
      : HEADINGS.fix.test(column.words) && /^(0|false|n|no|v|none|no ?fix|2d)$/i;
    return sign && shareOf(column, (cell) => !sign.test(cell)) > 0 ? [[column.index, sign]] : [];
  });
}

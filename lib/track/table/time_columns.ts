// Which columns of a table give the time, and how they write it.
import { InputError } from "../../io/input_error.ts";
import { median } from "../../numeric/statistics.ts";
import { DAY_MS, packedClockMs, type Stamp, stampAt, stampReader } from "../stamp.ts";
import type { TrackOptions } from "../track.ts";
import { isZoneName } from "../zones.ts";
import { HEADINGS } from "./headings.ts";
import { bestOf, type Column, shareOf } from "./sheet.ts";

/** The time of each row. */
export interface TimeColumns {
  readonly time: Column;
  readonly date?: Column;
  /** Every column that it is read from. */
  readonly used: readonly Column[];
  stampOf(cells: readonly string[], lonDeg?: number): Stamp | undefined;
}

/** What is known beside the columns. */
export interface TimeHints extends Pick<TrackOptions, "start"> {
  readonly name: string;
  readonly time?: Column;
  readonly date?: Column;
  readonly zone?: string;
}

/** Rewrites a cell as a stamp is usually written. */
type Spelling = (cell: string) => string;

const PARTS = ["year|yr|yy|yyyy", "month|mon|mo", "day|dd", "hours?|hr|hh|h", "minutes?|min|mm", "seconds?|sec|ss|s"]
  .map((names) => new RegExp(`^ (gps |utc |rtc )?(${names})( utc)? $`));
/** The day on which spreadsheets reach 1970. */
const SPREADSHEET_EPOCH_DAYS = 25_569;

/** The columns that give the time: by the clock if any does, else counted from the log's start. */
export function timeColumns(columns: readonly Column[], hints: TimeHints): TimeColumns {
  const candidates = hints.time ? [hints.time] : columns, counter = counterAmong(candidates, hints);
  if (counter && hints.start) return countedTime(counter, hints.start);
  const found = clockTime(candidates, columns, hints) ?? timeInParts(columns, hints);
  // Beside a counter, a clock that never moves is the time of the launch.
  const moves = ({ cells }: Column): boolean => new Set(cells).size > 1;
  if (found && (found.used.some(moves) || !counter || !moves(counter) || counter.cells.length < 10)) return found;
  const { name } = hints, named = candidates.find(({ words }) => HEADINGS.time.test(words)) ?? hints.time;
  if (counter) {
    throw new InputError(
      `${name} has no time of day: "${counter.label}" counts from the logger's start. ` +
        "Give the moment at which it was 0 with --flight-log-start.",
    );
  }
  throw new InputError(
    named
      ? `${name}: "${
        named.cells.find(Boolean) ?? ""
      }" in "${named.label}" is not a time. Write it like 2024-03-09T14:05:00Z.`
      : `${name} has no time column among ${columns.map(({ label }) => label).join(", ")}. ` +
        "Name one with --flight-log-columns time=NAME.",
  );
}

function clockTime(
  candidates: readonly Column[],
  columns: readonly Column[],
  hints: TimeHints,
): TimeColumns | undefined {
  const read = stampReader();
  const clocks = candidates.flatMap((column) => {
    const isNamed = HEADINGS.time.test(column.words) || column === hints.time;
    const spell = HEADINGS.elapsed.test(column.words) && !HEADINGS.secondsOfDay.test(column.words) && !hints.time
      ? undefined
      : spellingOf(column, isNamed, hints);
    return spell ? [{ column, spell, isNamed, stamps: column.cells.map((cell) => read(spell(cell))) }] : [];
  });
  const best = bestOf(clocks, ({ column: { words, cells }, isNamed, stamps }) => {
    const has = (test: (stamp: Stamp) => unknown): number => Number(stamps.some((stamp) => stamp && test(stamp)));
    // One that never moves is the time of the launch, or of the export.
    const moves = new Set(cells).size > 1, isOfFix = / (gps|gnss|utc|gmt|fix) /.test(words);
    return 1 + 16 * Number(moves) + 8 * Number(isNamed) - 4 * Number(isNamed && HEADINGS.laterTime.test(words)) +
      2 * Math.max(Number(isOfFix), has(({ hasZone }) => hasZone)) + has(({ midnightsMs }) => midnightsMs);
  });
  if (!best) return undefined;
  const { column: time, spell, stamps } = best;
  const isDate = (column: Column): boolean =>
    column !== time && shareOf(column, (cell) => read(`${dayIn(cell)} 0:0`)?.midnightsMs) > 0.5 &&
    (HEADINGS.date.test(column.words) || shareOf(column, (cell) => /^\d+([-/.])\w+\1\d+$/.test(cell)) > 0.5);
  const isUtc = ({ words }: Column): boolean => / (utc|gmt|gps) /.test(words);
  const date = stamps.some((stamp) => stamp?.midnightsMs) ? undefined : hints.date ??
    bestOf(columns.filter(isDate), (column) => isUtc(column) === isUtc(time) ? 2 : 1);
  const zone = zoneIn(time) ?? (date && zoneIn(date)) ?? hints.zone, readStamp = stampReader(zone);
  const offset = zone || stamps.some((stamp) => stamp?.hasZone)
    ? undefined
    : columns.find((column) =>
      HEADINGS.offset.test(column.words) && shareOf(column, (cell) => read(`0:0 ${cell}`)?.hasZone) > 0.5
    );
  const stampOf = (cells: readonly string[], lonDeg?: number): Stamp | undefined => {
    const clock = spell(cells[time.index] ?? ""), dated = date ? `${dayIn(cells[date.index] ?? "")} ${clock}` : clock;
    return readStamp(offset ? `${dated} ${cells[offset.index]}` : dated, lonDeg);
  };
  return { time, date, used: date ? [time, date] : [time], stampOf };
}

/** How a column writes the time of day, if it does. A bare number needs a heading or its full width to be one. */
function spellingOf(column: Column, isNamed: boolean, hints: TimeHints): Spelling | undefined {
  const read = stampReader(), asItIs: Spelling = (cell) => cell;
  const isUnnamed = column.words.trim() === "" || HEADINGS.date.test(column.words);
  // A number with no name for it must not be taken for Unix time, as an id or a scaled longitude could be.
  if (shareOf(column, (cell) => (isNamed || isUnnamed || /\D{2}|:/.test(cell)) && read(cell)) > 0.5) return asItIs;
  if (!isNamed && !isUnnamed) return undefined;
  const isMostly = (pattern: RegExp): boolean => shareOf(column, (cell) => pattern.test(cell)) > 0.7;
  if (isMostly(/^[45]\d{4}[.,]\d{4,}$/)) return fromSpreadsheetDays;
  if (isNamed && isMostly(/^\d\d?([-.])\d\d\1\d\d$/)) return (cell) => cell.replace(/[-.]/g, ":");
  if (HEADINGS.secondsOfDay.test(column.words)) return (cell) => clockText(1000 * countIn(cell));
  const isSaid = /hhmmss/i.test(column.label) || / (utc|gmt) /.test(column.words);
  if (HEADINGS.duration.test(column.words) && !isSaid) return undefined;
  if (!isNamed && !(hints.zone && isMostly(/^\d{6}(\.\d\d?)?$/)) && !isMostly(/^\d{6}\.00?$/)) return undefined;
  // TinyGPS adds hundredths of a second, with no point.
  const hasHundredths = shareOf(column, (cell) => /^\d{7,8}$/.test(cell)) > 0.3;
  const spell: Spelling = hasHundredths
    ? (cell) => fromPacked(cell.padStart(3, "0").replace(/\d\d$/, ".$&"))
    : fromPacked;
  // A count of seconds soon shows a 60, and starts with few digits.
  const isClock = shareOf(column, spell) > 0.9 && (isSaid || shareOf(column, (cell) => /^\d{5}/.test(cell)) > 0.4);
  return isClock ? spell : undefined;
}

function fromPacked(cell: string): string {
  return clockText(packedClockMs(cell.replace(",", ".").replace(/[hz]$/i, "")) ?? NaN);
}

function clockText(clockMs: number): string {
  return clockMs >= 0 ? new Date(clockMs).toISOString().slice(11, -1) : "";
}

function fromSpreadsheetDays(cell: string): string {
  const days = Number(cell.replace(",", ".")) - SPREADSHEET_EPOCH_DAYS;
  return days > 0 && days < 1e5 ? new Date(Math.round(days * 86_400) * 1000).toISOString().slice(0, -1) : "";
}

/** A spreadsheet adds a midnight to a date. */
function dayIn(cell: string): string {
  return cell.replace(/[ T]0?0:00(:00)?$/, "");
}

function zoneIn({ label, words }: Column): string | undefined {
  return /(?:utc|gmt) ?[+−-]\d\d?(?::?\d\d)?/.exec(label.toLowerCase())?.[0].replace("−", "-") ??
    words.split(" ").find(isZoneName) ?? (/ (gps|gnss|z) /.test(words) ? "utc" : undefined);
}

/** A column each for the hour, the minute and the second, and perhaps for the year, the month and the day. */
function timeInParts(columns: readonly Column[], hints: TimeHints): TimeColumns | undefined {
  const parts = PARTS.map((pattern) => columns.find(({ words }) => pattern.test(words)));
  const [year, month, day, hour, minute, second] = parts;
  if (hints.time || !hour || !minute || !second) return undefined;
  const readStamp = stampReader(zoneIn(hour));
  const stampOf = (cells: readonly string[]): Stamp | undefined => {
    const [y, mo, d, h, m, s] = parts.map((column) => cells[column?.index ?? -1] ?? "");
    return readStamp(`${year && month && day ? `${y.padStart(4, "200")}-${mo}-${d} ` : ""}${h}:${m}:${s}`);
  };
  return { time: hour, date: day, used: parts.filter((column) => column !== undefined), stampOf };
}

function counterAmong(candidates: readonly Column[], hints: TimeHints): Column | undefined {
  return candidates.find((column) => {
    const { words } = column, isElapsed = HEADINGS.elapsed.test(words) || column === hints.time;
    const isNamed = isElapsed || HEADINGS.time.test(words) || /^ (ms|seconds|secs?|milliseconds) $/.test(words);
    return isNamed &&
      shareOf(column, (cell) => Number.isFinite(countIn(cell)) && (isElapsed || !cell.includes(":"))) > 0.5;
  });
}

/** A count, or the seconds of `h:mm:ss`. */
function countIn(cell = ""): number {
  if (!/^(-?\d{1,9}|\d+:\d\d:\d\d)([.,]\d+)?$/.test(cell)) return NaN;
  return cell.replace(",", ".").split(":").reduce((total, part) => 60 * total + Number(part), 0);
}

function countedTime(time: Column, start: NonNullable<TrackOptions["start"]>): TimeColumns {
  const { words, cells, index } = time, middle = median(cells.map(countIn).filter(Number.isFinite));
  // No flight lasts days, so a count that would is in milliseconds.
  const isMs = / (ms|millis|milliseconds?) /.test(words) ||
    (!HEADINGS.duration.test(words) && middle > 2 * DAY_MS / 1000);
  const unitMs = / (us|micros) /.test(words) ? 1e-3 : isMs ? 1 : / (min|minutes) /.test(words) ? 60_000 : 1000;
  const stampOf = (row: readonly string[]): Stamp | undefined => {
    const count = countIn(row[index]);
    return Number.isNaN(count) ? undefined : stampAt(start.unixMs + unitMs * count, start.hasZone);
  };
  return { time: { ...time, label: `${time.label}, in steps of ${unitMs / 1000} s` }, used: [time], stampOf };
}

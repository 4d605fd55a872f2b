// Times as loggers write them. Unlike `parseDateTime`, this lets a date be missing or in doubt: the photo settles it.
import { parseDateTime } from "../io/date_time.ts";
import { isInputError } from "../io/input_error.ts";
import { isZoneName, offsetOfZoneMs } from "./zones.ts";

export const DAY_MS = 86_400_000;

/** The time of one row. */
export interface Stamp {
  /** From midnight, less the zone's offset. */
  readonly clockMs: number;
  /** That midnight with the date read day first, month first and year first; NaN where it cannot be. One if plain. */
  readonly midnightsMs?: readonly number[];
  /** With no date but a weekday: days from a Thursday, which 1970 began with. */
  readonly weekday?: number;
  readonly hasZone: boolean;
}

type Day = Pick<Stamp, "midnightsMs" | "weekday">;

const WEEKDAYS = ["thu", "fri", "sat", "sun", "mon", "tue", "wed"];
/** Longer text is not tried, so that the patterns stay quick. */
const LONGEST_STAMP = 100;
const EPOCH = [0];
const UNIX_TIME = /^([1-3]\d{9}|[6-9]\d{8})(?:[.,](\d+))?$|^([1-3]\d{9})((?:\d{3}){1,3})(?:[.,]\d+)?$/;
const DATE_CLOCK_REST = /^(?:(.*?)(?:[ _,-]+|(?<=\d)t))??(\d\d?):(\d\d?)(?::(\d\d?(?:[.,]\d+)?))?(?![\d:.]) ?(.*)$/;
const HALF_ZONE_REST =
  /^(?:([ap])\.?m\b\.?)? ?((?:utc|gmt)? ?[+-]\d\d?(?::?\d\d)?(?: utc)?|[a-z]+\b(?! \d\d?\b))?,? ?(.*)$/;

/** A stamp of a known moment. */
export function stampAt(unixMs: number, hasZone = true): Stamp {
  return { clockMs: unixMs, midnightsMs: EPOCH, hasZone };
}

/** A time of day in UTC, on the day that brings it nearest to another stamp, if there is one. */
export function stampNear(clockMs: number, other?: Stamp): Stamp {
  const days = other ? Math.round((other.clockMs - clockMs) / DAY_MS) : 0;
  return { clockMs: clockMs + days * DAY_MS, midnightsMs: other?.midnightsMs, hasZone: true };
}

/** Milliseconds from midnight of `hhmmss` or `hhmmss.ss`, in which a number's first zeros may be lost. */
export function packedClockMs(text: string): number | undefined {
  if (!/^\d{1,6}(\.\d+)?$/.test(text)) return undefined;
  const packed = Number(text);
  return clockMsOf(Math.floor(packed / 1e4), Math.floor(packed / 100) % 100, packed % 100);
}

/** Makes a reader of stamps. It remembers each date, since a log repeats few. `zone` is for times that name none. */
export function stampReader(zone?: string): (text: string, lonDeg?: number) => Stamp | undefined {
  const days = new Map<string, Day | undefined>();
  return (given, lonDeg) => {
    if (given.length > LONGEST_STAMP) return undefined;
    const unix = UNIX_TIME.exec(given);
    if (unix) return stampAt(Math.round(1000 * Number(`${unix[1] ?? unix[3]}.${unix[2] ?? unix[4] ?? 0}`)));
    // Flightradar24 writes the fraction of a second after the Z.
    const lower = given.toLowerCase().replace(/z(\.\d+)$/, "$1z");
    const text = /[−([]|\s\s|[^\S ]|^ | $/.test(lower) ? tidied(lower) : lower;
    const match = DATE_CLOCK_REST.exec(text) ?? DATE_CLOCK_REST.exec(withColons(text));
    if (!match) return undefined;
    const [, before = "", hour, minute, second = "0", rest] = match;
    const [, half, ownZone, after] = HALF_ZONE_REST.exec(rest)!;
    const date = after ? `${before} ${after}`.trim() : before;
    if (!days.has(date)) days.set(date, dayOf(date));
    const day = days.get(date), hours = half ? Number(hour) % 12 + (half === "p" ? 12 : 0) : Number(hour);
    const clockMs = clockMsOf(hours, Number(minute), Number(second.replace(",", ".")));
    const named = ownZone ?? zone, offsetMs = named === undefined ? undefined : offsetOfZoneMs(named, lonDeg);
    const isZoneDamaged = ownZone && offsetMs === undefined && !isZoneName(ownZone) && !/^[a-z]{2,4}t$/.test(ownZone);
    if (!day || clockMs === undefined || isZoneDamaged || (half && Number(hour) > 12)) return undefined;
    const { midnightsMs, weekday } = day;
    return { clockMs: clockMs - (offsetMs ?? 0), midnightsMs, weekday, hasZone: offsetMs !== undefined };
  };
}

/** Without brackets round it, the name of a zone after it, or odd spaces and signs. */
function tidied(text: string): string {
  return text.replaceAll("−", "-").replace(/\s+/g, " ").replace(/ \([a-z ]+\)$|^\[|\]$/g, "").trim();
}

/** Other spellings of a clock: `14h05m00s`, and after a date `14-05-00`, `14.05.00` and `140500`. */
function withColons(text: string): string {
  return text.replace(/(\d)h ?(\d\d)m(?:in)? ?(\d\d)s?/, "$1:$2:$3")
    .replace(/^((?:19|20)\d{6}|\d{6})(\d{6}z?)$/, "$1 $2")
    .replace(/(?<=\d[ t_-])(\d\d)([-.]?)(\d\d)\2(\d\d)(?=(\.\d+)? ?(z|utc|[+-][\d:]+)?$)/, "$1:$3:$4");
}

function clockMsOf(hour: number, minute: number, second: number): number | undefined {
  // Second 60 is a leap second, and far more often a number that is no time.
  const isTime = (hour < 24 || (hour === 24 && minute + second === 0)) && minute < 60 && second < 60;
  return isTime ? Math.round(1000 * ((hour * 60 + minute) * 60 + second)) : undefined;
}

function dayOf(text: string): Day | undefined {
  // A receiver writes zeros until it knows the date.
  if (/^(2000)?[-0/. ]*$/.test(text)) return {};
  const weekday = /^[a-z]{3}([a-z]*day)?,?$/.test(text) ? WEEKDAYS.indexOf(text.slice(0, 3)) : -1;
  if (weekday >= 0) return { weekday };
  const [, first, mark, second, third] = /^(\d\d?)([-/. ])(\d\d?|[a-z]{3,})\2(\d\d|\d{4})$/.exec(text) ??
    /^(\d\d?)()(\d\d)(\d\d)$/.exec(text) ?? /^(\d\d?)()(\d\d)(20\d\d)$/.exec(text.replace(/^20\d\d[01].*/, "")) ?? [];
  const year = (digits: string): string => digits.length > 2 ? digits : `${Number(digits) < 80 ? 20 : 19}${digits}`;
  const midnightsMs = first === undefined ? [midnightOf(text)] : [
    midnightOf(`${year(third)}-${second}-${first}`),
    // Wherever dates are written with dots, the month does not come first.
    mark === "." ? NaN : midnightOf(`${year(third)}-${first}-${second}`),
    midnightOf(`${year(first)}-${second}-${third}`),
  ];
  return midnightsMs.some(Number.isFinite) ? { midnightsMs } : undefined;
}

function midnightOf(date: string): number {
  try {
    const { unixMs, hasZone } = parseDateTime(date);
    return hasZone || unixMs % DAY_MS !== 0 ? NaN : unixMs;
  } catch (error) {
    if (isInputError(error)) return NaN;
    throw error;
  }
}

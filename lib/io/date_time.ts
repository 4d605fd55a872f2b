import { InputError } from "./input_error.ts";

/** A moment, as a clock showed it. */
export interface DateTime {
  /** Milliseconds from 1970 UTC. With no zone, the clock is taken for UTC. */
  readonly unixMs: number;
  /** Whether the zone was stated. */
  readonly hasZone: boolean;
}

const MONTHS = "january february march april may june july august september october november december".split(" ");

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /;

const DATES = [
  /^(?<year>\d{4})([-/:.])(?<month>\d\d?)\2(?<day>\d\d?)(?!\d)/,
  /^(?<year>\d{4})[-/:](?<dayOfYear>\d{3})(?!\d)/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?=\d{6}z?$|\D|$)/,
  /^(?<year>\d{4})[- ](?<month>[a-z]{3,})[- ](?<day>\d\d?)(?!\d)/,
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?<month>[a-z]{3,})\.?,?[-/ ]?(?<year>\d{4})(?!\d)/,
  /^(?<month>[a-z]{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})(?!\d)/,
  // Wherever dates are written with dots, the day comes first.
  /^(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})(?!\d)/,
  /^(?<first>\d\d?)([-/])(?<second>\d\d?)\2(?<year>\d{4})(?!\d)/,
];

const CLOCKS = [
  /^(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))? ?(?:(?<half>[ap])\.?m\b\.?)?/,
  /^(?<hour>\d\d)(?<minute>\d\d)(?<second>\d\d(?:[.,]\d+)?)?/,
];

type Fields = Readonly<Record<string, string | undefined>>;
type Refuse = (cause: string) => never;

/**
 * Reads a date and time: ISO 8601 (also with a space, compact, or by day of the year), EXIF's `2024:03:09 14:05:00`,
 * months by name, a 12-hour clock, or Unix seconds or milliseconds. A date alone is its midnight. Refuses what could
 * mean two moments: `03/09/2024`, a two-digit year, a zone such as `CST`.
 *
 * @example
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * deepEqual(parseDateTime("9 March 2024 3:05 pm +01:00"), { unixMs: Date.UTC(2024, 2, 9, 14, 5), hasZone: true });
 * ```
 */
export function parseDateTime(given: string | number): DateTime {
  const refuse: Refuse = (cause) => {
    throw new InputError(`"${given}" ${cause} Write it like 2024-03-09T14:05:00Z or "2024-03-09 15:05 +01:00".`);
  };
  const text = String(given).toLowerCase().replaceAll("−", "-").replace(/\s+/g, " ").trim().replace(WEEKDAY, "");
  if (/^\d{9,10}(\.\d+)?$/.test(text)) return { unixMs: Number(text) * 1000, hasZone: true };
  if (/^1\d{12}$/.test(text)) return { unixMs: Number(text), hasZone: true };
  if (/^\d\d?[-/.]\d\d?[-/.]\d\d(?!\d)/.test(text)) refuse("has a two-digit year, which could be taken for the day.");

  const date = takeFirst(DATES, text) ?? refuse("is not a date.");
  const clock = takeFirst(CLOCKS, date.rest.replace(/^(?:,? at |,? |[t_,:])/, ""));
  const zone = (clock ?? date).rest.trim();
  const offsetMs = zone === "" ? 0 : zoneOffsetMs(zone) ?? refuse(`ends in "${zone}", which is no time or UTC offset.`);
  const unixMs = midnightMs(date.fields, refuse) + (clock ? timeOfDayMs(clock.fields, refuse) : 0) - offsetMs;
  return { unixMs, hasZone: zone !== "" };
}

/** How far a zone such as `Z`, `+05:30`, `-0800` or `UTC+2` is ahead of UTC; undefined for anything else. */
export function zoneOffsetMs(zone: string): number | undefined {
  if (/^(?:z|utc?|gmt)$/i.test(zone)) return 0;
  const match = /^(?:utc|gmt)? ?([+-])(\d\d?)(?::?([0-5]\d))?(?: utc)?$/i.exec(zone);
  if (!match || Number(match[2]) > 14) return undefined;
  return (match[1] === "-" ? -60_000 : 60_000) * (Number(match[2]) * 60 + Number(match[3] ?? 0));
}

function takeFirst(patterns: readonly RegExp[], text: string): { fields: Fields; rest: string } | undefined {
  for (const pattern of patterns) {
    const match = pattern.exec(text);
    if (match) return { fields: match.groups!, rest: text.slice(match[0].length) };
  }
}

function midnightMs(fields: Fields, refuse: Refuse): number {
  const year = Number(fields.year);
  const [month, day] = fields.dayOfYear ? [1, Number(fields.dayOfYear)] : monthAndDay(fields, refuse);
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && (fields.dayOfYear || date.getUTCMonth() === month - 1);
  return exists ? date.getTime() : refuse("is not a day of the calendar.");
}

function monthAndDay({ month, day, first, second }: Fields, refuse: Refuse): [number, number] {
  if (month) return [Number(month) || MONTHS.findIndex((name) => name.startsWith(month)) + 1, Number(day)];
  const smaller = Math.min(Number(first), Number(second)), larger = Math.max(Number(first), Number(second));
  if (larger <= 12 && smaller !== larger) refuse("could have the day or the month first.");
  return [smaller, larger];
}

function timeOfDayMs(fields: Fields, refuse: Refuse): number {
  const hour = Number(fields.hour), minute = Number(fields.minute);
  const second = Number(fields.second?.replace(",", ".") ?? 0);
  const isHour = fields.half ? hour >= 1 && hour <= 12 : hour < 24 || (hour === 24 && minute + second === 0);
  // Second 60 is a leap second, which Unix time folds into the next minute.
  if (!isHour || minute > 59 || second >= 61) refuse("is not a time of day.");
  const hour24 = fields.half ? hour % 12 + (fields.half === "p" ? 12 : 0) : hour;
  return (hour24 * 60 + minute) * 60_000 + second * 1000;
}

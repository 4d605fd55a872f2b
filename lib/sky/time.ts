// An instant is a number of milliseconds from 1970 UTC, as `Date` counts them: leap seconds have no number of their own.

import { checkChoice } from "../io/input_error.ts";
import { FIRST_YEAR, LEAP_MONTHS, TAI_MINUS_UT1_MS } from "./_earth_rotation.ts";

/** Milliseconds in a day. */
export const DAY_MS = 86_400_000;

const JULIAN_DATE_OF_1970 = 2_440_587.5;
const LEAPS_MS = LEAP_MONTHS.map((month) => Date.parse(`${month}-01T00:00Z`));

/** A way to count time: civil, the Earth's rotation, atomic, GPS, terrestrial, and barycentric dynamical. */
export type TimeScale = "utc" | "ut1" | "tai" | "gps" | "tt" | "tdb";

/**
 * How many seconds a time scale is ahead of UTC. UT1 is within 0.01 s from 1974 to 2026, and is taken for UTC (within
 * 0.9 s) outside those years. TDB is within 40 µs. The others are exact from 1972.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * equal(secondsAheadOfUtc("gps", Date.UTC(2024, 0, 1)), 18);
 * ```
 */
export function secondsAheadOfUtc(scale: TimeScale, unixMs: number): number {
  checkChoice("scale", scale, ["utc", "ut1", "tai", "gps", "tt", "tdb"], RangeError);
  checkInstant(unixMs);
  const tai = 10 + LEAPS_MS.findLastIndex((leapMs) => leapMs <= unixMs) + 1;
  switch (scale) {
    case "utc":
      return 0;
    case "ut1":
      return tai - (taiMinusUt1(unixMs) ?? tai);
    case "tai":
      return tai;
    case "gps":
      return tai - 19;
    case "tt":
      return tai + 32.184;
    case "tdb": {
      const anomalyRad = 6.24004 + 0.01720197 * (julianDate(unixMs) - 2_451_545);
      return tai + 32.184 + 0.001657 * Math.sin(anomalyRad) + 0.000014 * Math.sin(2 * anomalyRad);
    }
  }
}

/** The Julian date of an instant on a time scale. A number holds it to 40 µs. */
export function julianDate(unixMs: number, scale: TimeScale = "utc"): number {
  return JULIAN_DATE_OF_1970 + (unixMs + 1000 * secondsAheadOfUtc(scale, unixMs)) / DAY_MS;
}

/** The instant of a Julian date on a time scale; the inverse of {@link julianDate}. */
export function unixMsOfJulianDate(date: number, scale: TimeScale = "utc"): number {
  const readingMs = (date - JULIAN_DATE_OF_1970) * DAY_MS;
  const nearlyMs = readingMs - 1000 * secondsAheadOfUtc(scale, readingMs);
  return readingMs - 1000 * secondsAheadOfUtc(scale, nearlyMs);
}

/** The seconds that pass between two instants, leap seconds included. */
export function elapsedSeconds(fromMs: number, toMs: number): number {
  return (toMs - fromMs) / 1000 + secondsAheadOfUtc("tai", toMs) - secondsAheadOfUtc("tai", fromMs);
}

/** Days from noon on 1 January 2000 on a time scale: finer than a Julian date. */
export function daysFromJ2000(unixMs: number, scale: TimeScale): number {
  return (unixMs - Date.UTC(2000, 0, 1, 12) + 1000 * secondsAheadOfUtc(scale, unixMs)) / DAY_MS;
}

/** An instant to the second, for messages. */
export function formatInstant(unixMs: number): string {
  return `${new Date(unixMs).toISOString().slice(0, -5).replace("T", " ")} UTC`;
}

/** Refuses what is not an instant, such as the NaN of a date that could not be parsed. */
export function checkInstant(unixMs: number): void {
  if (typeof unixMs === "number" && Math.abs(unixMs) <= 8.64e15) return;
  throw new RangeError(`${unixMs} is not an instant. Give milliseconds from 1970 UTC, as Date.parse returns them.`);
}

function taiMinusUt1(unixMs: number): number | undefined {
  const date = new Date(unixMs), year = date.getUTCFullYear(), month = date.getUTCMonth();
  const index = 12 * (year - FIRST_YEAR) + month;
  if (index < 0 || index + 1 >= TAI_MINUS_UT1_MS.length) return undefined;
  const startMs = Date.UTC(year, month), fraction = (unixMs - startMs) / (Date.UTC(year, month + 1) - startMs);
  return ((1 - fraction) * TAI_MINUS_UT1_MS[index] + fraction * TAI_MINUS_UT1_MS[index + 1]) / 1000;
}

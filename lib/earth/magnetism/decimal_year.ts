/** The year and the fraction of it that has passed, in UTC: noon on 2 July 2025 is 2025.5. */
export function decimalYear(time: Date): number {
  const year = time.getUTCFullYear();
  return year + (time.getTime() - newYearMs(year)) / (newYearMs(year + 1) - newYearMs(year));
}

/** The instant of a decimal year, in milliseconds from 1970 UTC. */
export function unixMsOfYear(year: number): number {
  const whole = Math.floor(year);
  return newYearMs(whole) + (year - whole) * (newYearMs(whole + 1) - newYearMs(whole));
}

/** `Date.UTC` would take the years 0 to 99 for 1900 to 1999. */
function newYearMs(year: number): number {
  return new Date(0).setUTCFullYear(year);
}

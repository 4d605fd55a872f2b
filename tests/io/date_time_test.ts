import { deepEqual, equal, throws } from "node:assert/strict";
import { parseDateTime } from "../../lib/io/date_time.ts";
import { seededRandom } from "../../lib/numeric/random.ts";

const MOMENT = Date.UTC(2024, 2, 19, 14, 5, 0);

Deno.test("a time with a zone is one moment however it is spelled", () => {
  const spellings = `2024-03-19T14:05:00Z | 2024-03-19 14:05 UTC | 2024-03-19T19:35:00+05:30 | 20240319T140500Z
    2024-03-19 06:05:00.000 -0800 | 2024-079T14:05:00Z | Tue, 19 Mar 2024 14:05:00 GMT | 1710857100 | 1710857100000
    March 19th, 2024 at 3:05 p.m. UTC+1 | 2024:03:19 09:05:00−05:00 | 2024-03-19 14:05:00+00`;
  for (const text of spellings.split(/[|\n]/)) deepEqual(parseDateTime(text), { unixMs: MOMENT, hasZone: true }, text);
});

Deno.test("a time without a zone says so", () => {
  const spellings = `2024:03:19 14:05:00 | 2024/3/19 14:05 | 19.03.2024 14:05:00,0 | 19/03/2024 14:05 | 20240319_140500
    3/19/2024 2:05:00 PM | 19-Mar-2024 14:05 | 20240319140500`;
  for (const text of spellings.split(/[|\n]/)) deepEqual(parseDateTime(text), { unixMs: MOMENT, hasZone: false }, text);
  equal(parseDateTime("2024-03-19 12:30 am").unixMs, Date.UTC(2024, 2, 19, 0, 30));
  equal(parseDateTime("2024-03-19").unixMs, Date.UTC(2024, 2, 19));
});

Deno.test("what could mean two moments, or none, is refused with the cause", () => {
  throws(() => parseDateTime("03/09/2024 14:05"), /day or the month first/);
  throws(() => parseDateTime("19.03.24 14:05"), /two-digit year/);
  throws(() => parseDateTime("2024-03-19 14:05 CST"), /"cst", which is no time or UTC offset/);
  throws(() => parseDateTime("2023-02-29"), /not a day of the calendar/);
  throws(() => parseDateTime("19 Smarch 2024"), /not a day of the calendar/);
  throws(() => parseDateTime("2024-03-19 13:05 pm"), /not a time of day/);
  throws(() => parseDateTime("14:05"), /not a date/);
});

Deno.test("whatever Date writes is read back", () => {
  const random = seededRandom(1);
  for (let i = 0; i < 300; i++) {
    const date = new Date(1000 * Math.round(random.uniform(-1e9, 4e9)));
    for (const text of [date.toISOString(), date.toUTCString()]) equal(parseDateTime(text).unixMs, +date, text);
  }
});

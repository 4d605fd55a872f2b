// From the stamps of a log's rows to moments.
import { DAY_MS, type Stamp } from "./stamp.ts";

/** A longer step between two bare times may be a damaged one, so it is not believed until the next row agrees. */
const TRUSTED_STEP_MS = 3 * 3_600_000;

/** The moments of a log's rows. */
export interface Timeline {
  /** One time for each row, NaN if it has none; one such list for each order that the dates can be read in. */
  readonly readings: readonly Float64Array[];
  /** As in `Track`. */
  readonly periodMs?: number;
}

/** The moments of some stamps, in the order of the file. One with no date takes the day that is nearest the row before. */
export function timelineOf(stamps: readonly Stamp[]): Timeline {
  const dated = stamps.filter(({ midnightsMs }) => midnightsMs);
  if (dated.length === 0) {
    const periodMs = stamps.every(({ weekday }) => weekday !== undefined) ? 7 * DAY_MS : DAY_MS;
    return { readings: [timesOf(stamps, 0, periodMs)], periodMs };
  }
  const orders = dated.some(({ midnightsMs }) => midnightsMs!.length > 1) ? [0, 1, 2] : [0];
  const counts = orders.map((order) => dated.filter((stamp) => Number.isFinite(datedMs(stamp, order))).length);
  // An order that suits a few rows only is the work of damage.
  const likely = orders.filter((order) => 2 * counts[order] > Math.max(...counts)).sort((a, b) =>
    counts[b] - counts[a]
  );
  return { readings: likely.map((order) => timesOf(stamps, order, DAY_MS)) };
}

function datedMs({ midnightsMs, clockMs }: Stamp, order: number): number {
  return midnightsMs ? (midnightsMs[order] ?? midnightsMs[0]) + clockMs : NaN;
}

function timesOf(stamps: readonly Stamp[], order: number, periodMs: number): Float64Array {
  const bareMs = ({ clockMs, weekday = 0 }: Stamp): number => clockMs + weekday * DAY_MS;
  const firstDated = stamps.find((stamp) => Number.isFinite(datedMs(stamp, order)));
  let trustedMs = firstDated ? datedMs(firstDated, order) : bareMs(stamps[0]), lastMs = trustedMs;
  return Float64Array.from(stamps, (stamp) => {
    const ms = stamp.midnightsMs
      ? datedMs(stamp, order)
      : bareMs(stamp) + periodMs * Math.round((trustedMs - bareMs(stamp)) / periodMs);
    if (Math.min(Math.abs(ms - trustedMs), Math.abs(ms - lastMs)) < TRUSTED_STEP_MS) trustedMs = ms;
    lastMs = ms;
    return ms;
  });
}

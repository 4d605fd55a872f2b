// From the stamps of a log's rows to moments.
import { DAY_MS, type Stamp } from "./stamp.ts";

/** A longer step between two bare times may be a damaged one, so it is not believed until the next row agrees. */
const TRUSTED_STEP_MS = 3 * 3_600_000;

/** Each call goes through the stamps anew, in the order of the file. */
type Stamps = () => IteratorObject<Stamp>;

/** The moments of a log's rows. */
export interface Timeline {
  /** One time for each row, NaN if it has none; one such list for each order that the dates can be read in. */
  readonly readings: readonly (readonly number[])[];
  /** As in `Track`. */
  readonly periodMs?: number;
  /** Whether most of the stamps have a zone. */
  readonly hasZone: boolean;
}

/** The moments of some stamps. One with no date takes the day that is nearest the row before. */
export function timelineOf(stamps: Stamps): Timeline {
  const count = (test: (stamp: Stamp) => unknown): number =>
    stamps().reduce((sum, stamp) => sum + (test(stamp) ? 1 : 0), 0);
  const hasZone = count(({ hasZone }) => hasZone) > count(({ hasZone }) => !hasZone);
  if (!stamps().some(({ midnightsMs }) => midnightsMs)) {
    const periodMs = stamps().every(({ weekday }) => weekday !== undefined) ? 7 * DAY_MS : DAY_MS;
    return { readings: [timesOf(stamps, 0, periodMs)], periodMs, hasZone };
  }
  const orders = stamps().some(({ midnightsMs }) => midnightsMs && midnightsMs.length > 1) ? [0, 1, 2] : [0];
  const counts = orders.map((order) => count((stamp) => Number.isFinite(datedMs(stamp, order))));
  // An order that suits a few rows only is the work of damage.
  const likely = orders.filter((order) => 2 * counts[order] > Math.max(...counts)).sort((a, b) =>
    counts[b] - counts[a]
  );
  return { readings: likely.map((order) => timesOf(stamps, order, DAY_MS)), hasZone };
}

function datedMs({ midnightsMs, clockMs }: Stamp, order: number): number {
  return midnightsMs ? (midnightsMs[order] ?? midnightsMs[0]) + clockMs : NaN;
}

function timesOf(stamps: Stamps, order: number, periodMs: number): number[] {
  const bareMs = ({ clockMs, weekday = 0 }: Stamp): number => clockMs + weekday * DAY_MS;
  const firstDated = stamps().find((stamp) => Number.isFinite(datedMs(stamp, order)));
  let trustedMs = firstDated ? datedMs(firstDated, order) : bareMs(stamps().find(Boolean)!), lastMs = trustedMs;
  return Array.from(stamps(), (stamp) => {
    const ms = stamp.midnightsMs
      ? datedMs(stamp, order)
      : bareMs(stamp) + periodMs * Math.round((trustedMs - bareMs(stamp)) / periodMs);
    if (Math.min(Math.abs(ms - trustedMs), Math.abs(ms - lastMs)) < TRUSTED_STEP_MS) trustedMs = ms;
    lastMs = ms;
    return ms;
  });
}

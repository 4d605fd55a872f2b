// Where a table's numbers have two readings, the way that the craft moves may rule one out.
import { InputError } from "../io/input_error.ts";
import { median, quantile } from "../numeric/statistics.ts";
import { METRES_PER_FOOT } from "./fields.ts";
import { type Leg, legsOf } from "./speeds.ts";
import type { Track } from "./track.ts";

/** What a table leaves open about its altitudes. */
export interface UnitDoubts {
  /** The heading of their column. */
  readonly label: string;
  /** Metres were taken for want of a unit. */
  readonly isAssumed: boolean;
  /** Other columns are in feet, knots or miles. */
  readonly isImperial: boolean;
  /** A cell such as `34.450`, if all are like it and were read as decimals. */
  readonly maybeThousands?: string;
}

/** Over the ground, in m/s: a wind seldom carries a balloon faster than the first, and only jets pass the second. */
const SPEEDS = { aircraft: 40, jet: 130, cruise: 200, supersonic: 400 };
/** No civil aircraft flies higher. */
const CEILING_M = 16_000;
/** A balloon climbs at 3 to 8 m/s, which in feet is 10 to 26. */
const BALLOON_IN_FEET = { slowest: 10.5, fastest: 30, leastS: 600 };
/** Faster than a rocket under its parachute, or a balloon after its burst. */
const FASTEST_USUAL_M_PER_S = 100;

/** The track, with what is still in doubt noted. Refuses one whose likelier reading is not the one that was taken. */
export function withUnitJudged(track: Track, doubts: UnitDoubts): Track {
  const { name, fixes } = track, { label, maybeThousands } = doubts;
  if (maybeThousands) refuseThousands(track, maybeThousands, label);
  if (!doubts.isAssumed) return track;
  const legs = legsOf(fixes), highestM = fixes.reduce((most, { altitudeM }) => Math.max(most, altitudeM), 0);
  const aloft = legs.filter(({ to }) => to.altitudeM > highestM / 4);
  const speed = aloft.length > 0 ? median(aloft.map(({ groundMPerS }) => groundMPerS)) : 0;
  const refusal = (reason: string): InputError =>
    new InputError(`${name} gives no unit for "${label}". In metres ${reason}. Pass --flight-log-unit ft or m.`);
  if (speed > SPEEDS.jet && speed < SPEEDS.supersonic && highestM > CEILING_M) {
    throw refusal(`it would be an aircraft at ${Math.round(highestM / 1000)} km`);
  }
  if (speed < SPEEDS.aircraft && climbsAsInFeet(legs)) throw refusal("it would climb three times as fast as a balloon");
  // Receivers give metres, and aviation uses feet. At a jet's cruising speed, so few feet would be too low.
  const mayBeFeet = speed < SPEEDS.cruise && (doubts.isImperial || speed > SPEEDS.aircraft && highestM <= CEILING_M);
  const note = mayBeFeet
    ? "gives no unit for its altitudes, and feet are as likely as the metres that were assumed. The spread holds both."
    : "gives no unit for its altitudes: metres were assumed.";
  const notes = [`${note} Pass --flight-log-unit.`, ...track.notes ?? []];
  return { ...track, notes, ...mayBeFeet && { otherScale: METRES_PER_FOOT } };
}

function climbsAsInFeet(legs: readonly Leg[]): boolean {
  const rising = legs.filter(({ climbMPerS }) => climbMPerS > 1), { slowest, fastest, leastS } = BALLOON_IN_FEET;
  const seconds = rising.reduce((sum, { from, to }) => sum + (to.unixMs - from.unixMs) / 1000, 0);
  const rate = seconds > leastS ? median(rising.map(({ climbMPerS }) => climbMPerS)) : 0;
  return rate > slowest && rate < fastest;
}

/** True decimals change so much from row to row that no craft could fly a thousand times that. */
function refuseThousands({ name, fixes }: Track, cell: string, label: string): void {
  const rates = fixes.slice(1).map((fix, i) =>
    Math.abs(fix.altitudeM - fixes[i].altitudeM) / (fix.unixMs - fixes[i].unixMs) * 1000
  ).filter(Boolean);
  if (rates.length > 0 && 1000 * quantile(rates, 0.75) > FASTEST_USUAL_M_PER_S) return;
  throw thousandsError(name, cell, label);
}

/** The error for an altitude whose mark may part thousands or decimals. */
export function thousandsError(name: string, cell: string, label: string): InputError {
  return new InputError(
    `${name}: "${cell}" in "${label}" may have thousands or decimals. ` +
      "Save it with no thousands mark, or with fewer than three decimals.",
  );
}

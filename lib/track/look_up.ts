// Where a track puts a craft at the moment of a photo, and how surely.
import { InputError } from "../io/input_error.ts";
import { clamp } from "../numeric/statistics.ts";
import { interpolate, type Interpolation } from "./interpolation.ts";
import { formatDuration, formatMoment, missMessage } from "./messages.ts";
import { barometerShortfallM } from "./pressure_altitude.ts";
import { absurdSpeedMPerS, overruledRival, type Rival } from "./rival_heights.ts";
import type { AltitudeKind, Fix, Track } from "./track.ts";

const HOUR_MS = 3_600_000;
/** How far past either end of a log a photo may be. */
const MAX_OVERRUN_MS = 60_000;
/** How fast a craft may climb or sink unseen between two fixes. */
const UNSEEN_CLIMB_M_PER_S = 1;
/** A photo further than this from any fix is refused, if what may be unseen is also the given share of its altitude. */
const GAP = { longestMs: 600_000, share: 0.25 };
/** Zones are up to 26 hours apart, so a gap of more than that parts two flights, or a flight from a wrong date. */
const BETWEEN_FLIGHTS_MS = 26 * HOUR_MS;

/** One sigma of a logged altitude: a fixed part, and a share of the altitude. */
const SPREADS: Readonly<Record<AltitudeKind, { readonly metres: number; readonly share: number }>> = {
  // Logs seldom say whether they measure from the geoid or the ellipsoid, which are 30 m apart in the root mean square.
  geometric: { metres: 30, share: 0.002 },
  // The weather moves sea level by 10 hPa. FL350 is 5% higher in the tropics, and more than that lower in a polar winter.
  pressure: { metres: 80, share: 0.04 },
  relative: { metres: 30, share: 0.04 },
  unstated: { metres: 30, share: 0.015 },
};

/** A height that may as well be the true one lies within this many sigmas. */
const SIGMAS_TO_A_RIVAL = 1.9;

/** A photo's moment. */
export interface Moment {
  /** What to call the photo. */
  readonly name: string;
  /** By the log's clock. */
  readonly unixMs: number;
  readonly clockSigmaS: number;
  /** What has been added to the camera's clock already. */
  readonly offsetMs: number;
}

/** What a track says of one moment. */
export interface Placement extends Interpolation {
  readonly altitudeSigmaM: number;
  /** What the user should know about this moment of the log. */
  readonly warnings: readonly string[];
}

/** Where the craft was. Refuses a moment that lies outside the log or deep in a gap. */
export function lookUp(track: Track, moment: Moment): Placement {
  const { fixes, atMs } = nearestReading(track, moment),
    found = interpolate(fixes, atMs),
    { fix, before, after } = found;
  const gapMs = gapAt(found), isOutside = before === after || after.unixMs - before.unixMs > BETWEEN_FLIGHTS_MS;
  if (isOutside && gapMs > MAX_OVERRUN_MS) throw missError(track, flightNearest(fixes, found), { moment, atMs });
  const unseenM = Math.hypot(UNSEEN_CLIMB_M_PER_S * gapMs / 1000, bendM(fixes, found));
  if (gapMs > GAP.longestMs && unseenM > GAP.share * fix.altitudeM) {
    throw new InputError(
      `${moment.name} was taken at ${formatMoment(atMs, track)}, in a gap of ` +
        `${formatDuration(after.unixMs - before.unixMs)} in ${track.name}, from ${
          formatMoment(before.unixMs, track)
        } ` +
        `to ${formatMoment(after.unixMs, track)}. Pass --altitude, or --clock-offset if the camera's clock is wrong.`,
    );
  }
  const speed = absurdSpeedMPerS(fixes, found);
  if (speed) {
    throw new InputError(
      `${track.name} puts ${moment.name} at ${Math.round(fix.altitudeM)} m and ${
        Math.round(3.6 * speed)
      } km/h, which ` +
        "no aircraft flies. Its heights may be in hundreds of feet, in kilometres, or a cabin's. " +
        'Name their unit in the heading, as in "altitude (100 ft)", or pass --altitude.',
    );
  }
  const climbs = [-1000, 1000].map((ms) =>
    (interpolate(fixes, atMs + ms * moment.clockSigmaS).fix.altitudeM - fix.altitudeM) / Math.SQRT2
  );
  const { metres, share } = SPREADS[track.altitudeKind];
  const shortfallM = track.altitudeKind === "pressure" ? barometerShortfallM(fix.altitudeM) : 0;
  const sigmaM = Math.hypot(metres, share * fix.altitudeM, shortfallM, unseenM, ...climbs);
  const rivals = rivalsAt(track, fixes, fix).filter(({ altitudeM }) => Math.abs(altitudeM - fix.altitudeM) > sigmaM);
  // A factor is held on the scale of logarithms, on which the fit treats a wide spread.
  const doubtsM = [
    ...rivals.map(({ altitudeM }) => altitudeM - fix.altitudeM),
    fix.altitudeM * Math.log(track.otherScale ?? 1),
  ];
  return {
    ...found,
    altitudeSigmaM: Math.hypot(sigmaM, ...doubtsM.map((doubtM) => doubtM / SIGMAS_TO_A_RIVAL)),
    warnings: rivals.map(({ reason }) =>
      `The height of ${moment.name} is in doubt: ${track.name} ${reason}. The spread allows for that. ` +
      "Pass --altitude if you know it."
    ),
  };
}

function rivalsAt(track: Track, fixes: readonly Fix[], { unixMs, altitudeM }: Fix): Rival[] {
  const { overruled = [], jump } = track;
  // The rows that were passed over are kept by the first reading of the dates, and other readings differ by whole days.
  const passedOver = overruledRival(track.fixes, overruled, unixMs + track.fixes[0].unixMs - fixes[0].unixMs);
  const beyondJump = jump && {
    altitudeM: altitudeM + jump.metres,
    reason: `jumps by ${Math.round(jump.metres)} m at ${formatMoment(jump.unixMs, track)}, and never comes back`,
  };
  return [passedOver, beyondJump].filter((rival) => rival !== undefined);
}

/** The first and last moments of some fixes, for people. */
export function spanOf(track: Track, fixes = track.fixes): string {
  return `from ${formatMoment(fixes[0].unixMs, track)} to ${formatMoment(fixes.at(-1)!.unixMs, track)}`;
}

/** The photo's date settles the order of the log's dates, or which day a log without any was. */
function nearestReading(track: Track, { name, unixMs }: Moment): { fixes: readonly Fix[]; atMs: number } {
  const { fixes, otherReadings = [], periodMs } = track;
  const readings = periodMs
    ? momentsInLog(fixes, unixMs, periodMs).map((atMs) => ({ fixes, atMs }))
    : [fixes, ...otherReadings].map((fixes) => ({ fixes, atMs: unixMs }));
  const [nearest, next] = readings.map((reading) => ({
    ...reading,
    gapMs: gapAt(interpolate(reading.fixes, reading.atMs)),
  }))
    .sort((a, b) => a.gapMs - b.gapMs);
  if (!periodMs || !next || next.gapMs > GAP.longestMs) return nearest;
  throw new InputError(
    `${track.name} has no dates, and passes the time of ${name} on more than one day. Keep only that day's rows.`,
  );
}

function momentsInLog(fixes: readonly Fix[], unixMs: number, periodMs: number): number[] {
  const first = Math.floor((fixes[0].unixMs - unixMs) / periodMs),
    last = Math.ceil((fixes.at(-1)!.unixMs - unixMs) / periodMs);
  return Array.from({ length: last - first + 1 }, (_, i) => unixMs + (first + i) * periodMs);
}

/** The time to the nearest real fix. */
function gapAt({ fix, before, after }: Interpolation): number {
  return Math.min(Math.abs(fix.unixMs - before.unixMs), Math.abs(after.unixMs - fix.unixMs));
}

/** How far the track may leave the straight line, if the climb before it or after it went on, as up to a burst. */
function bendM(fixes: readonly Fix[], { fix, before, after }: Interpolation): number {
  const spanMs = after.unixMs - before.unixMs;
  const altitudeAt = (unixMs: number): number => interpolate(fixes, unixMs).fix.altitudeM;
  // Past an end of the log, by as much as it changed in the same time before that end.
  if (spanMs === 0) return Math.abs(altitudeAt(2 * before.unixMs - fix.unixMs) - fix.altitudeM) / Math.sqrt(3);
  const rate = (after.altitudeM - before.altitudeM) / spanMs;
  // Over a baseline long enough that the receiver's noise does not pass for a climb.
  const changes = [[before, -1] as const, [after, 1] as const].map(([end, sign]) => {
    const otherMs = clamp(end.unixMs + sign * Math.min(spanMs, 300_000), fixes[0].unixMs, fixes.at(-1)!.unixMs);
    return otherMs === end.unixMs ? 0 : Math.abs((altitudeAt(otherMs) - end.altitudeM) / (otherMs - end.unixMs) - rate);
  });
  return (changes[0] + changes[1]) * (fix.unixMs - before.unixMs) * (after.unixMs - fix.unixMs) / spanMs / Math.sqrt(3);
}

/** The fixes of the flight that is nearest to a moment outside any. */
function flightNearest(fixes: readonly Fix[], found: Interpolation): readonly Fix[] {
  const { fix, before, after } = found;
  let first = fixes.indexOf(Math.abs(fix.unixMs - before.unixMs) === gapAt(found) ? before : after), last = first;
  while (first > 0 && fixes[first].unixMs - fixes[first - 1].unixMs <= BETWEEN_FLIGHTS_MS) first--;
  while (last < fixes.length - 1 && fixes[last + 1].unixMs - fixes[last].unixMs <= BETWEEN_FLIGHTS_MS) last++;
  return [fixes[first], fixes[last]];
}

function missError(track: Track, ends: readonly Fix[], { moment, atMs }: { moment: Moment; atMs: number }): InputError {
  const [firstMs, lastMs] = ends.map(({ unixMs }) => unixMs), cameraMs = atMs - moment.offsetMs;
  return new InputError(missMessage(moment.name, track.name, {
    takenMs: moment.unixMs,
    lateMs: atMs - clamp(atMs, firstMs, lastMs),
    span: spanOf(track, ends),
    hours: [
      Math.ceil((firstMs - MAX_OVERRUN_MS - cameraMs) / HOUR_MS),
      Math.floor((lastMs + MAX_OVERRUN_MS - cameraMs) / HOUR_MS),
    ],
  }));
}

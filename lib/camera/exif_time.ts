// EXIF has two clocks. The camera's runs on local time and may be wrong. The GPS stamp is in UTC, but it is that of the
// last fix, which may be hours old, and some writers fill it with local time or with zeros.
import { parseDateTime, zoneOffsetMs } from "../io/date_time.ts";
import type { Exif } from "./exif.ts";
import { sexagesimal, type Tags } from "./exif_tags.ts";

const MINUTE_MS = 60_000, QUARTER_HOUR_MS = 15 * MINUTE_MS, HOUR_MS = 60 * MINUTE_MS, DAY_MS = 24 * HOUR_MS;
const WIDEST_ZONE_MS = 14 * HOUR_MS;

/** No camera had a receiver before this. An earlier stamp is the zero of some clock. */
const FIRST_STAMP_MS = Date.UTC(1995, 0);

/** Old receivers count weeks in ten bits, and so fall back by this much. */
const GPS_ROLLOVER_MS = 1024 * 7 * DAY_MS;

/** A fix is fresh up to this age, and may seem a little newer than the photo, by rounding. */
const FRESH_MS = MINUTE_MS, EARLY_MS = 2000;

/** A camera has saved its file by this long after the shutter. */
const SAVING_MS = 15_000;

/** When the photo was taken, and how old its fix then was. `isClockSet` says that a network sets the camera's clock. */
export function timeIn(tags: Tags, isClockSet: boolean): Pick<Exif, "time" | "gpsFixAgeS"> {
  const clockMs = shutterMs(tags) +
    (Number(`0.${tags.text("SubSecTimeOriginal") ?? tags.text("SubSecTime") ?? 0}`) * 1000 || 0);
  // The plain offset is that of the last change, which an editor makes in its own zone.
  const offsetMs = zoneOffsetMs(
    tags.text("OffsetTimeOriginal") ?? (isResaved(tags) ? "" : tags.text("OffsetTime") ?? ""),
  );
  const byClock = { time: { unixMs: clockMs - (offsetMs ?? 0), hasZone: offsetMs !== undefined } };
  const gpsMs = stampMs(tags, clockMs), byStamp = { time: { unixMs: gpsMs, hasZone: true } };
  if (Number.isNaN(gpsMs)) return Number.isNaN(clockMs) ? {} : byClock;
  if (Number.isNaN(clockMs)) return byStamp;

  const aheadMs = clockMs - gpsMs, zoneMs = Math.floor((aheadMs + EARLY_MS) / QUARTER_HOUR_MS) * QUARTER_HOUR_MS;
  const lagMs = aheadMs - zoneMs, isZone = Math.abs(zoneMs) <= WIDEST_ZONE_MS;
  const byBoth = { time: { unixMs: clockMs - zoneMs, hasZone: true } };
  if (offsetMs === undefined) {
    if (isZone && lagMs < FRESH_MS) return byBoth;
    // Nothing but the stamp checks a clock that is set by hand.
    if (!isClockSet) return byStamp;
    // The zone may hide more of the age. A few minutes past a whole hour are most likely all of it.
    const isZoneClear = isZone && zoneMs % HOUR_MS === 0 && lagMs < 5 * MINUTE_MS;
    return { ...isZoneClear ? byBoth : byClock, gpsFixAgeS: Math.max(lagMs, aheadMs - WIDEST_ZONE_MS) / 1000 };
  }
  const ageMs = aheadMs - offsetMs;
  if (lagMs < FRESH_MS && (zoneMs === offsetMs || zoneMs === 0)) return byClock;
  // A clock that is out by whole hours was left in another zone.
  if (!isClockSet && isZone && lagMs < FRESH_MS && (zoneMs - offsetMs) % HOUR_MS === 0) return byBoth;
  return ageMs > 0 ? { ...byClock, gpsFixAgeS: ageMs / 1000 } : isClockSet ? byClock : byStamp;
}

/** Whether the file was written again, some time after the photo was taken. */
export function isResaved(tags: Tags): boolean {
  return Math.abs(readMs(tags.text("ModifyDate")) - shutterMs(tags)) >
    SAVING_MS + 2000 * (tags.positive("ExposureTime") ?? 0);
}

function shutterMs(tags: Tags): number {
  return readMs(tags.text("DateTimeOriginal") ?? tags.text("CreateDate"));
}

/** The GPS stamp; NaN for one that is missing or is no time at all. */
function stampMs(tags: Tags, clockMs: number): number {
  const stampedMs = readMs(tags.text("GPSDateStamp")) + sexagesimal(tags.numbers("GPSTimeStamp")) * HOUR_MS;
  const unixMs = Math.abs(clockMs - stampedMs - GPS_ROLLOVER_MS) < DAY_MS ? stampedMs + GPS_ROLLOVER_MS : stampedMs;
  return unixMs > FIRST_STAMP_MS ? unixMs : NaN;
}

/** NaN for a clock that was never set, which EXIF writes as zeros or blanks. */
function readMs(text: string | undefined): number {
  try {
    return parseDateTime(text ?? "").unixMs;
  } catch {
    return NaN;
  }
}

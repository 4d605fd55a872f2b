import { type DateTime, parseDateTime, zoneOffsetMs } from "../io/date_time.ts";
import type { Exif } from "./exif.ts";
import { finite, type Tags } from "./exif_tags.ts";

const MINUTE_MS = 60_000, QUARTER_HOUR_MS = 15 * MINUTE_MS, HOUR_MS = 60 * MINUTE_MS;

/** Where the GPS tags put the camera, and which way it faced. */
export function placeIn(tags: Tags): Pick<Exif, "latDeg" | "lonDeg" | "gpsAltitudeM" | "heading"> {
  const degrees = (tag: string, negativeRef: string): number =>
    sexagesimal(tags.numbers(tag)) * (tags.text(`${tag}Ref`)?.toUpperCase().startsWith(negativeRef) ? -1 : 1);
  const latDeg = degrees("GPSLatitude", "S"), lonDeg = degrees("GPSLongitude", "W");
  const headingDeg = tags.number("GPSImgDirection");
  const north = tags.text("GPSImgDirectionRef") === "M" ? "magnetic" : "true";
  const heading = headingDeg >= 0 && headingDeg <= 360 ? { deg: headingDeg, north } as const : undefined;
  // A receiver with no fix says "void", or writes zeros. With a fix in two dimensions it only repeats an old height.
  if (tags.text("GPSStatus") === "V") return { heading };
  const isPlace = Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180 && (latDeg !== 0 || lonDeg !== 0);
  const altitudeM = tags.text("GPSMeasureMode") === "2" ? undefined : finite(tags.number("GPSAltitude")) || undefined;
  // The odd references are depths: 1 below the ellipsoid or the sea, 3 below the sea.
  const gpsAltitudeM = altitudeM && (tags.number("GPSAltitudeRef") % 2 === 1 ? -Math.abs(altitudeM) : altitudeM);
  return { ...isPlace && { latDeg, lonDeg }, gpsAltitudeM, heading };
}

/** When the photo was taken. The camera's clock has the finer digits; a GPS time stamp tells its zone, or its error. */
export function timeIn(tags: Tags): DateTime | undefined {
  const gpsMs = readMs(tags.text("GPSDateStamp")) + sexagesimal(tags.numbers("GPSTimeStamp")) * HOUR_MS;
  const clockMs = readMs(tags.text("DateTimeOriginal") ?? tags.text("CreateDate")) +
    (Number(`0.${tags.text("SubSecTimeOriginal") ?? tags.text("SubSecTime") ?? 0}`) * 1000 || 0);
  const statedOffsetMs = zoneOffsetMs(tags.text("OffsetTimeOriginal") ?? tags.text("OffsetTime") ?? "");
  if (Number.isNaN(gpsMs)) {
    if (Number.isNaN(clockMs)) return undefined;
    return { unixMs: clockMs - (statedOffsetMs ?? 0), hasZone: statedOffsetMs !== undefined };
  }
  // The stamp is that of the last fix, so it may lag a good clock a little.
  const nearestOffsetMs = Math.round((clockMs - gpsMs) / QUARTER_HOUR_MS) * QUARTER_HOUR_MS;
  const lagMs = clockMs - nearestOffsetMs - gpsMs;
  const isClockGood = Math.abs(nearestOffsetMs) <= 14 * HOUR_MS && lagMs > -2000 && lagMs < MINUTE_MS;
  if (isClockGood) return { unixMs: clockMs - nearestOffsetMs, hasZone: true };
  const statedMs = clockMs - (statedOffsetMs ?? NaN);
  const isFixStale = statedMs > gpsMs && statedMs - gpsMs < HOUR_MS;
  return { unixMs: isFixStale ? statedMs : gpsMs, hasZone: true };
}

/** Degrees or hours from their three parts. Some writers leave the unused parts as 0/0. */
function sexagesimal([whole, minutes, seconds]: readonly number[]): number {
  return whole + (minutes || 0) / 60 + (seconds || 0) / 3600;
}

/** NaN for a clock that was never set, which EXIF writes as zeros or blanks. */
function readMs(text: string | undefined): number {
  try {
    return parseDateTime(text ?? "").unixMs;
  } catch {
    return NaN;
  }
}

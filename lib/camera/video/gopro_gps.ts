import { firstSampleIn, type GpmfGroup, numbersIn, textIn } from "../../image/video/gpmf.ts";
import type { Fix } from "../../track/track.ts";

const LOCK_IN_3D = 3;
/** GoPro calls a dilution of precision under 5 good. A receiver that has lost its lock repeats its last fix at 99. */
const MAX_DILUTION = 10;
const DAY_MS = 86_400_000;

/** The first fix of a group of GPS readings, if the receiver had a good lock. Its time is NaN if it has none. */
export function gpsFixIn(group: GpmfGroup): Required<Fix> | undefined {
  const [latDeg, lonDeg, altitudeM, , , days, seconds, ...quality] = group.has("GPS9")
    ? firstSampleIn(group, "GPS9", 9)
    : firstSampleIn(group, "GPS5", 5);
  const [dilution = numbersIn(group, "GPSP")[0] / 100, lock = numbersIn(group, "GPSF")[0]] = quality;
  const isPlace = Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180 && Number.isFinite(altitudeM);
  if (!isPlace || lock < LOCK_IN_3D || dilution > MAX_DILUTION) return undefined;
  const unixMs = days === undefined
    ? stampMs(textIn(group, "GPSU"))
    : Date.UTC(2000, 0) + days * DAY_MS + 1000 * seconds;
  return { unixMs, latDeg, lonDeg, altitudeM };
}

/** From `yymmddhhmmss.sss`. */
function stampMs(stamp = ""): number {
  const [year, month, day, hour, minute, second] = /^(..)(..)(..)(..)(..)(.+)$/.exec(stamp)?.slice(1).map(Number) ?? [];
  return Date.UTC(2000 + year, month - 1, day, hour, minute) + 1000 * second;
}

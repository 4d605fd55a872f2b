import { firstSampleIn, type GpmfGroup, numbersIn, textIn } from "../../image/video/gpmf.ts";
import type { Video } from "../../image/video/open_video.ts";
import { aboveTheSea } from "../../track/datum.ts";
import type { Fix } from "../../track/track.ts";

const LOCK_IN_3D = 3;
/** GoPro calls a dilution of precision under 5 good. A receiver that has lost its lock repeats its last fix at 99. */
const MAX_DILUTION = 10;
const DAY_MS = 86_400_000;

/** The cameras that measure from the ellipsoid, unless they say otherwise. Later ones measure from the sea. */
const EARLY_MODELS = /hero ?[5-8]\b|fusion|max\b/i;

/** The good fixes of a GoPro, or else of the Karma drone that carried it, with their heights above the sea. */
export async function goProFixes(
  readings: Video["gps"],
  model?: string,
): Promise<{ fixes: (Required<Fix> & { tick: number })[]; datum: "sea" | "ellipsoid" }> {
  const fixesBy = (read: (group: GpmfGroup) => Required<Fix> | undefined): (Required<Fix> & { tick: number })[] =>
    readings.flatMap(({ tick, group }) => [read(group) ?? []].flat().map((fix) => ({ ...fix, tick })));
  const fixes = fixesBy(gpsFixIn);
  if (fixes.length === 0) {
    const clock = readings.findLast(({ group }) => numbersIn(group, "SYST").length > 0)?.group;
    return { fixes: fixesBy((group) => droneFixIn(group, clock)), datum: "sea" };
  }
  const stated = readings.map(({ group }) => textIn(group, "GPSA")).find(Boolean);
  if (stated ? stated === "MSLV" : model && !EARLY_MODELS.test(model)) return { fixes, datum: "sea" };
  return { fixes: await aboveTheSea(fixes), datum: "ellipsoid" };
}

/** The autopilot's position is MAVLink's GLOBAL_POSITION_INT, above the sea. `clock` pairs its time with UTC. */
function droneFixIn(group: GpmfGroup, clock?: GpmfGroup): Required<Fix> | undefined {
  const [sinceBootS, latDeg, lonDeg, altitudeM] = firstSampleIn(group, "GLPI", 4);
  if (!(Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180) || (latDeg === 0 && lonDeg === 0)) return undefined;
  const [clockS, unixS] = clock ? firstSampleIn(clock, "SYST", 2) : [];
  return { unixMs: unixS > 1e9 ? 1000 * (unixS + sinceBootS - clockS) : NaN, latDeg, lonDeg, altitudeM };
}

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

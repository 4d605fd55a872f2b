import type { Drift } from "./given_vertical.ts";
import { type Shot, titleOf } from "./photo.ts";
import { InputError } from "../io/input_error.ts";
import type { Quantity } from "../io/quantity.ts";
import { addScaled, scale, type Vec3 } from "../numeric/vector.ts";
import { lookUp, type Placement } from "../track/look_up.ts";
import { logNote } from "../track/messages.ts";
import { type Datum, datumOf, type Fix, type Track } from "../track/track.ts";

/** Cameras' clocks are set by hand, and drift. */
const DEFAULT_CLOCK_SIGMA_S = 30;
/** A video shows the launch, and so can be matched to its log to the second. */
const MATCHED_CLOCK_SIGMA_S = 1;
/** Zones differ by at least this, so a smaller offset only corrects a clock. */
const LEAST_ZONE_STEP_S = 900;
/** Between two fixes a craft turns and changes speed. This share of the time to the nearer one covers that. */
const UNSEEN_SHARE_OF_GAP = 0.2;

const SOURCES: Readonly<Record<Datum, string>> = {
  sea: "flight log",
  "sea or ellipsoid": "flight log",
  ellipsoid: "flight log, above the ellipsoid",
  geoid: "flight log, less the geoid",
  pressure: "flight log, by pressure",
  "take-off": "flight log, above the take-off",
  "sea or take-off": "flight log, above the sea or the take-off",
};

/**
 * A shot with `clockOffsetS` added to its time. The clock then keeps the zone of the log, if there is one, and so its
 * zone is known only if the log's is.
 */
export function withClockOffset(shot: Shot, clockOffsetS?: Quantity, log?: Pick<Track, "hasZone">): Shot {
  const { time, clockSigmaS: statedS } = shot.viewpoint;
  if (!time || !clockOffsetS) return shot;
  const { value, sigma } = clockOffsetS;
  const hasZone = log ? log.hasZone || (time.hasZone && Math.abs(value) < LEAST_ZONE_STEP_S) : time.hasZone;
  // A stated sigma vouches for the zone too.
  const spread = sigma !== undefined && hasZone && { clockSigmaS: statedS ?? sigma };
  return {
    ...shot,
    viewpoint: { ...shot.viewpoint, time: { unixMs: time.unixMs + 1000 * value, hasZone }, ...spread },
  };
}

/**
 * A shot with its altitude and position taken from a log. `clockOffsetS` is added to the photo's time. `isMatched` says
 * that this time was read off the log, and not off the camera's clock.
 */
export function withLoggedViewpoint(
  given: Shot,
  log: Track & { readonly isMatched?: boolean },
  clockOffsetS?: Quantity,
): Shot {
  const shot = withClockOffset(given, clockOffsetS, log), { time, clockSigmaS } = shot.viewpoint, name = titleOf(shot);
  if (!time) {
    throw new InputError(`${name} has no time in its EXIF to look up in ${log.name}. Pass --time, or --altitude.`);
  }
  const placement = lookUp(log, {
    name,
    unixMs: time.unixMs,
    clockSigmaS: clockSigmaS ?? clockOffsetS?.sigma ??
      (log.isMatched || startsWithVideo(log, shot) ? MATCHED_CLOCK_SIGMA_S : DEFAULT_CLOCK_SIGMA_S),
    offsetMs: 1000 * (clockOffsetS?.value ?? 0),
  });
  const notes = [...log.notes ?? []], { altitudeM: value, latDeg, lonDeg } = placement.fix;
  if (time.hasZone !== log.hasZone && !clockOffsetS) {
    const [has, lacks] = log.hasZone ? ["has a", "the photo's clock"] : ["has no", "its clock"];
    notes.push(`${has} time zone, unlike the photo, so ${lacks} was taken for UTC. Pass --clock-offset.`);
  }
  const altitudeM = { value, sigma: placement.altitudeSigmaM, source: SOURCES[datumOf(log)], kind: "log" as const };
  const drift = driftAt(placement), position = latDeg !== undefined && { latDeg, lonDeg, ...drift && { drift } };
  return {
    ...shot,
    warnings: [...shot.warnings, ...notes.map((note) => logNote(log.name, note)), ...placement.warnings],
    viewpoint: { ...shot.viewpoint, ...position, altitudeM },
  };
}

/** A frame of video with its altitude and position from the video's own subtitles, which need no clock to match it. */
export function withSubtitledViewpoint(frame: Shot, log: Track): Shot {
  const time = { unixMs: log.videoStartMs! + 1000 * frame.frameTimeS!, hasZone: log.hasZone };
  const logged = withLoggedViewpoint({ ...frame, viewpoint: { time, clockSigmaS: 0 } }, log);
  const { time: _, clockSigmaS: __, ...place } = logged.viewpoint;
  return { ...logged, viewpoint: { ...frame.viewpoint, ...place } };
}

/** A log that starts in the same second as a video was kept by the same clock. */
function startsWithVideo({ fixes: [first] }: Track, { frameTimeS = NaN, viewpoint: { time } }: Shot): boolean {
  return Math.abs((time!.unixMs - first.unixMs) / 1000 - frameTimeS) <= MATCHED_CLOCK_SIGMA_S;
}

function driftAt({ fix, before, after }: Placement): Drift | undefined {
  if (before === after || fix.latDeg === undefined) return undefined;
  const gapS = Math.min(fix.unixMs - before.unixMs, after.unixMs - fix.unixMs) / 1000;
  const turn = addScaled(zenithOf(after), zenithOf(before), -1);
  return { zenithPerS: scale(turn, 1000 / (after.unixMs - before.unixMs)), sigmaS: UNSEEN_SHARE_OF_GAP * gapS };
}

function zenithOf({ latDeg = 0, lonDeg = 0 }: Fix): Vec3 {
  const lat = latDeg * Math.PI / 180, lon = lonDeg * Math.PI / 180;
  return [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
}

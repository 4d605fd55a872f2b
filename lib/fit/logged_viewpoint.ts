import type { Shot } from "../camera/photo.ts";
import { InputError } from "../io/input_error.ts";
import type { Quantity } from "../io/quantity.ts";
import { clamp } from "../numeric/statistics.ts";
import { interpolate } from "../track/interpolation.ts";
import type { Track } from "../track/track.ts";

/** Cameras' clocks are set by hand, and drift. */
const DEFAULT_CLOCK_SIGMA_S = 30;
/** How far past either end of a log a photo may be. */
const MAX_OVERRUN_S = 60;
/** How fast a craft may climb or sink unseen between two fixes. */
const UNSEEN_CLIMB_M_PER_S = 1;

/** A shot with its altitude and position taken from a log. `clockOffsetS` is added to the photo's time. */
export function withLoggedViewpoint(shot: Shot, log: Track, clockOffsetS?: Quantity): Shot {
  const { time } = shot.viewpoint, { fixes, name } = log;
  if (!time) {
    throw new InputError(`${shot.name} has no time in its EXIF to look up in ${name}. Pass --time, or --altitude.`);
  }
  const unixMs = time.unixMs + 1000 * (clockOffsetS?.value ?? 0);
  const firstMs = fixes[0].unixMs, lastMs = fixes[fixes.length - 1].unixMs;
  if (!(Math.abs(unixMs - clamp(unixMs, firstMs, lastMs)) <= 1000 * MAX_OVERRUN_S)) {
    const [taken, from, to] = [unixMs, firstMs, lastMs].map((ms) => new Date(ms).toISOString());
    throw new InputError(
      `${shot.name} was taken at ${taken}, but ${name} runs from ${from} to ${to}. ` +
        "Give the time to add to the camera's clock with --clock-offset, such as -2h.",
    );
  }
  const { fix, before, after } = interpolate(fixes, unixMs);
  const gapS = Math.min(Math.abs(unixMs - before.unixMs), Math.abs(after.unixMs - unixMs)) / 1000;
  const clockSigmaMs = 1000 * (clockOffsetS?.sigma ?? DEFAULT_CLOCK_SIGMA_S);
  const climbs = [-1, 1].map((sign) =>
    (interpolate(fixes, unixMs + sign * clockSigmaMs).fix.altitudeM - fix.altitudeM) / Math.SQRT2
  );
  // A log seldom says whether it holds GPS or pressure altitude, and the two differ by a few percent.
  const sigma = Math.hypot(15, 0.015 * fix.altitudeM, UNSEEN_CLIMB_M_PER_S * gapS, ...climbs);
  const warnings = [...shot.warnings, ...log.notes ?? []];
  if (time.hasZone !== log.hasZone && !clockOffsetS) {
    warnings.push(
      `Only one of this photo and ${name} has a time zone; the other was taken for UTC. Pass --clock-offset.`,
    );
  }
  const position = fix.latDeg === undefined || fix.lonDeg === undefined
    ? {}
    : { latDeg: fix.latDeg, lonDeg: fix.lonDeg };
  const altitudeM = { value: fix.altitudeM, sigma, source: "flight log" };
  return { ...shot, warnings, viewpoint: { ...shot.viewpoint, ...position, altitudeM, time: { ...time, unixMs } } };
}

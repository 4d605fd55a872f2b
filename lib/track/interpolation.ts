import type { Fix } from "./track.ts";

/** The track at one moment, and the real fixes either side of it. Beyond an end, both are that end. */
export interface Interpolation {
  readonly fix: Fix;
  readonly before: Fix;
  readonly after: Fix;
}

/** The track at a moment, on the straight line between two fixes. `fixes` are in order of time. */
export function interpolate(fixes: readonly Fix[], unixMs: number): Interpolation {
  const at = indexAt(fixes, unixMs), before = fixes[Math.max(0, at)];
  const after = unixMs <= before.unixMs ? before : fixes[at + 1] ?? before;
  const part = after === before ? 0 : (unixMs - before.unixMs) / (after.unixMs - before.unixMs);
  const altitudeM = before.altitudeM + part * (after.altitudeM - before.altitudeM);
  const latDeg = angleBetween(before.latDeg, after.latDeg, part);
  const lonDeg = angleBetween(before.lonDeg, after.lonDeg, part);
  const position = latDeg === undefined || lonDeg === undefined ? {} : { latDeg, lonDeg };
  return { fix: { unixMs, altitudeM, ...position }, before, after };
}

/** The index of the last fix that is not after a moment; -1 if there is none. */
export function indexAt(fixes: readonly Fix[], unixMs: number): number {
  let low = -1, high = fixes.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (fixes[middle].unixMs <= unixMs) low = middle;
    else high = middle;
  }
  return low;
}

/** An angle brought into -180° to 180°. */
export function wrappedDeg(deg: number): number {
  return deg - 360 * Math.round(deg / 360);
}

function angleBetween(from: number | undefined, to: number | undefined, part: number): number | undefined {
  return from === undefined || to === undefined ? undefined : wrappedDeg(from + part * wrappedDeg(to - from));
}

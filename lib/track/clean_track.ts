// Removing the fixes that no craft could have flown.
import { wrappedDeg } from "./interpolation.ts";
import type { DropReason, Fix, Track } from "./track.ts";

/** One way in which a craft moves, and what is never taken for a jump in it. */
interface Motion {
  distanceM(from: Fix, to: Fix): number;
  /** The scatter of a poor receiver. */
  readonly noiseM: number;
  /** Faster steps are judged against the steps around them, so that a rocket or a satellite passes. */
  readonly usualMPerS: number;
}

const METRES_PER_DEGREE = 111_200;
const VERTICAL: Motion = { distanceM: (a, b) => Math.abs(b.altitudeM - a.altitudeM), noiseM: 100, usualMPerS: 15 };
const HORIZONTAL: Motion = { distanceM: groundDistanceM, noiseM: 2000, usualMPerS: 100 };
/** How many times faster than the steps around it a jump is. */
const JUMP_FACTOR = 3;
/** How many steps on each side give the craft's speed. */
const NEIGHBOURS = 5;
/** The most fixes in one spike. */
const LONGEST_SPIKE = 30;
/** Above this nothing comes to rest, so a fix that stays the same is an old one. */
const HIGHEST_LANDING_M = 5500;

/** A track in order of time, without repeated times, frozen fixes or spikes. Those are added to its `dropped`. */
export function cleanTrack(track: Track): Track {
  const dropped = { ...track.dropped };
  let fixes = track.fixes.toSorted((a, b) => a.unixMs - b.unixMs);
  const keep = (kept: Fix[], reason: DropReason): void => {
    if (kept.length < fixes.length) dropped[reason] = (dropped[reason] ?? 0) + fixes.length - kept.length;
    fixes = kept;
  };
  keep(fixes.filter((fix, i) => i === 0 || fix.unixMs > fixes[i - 1].unixMs), "repeated");
  keep(withoutFrozen(fixes), "frozen");
  for (const motion of [VERTICAL, HORIZONTAL]) keep(withoutSpikes(fixes, motion), "spike");
  return { ...track, fixes, dropped };
}

/** Many receivers give up at 12 or 18 km, and their loggers go on writing the last fix. */
function withoutFrozen(fixes: readonly Fix[]): Fix[] {
  let wasMoving = false;
  return fixes.filter((fix, i) => {
    const before = fixes[i - 1] ?? fix, hasClimbed = fix.altitudeM !== before.altitudeM;
    const hasDrifted = fix.latDeg !== before.latDeg || fix.lonDeg !== before.lonDeg;
    if (!hasClimbed && !hasDrifted) return !wasMoving || fix.altitudeM < HIGHEST_LANDING_M;
    wasMoving = hasClimbed && hasDrifted;
    return true;
  });
}

/** A spike is a jump that comes back, or one at an end of the log. A balloon's burst does not come back. */
function withoutSpikes(fixes: readonly Fix[], { distanceM, noiseM, usualMPerS }: Motion): Fix[] {
  const secondsBetween = (a: number, b: number): number => (fixes[b].unixMs - fixes[a].unixMs) / 1000;
  const metresBetween = (a: number, b: number): number => distanceM(fixes[a], fixes[b]);
  const kept = [0], last = fixes.length - 1;
  for (let i = 1; i <= last; i++) {
    const from = kept[kept.length - 1];
    if (last < 2 || metresBetween(from, i) <= noiseM + usualMPerS * secondsBetween(from, i)) {
      kept.push(i);
      continue;
    }
    const speeds: number[] = [];
    for (let to = Math.max(1, i - NEIGHBOURS); to <= Math.min(last, i + NEIGHBOURS); to++) {
      if (to !== i) speeds.push(metresBetween(to - 1, to) / secondsBetween(to - 1, to));
    }
    const speed = speeds.sort((a, b) => a - b)[(speeds.length - 1) >> 1];
    const isJump = (a: number, b: number): boolean =>
      metresBetween(a, b) > noiseM + Math.max(usualMPerS, JUMP_FACTOR * speed) * secondsBetween(a, b);
    const comesBack = (to: number): boolean =>
      isJump(to - 1, to) && !isJump(from, to) &&
      metresBetween(from, to) <
        Math.min(metresBetween(from, i), metresBetween(to - 1, to)) / 2 + speed * secondsBetween(from, to);
    if (!isJump(from, i)) {
      kept.push(i);
      continue;
    }
    let back = i + 1;
    while (back <= Math.min(last, i + LONGEST_SPIKE) && !comesBack(back)) back++;
    if (back <= Math.min(last, i + LONGEST_SPIKE)) kept.push(i = back);
    else if (i === 1) kept[0] = i;
    else if (i < last) kept.push(i);
  }
  return kept.map((i) => fixes[i]);
}

/** Near enough for fixes that are close together; zero if either has no position. */
function groundDistanceM(a: Fix, b: Fix): number {
  if (a.latDeg === undefined || b.latDeg === undefined) return 0;
  const eastDeg = wrappedDeg(b.lonDeg! - a.lonDeg!) * Math.cos((a.latDeg + b.latDeg) * Math.PI / 360);
  return METRES_PER_DEGREE * Math.hypot(b.latDeg - a.latDeg, eastDeg);
}

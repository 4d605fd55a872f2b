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
  /** The same for the first and the last step, where no return proves a spike. */
  readonly usualAtEndMPerS: number;
}

const METRES_PER_DEGREE = 111_200;
const VERTICAL: Motion = {
  distanceM: (a, b) => Math.abs(b.altitudeM - a.altitudeM),
  noiseM: 100,
  usualMPerS: 15,
  usualAtEndMPerS: 15,
};
const HORIZONTAL: Motion = { distanceM: groundDistanceM, noiseM: 2000, usualMPerS: 100, usualAtEndMPerS: 350 };
/** How many times faster than the steps around it a jump is. */
const JUMP_FACTOR = 3;
/** How many steps on each side give the craft's speed. */
const NEIGHBOURS = 5;
/** The most fixes in one spike. */
const LONGEST_SPIKE = 30;
/** More than a falling payload drops between rows that share a minute, and faster than it falls. */
const CONFLICT = { metres: 2000, mPerS: 50 };
/** Above this nothing comes to rest, so a fix that stays the same is an old one. */
const HIGHEST_LANDING_M = 5500;

/** A track in order of time, without repeats, conflicts, frozen fixes or spikes. Those are added to its `dropped`. */
export function cleanTrack(track: Track): Track {
  const dropped = { ...track.dropped };
  const fixes = track.fixes.toSorted((a, b) => a.unixMs - b.unixMs);
  const remove = (indices: ReadonlySet<number>, reason: DropReason): void => {
    if (indices.size === 0) return;
    dropped[reason] = (dropped[reason] ?? 0) + indices.size;
    // In place, since a log may have millions.
    let length = 0;
    fixes.forEach((fix, i) => indices.has(i) || (fixes[length++] = fix));
    fixes.length = length;
  };
  const repeats = (): number[] => [...fixes.keys().filter((i) => i > 0 && fixes[i].unixMs === fixes[i - 1].unixMs)];
  const clashes = new Set(repeats().filter((i) => isConflict(fixes[i - 1], fixes[i])).map((i) => fixes[i].unixMs));
  remove(new Set(fixes.keys().filter((i) => clashes.has(fixes[i].unixMs))), "conflicting");
  remove(new Set(repeats()), "repeated");
  remove(frozenAmong(fixes), "frozen");
  for (const motion of [VERTICAL, HORIZONTAL]) remove(spikesAmong(fixes, motion), "spike");
  const zigzags = (i: number): boolean =>
    isConflict(fixes[i - 1], fixes[i]) && isConflict(fixes[i], fixes[i + 1]) && !isConflict(fixes[i - 1], fixes[i + 1]);
  remove(new Set(fixes.keys().filter((i) => i > 0 && i < fixes.length - 1 && zigzags(i))), "conflicting");
  return { ...track, fixes, dropped };
}

/** Whether two fixes are of different craft or days, as in a log of bare times that also has a test on the ground. */
function isConflict(a: Fix, b: Fix): boolean {
  return Math.abs(b.altitudeM - a.altitudeM) > CONFLICT.metres + CONFLICT.mPerS * (b.unixMs - a.unixMs) / 1000;
}

/** Many receivers give up at 12 or 18 km, and their loggers go on writing the last fix. */
function frozenAmong(fixes: readonly Fix[]): Set<number> {
  const frozen = new Set<number>();
  for (let i = 1, wasMoving = false; i < fixes.length; i++) {
    const fix = fixes[i], before = fixes[i - 1], hasClimbed = fix.altitudeM !== before.altitudeM;
    const hasDrifted = fix.latDeg !== before.latDeg || fix.lonDeg !== before.lonDeg;
    if (hasClimbed || hasDrifted) wasMoving = hasClimbed && hasDrifted;
    else if (wasMoving && fix.altitudeM > HIGHEST_LANDING_M) frozen.add(i);
  }
  return frozen;
}

/** A spike is a jump that comes back, or one at an end of the log. A balloon's burst does not come back. */
function spikesAmong(fixes: readonly Fix[], { distanceM, noiseM, usualMPerS, usualAtEndMPerS }: Motion): Set<number> {
  const spikes = new Set<number>(), last = fixes.length - 1;
  const seconds = (a: number, b: number): number => (fixes[b].unixMs - fixes[a].unixMs) / 1000;
  const metres = (a: number, b: number): number => distanceM(fixes[a], fixes[b]);
  const isJump = (a: number, b: number, speed: number): boolean =>
    metres(a, b) > noiseM + Math.max(usualMPerS, JUMP_FACTOR * speed) * seconds(a, b);
  const speedAround = (step: number): number => {
    const speeds: number[] = [];
    for (let to = Math.max(1, step - NEIGHBOURS); to <= Math.min(last, step + NEIGHBOURS); to++) {
      if (to !== step) speeds.push(metres(to - 1, to) / seconds(to - 1, to));
    }
    return speeds.sort((a, b) => a - b)[(speeds.length - 1) >> 1];
  };
  /** The fix at which the jump after `from` comes back. */
  const returnOf = (from: number, speed: number): number | undefined => {
    for (let to = from + 2; to <= Math.min(last, from + 1 + LONGEST_SPIKE); to++) {
      const nearM = Math.min(metres(from, from + 1), metres(to - 1, to)) / 2 + speed * seconds(from, to);
      if (isJump(to - 1, to, speed) && !isJump(from, to, speed) && metres(from, to) < nearM) return to;
    }
  };
  for (let i = 1; i <= last && last > 1; i++) {
    if (!isJump(i - 1, i, 0) || !isJump(i - 1, i, speedAround(i))) continue;
    const back = returnOf(i - 1, speedAround(i));
    if (back) { while (i < back) spikes.add(i++); }
    else if ((i === 1 || i === last) && isJump(i - 1, i, usualAtEndMPerS / JUMP_FACTOR)) spikes.add(i === 1 ? 0 : last);
  }
  return spikes;
}

/** Near enough for fixes that are close together; zero if either has no position. */
function groundDistanceM(a: Fix, b: Fix): number {
  if (a.latDeg === undefined || b.latDeg === undefined) return 0;
  const eastDeg = wrappedDeg(b.lonDeg! - a.lonDeg!) * Math.cos((a.latDeg + b.latDeg) * Math.PI / 360);
  return METRES_PER_DEGREE * Math.hypot(b.latDeg - a.latDeg, eastDeg);
}

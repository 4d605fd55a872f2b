// Removing the fixes that no craft could have flown.
import { groundDistanceM } from "./speeds.ts";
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
/** The most fixes in one spike. Short ones go first, or the sound fixes between two of them would pass for a long one. */
const SPIKE_LENGTHS = [1, 2, 4, 8, 30];
/** More than a falling payload drops between rows that share a minute, and faster than it falls. */
const CONFLICT = { metres: 2000, mPerS: 50 };
/** Above this nothing comes to rest, so a fix that stays the same is an old one. */
const HIGHEST_LANDING_M = 5500;

/** Lower than any land, so a logger's mark for no value, such as -999. */
const LOWEST_ALTITUDE_M = -450;
/** More than a receiver at rest wanders in height. */
const RESTING_M = 50;
/** How long a gateway may hold a packet back, and how many fixes may have come since. */
const DELAY = { longestMs: 2 * 3_600_000, mostFixes: 2000 };

/**
 * A track in order of time, without repeats, conflicts, frozen fixes or spikes. Those are counted in its `dropped`, and
 * those that may yet be right are kept in its `overruled`.
 */
export function cleanTrack(track: Track): Track {
  const dropped = { ...track.dropped }, overruled = [...track.overruled ?? []];
  const fixes = track.fixes.toSorted((a, b) => a.unixMs - b.unixMs);
  const remove = (indices: ReadonlySet<number>, reason: DropReason): void => {
    if (indices.size === 0) return;
    dropped[reason] = (dropped[reason] ?? 0) + indices.size;
    const isOld = reason === "repeated" || reason === "heard late" || reason === "frozen";
    if (!isOld) { for (const index of indices) overruled.push(fixes[index]); }
    // In place, since a log may have millions.
    let length = 0;
    fixes.forEach((fix, i) => indices.has(i) || (fixes[length++] = fix));
    fixes.length = length;
  };
  remove(new Set(fixes.keys().filter((i) => fixes[i].altitudeM < LOWEST_ALTITUDE_M)), "no fix");
  const repeats = (): number[] => [...fixes.keys().filter((i) => i > 0 && fixes[i].unixMs === fixes[i - 1].unixMs)];
  const clashes = new Set(repeats().filter((i) => isConflict(fixes[i - 1], fixes[i])).map((i) => fixes[i].unixMs));
  remove(new Set(fixes.keys().filter((i) => clashes.has(fixes[i].unixMs))), "conflicting");
  remove(new Set(repeats()), "repeated");
  remove(lateRepeatsAmong(fixes), "heard late");
  remove(frozenAmong(fixes), "frozen");
  for (const motion of [VERTICAL, HORIZONTAL]) {
    if (!fixes.some((fix, i) => i > 0 && motion.distanceM(fixes[i - 1], fix) > motion.noiseM)) continue;
    for (const longest of SPIKE_LENGTHS) remove(spikesAmong(fixes, motion, longest), "spike");
  }
  const zigzags = (i: number): boolean =>
    isConflict(fixes[i - 1], fixes[i]) && isConflict(fixes[i], fixes[i + 1]) && !isConflict(fixes[i - 1], fixes[i + 1]);
  remove(new Set(fixes.keys().filter((i) => i > 0 && i < fixes.length - 1 && zigzags(i))), "conflicting");
  return { ...track, fixes, dropped, overruled: overruled.sort((a, b) => a.unixMs - b.unixMs) };
}

/** Whether two fixes are of different craft or days, as in a log of bare times that also has a test on the ground. */
export function isConflict(a: Fix, b: Fix): boolean {
  return Math.abs(b.altitudeM - a.altitudeM) > CONFLICT.metres + CONFLICT.mPerS * (b.unixMs - a.unixMs) / 1000;
}

/** A packet with no time of its own is logged when it is heard, and a slow gateway passes it on again minutes later. */
function lateRepeatsAmong(fixes: readonly Fix[]): Set<number> {
  const late = new Set<number>();
  const isSame = (a: Fix, b: Fix): boolean =>
    a.altitudeM === b.altitudeM && a.latDeg === b.latDeg && a.lonDeg === b.lonDeg;
  const isFar = (a: Fix, b?: Fix): boolean =>
    b !== undefined && a.latDeg !== undefined && (a.latDeg !== b.latDeg || a.lonDeg !== b.lonDeg) &&
    (Math.abs(a.altitudeM - b.altitudeM) > RESTING_M || groundDistanceM(a, b) > HORIZONTAL.noiseM);
  for (let i = 1, latest = fixes[0], before: Fix | undefined; i < fixes.length; i++) {
    const fix = fixes[i];
    let isLate = isSame(fix, latest) && isFar(latest, before) && latest.altitudeM <= HIGHEST_LANDING_M &&
      fixes.slice(i + 1, i + 4).some((next) => isFar(fix, next));
    if (isFar(fix, latest)) {
      const earliest = Math.max(0, i - DELAY.mostFixes);
      for (let k = i - 1; k >= earliest && fix.unixMs - fixes[k].unixMs < DELAY.longestMs && !isLate; k--) {
        isLate = isSame(fix, fixes[k]);
      }
    }
    if (isLate) late.add(i);
    else [before, latest] = [latest, fix];
  }
  return late;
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
function spikesAmong(fixes: readonly Fix[], motion: Motion, longest: number): Set<number> {
  const { distanceM, noiseM, usualMPerS, usualAtEndMPerS } = motion, isLastPass = longest === SPIKE_LENGTHS.at(-1);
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
    for (let to = from + 2; to <= Math.min(last, from + 1 + longest); to++) {
      const nearM = Math.min(metres(from, from + 1), metres(to - 1, to)) / 2 + speed * seconds(from, to);
      if (isJump(to - 1, to, speed) && !isJump(from, to, speed) && metres(from, to) < nearM) return to;
    }
  };
  for (let i = 1; i <= last && last > 1; i++) {
    if (!isJump(i - 1, i, 0) || !isJump(i - 1, i, speedAround(i))) continue;
    const back = returnOf(i - 1, speedAround(i));
    if (back) { while (i < back) spikes.add(i++); }
    else if (isLastPass && (i === 1 || i === last) && isJump(i - 1, i, usualAtEndMPerS / JUMP_FACTOR)) {
      spikes.add(i === 1 ? 0 : last);
    }
  }
  return spikes;
}

// What the log itself says against the height that was read from it: rows that were passed over, a jump, its speed.
import { median } from "../numeric/statistics.ts";
import { isConflict } from "./clean_track.ts";
import { indexAt, interpolate, type Interpolation } from "./interpolation.ts";
import { legsOf } from "./speeds.ts";
import type { Fix } from "./track.ts";

/** Another height that the craft may have had, and why. */
export interface Rival {
  readonly altitudeM: number;
  /** Goes on from "The flight log NAME". */
  readonly reason: string;
}

/** How many kept fixes on each side of a moment count as around it. */
const AROUND = 5;
/** Fewer heights than this are a glitch or a logger's mark for no value, and no track. */
const LEAST_HEIGHTS = 3;
/** A jump within this time is no second flight. */
const LONGEST_JUMP_MS = 300_000;
/** 290 knots. No civil aircraft is so fast so near the ground, and flight levels or kilometres never pass 600. */
const TOO_LOW = { mPerS: 150, belowM: 600, withinMs: 180_000 };

/** The height by the rows that were passed over near a moment, if they are many and make a track of their own. */
export function overruledRival(fixes: readonly Fix[], overruled: readonly Fix[], unixMs: number): Rival | undefined {
  const at = indexAt(fixes, unixMs), first = at - AROUND + 1, last = at + AROUND;
  const [fromMs, toMs] = [fixes[first]?.unixMs ?? -Infinity, fixes[last]?.unixMs ?? Infinity];
  const near = overruled.slice(Math.max(0, indexAt(overruled, fromMs)), indexAt(overruled, toMs) + 1)
    .filter(({ unixMs }) => unixMs > fromMs);
  const isAmongThem = near[0]?.unixMs <= unixMs && unixMs <= near.at(-1)!.unixMs;
  if (!isAmongThem || new Set(near.map(({ altitudeM }) => altitudeM)).size < LEAST_HEIGHTS) return undefined;
  const conflicts = near.filter((fix, i) => i > 0 && isConflict(near[i - 1], fix)).length;
  const { before, after, fix } = interpolate(near, unixMs);
  // A few rows here and there, among many more that agree, are outvoted.
  const keptBetween = indexAt(fixes, after.unixMs) - indexAt(fixes, before.unixMs);
  if (4 * conflicts > near.length || keptBetween > 1) return undefined;
  const cause = fix.altitudeM < -1000 ? ", as when a number overflows" : "";
  const reason = `has ${near.length} rows around that time that were passed over, and that give ` +
    `${Math.round(fix.altitudeM)} m${cause}`;
  return { altitudeM: fix.altitudeM, reason };
}

/** The largest step that no craft could fly and that never comes back. The heights on one side of it are wrong. */
export function lastingJump(fixes: readonly Fix[]): { unixMs: number; metres: number } | undefined {
  const stepM = (i: number): number => fixes[i].altitudeM - fixes[i - 1].altitudeM;
  const rate = (i: number): number => Math.abs(stepM(i)) / (fixes[i].unixMs - fixes[i - 1].unixMs);
  let largest: { unixMs: number; metres: number } | undefined;
  for (let i = AROUND + 1; i < fixes.length - AROUND; i++) {
    if (!isConflict(fixes[i - 1], fixes[i]) || fixes[i].unixMs - fixes[i - 1].unixMs > LONGEST_JUMP_MS) continue;
    // A receiver that wakes up rests before the jump, and a rocket is as fast on one side of it.
    const sides = [-1, 1].map((way) => median(Array.from({ length: AROUND }, (_, k) => rate(i + way * (k + 1)))));
    const isJump = sides.every((side) => side > 0 && side < rate(i) / 5);
    if (isJump && Math.abs(stepM(i)) > Math.abs(largest?.metres ?? 0)) {
      largest = { unixMs: fixes[i].unixMs, metres: stepM(i) };
    }
  }
  return largest;
}

/** The craft's speed over the ground, if it is too great for its height. */
export function absurdSpeedMPerS(fixes: readonly Fix[], { fix, before, after }: Interpolation): number | undefined {
  if (fix.altitudeM > TOO_LOW.belowM) return undefined;
  const [first, last] = [before.unixMs - TOO_LOW.withinMs, after.unixMs + TOO_LOW.withinMs]
    .map((unixMs) => Math.max(0, indexAt(fixes, unixMs)));
  const speeds = legsOf(fixes.slice(first, last + 1)).map(({ groundMPerS }) => groundMPerS);
  const speed = speeds.sort((a, b) => a - b)[(speeds.length - 1) >> 1];
  return speed > TOO_LOW.mPerS ? speed : undefined;
}

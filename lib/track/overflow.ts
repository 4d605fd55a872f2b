// Heights that a logger kept in 16 bits, and that so wrap at 32,767 or at 65,535.
import { InputError } from "../io/input_error.ts";
import { clamp } from "../numeric/statistics.ts";
import { METRES_PER_FOOT } from "./fields.ts";
import type { Fix } from "./track.ts";

const UNITS = [["m", 1], ["ft", METRES_PER_FOOT], ["tenths of a metre", 0.1]] as const;
/** A wrap shows as a step of nearly the whole range, between fixes that are close in time. */
const PROOF = { shareOfRange: 0.1, longestMs: 900_000 };
/** A step of more than this share of the range could as well be a wrap as not. */
const DOUBTFUL_SHARE = 0.3;
/** Faster than a balloon or an aircraft climbs: after a long enough gap, any number of wraps may have passed. */
const FASTEST_CLIMB_M_PER_S = 10;

/** The fixes of a log whose heights wrap, made whole, with a note. Undefined for other logs. They are in order of time. */
export function unwrapped(fixes: readonly Fix[], name: string): { fixes: Fix[]; note: string } | undefined {
  for (const [unit, metres] of UNITS) {
    const rangeM = 2 ** 16 * metres, proof = fixes.findIndex((_, i) => isWrap(fixes, i, rangeM));
    if (proof < 0) continue;
    const isSigned = Math.min(fixes[proof - 1].altitudeM, fixes[proof].altitudeM) < -rangeM / 4;
    const middleM = isSigned ? 0 : rangeM / 2;
    if (fixes.filter(({ altitudeM }) => Math.abs(altitudeM - middleM) > rangeM / 2 + 1).length > fixes.length / 50) {
      continue;
    }
    const overflow = `has heights that overflow at ${isSigned ? "32,767" : "65,535"} ${unit}`;
    const turns = turnsOf(fixes, rangeM);
    if (!turns) throw new InputError(`${name} ${overflow}, and gaps that hide how often. Pass --altitude.`);
    const fewest = turns.reduce((a, b) => Math.min(a, b));
    const whole = fixes.map((fix, i) => ({ ...fix, altitudeM: fix.altitudeM + rangeM * (turns[i] - fewest) }));
    return { fixes: whole, note: `${overflow}. What they lost was added again.` };
  }
}

/** The height changes on both sides of the step, as a logger's mark for no value does not. */
function isWrap(fixes: readonly Fix[], at: number, rangeM: number): boolean {
  if (at === 0) return false;
  const stepM = (i: number): number => Math.abs(fixes[i]?.altitudeM - fixes[i - 1]?.altitudeM);
  const ms = fixes[at].unixMs - fixes[at - 1].unixMs;
  const slackM = clamp(FASTEST_CLIMB_M_PER_S * ms / 1000, PROOF.shareOfRange * rangeM, DOUBTFUL_SHARE * rangeM);
  if (Math.abs(stepM(at) - rangeM) > slackM || ms > PROOF.longestMs) return false;
  // A fast logger writes one fix many times.
  const changeFrom = (start: number, way: number): number => {
    let i = start;
    while (stepM(i) === 0 && Math.abs(fixes[i].unixMs - fixes[start].unixMs) < 5000) i += way;
    return stepM(i);
  };
  return [changeFrom(at - 1, -1), changeFrom(at + 1, 1)].every((metres) =>
    metres > 0 && metres < DOUBTFUL_SHARE * rangeM
  );
}

/** How often the height has wrapped at each fix, or undefined if that cannot be told. */
function turnsOf(fixes: readonly Fix[], rangeM: number): number[] | undefined {
  const turns = [0], inRanges = (a: Fix, b: Fix): number => (a.altitudeM - b.altitudeM) / rangeM;
  const restOf = (a: Fix, b: Fix): number => Math.abs(inRanges(a, b) - Math.round(inRanges(a, b)));
  for (let i = 1, last = 0; i < fixes.length; i++) {
    const [from, fix] = [fixes[last], fixes[i]], next = fixes[i + 1];
    const isSpike = restOf(from, fix) > PROOF.shareOfRange && next && restOf(from, next) < restOf(from, fix) / 2;
    const isLong = FASTEST_CLIMB_M_PER_S * (fix.unixMs - from.unixMs) / 1000 > rangeM;
    const hasRested = Math.abs(inRanges(from, fix)) < 0.01;
    if (!isSpike && (restOf(from, fix) > DOUBTFUL_SHARE || isLong && !hasRested)) return undefined;
    // A spike is left for the cleaner, and the count goes on from the fix before it.
    turns.push(turns[last] + (isSpike ? 0 : Math.round(inRanges(from, fix))));
    if (!isSpike) last = i;
  }
  return turns;
}

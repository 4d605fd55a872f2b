import { median, robustSigma } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { pixelsOut, type WideStation } from "../stations.ts";

/** Where the limb is thought to be at a station. */
export interface Guess {
  readonly station: WideStation;
  readonly outRad: number;
  readonly isTrusted: boolean;
}

/** The pixel of a guess. */
export function pointOf({ station, outRad }: Guess): Vec2 {
  const outPx = pixelsOut(station, outRad);
  return [station.x + outPx * station.normalX, station.y + outPx * station.normalY];
}

/** The guesses that are trusted. */
export function trustedOf(guesses: readonly Guess[]): Guess[] {
  return guesses.filter(({ isTrusted }) => isTrusted);
}

/** Unlike the scatter about a cone, this does not count the smooth swell of an oblate body or of a lens. */
export function raggednessOf(found: readonly Guess[]): number {
  const lag = Math.ceil(found.length / 40), outRad = found.map((guess) => guess.outRad);
  return robustSigma(outRad.slice(lag, -lag).map((value, i) => value - (outRad[i] + outRad[i + 2 * lag]) / 2));
}

/** Distrusts a match that stands alone: a limb is found in runs. */
export function inRuns(guesses: readonly Guess[]): Guess[] {
  return guesses.map((guess, i) => {
    const near = guesses.slice(Math.max(0, i - 4), i + 5);
    const hasCompany = 2 * trustedOf(near).length >= near.length;
    return guess.isTrusted && !hasCompany ? { ...guess, isTrusted: false } : guess;
  });
}

/** Puts each untrusted guess where its trusted neighbours lead, so that the next pass looks in the right place. */
export function bridged(guesses: readonly Guess[]): Guess[] {
  const offsetsRad = trustedOf(guesses).map(({ outRad }) => outRad);
  let passed = 0;
  return guesses.map((guess) => {
    if (!guess.isTrusted) return { ...guess, outRad: median(offsetsRad.slice(Math.max(0, passed - 5), passed + 5)) };
    passed++;
    return guess;
  });
}

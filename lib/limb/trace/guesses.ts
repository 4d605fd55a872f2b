import { median, robustSigma } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { pixelsOut, type WideStation } from "../stations.ts";

/** A point near a cone, by its station and its angle outside the cone. */
export interface Place {
  readonly station: WideStation;
  readonly outRad: number;
}

/** Where the limb is thought to be at a station. */
export interface Guess extends Place {
  readonly isTrusted: boolean;
}

/** The pixel of a place. */
export function pointOf({ station, outRad }: Place): Vec2 {
  const outPx = pixelsOut(station, outRad);
  return [station.x + outPx * station.normalX, station.y + outPx * station.normalY];
}

/** A guess at a place that is not trusted. */
export function distrusted({ station, outRad }: Place): Guess {
  return { station, outRad, isTrusted: false };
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
  const judged = [...guesses];
  for (let i = 0; i < guesses.length; i++) {
    let lead = 0;
    for (let j = Math.max(0, i - 4); j < Math.min(guesses.length, i + 5); j++) lead += guesses[j].isTrusted ? 1 : -1;
    if (lead < 0) judged[i] = distrusted(guesses[i]);
  }
  return judged;
}

/** Puts each untrusted guess where its trusted neighbours lead, so that the next pass looks in the right place. */
export function bridged(guesses: readonly Guess[]): Guess[] {
  const offsetsRad = trustedOf(guesses).map(({ outRad }) => outRad), moved = [...guesses];
  for (let i = 0, passed = 0; i < guesses.length; i++) {
    const { station, isTrusted } = guesses[i];
    if (isTrusted) passed++;
    else moved[i] = distrusted({ station, outRad: median(offsetsRad.slice(Math.max(0, passed - 5), passed + 5)) });
  }
  return moved;
}

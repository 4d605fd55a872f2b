// Some doubts are a choice, and no spread about one value: the kind of a lens, the reading of a focal length, and which
// of two dips that contradict each other is right. Each choice is fitted, and the posterior is the sum over them.
import type { Camera } from "../../camera/camera.ts";
import { otherLenses } from "../../camera/lens_prior.ts";
import type { ErrorSource } from "../errors/sources.ts";
import { bestFitOf } from "./best_fit.ts";
import { type Frame, sampleOf } from "./frame.ts";

/** Another way to read some frames, with its odds, before they are heard, against the way that they have. */
export interface Alternative {
  readonly source: ErrorSource;
  readonly odds: number;
  change(frame: Frame): Frame;
}

/** Frames, each with its likeliest kind of lens, and the other ways to read them. */
export interface Choices {
  readonly frames: readonly Frame[];
  readonly alternatives: readonly Alternative[];
}

/** A choice with less than these odds can move no end of a 99% interval far. */
export const LEAST_ODDS = 0.002;
/** It takes a few frames to overturn long odds against a lens, and a few dozen settle the matter. */
const MIN_FRAMES = 4, LONG_ODDS = 0.02, SAMPLE_SIZE = 48;
/** A level rests on a clock, a place and the right spot in the sky, and a bow on the picture alone. */
const ODDS_OF_LEVEL = 1 / 3;
/** The likeliest reading of a focal length has half of the chance, each extreme an eighth, and the stretches between the rest. */
const ODDS_OF_EXTREME = 1 / 4, STRETCHES = 3;

/** The choices for frames that are in order of time. */
export function choicesOf(told: readonly Frame[]): Choices {
  const alternatives: Alternative[] = [];
  let frames = told;
  for (const [key, group] of Map.groupBy(told, ({ cameraKey }) => cameraKey)) {
    const withCamera = (cameraOf: (frame: Frame) => Camera) => (frame: Frame): Frame =>
      frame.cameraKey === key ? { ...frame, camera: cameraOf(frame) } : frame;
    const [best, ...others] = likeliestLenses(group);
    const lensAt = (rank: number): Alternative["change"] => withCamera((frame) => lensesOf(frame)[rank].camera);
    if (best.rank > 0) frames = frames.map(lensAt(best.rank));
    for (const { rank, odds } of others) {
      alternatives.push({ source: "lens distortion", odds: odds / best.odds, change: lensAt(rank) });
    }
    for (const { odds, scale, spread } of focalReadings(group[0].camera)) {
      const change = withCamera(({ camera }) => {
        const { value, sigma } = camera.focalPx;
        const focalPx = { ...camera.focalPx, value: scale * value, sigma: scale * Math.hypot(sigma, spread * value) };
        return { ...camera, focalPx };
      });
      alternatives.push({ source: "focal length", odds, change });
    }
  }
  // A wrong clock or a wrong lens spoils every frame alike, so the levels in dispute are all right, or all wrong.
  if (told.some(({ disputed }) => disputed)) {
    alternatives.push({ source: "disagreement", odds: ODDS_OF_LEVEL, change: withLevelForBow });
  }
  return { frames, alternatives };
}

/** A frame's camera as it was told, and with each other kind of lens that it may have. */
function lensesOf({ camera, fit: { limb: { shot } } }: Frame): { camera: Camera; odds: number }[] {
  const told = {
    ...camera,
    lens: shot.camera.lens,
    focalPx: camera.focalPx.sigma ? shot.camera.focalPx : camera.focalPx,
  };
  return [{ camera: told, odds: 1 }, ...otherLenses(told)];
}

/** The kinds of lens that one camera's frames allow, the likeliest first. */
function likeliestLenses(frames: readonly Frame[]): { rank: number; odds: number }[] {
  const kinds = lensesOf(frames[0]).map(({ odds }, rank) => ({ rank, odds }))
    .filter(({ odds }) => odds > LONG_ODDS || frames.length >= MIN_FRAMES || frames.some(({ isSweep }) => isSweep));
  if (kinds.length === 1) return kinds;
  const sample = sampleOf(frames, SAMPLE_SIZE);
  const heard = kinds.map(({ rank, odds }) => {
    const fit = bestFitOf(sample.map((frame) => ({ ...frame, camera: lensesOf(frame)[rank].camera })));
    return { rank, odds, logOdds: Math.log(odds) - (fit?.deviance ?? Infinity) / 2 };
  }).sort((a, b) => b.logOdds - a.logOdds);
  return heard.filter(({ logOdds }, i) => i === 0 || logOdds - heard[0].logOdds > Math.log(LEAST_ODDS));
}

/** The other readings of a focal length, as multiples of the likeliest, each with a spread of its own. */
function focalReadings({ focalPx, focalRangePx }: Camera): { odds: number; scale: number; spread: number }[] {
  if (!focalRangePx) return [];
  const [low, high] = focalRangePx.map((px) => px / focalPx.value), width = Math.log(high / low) / STRETCHES;
  return [
    ...[low, high].map((scale) => ({ odds: ODDS_OF_EXTREME, scale, spread: 0 })),
    ...Array.from({ length: STRETCHES }, (_, i) => ({
      odds: (1 - 2 * ODDS_OF_EXTREME) / STRETCHES,
      scale: low * Math.exp((i + 0.5) * width),
      spread: width / 3,
    })),
  ];
}

function withLevelForBow(frame: Frame): Frame {
  const { disputed, observations: [limb, ...others] } = frame;
  if (!disputed) return frame;
  const shape = { readings: limb.readings.slice(1), through: (camera: Camera) => limb.through(camera).slice(1) };
  return { ...frame, observations: [disputed, shape, ...others] };
}

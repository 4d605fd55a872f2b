// Names the stars among a photo's points of light, with no idea of where the camera pointed and a rough one of its lens.
import { type Estimate, median } from "../../numeric/statistics.ts";
import type { Vec3 } from "../../numeric/vector.ts";
import { type Camera, IDEAL_LENS, rayThrough } from "../camera.ts";
import { fisheye } from "../distortion.ts";
import type { PointSource } from "./point_sources.ts";
import { missesPx, refineStars, withFocal } from "./star_fit.ts";
import { type Field, matchAll, pixelSolidAngle, testGuess, type Verdict } from "./star_odds.ts";
import { guessesFor, neighboursOf, type PatternIndex, SOURCE_NEIGHBOURS } from "./star_patterns.ts";

/** A search weighs up to ten million triangles, so chance reaches these odds in under one photo in 100 million. */
export const LEAST_LOG_ODDS = Math.log(1e15);
/** No fewer can reach those odds. */
const FEWEST_SOURCES = 7;
/** The ratio of one trial focal length to the next, and the error of scale that each allows, with the lens's own. */
const FOCAL_STEP = 1.12, SCALE_TOLERANCE = 1.1;
/** A stated focal length is searched this far at least, either way: people forget a crop factor. */
const LEAST_FOCAL_RATIO = 1.6;
/** A guessed one is searched up to this, in diagonals. A narrower field has too few of the catalogue's stars. */
const WIDEST_DIAGONALS = 0.25, LONGEST_DIAGONALS = 6;
/** The points whose patterns are tried, in rounds; the later ones only at the likeliest focal lengths. */
const ROUNDS = [{ sources: 60, focals: Infinity }, { sources: 200, focals: 7 }, { sources: 500, focals: 3 }];
const GUESSES_IN_ROUND = 12;
/** One sigma of a point's place: a share of its size, and what a smooth model of a lens leaves, in diagonals. */
const CENTROID_SIGMA = 0.35, LENS_SIGMA = 2e-4;
/** The least doubt with which a lens is searched, whatever is claimed for it. The centre's is in diagonals. */
const LEAST_BARREL_SIGMA = 0.04, LEAST_WAVE_SIGMA = 0.03, LEAST_CENTRE_SIGMA = 0.005;
/** A lens whose corners are further than this from what was expected may be of another kind. */
const MOST_BARREL_CHANGE = 0.08;
/** A crop from anywhere puts the axis this far from its middle, in diagonals. */
const CROPPED_CENTRE_SIGMA = 0.2;
/** A free centre always fits a little better. It is believed when it does this much better. */
const LEAST_GAIN_OF_CROP = 1.25;
const MOST_PASSES = 8;
/** A Gaussian puts one star in 500 beyond this many times the median miss. */
const MOST_MEDIAN_MISSES = 3;

/** The stars that some points are, or undefined unless that is past doubt. The points come strongest first. */
export function nameStars(
  sources: readonly PointSource[],
  index: PatternIndex,
  stated: Camera,
): Verdict | undefined {
  const camera = loosened(stated), diagonalPx = Math.hypot(camera.width, camera.height);
  const raysAt = (focalPx: number): Vec3[] => {
    const trial = withFocal(camera, focalPx);
    return sources.map(({ pixel }) => rayThrough(trial, pixel));
  };
  if (sources.length < FEWEST_SOURCES) return undefined;
  const neighbours = neighboursOf(raysAt(camera.focalPx.value), SOURCE_NEIGHBOURS);
  const candidates = sources.map(({ pixel, sizePx }, source) => ({
    pixel,
    sigmaPx: Math.hypot(CENTROID_SIGMA * sizePx, LENS_SIGMA * diagonalPx),
    density: neighbours[source].density * pixelSolidAngle(camera, pixel),
  }));
  // Those that outshine a wide patch come first, which leaves the lights of cities to the last.
  const queue = [...candidates.keys()].filter((source) => candidates[source].density > 0)
    .sort((a, b) => candidates[a].density - candidates[b].density);
  const field = { candidates, index };
  let done = 0;
  for (const round of ROUNDS) {
    for (const focalPx of trialFocalsPx(camera).slice(0, round.focals)) {
      const rays = raysAt(focalPx), trial = withFocal(camera, focalPx);
      const guesses = queue.slice(done, round.sources).flatMap((source) =>
        guessesFor(index, source, { rays, neighbours: neighbours[source], scaleTolerance: SCALE_TOLERANCE })
      );
      for (const guess of guesses.sort((a, b) => b.score - a.score).slice(0, GUESSES_IN_ROUND)) {
        const verdict = testGuess(guess, field, { camera: trial, enoughLogOdds: 2 * LEAST_LOG_ODDS });

        if (verdict && verdict.logOdds >= LEAST_LOG_ODDS) return withBestLens(verdict, field, trial);
      }
    }
    done = round.sources;
  }
  return undefined;
}

/** A camera with room for a lens that is not as stated. */
function loosened(camera: Camera): Camera {
  const { lens, width, height, principalSigmaPx } = camera;
  const widened = (term: Estimate, least: number): Estimate => ({ ...term, sigma: Math.max(term.sigma, least) });
  return {
    ...camera,
    lens: { ...lens, barrel: widened(lens.barrel, LEAST_BARREL_SIGMA), wave: widened(lens.wave, LEAST_WAVE_SIGMA) },
    principalSigmaPx: Math.max(principalSigmaPx, LEAST_CENTRE_SIGMA * Math.hypot(width, height)),
  };
}

/** Nearest to the stated one first. */
function trialFocalsPx({ focalPx: { value, sigma }, focalRangePx = [value, value], width, height }: Camera): number[] {
  const diagonalPx = Math.hypot(width, height), isGuess = sigma > 0.15 * value;
  const lowPx = isGuess ? 0 : focalRangePx[0] / LEAST_FOCAL_RATIO;
  const highPx = isGuess ? Infinity : focalRangePx[1] * LEAST_FOCAL_RATIO;
  const others = Array.from({ length: 30 }, (_, step) => FOCAL_STEP ** (step + 1))
    .flatMap((ratio) => [value * ratio, value / ratio])
    .filter((px) =>
      px >= Math.max(lowPx, WIDEST_DIAGONALS * diagonalPx) && px <= Math.min(highPx, LONGEST_DIAGONALS * diagonalPx)
    );
  return [value, ...others];
}

/**
 * The wrong kind of camera fits only part of its frame, as when a crop is taken for a whole picture, or a fisheye for a
 * straight lens. So the others are tried.
 */
function withBestLens(verdict: Verdict, field: Field, camera: Camera): Verdict {
  const stated = completed(verdict, field, camera), { lens, focalPx } = stated.fit.camera;
  const meritOf = ({ matches, fit }: Verdict): number => matches.length / fit.misfit;
  const better = (best: Verdict, other: Camera, leastGain: number): Verdict => {
    const fit = refineStars(other, stated.matches), rival = fit && completed({ ...stated, fit }, field, other);
    return rival && meritOf(rival) > leastGain * meritOf(best) ? rival : best;
  };
  const principalSigmaPx = CROPPED_CENTRE_SIGMA * Math.hypot(camera.width, camera.height);
  const best = better(stated, { ...camera, focalPx, principalSigmaPx }, LEAST_GAIN_OF_CROP);
  if (Math.abs(lens.barrel.value - camera.lens.barrel.value) < MOST_BARREL_CHANGE) return best;
  const term = { value: 0, sigma: 2 * LEAST_BARREL_SIGMA, source: "another projection" };
  const distortion = lens.distortion.model === "fisheye" ? IDEAL_LENS.distortion : fisheye([]);
  return better(best, { ...camera, focalPx, lens: { distortion, barrel: term, wave: term } }, 1);
}

/** A verdict with all the stars of the frame, less those that lie far from where the rest put them. */
function completed(verdict: Verdict, field: Field, camera: Camera): Verdict {
  let { matches, fit } = verdict;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const all = matchAll(fit, field), rough = refineStars(camera, all, fit);
    if (!rough) break;
    const misses = missesPx(rough, all).map((px, at) => px / all[at].sigmaPx),
      most = MOST_MEDIAN_MISSES * median(misses);
    const kept = all.filter((_, at) => misses[at] <= most), isSettled = pass > 0 && kept.length <= matches.length;
    [matches, fit] = [kept, refineStars(camera, kept, rough) ?? rough];
    if (isSettled) break;
  }
  return { ...verdict, matches, fit };
}

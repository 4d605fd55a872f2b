// Tests a guess at three stars by what it foretells, after Lang and others (2010), "Astrometry.net". The camera that
// fits the stars so far says where the next ones lie, and how surely. Each multiplies the odds against chance by
//
//     1 - q + q Σ N(miss; covariance) p(ln density) / density,
//
// summed over the points nearby, where q is the share of stars that show, and p compares a point's rank among its
// neighbours with the star's. No star is fitted before it is scored, so by chance the factor is 1 on average, and odds
// of X are reached once in X guesses at most (Ville's inequality).
import { median, quantile } from "../../numeric/statistics.ts";
import { addScaled, angleBetween, cross, dot, norm, type Vec2, type Vec3 } from "../../numeric/vector.ts";
import { type Camera, rayThrough } from "../camera.ts";
import { type Forecast, refineStars, type StarFit, type StarMatch } from "./star_fit.ts";
import { type Guess, nearestTo, type PatternIndex } from "./star_patterns.ts";

/** A point of light that may be a star. */
export interface Candidate {
  readonly pixel: Vec2;
  /** One sigma of each coordinate. */
  readonly sigmaPx: number;
  /** How many points of such brightness a square pixel holds there. */
  readonly density: number;
}

/** A point of light and the star that it is, by their places in their lists. */
export interface NamedMatch extends StarMatch {
  readonly source: number;
  readonly star: number;
}

/** The points of a photo, and the stars that they may be. */
export interface Field {
  readonly candidates: readonly Candidate[];
  readonly index: PatternIndex;
}

/** What became of a guess. */
export interface Verdict {
  readonly matches: readonly NamedMatch[];
  readonly fit: StarFit;
  /** The natural logarithm of the best odds against chance that it reached. */
  readonly logOdds: number;
}

/** The planet, the craft and the noise hide the rest. */
const SHOWN_SHARE = 0.35;
/** The logarithm of the density about a star's point, over that about the star: false points raise it. */
const CROWDING_MEAN = 0.3, CROWDING_SIGMA = 1.1;
/** A point is taken for a star at these odds. A wrong one would lead the camera astray. */
const LEAST_MATCH_ODDS = 8;
const GATE_SIGMAS = 4;
/** A guess is dropped when its odds have fallen this far in logarithm, unless they were already past doubt. */
const MOST_LOSS = 7;
const LEAST_BATCH = 6;
/** A match needs this share of the usual number shown among its nearest stars; at the limb, half are hidden. */
const LEAST_COMPANY = 0.35, COMPANIONS = 8, BRIGHT_ENOUGH_QUANTILE = 0.7;

/** Follows a guess outward until its odds reach `enoughLogOdds`, or fail. */
export function testGuess(
  { pairs }: Guess,
  field: Field,
  { camera, enoughLogOdds }: { camera: Camera; enoughLogOdds: number },
): Verdict | undefined {
  const matches = pairs.map(([source, star]) => matchOf(source, star, field));
  let fit = refineStars(camera, matches), logOdds = 0, best = 0;
  if (!fit) return undefined;
  let untested = starsInView(fit, field.index).filter((star) => !matches.some((match) => match.star === star));
  while (untested.length > 0 && best < enoughLogOdds && logOdds > best - MOST_LOSS) {
    const before = matches.length, batch = Math.max(LEAST_BATCH, before);
    untested = surestFirst(untested, matches, field.index);
    for (const star of untested.splice(0, batch)) {
      const { odds, source } = sought(star, fit, { field, taken: matches });
      logOdds += Math.log(odds);
      best = Math.max(best, logOdds);
      if (source !== undefined) matches.push(matchOf(source, star, field));
    }
    if (matches.length > before) fit = refineStars(camera, matches, fit);
    if (!fit) return undefined;
  }
  return { matches, fit, logOdds: best };
}

/** Every star that a camera puts plainly on a point of light, in a part of the frame where stars show. */
export function matchAll(fit: StarFit, field: Field): NamedMatch[] {
  const taken: NamedMatch[] = [], framed: number[] = [];
  for (const star of starsInView(fit, field.index)) {
    const { source, isOutside } = sought(star, fit, { field, taken });
    if (!isOutside) framed.push(star);
    if (source !== undefined) taken.push(matchOf(source, star, field));
  }
  return inOpenSky(taken, framed, field.index);
}

/**
 * Of the hundreds of stars behind the planet, a few fall on a lamp. Far from the real ones, they would rule the lens.
 * They are told by their company: the stars about them that are bright enough to show do not.
 */
function inOpenSky(matches: NamedMatch[], framed: readonly number[], { directions }: PatternIndex): NamedMatch[] {
  const shown = new Set(matches.map(({ star }) => star)), faintest = quantile([...shown], BRIGHT_ENOUGH_QUANTILE);
  const bright = framed.filter((star) => star <= faintest);
  const flat = Float64Array.from(bright.flatMap((star) => directions[star]));
  const company = matches.map(({ star, direction }) =>
    nearestTo(direction, flat, COMPANIONS + 1).map((at) => bright[at]).filter((other) => other !== star)
      .slice(0, COMPANIONS).filter((other) => shown.has(other)).length
  );
  const least = LEAST_COMPANY * median(company);
  return matches.filter((_, at) => company[at] >= least);
}

function matchOf(source: number, star: number, { candidates, index }: Field): NamedMatch {
  const { pixel, sigmaPx } = candidates[source];
  return { pixel, sigmaPx, direction: index.directions[star], source, star };
}

function starsInView({ camera, rayOf }: StarFit, { directions }: PatternIndex): number[] {
  const { width, height } = camera, middle = rayThrough(camera, [width / 2, height / 2]);
  const corners = [[0, 0], [width, 0], [0, height], [width, height]] as const;
  // A fisheye's corners may see nothing.
  const reachRad = Math.max(...corners.map((corner) => angleBetween(middle, rayThrough(camera, corner)) || Math.PI));
  const leastCosine = Math.cos(reachRad), axes: Vec3[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
  const [x, y, z] = axes.map((axis) => dot(rayOf(axis), middle)), stars: number[] = [];
  directions.forEach((direction, star) => dot(direction, [x, y, z]) > leastCosine && stars.push(star));
  return stars;
}

/** Bright stars near to those already named are the likeliest to show, and the least likely to be met by chance. */
function surestFirst(stars: readonly number[], matches: readonly NamedMatch[], index: PatternIndex): number[] {
  const doubtOf = (star: number): number => {
    let cosine = -1;
    for (const { direction } of matches) cosine = Math.max(cosine, dot(direction, index.directions[star]));
    const { density } = index.neighbours[star];
    return (1 - cosine) * density + density / index.neighbours[matches[0].star].density / 4;
  };
  return stars.map((star) => [star, doubtOf(star)]).sort((a, b) => a[1] - b[1]).map(([star]) => star);
}

/** The factor by which a star changes the odds, and the point that it is, if that is plain. */
function sought(
  star: number,
  fit: StarFit,
  { field: { candidates, index }, taken }: { field: Field; taken: readonly NamedMatch[] },
): { odds: number; source?: number; isOutside?: boolean } {
  const forecast = fit.forecast(index.directions[star]), [x, y] = forecast.pixel;
  if (!(x >= 0 && y >= 0 && x < fit.camera.width && y < fit.camera.height)) return { odds: 1, isOutside: true };
  const starDensity = index.neighbours[star].density * pixelSolidAngle(fit.camera, forecast.pixel);
  let odds = 1 - SHOWN_SHARE, likeliest = 0, source: number | undefined;
  for (let other = 0; other < candidates.length; other++) {
    const candidate = candidates[other], closeness = closenessOf(candidate, forecast);
    if (!(closeness * candidate.density > 0) || taken.some((match) => match.source === other)) continue;
    const crowding = (Math.log(candidate.density / starDensity) - CROWDING_MEAN) / CROWDING_SIGMA;
    const ofRank = Math.exp(-0.5 * crowding ** 2) / (Math.sqrt(2 * Math.PI) * CROWDING_SIGMA);
    const term = SHOWN_SHARE * closeness * ofRank / candidate.density;
    odds += term;
    if (term > likeliest) [likeliest, source] = [term, other];
  }
  return likeliest > LEAST_MATCH_ODDS * (odds - likeliest) ? { odds, source } : { odds };
}

/** The probability, for each square pixel, that a star lies at a point. */
function closenessOf({ pixel, sigmaPx }: Candidate, forecast: Forecast): number {
  const dx = pixel[0] - forecast.pixel[0], xx = forecast.xx + sigmaPx ** 2;
  if (dx * dx > GATE_SIGMAS ** 2 * xx) return 0;
  const dy = pixel[1] - forecast.pixel[1], yy = forecast.yy + sigmaPx ** 2, determinant = xx * yy - forecast.xy ** 2;
  const squared = (yy * dx * dx - 2 * forecast.xy * dx * dy + xx * dy * dy) / determinant;
  return squared < GATE_SIGMAS ** 2 ? Math.exp(-squared / 2) / (2 * Math.PI * Math.sqrt(determinant)) : 0;
}

/** The steradians of sky in a pixel. */
export function pixelSolidAngle(camera: Camera, [x, y]: Vec2): number {
  const ray = rayThrough(camera, [x, y]);
  return norm(
    cross(addScaled(rayThrough(camera, [x + 1, y]), ray, -1), addScaled(rayThrough(camera, [x, y + 1]), ray, -1)),
  );
}

// Follows a horizon at full size. In each narrow column across it, the step is measured at every depth, and the best
// smooth path through those steps gives the points. A path is found as a whole, so that it does not hang on where the
// search began, and keeps to one edge where clouds offer several.
import type { Raster } from "../../image/raster.ts";
import { innerProduct, leastSquares } from "../../numeric/linear_system.ts";
import { biweight, clamp, indexOfMax, mean, median, peakOffset, robustSigma } from "../../numeric/statistics.ts";
import { azimuthOf } from "../cone.ts";
import { colourDistance, medianColour } from "../search/section.ts";
import { isWithin, stationsAlong, type View, widen } from "../stations.ts";
import { edgeOf } from "../trace/edge_match.ts";
import { type Guess, pointOf, trustedOf } from "../trace/guesses.ts";
import { profileAcross, spreadAlong, typicalAcross } from "../trace/profile.ts";
import { type Column, sampleColumn } from "../trace/strip.ts";
import type { Outline } from "../trace/trace.ts";
import { bestPath } from "./best_path.ts";
import type { HorizonCandidate } from "./candidates.ts";
import { COLUMN_ROWS } from "./level_view.ts";
import { standingOut } from "./steps.ts";

const COLUMNS_PER_DIAGONAL = 200;
const MIN_POINTS = 12;
/** The path may stray this many samples each way. A step stands out from the slope so many samples to each side. */
const RANGE = 8, BESIDE = 8;
/** The slope over a few samples: the derivative of a Gaussian whose sigma is 1.5, for the offsets from 1 outward. */
const SLOPE = [0.0958, 0.0984, 0.0486, 0.0137];
const REACH = RANGE + BESIDE + SLOPE.length;
/** A column shows the edge if its step has this share of the usual one, and its neighbours have this much on average. */
const SHOWS = { alone: 0.2, together: 0.4, neighbours: 3, cosine: 0.5 };
/** How much the colour of a sky may change, in full scales. */
const SKY_CHANGE = { atOnce: 0.05, perColumn: 0.004 };
/** An edge that is about as sharp as a sample is followed again more finely, and trusted there as its sharpness grows. */
const FINER = { by: 2.5, fromSharpness: 0.7, toSharpness: 1.1 };

/** A horizon in pixels of the raster, or nothing if too little of it is found again. */
export function follow(
  raster: Raster,
  view: View,
  { cone, rays, scaleRad, rowRad }: HorizonCandidate,
): Outline | undefined {
  const breadthPx = Math.max(2, Math.hypot(view.width, view.height) / COLUMNS_PER_DIAGONAL);
  const spans = rays.map((ray) => ({ centreRad: azimuthOf(cone, ray), reachRad: 0.6 * COLUMN_ROWS * rowRad }));
  const start = stationsAlong(cone, view, breadthPx)
    .map((station) => ({ station: widen(station, cone, view.camera), outRad: 0, isTrusted: isWithin(spans, station) }));
  const pixelRad = 1 / median(start.map(({ station }) => station.pxPerRad));
  let stepRad = Math.max(pixelRad, scaleRad) / 2;
  // The second path starts from the curve that best fits the first.
  const first = stepsAlong(start, { raster, breadthPx, stepRad });
  const { offsetsRad } = coneAmong(first), onCone = first.map((guess, i) => ({ ...guess, outRad: offsetsRad[i] }));
  let found = trustedOf(stepsAlong(onCone, { raster, breadthPx, stepRad }));
  if (found.length < MIN_POINTS) return undefined;

  let widthRad = widthOf(raster, found, stepRad);
  for (let trust = 1; stepRad > 0.7 * pixelRad;) {
    trust *= clamp((stepRad / widthRad - FINER.fromSharpness) / (FINER.toSharpness - FINER.fromSharpness), 0, 1);
    if (!(trust > 0)) break;
    stepRad = Math.max(pixelRad / 2, stepRad / FINER.by);
    const finer = stepsAlong(found, { raster, breadthPx, stepRad });
    found = found.map((guess, i) => ({
      ...guess,
      outRad: guess.outRad + trust * +finer[i].isTrusted * (finer[i].outRad - guess.outRad),
    }));
    widthRad += trust * (widthOf(raster, found, stepRad) - widthRad);
  }
  const middle = found[found.length >> 1];
  return {
    points: found.map(pointOf),
    bodyPx: pointOf({ ...middle, outRad: middle.outRad - 20 * rowRad }),
    edgeWidthPx: widthRad / pixelRad,
    scatterPx: coneAmong(found).scatterRad / pixelRad,
    profile: profileAcross(raster, spreadAlong(found), { widthRad, pixelRad }),
  };
}

/** Each guess moved to the path, and trusted if it shows the same step as those that were trusted before. */
function stepsAlong(
  guesses: readonly Guess[],
  { raster, ...grid }: { raster: Raster; breadthPx: number; stepRad: number },
): Guess[] {
  if (trustedOf(guesses).length < MIN_POINTS / 2) return [];
  const columns = guesses.map(({ station, outRad }) =>
    sampleColumn(raster, station, outRad, { ...grid, reach: REACH, fineness: 2 })
  );
  const steps = columns.map(stepsIn), hasSky = underOneSky(guesses, columns);
  const ofTrusted = <T>(values: readonly T[]): T[] => values.filter((_, i) => guesses[i].isTrusted);
  const colour = commonColour(ofTrusted(steps));
  const responses = steps.map((column) => towards(colour, column));
  const usual = median(ofTrusted(responses).map((response) => Math.max(...response.slice(RANGE - 2, RANGE + 3))));
  const peaks = bestPath(responses.map((response) => response.map((size) => Math.tanh(1.5 * size / usual))));
  const shares = peaks.map((peak, i) => {
    const size = Math.hypot(...steps[i].map((values) => values[peak])), response = responses[i][peak];
    return hasSky[i] && peak > 0 && peak < 2 * RANGE && response > SHOWS.cosine * size
      ? Math.min(1, response / usual)
      : 0;
  });
  return guesses.map(({ station, outRad }, i) => {
    const peak = peaks[i], [before, at, after] = [-1, 0, 1].map((by) => responses[i][peak + by]);
    const place = { station, outRad: outRad + (peak - RANGE + peakOffset(before, at, after)) * grid.stepRad };
    const around = shares.slice(Math.max(0, i - SHOWS.neighbours), i + SHOWS.neighbours + 1), [x, y] = pointOf(place);
    const marginPx = 1 + 3 * grid.stepRad * station.pxPerRad * Math.abs(station.normalY);
    const isInView = x > 0 && x < raster.width - 1 && y > marginPx && y < raster.height - 1 - marginPx;
    return { ...place, isTrusted: isInView && shares[i] > SHOWS.alone && mean(around) > SHOWS.together };
  });
}

/** For each channel of a column, the step at each depth within range. */
function stepsIn(column: Column): number[][] {
  return column.map((values) => {
    const slopes = new Float32Array(values.length), steps: number[] = [];
    for (let at = SLOPE.length; at < values.length - SLOPE.length; at++) {
      for (let i = 0; i < SLOPE.length; i++) slopes[at] += SLOPE[i] * (values[at + 1 + i] - values[at - 1 - i]);
    }
    for (let at = REACH - RANGE; at <= REACH + RANGE; at++) steps.push(standingOut(slopes, at, BESIDE));
    return steps;
  });
}

/** The way that the colour steps in the middle of most columns. Each has one vote, however strong it is. */
function commonColour(steps: readonly (readonly (readonly number[])[])[]): number[] {
  const middles = steps.map((column) => column.map((values) => values[RANGE]));
  return middles[0].map((_, channel) => mean(middles.map((step) => step[channel] / Math.hypot(...step) || 0)));
}

/** The part of each step that has a colour. */
function towards(colour: readonly number[], steps: readonly (readonly number[])[]): number[] {
  const size = Math.hypot(...colour), parts = steps[0].map(() => 0);
  for (let k = 0; k < colour.length; k++) {
    for (let i = 0; i < parts.length; i++) parts[i] += steps[k][i] * colour[k] / size;
  }
  return parts;
}

/** Whether the sky over each column follows on from that of the last, as it does not where a wing is in front. */
function underOneSky(guesses: readonly Guess[], columns: readonly Column[]): boolean[] {
  const skies = columns.map((column) =>
    column.map((values) => mean(values.subarray(REACH + RANGE, REACH + 2 * RANGE)))
  );
  const usual = medianColour(skies.filter((_, i) => guesses[i].isTrusted));
  const start = indexOfMax(skies.map((sky, i) => guesses[i].isTrusted ? -colourDistance(sky, usual) : -Infinity));
  const isSky = skies.map((_, i) => i === start);
  for (const way of [-1, 1]) {
    for (let last = start, i = start + way; skies[i]; i += way) {
      isSky[i] = colourDistance(skies[i], skies[last]) < SKY_CHANGE.atOnce + SKY_CHANGE.perColumn * Math.abs(i - last);
      if (isSky[i]) last = i;
    }
  }
  return isSky;
}

/**
 * The cone that the trusted guesses lie about, as an offset at each, and their scatter about it. It starts from all of
 * them and sheds the far ones by degrees, since a fit that looks for the closest half would jump between the parts of a ragged edge.
 */
function coneAmong(guesses: readonly Guess[]): { offsetsRad: number[]; scatterRad: number } {
  const design = guesses.map(({ station: { azimuthRad: φ } }) => [1 - Math.cos(φ), Math.cos(φ), Math.sin(φ)]);
  const values = guesses.map(({ outRad }) => outRad);
  let weights = guesses.map(({ isTrusted }) => +isTrusted), offsetsRad = values, scatterRad = Infinity;
  for (let round = 0; round < 8 && guesses.length > 0; round++) {
    const terms = leastSquares(design, values, weights);
    if (!terms) break;
    offsetsRad = design.map((row) => innerProduct(row, terms));
    const misses = values.map((value, i) => Math.abs(value - offsetsRad[i]));
    scatterRad = robustSigma(misses.filter((_, i) => guesses[i].isTrusted));
    weights = misses.map((miss, i) => guesses[i].isTrusted ? biweight(miss, 4.685 * scatterRad) : 0);
  }
  return { offsetsRad, scatterRad };
}

/** One sigma of the blur of the step itself, without the ramp that it sits on. */
function widthOf(raster: Raster, found: readonly Guess[], stepRad: number): number {
  const levelled = typicalAcross(raster, spreadAlong(found), stepRad).map((values) => {
    const middle = values.length >> 1;
    const [inner, outer] = [-1, 1].map((way) => way * (values[middle + 14 * way] - values[middle + 8 * way]) / 6);
    const ramp = median([inner, outer, 0]);
    return values.map((value, i) => value - ramp * i);
  });
  return edgeOf(levelled, 2).width * stepRad;
}

// One pass of a trace. It straightens the image along the last guesses, takes the profile that their columns share, and
// finds that profile again in every column.
import { rayThrough } from "../../camera/camera.ts";
import type { Raster } from "../../image/raster.ts";
import { clamp, median, quantile, robustSigma, sum } from "../../numeric/statistics.ts";
import type { Vec3 } from "../../numeric/vector.ts";
import { anglesOutside } from "../cone.ts";
import { type Edge, edgeOf, type Match, matchColumns, templateOf } from "./edge_match.ts";
import { bridged, distrusted, type Guess, inRuns, type Place, pointOf, trustedOf } from "./guesses.ts";
import { MIN_HAZE_WIDTH_PX } from "./profile.ts";
import { robustCone } from "../robust_cone.ts";
import type { View } from "../stations.ts";
import { type Column, sampleColumn, scatterOf, typicalColumn } from "./strip.ts";

/** The state of a trace. */
export interface Pass {
  readonly guesses: readonly Guess[];
  /** One sigma of the edge's blur. */
  readonly widthRad: number;
  /** The scatter of the trusted guesses about a cone. */
  readonly scatterRad: number;
  /** The half-angle of that cone, up to a right angle. */
  readonly halfAngleRad: number;
}

/** How a pass samples the image. */
export interface Sampling {
  readonly raster: Raster;
  readonly view: View;
  readonly stepRad: number;
  readonly breadthPx: number;
  /** The angle of one pixel across the limb. */
  readonly pixelRad: number;
}

const MIN_POINTS = 12;
const REACH = 26;
const SEARCH_RANGE = 7;
const PROFILE_COLUMNS = 80;
/** A sky is dark under this share of the body's brightness. */
const DARK_SKY = 0.4;
/** A match may miss so many times as far as the usual one. A haze is smooth, and so matches far more closely. */
const MATCH = { misses: 6, least: 0.7, enough: 0.96, enoughForHaze: 0.997, gain: 0.2 };
/** A point within this share of the edge's width, or of a pixel, is never an outlier. */
export const NOISE_FLOOR = 0.15;

/** Better guesses, or nothing when too few columns share a profile. */
export function refine(guesses: readonly Guess[], sampling: Sampling): Pass | undefined {
  const { view, stepRad, pixelRad } = sampling;
  const columns = columnsAt(guesses, sampling);
  const trusted = columns.filter((_, i) => guesses[i].isTrusted);
  if (trusted.length < MIN_POINTS) return undefined;
  const stride = Math.ceil(trusted.length / ((view.fineness ?? 1) * PROFILE_COLUMNS));
  const sample = trusted.filter((_, i) => i % stride === 0);
  const profile = typicalColumn(sample), edge = edgeOf(profile, 4), widthRad = edge.width * stepRad;
  const isHaze = widthRad > MIN_HAZE_WIDTH_PX * pixelRad && hasDarkSky(profile, edge);
  const template = templateOf(profile, edge, { range: SEARCH_RANGE, scatter: scatterOf(sample), isHaze });
  const matches = matchColumns(columns, template);

  const standard = standardOf(matches.filter((match, i) => match && guesses[i].isTrusted) as Match[], isHaze);
  const moved = movedTo(guesses, matches, { ...sampling, edge, standard });
  const onCone = keepOnCone(moved, view, NOISE_FLOOR * Math.max(pixelRad, widthRad));
  return onCone && { ...onCone, widthRad };
}

function columnsAt(guesses: readonly Guess[], { raster, view, stepRad, breadthPx }: Sampling): Column[] {
  const grid = { reach: REACH, stepRad, breadthPx, fineness: view.fineness }, columns: Column[] = [];
  for (const { station, outRad } of guesses) columns.push(sampleColumn(raster, station, outRad, grid));
  return columns;
}

/** Each guess at its match, trusted if that is good and in view. */
function movedTo(
  guesses: readonly Guess[],
  matches: readonly (Match | undefined)[],
  { view, stepRad, pixelRad, edge, standard }: Sampling & { edge: Edge; standard: Omit<Match, "shift"> },
): Guess[] {
  const reachPx = 1.5 + 2 * edge.width * stepRad / pixelRad, moved: Guess[] = [];
  for (let i = 0; i < guesses.length; i++) {
    const { station } = guesses[i], match = matches[i];
    const outRad = guesses[i].outRad + (match ? (match.shift + edge.offset) * stepRad : 0);
    const isGood = match !== undefined && match.correlation >= standard.correlation && match.gain >= standard.gain;
    moved.push({ station, outRad, isTrusted: isGood && isInView({ station, outRad }, view, reachPx) });
  }
  return moved;
}

/** Whether the sky beyond an edge is much darker than the body within it. */
export function hasDarkSky(profile: readonly ArrayLike<number>[], edge: Edge): boolean {
  const last = profile[0].length - 1;
  const levelAt = (widths: number): number => {
    const at = clamp(Math.round(last / 2 + edge.offset + widths * edge.width), 0, last);
    return sum(profile.map((values) => values[at]));
  };
  return levelAt(3) < DARK_SKY * levelAt(-1.5);
}

/** The least that a match must reach to be about as close and as strong as the usual ones. */
function standardOf(usual: readonly Match[], isHaze: boolean): Omit<Match, "shift"> {
  const usualMiss = 1 - median(usual.map(({ correlation }) => correlation));
  return {
    correlation: clamp(1 - MATCH.misses * usualMiss, MATCH.least, isHaze ? MATCH.enoughForHaze : MATCH.enough),
    gain: MATCH.gain * quantile(usual.map(({ gain }) => gain), 0.75),
  };
}

/** Distrusts the guesses that stand alone or stray from the cone of the rest. */
function keepOnCone(
  guesses: readonly Guess[],
  { camera }: View,
  noiseFloorRad: number,
): Omit<Pass, "widthRad"> | undefined {
  const inCompany = inRuns(guesses), kept = trustedOf(inCompany), rays: Vec3[] = [];
  for (const guess of kept) rays.push(rayThrough(camera, pointOf(guess)));
  const fitted = kept.length >= MIN_POINTS && robustCone(rays, noiseFloorRad);
  if (!fitted) return undefined;
  for (let i = 0, rank = 0; i < inCompany.length; i++) {
    if (inCompany[i].isTrusted && !(fitted.weights[rank++] > 0)) inCompany[i] = distrusted(inCompany[i]);
  }
  const settled = inRuns(inCompany);
  if (trustedOf(settled).length < MIN_POINTS) return undefined;
  const scatterRad = robustSigma(anglesOutside(fitted.cone, rays));
  return { guesses: bridged(settled), scatterRad, halfAngleRad: fitted.cone.halfAngleRad };
}

/** Whether the raster holds both sides of the edge at a guess. */
function isInView(guess: Place, { width, height }: View, reachPx: number): boolean {
  const [x, y] = pointOf(guess), { normalX, normalY } = guess.station;
  const marginX = 1 + reachPx * Math.abs(normalX), marginY = 1 + reachPx * Math.abs(normalY);
  return x >= marginX && y >= marginY && x <= width - 1 - marginX && y <= height - 1 - marginY;
}

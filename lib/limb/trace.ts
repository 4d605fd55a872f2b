// Follows a candidate at full size. Each pass straightens the image along the last trace, takes the profile that its
// columns share, and finds that profile again in every column. The sampling tightens as the profile sharpens.
import { rayThrough } from "../camera/camera.ts";
import type { Raster } from "../image/raster.ts";
import { leastSquares } from "../numeric/linear_system.ts";
import { clamp, median, quantile, robustSigma, sum } from "../numeric/statistics.ts";
import type { Vec2 } from "../numeric/vector.ts";
import { angleOutside, type OrientedCone } from "./cone.ts";
import { edgeMatcher, edgeOf } from "./edge_match.ts";
import type { LimbProfile } from "./limb.ts";
import { robustCone } from "./robust_cone.ts";
import { pixelsOut, type Station, stationsAlong, type View, widen, type WideStation } from "./stations.ts";
import { type Column, type ColumnGrid, highPassed, sampleColumn, scatterOf, slopesOf, typicalColumn } from "./strip.ts";

/** Roughly where a limb runs. */
export interface Lead {
  readonly cone: OrientedCone;
  /** The stations at which its edge was seen. */
  readonly seen: readonly Station[];
  /** About how far off it may be. */
  readonly scalePx: number;
  /** Whether it is a small step on a ramp. */
  readonly isFaint?: boolean;
}

/** A limb located to a fraction of a pixel, in pixels of the raster. */
export interface Trace {
  readonly points: readonly Vec2[];
  readonly bodyPx: Vec2;
  readonly edgeWidthPx: number;
  readonly profile: LimbProfile;
  /** The length traced, over the length at which the candidate was seen. */
  readonly confirmed: number;
  /** How far the points stray from their neighbours' course, over the length traced. */
  readonly raggedness: number;
  /** Their scatter about a cone, over the same length. */
  readonly misfit: number;
  /** How far round the cone they go. */
  readonly spanRad: number;
  readonly isFaint: boolean;
}

/** Where the limb is thought to be at a station. */
interface Guess {
  readonly station: WideStation;
  readonly outRad: number;
  readonly isTrusted: boolean;
}

interface Pass {
  readonly guesses: readonly Guess[];
  readonly widthRad: number;
  readonly scatterRad: number;
}

interface Sampling {
  readonly stepRad: number;
  readonly breadthPx: number;
  readonly pixelRad: number;
  readonly isFaint: boolean;
}

const COLUMNS = 320;
const MIN_POINTS = 12;
const PASSES = 3;
const REACH = 26;
const SEARCH_RANGE = 7;
const MIN_HAZE_WIDTH_PX = 4;
const MIN_DISC_SPAN_RAD = 3.7;
/** Half the difference in the logarithm of the edge's sharpness between the two sides of a disc. */
const MIN_PHASE_CONTRAST = 0.15;
const PROFILE_REACH = 60;

/** Traces a candidate, or gives nothing when its columns share no profile. */
export function trace(raster: Raster, view: View, lead: Lead): Trace | undefined {
  const { cone, seen, scalePx, isFaint = false } = lead;
  const gaps = seen.slice(1).map((
    next,
    i,
  ) => [Math.hypot(next.x - seen[i].x, next.y - seen[i].y), next.azimuthRad - seen[i].azimuthRad]);
  const seenGapPx = median(gaps.map(([px]) => px)), seenGapRad = median(gaps.map(([, rad]) => rad));
  const breadthPx = Math.max(2, (isFaint ? 3 : 1) * seen.length * seenGapPx / COLUMNS);
  const pixelRad = 1 / median(seen.map(({ pxPerRad }) => pxPerRad));

  let pass: Pass | undefined = {
    guesses: stationsAlong(cone, view, breadthPx).map((station) => ({
      station: widen(station, cone, view.camera),
      outRad: 0,
      isTrusted: seen.some(({ azimuthRad }) => Math.abs(azimuthRad - station.azimuthRad) < 0.6 * seenGapRad),
    })),
    widthRad: scalePx * pixelRad,
    scatterRad: 0,
  };
  const seenCount = pass.guesses.filter(({ isTrusted }) => isTrusted).length;
  for (let count = 0; count < PASSES; count++) {
    const fittingRad = Math.max(
      pass.widthRad / (count === 0 ? 2 : 2.5),
      raggednessOf(pass.guesses.filter(({ isTrusted }) => isTrusted)) / 2,
    );
    const stepRad = Math.max(pixelRad / 2, isFaint ? scalePx * pixelRad : fittingRad);
    pass = refine(raster, view, pass.guesses, { stepRad, breadthPx, pixelRad, isFaint });
    if (!pass) return undefined;
    if (count === 0) pass = withoutTerminator(raster, pass, { reach: 14, stepRad: 0.7 * pixelRad, breadthPx });
  }

  const found = pass.guesses.filter(({ isTrusted }) => isTrusted), middle = found[found.length >> 1];
  const edgeWidthPx = pass.widthRad / pixelRad;
  const grid = { reach: PROFILE_REACH, stepRad: Math.max(pixelRad / 2, pass.widthRad / 4), breadthPx: 3 };
  const sparse = found.filter((_, i) => i % Math.ceil(found.length / 48) === 0);
  const profile = typicalColumn(sparse.map(({ station, outRad }) => sampleColumn(raster, station, outRad, grid)));
  return {
    points: found.map(pointOf),
    bodyPx: pointOf({ ...middle, outRad: middle.outRad - Math.min(cone.halfAngleRad / 2, 20 * scalePx * pixelRad) }),
    edgeWidthPx,
    isFaint,
    profile: { stepRad: grid.stepRad, channels: profile.map((values) => Array.from(values)) },
    // A faint lead was never seen station by station, so much of it may be hidden.
    confirmed: (isFaint ? 2 : 1) * found.length / Math.min(seenCount, pass.guesses.length),
    spanRad: found.length * breadthPx * pixelRad / Math.sin(cone.halfAngleRad),
    misfit: pass.scatterRad / pixelRad / (found.length * breadthPx),
    raggedness: raggednessOf(found) / pixelRad / (found.length * breadthPx),
  };
}

function refine(
  raster: Raster,
  view: View,
  guesses: readonly Guess[],
  { stepRad, breadthPx, pixelRad, isFaint }: Sampling,
): Pass | undefined {
  const columns = guesses.map(({ station, outRad }) =>
    sampleColumn(raster, station, outRad, { reach: REACH, stepRad, breadthPx })
  ).map((column) => isFaint ? highPassed(column) : column);
  const trusted = columns.filter((_, i) => guesses[i].isTrusted);
  if (trusted.length < MIN_POINTS) return undefined;
  const sample = trusted.filter((_, i) => i % Math.ceil(trusted.length / 80) === 0);
  const profile = typicalColumn(sample), edge = edgeOf(profile, 4);
  const levelAt = (widths: number): number =>
    sum(profile.map((values) => values[clamp(Math.round(REACH + edge.offset + widths * edge.width), 0, 2 * REACH)]));
  const isHaze = !isFaint && edge.width * stepRad > MIN_HAZE_WIDTH_PX * pixelRad && levelAt(3) < 0.4 * levelAt(-1.5);
  const matches = columns.map(edgeMatcher(profile, edge, { range: SEARCH_RANGE, scatter: scatterOf(sample), isHaze }));

  const usual = matches.filter((match, i) => match && guesses[i].isTrusted);
  const leastCorrelation = clamp(
    1 - 6 * (1 - median(usual.map((match) => match!.correlation))),
    0.7,
    isHaze ? 0.997 : 0.96,
  );
  const leastGain = 0.2 * quantile(usual.map((match) => match!.gain), 0.75);
  const moved = guesses.map(({ station, outRad }, i): Guess => {
    const match = matches[i];
    if (!match) return { station, outRad, isTrusted: false };
    const guess = { station, outRad: outRad + (match.shift + edge.offset) * stepRad, isTrusted: false };
    const isWhole = isInside(view, pointOf(guess), 1.5 + 2 * edge.width * stepRad / pixelRad, station);
    return { ...guess, isTrusted: isWhole && match.correlation >= leastCorrelation && match.gain >= leastGain };
  });

  const kept = inRuns(moved).filter(({ isTrusted }) => isTrusted);
  const rays = kept.map((guess) => rayThrough(view.camera, pointOf(guess)));
  const fitted = kept.length >= MIN_POINTS
    ? robustCone(rays, 0.15 * Math.max(pixelRad, edge.width * stepRad))
    : undefined;
  if (!fitted) return undefined;
  const inliers = new Set(kept.filter((_, i) => fitted.weights[i] > 0));
  const settled = inRuns(moved.map((guess) => ({ ...guess, isTrusted: inliers.has(guess) })));
  if (settled.filter(({ isTrusted }) => isTrusted).length < MIN_POINTS) return undefined;
  return {
    guesses: bridged(settled),
    widthRad: edge.width * stepRad,
    scatterRad: robustSigma(rays.map((ray) => angleOutside(fitted.cone, ray))),
  };
}

/**
 * Round a lit disc, the side that fades into night has a gentler edge than the limb and lies inside it. If one side is
 * plainly the gentler, only the other is kept.
 */
function withoutTerminator(raster: Raster, pass: Pass, grid: ColumnGrid): Pass {
  const found = pass.guesses.filter(({ isTrusted }) => isTrusted);
  const stepRad = median(found.slice(1).map(({ station }, i) => station.azimuthRad - found[i].station.azimuthRad));
  if (found.length * stepRad < MIN_DISC_SPAN_RAD) return pass;
  const columns = found.map(({ station, outRad }) => sampleColumn(raster, station, outRad, grid));
  if (median(columns.map(([values]) => values[0] - values[values.length - 1])) <= 0) return pass;
  const design = found.map(({ station: { azimuthRad } }) => [1, Math.cos(azimuthRad), Math.sin(azimuthRad)]);
  const [, cosine, sine] = leastSquares(design, columns.map(logSharpness)) ?? [0, 0, 0];
  if (Math.hypot(cosine, sine) < MIN_PHASE_CONTRAST) return pass;
  const isLit = ({ station }: Guess): boolean => Math.cos(station.azimuthRad - Math.atan2(sine, cosine)) > 0.1;
  if (found.filter(isLit).length * stepRad < 2) return pass;
  return { ...pass, widthRad: pass.widthRad / 2, guesses: pass.guesses.filter(isLit) };
}

/** The steepest step of a column over its whole rise, which is the same for bright ground and dark. */
function logSharpness(column: Column): number {
  const rise = Math.hypot(...column.map((values) => Math.max(...values) - Math.min(...values)));
  return Math.log((Math.max(...slopesOf(column)) + 1e-4) / (rise + 1e-4));
}

/** Unlike the scatter about a cone, this does not count the smooth swell of an oblate body or of a lens. */
function raggednessOf(found: readonly Guess[]): number {
  const lag = Math.ceil(found.length / 40), outRad = found.map((guess) => guess.outRad);
  return robustSigma(outRad.slice(lag, -lag).map((value, i) => value - (outRad[i] + outRad[i + 2 * lag]) / 2));
}

/** Distrusts a match that stands alone: a limb is found in runs. */
function inRuns(guesses: readonly Guess[]): Guess[] {
  return guesses.map((guess, i) => {
    const near = guesses.slice(Math.max(0, i - 4), i + 5);
    const hasCompany = 2 * near.filter(({ isTrusted }) => isTrusted).length >= near.length;
    return guess.isTrusted && !hasCompany ? { ...guess, isTrusted: false } : guess;
  });
}

/** Puts each untrusted guess where its trusted neighbours lead, so that the next pass looks in the right place. */
function bridged(guesses: readonly Guess[]): Guess[] {
  const trusted = guesses.filter(({ isTrusted }) => isTrusted);
  let before = 0;
  return guesses.map((guess) => {
    if (guess.isTrusted && ++before) return guess;
    return { ...guess, outRad: median(trusted.slice(Math.max(0, before - 5), before + 5).map(({ outRad }) => outRad)) };
  });
}

function pointOf({ station, outRad }: Guess): Vec2 {
  const outPx = pixelsOut(station, outRad);
  return [station.x + outPx * station.normalX, station.y + outPx * station.normalY];
}

/** Whether the raster holds both sides of an edge. */
function isInside({ width, height }: View, [x, y]: Vec2, reachPx: number, { normalX, normalY }: Station): boolean {
  const marginX = 1 + reachPx * Math.abs(normalX), marginY = 1 + reachPx * Math.abs(normalY);
  return x >= marginX && y >= marginY && x <= width - 1 - marginX && y <= height - 1 - marginY;
}

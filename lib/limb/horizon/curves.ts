// A horizon may be a step of two grey levels, too faint to follow from pixel to pixel. But it is the same step all
// along, so it stands out in a sum along the right curve. Every nearly level curve is tried, and so the same picture
// gives the same curves in a mirror or after a new encoding.
import { innerProduct } from "../../numeric/linear_system.ts";
import { clamp, mean, quantile, sum } from "../../numeric/statistics.ts";
import { COLUMN_ROWS, type LevelView } from "./level_view.ts";
import { stepAt, type Steps, stepsOf, withoutHardEdges } from "./steps.ts";

/** A curve across a level view along which the colour changes in one way. */
export interface Curve {
  /** Its row in each column. */
  readonly rows: readonly number[];
  /** The breadth of the steps that were looked for. */
  readonly scaleRows: number;
  /** The columns in which it is in the picture, and those of them that show its step. */
  readonly inView: readonly number[];
  readonly seen: readonly number[];
  /** How many show it, where one that does so faintly counts in part. */
  readonly seenColumns: number;
  /** The mean of the step along it. */
  readonly strength: number;
  /** How far its right end lies under its middle, for the tilt alone; and both ends, for the bow. */
  readonly tiltRows: number;
  readonly bowRows: number;
}

/** Sharp edges, and the soft ones of haze. */
const SCALES_ROWS = [1, 3, 8];
/** So many curves are kept at the finest scale, and fewer at the others. */
const CURVES_PER_SCALE = 12;
/** How far a horizon may lie from the roll that was voted for. */
const MAX_TILT_RAD = 0.05;
/** The search bends curves either way by the bow of this dip, and by this share of their length for the clouds. */
const MAX_DIP_RAD = 0.2, RELIEF = 0.004;
/** The tilts and bows that are tried move the ends of a curve by so many samples. */
const STRIDE = 2;
const MIN_COLUMNS = 4;
/** A curve that owes more than this share of its steps to a better one is the same edge, cut at a slant. */
const MOST_SHARED = 0.6;

interface Search {
  /** The steps that are summed, and the same with hard edges in full. */
  readonly steps: readonly Steps[];
  readonly fullSteps: readonly Steps[];
  readonly samples: number;
  /** For each column, the share of the tilt and of the bow by which it moves. */
  readonly tilting: readonly number[];
  readonly bowing: readonly number[];
}

/** The strongest distinct curves of a level view. */
export function curvesIn(view: LevelView): Curve[] {
  return SCALES_ROWS.flatMap((scaleRows) => curvesAtScale(view, scaleRows));
}

function curvesAtScale({ columns, rows, rowRad }: LevelView, scaleRows: number): Curve[] {
  if (columns.length < MIN_COLUMNS) return [];
  const [leftRad, rightRad] = [columns[0].asideRad, columns.at(-1)!.asideRad], halfRad = (rightRad - leftRad) / 2;
  const tilting = columns.map(({ asideRad }) => Math.tan(asideRad - leftRad - halfRad) / Math.tan(halfRad));
  const fullSteps = columns.map((column) => stepsOf(column, scaleRows));
  const search = {
    steps: columns.map((column, i) => withoutHardEdges(fullSteps[i], column, scaleRows)),
    fullSteps,
    samples: Math.floor(rows / scaleRows),
    tilting,
    bowing: tilting.map((share) => share * share - 1 / 3),
  };
  const strides = (mostRad: number): number => Math.ceil(mostRad / rowRad / scaleRows / STRIDE);
  const tilts = strides(MAX_TILT_RAD * Math.tan(halfRad));
  const bows = strides(MAX_DIP_RAD * (1 / Math.cos(halfRad) - 1) + RELIEF * columns.length * COLUMN_ROWS * rowRad);
  const taken = search.steps.map(() => new Uint8Array(search.samples)), curves: Curve[] = [];
  for (const peak of peaksOf(search, { tilts, bows })) {
    if (sharedPart(search, placesOn(search, peak), taken) > MOST_SHARED) continue;
    const shape = climbed(search, peak), places = placesOn(search, shape), steps = commonSteps(search, places);
    for (const [i, place] of places.entries()) {
      if (steps[i] > 0 && place > 1) taken[i].fill(1, Math.round(place) - 1, Math.round(place) + 2);
    }
    const curveRows = places.map((place) => (place + 0.5) * scaleRows - 0.5);
    const inView = [...columns.keys()].filter((i) => columns[i].inView[Math.round(curveRows[i])]);
    const support = supportOf(steps, inView), tiltRows = shape.tilt * scaleRows, bowRows = shape.bow * scaleRows;
    if (support.seen.length >= MIN_COLUMNS) {
      curves.push({ rows: curveRows, scaleRows, inView, ...support, tiltRows, bowRows });
    }
    if (curves.length >= CURVES_PER_SCALE / Math.sqrt(scaleRows)) break;
  }
  return curves;
}

/** The share of a curve's step that lies on samples which better curves have taken. */
function sharedPart(search: Search, places: readonly number[], taken: readonly Uint8Array[]): number {
  const steps = commonSteps(search, places).map((step) => Math.max(0, step));
  return sum(steps.filter((_, i) => taken[i][Math.round(places[i])])) / sum(steps);
}

/** Which columns show a curve's step, and how plainly. */
function supportOf(
  steps: readonly number[],
  inView: readonly number[],
): Pick<Curve, "seen" | "seenColumns" | "strength"> {
  const shown = inView.map((i) => steps[i]), strong = quantile(shown, 0.8);
  const presence = shown.map((step) => clamp(2 * step / strong - 0.25, 0, 1));
  return {
    seen: inView.filter((_, k) => presence[k] > 0.4),
    seenColumns: sum(presence),
    strength: Math.max(0, mean(shown)),
  };
}

interface Shape {
  readonly middle: number;
  readonly tilt: number;
  readonly bow: number;
}

const MAX_PEAKS = 6 * CURVES_PER_SCALE;

/** The shapes whose sums are larger than those of all their neighbours, the largest first. */
function peaksOf(search: Search, { tilts, bows }: Record<"tilts" | "bows", number>): Shape[] {
  const sums = Array.from(
    { length: 2 * tilts + 1 },
    (_, t) =>
      Array.from({ length: 2 * bows + 1 }, (_, b) => sumsAlong(search, STRIDE * (t - tilts), STRIDE * (b - bows))),
  );
  const peaks: (Shape & { size: number })[] = [];
  for (let t = 0; t < sums.length; t++) {
    for (let b = 0; b < sums[t].length; b++) {
      for (const middle of peaksAt(sums, t, b)) {
        peaks.push({ middle, tilt: STRIDE * (t - tilts), bow: STRIDE * (b - bows), size: sums[t][b][middle] });
      }
    }
  }
  return peaks.sort((a, b) => b.size - a.size).slice(0, MAX_PEAKS);
}

function peaksAt(sums: readonly (readonly Float32Array[])[], t: number, b: number): number[] {
  const own = sums[t][b], peaks: number[] = [];
  const around = sums.slice(Math.max(0, t - 1), t + 2).flatMap((ofTilt) => ofTilt.slice(Math.max(0, b - 1), b + 2));
  for (let i = 1; i < own.length - 1; i++) {
    let isPeak = own[i] > own[i - 1];
    for (let k = 0; isPeak && k < around.length; k++) {
      isPeak = own[i] >= around[k][i - 1] && own[i] >= around[k][i] && own[i] >= around[k][i + 1];
    }
    if (isPeak) peaks.push(i);
  }
  return peaks;
}

/** The square of the summed step along the curve of one tilt and bow, through each sample of the middle. */
function sumsAlong({ steps, samples, tilting, bowing }: Search, tilt: number, bow: number): Float32Array {
  const totals = new Float32Array(3 * samples), squares = new Float32Array(samples);
  for (let i = 0; i < steps.length; i++) {
    const column = steps[i], shift = 3 * Math.round(tilt * tilting[i] + bow * bowing[i]);
    for (let at = Math.max(0, -shift), end = totals.length - Math.max(0, shift); at < end; at++) {
      totals[at] += column[at + shift];
    }
  }
  for (let i = 0; i < samples; i++) squares[i] = totals[3 * i] ** 2 + totals[3 * i + 1] ** 2 + totals[3 * i + 2] ** 2;
  return squares;
}

function placesOn({ tilting, bowing }: Search, { middle, tilt, bow }: Shape): number[] {
  return tilting.map((share, i) => middle + tilt * share + bow * bowing[i]);
}

/** The nearest peak of the sum, to a quarter of a sample. */
function climbed(search: Search, start: Shape): Shape {
  let best = start, most = sizeOf(search, start);
  for (const stride of [1, 0.5, 0.25]) {
    for (const term of ["bow", "tilt", "middle"] as const) {
      const from = best;
      for (const way of [-stride, stride]) {
        const trial = { middle: from.middle, tilt: from.tilt, bow: from.bow };
        trial[term] += way;
        const size = sizeOf(search, trial);
        if (size > most) [best, most] = [trial, size];
      }
    }
  }
  return best;
}

function totalStep({ steps }: Search, places: readonly number[]): number[] {
  const total = [0, 0, 0];
  for (let i = 0; i < steps.length; i++) for (let k = 0; k < 3; k++) total[k] += stepAt(steps[i], places[i], k);
  return total;
}

function sizeOf(search: Search, shape: Shape): number {
  const total = totalStep(search, placesOn(search, shape));
  return innerProduct(total, total);
}

/** In each column, the part of the step that goes the way of their sum. */
function commonSteps(search: Search, places: readonly number[]): number[] {
  const total = totalStep(search, places),
    size = Math.sqrt(3 * innerProduct(total, total)),
    steps = places.map(() => 0);
  for (let i = 0; i < steps.length; i++) {
    for (let k = 0; k < 3; k++) steps[i] += total[k] / size * stepAt(search.fullSteps[i], places[i], k);
  }
  return steps;
}

// If a haze were the same all along a limb, its contours of brightness and of colour would be parallel. Cloud beneath
// it, the angle of the sun and the camera's tone curve make each bow by its own amount, and no one of them is the truth.
// How much they differ is thus the photo's own measure of how far to trust the one that was traced.
import { leastSquares } from "../../numeric/linear_system.ts";
import { biweight, mean, robustSigma, rootMeanSquare } from "../../numeric/statistics.ts";
import { angleBetween, type Vec3 } from "../../numeric/vector.ts";
import type { LimbProfile } from "../limb.ts";
import { SRGB_PEDESTAL } from "./edge_match.ts";
import { type Column, typicalColumn } from "./strip.ts";

/** Columns across a limb, each centred on a traced point. */
interface Crossings {
  readonly columns: readonly Column[];
  readonly typical: Column;
  /** Where each column is round the cone. */
  readonly azimuthsRad: readonly number[];
}

/** The contours lie this many samples outside the traced one, which is half a width of the edge each way. */
const OFFSETS = [-2, 0, 2];
/** A contour is looked for within this many samples of where it usually is. */
const REACH = 8;
/** What changes by less than this in a sample has no contour there to speak of. */
const MIN_SLOPE = 0.008;
const MIN_COLUMNS = 12;
/** The brightest of a haze lies within this many samples inside its edge. */
const PLATEAU_DEPTH = 12;

/** How the half-angles of the contours differ from the traced one's, for columns whose samples are `stepRad` apart. */
export function contoursOf(
  across: readonly Column[],
  azimuthsRad: readonly number[],
  stepRad: number,
): Pick<LimbProfile, "contours" | "contourSpreadRad"> {
  const columns = across.map(withoutGain), crossings = { columns, typical: typicalColumn(columns), azimuthsRad };
  const contours = crossings.typical.flatMap((_, channel) =>
    OFFSETS.flatMap((offset) => {
      const bend = bendOfContour(crossings, channel, offset);
      return bend === undefined ? [] : { channel, offset, bendRad: bend * stepRad };
    })
  );
  return withSpread(contours);
}

/** Some contours, with their spread. */
export function withSpread(contours: LimbProfile["contours"] = []): Pick<LimbProfile, "contours" | "contourSpreadRad"> {
  return contours.length > 0
    ? { contours, contourSpreadRad: rootMeanSquare(contours.map(({ bendRad }) => bendRad)) }
    : {};
}

/** How much wider the cone of a shallow arc grows when each of its rays moves outward by so much. */
export function bendOf(shifts: readonly number[], rays: readonly Vec3[]): number {
  const middle = rays.length >> 1;
  const design = rays.map((ray, i) => Math.sign(i - middle) * angleBetween(ray, rays[middle]))
    .map((φ) => [1 - Math.cos(φ), Math.cos(φ), Math.sin(φ)]);
  return leastSquares(design, shifts)?.[0] || 0;
}

/** What vignetting does not change, since the trace does not follow that either: the colour, or else the shape. */
function withoutGain(column: Column): Column {
  const [red, green, blue] = column.map((values) => values.map((value) => value + SRGB_PEDESTAL));
  if (blue) return [red, green].map((values) => values.map((value, i) => value / blue[i]));
  const middle = (red.length - 1) / 2, plateau = Math.max(...red.subarray(middle - PLATEAU_DEPTH, middle + 1));
  return [red.map((value) => value / plateau)];
}

function bendOfContour(
  { columns, typical, azimuthsRad }: Crossings,
  channel: number,
  offset: number,
): number | undefined {
  const values = typical[channel], at = (values.length - 1) / 2 + offset, slope = (values[at + 1] - values[at - 1]) / 2;
  if (!(Math.abs(slope) > MIN_SLOPE)) return undefined;
  const shifts = columns.map((column) => shiftToLevel(column[channel], at, { level: values[at], slope }));
  const found = [...shifts.keys()].filter((i) => !Number.isNaN(shifts[i]));
  if (found.length < Math.max(MIN_COLUMNS, 0.7 * columns.length)) return undefined;
  const middleRad = mean(found.map((i) => azimuthsRad[i])), seen = found.map((i) => shifts[i]);
  const design = found.map((i) => azimuthsRad[i] - middleRad).map((φ) => [1 - Math.cos(φ), Math.cos(φ), Math.sin(φ)]);
  const first = leastSquares(design, seen);
  if (!first) return undefined;
  const misses = design.map((row, i) => seen[i] - row[0] * first[0] - row[1] * first[1] - row[2] * first[2]);
  const cutoff = 4.685 * robustSigma(misses) + 1e-6;
  return leastSquares(design, seen, misses.map((miss) => biweight(miss, cutoff)))?.[0];
}

/** How many samples from `at` the values cross a level with the sign of `slope`; NaN if they do not within reach. */
function shiftToLevel(values: Float32Array, at: number, { level, slope }: { level: number; slope: number }): number {
  const way = (values[at] - level) * slope > 0 ? -1 : 1;
  for (let shift = 0; Math.abs(shift) < REACH; shift += way) {
    const here = values[at + shift] - level, next = values[at + shift + way] - level;
    if (here * next <= 0 && here !== next) return shift + way * here / (here - next);
  }
  return NaN;
}

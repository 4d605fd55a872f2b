// Vignetting dims the ends of a limb. Were stored values a power of the light, the match's free gain would absorb that.
// But a camera's tone curve flattens the highlights, so a dimmer haze has another shape, and is matched further in. That
// bows every limb the same way. A tone curve is one function for all colours, while a true shift moves each colour by
// its own slope, so the two can be told apart: the change of the profile P off centre is fitted as a P + b P² + c P',
// and c is the shift that the match has missed.
import type { Raster } from "../../image/raster.ts";
import { innerProduct, leastSquares } from "../../numeric/linear_system.ts";
import { mean } from "../../numeric/statistics.ts";
import { SRGB_PEDESTAL } from "./edge_match.ts";
import type { Guess } from "./guesses.ts";
import { type Column, sampleColumn, scatterOf, typicalColumn } from "./strip.ts";

const SAMPLES_PER_WIDTH = 3, REACH = 7;
/** The samples that are compared, inward and outward of the edge: those of the match, 1.5 and 2 widths. */
const INWARD = 1.5 * SAMPLES_PER_WIDTH, OUTWARD = 2 * SAMPLES_PER_WIDTH;
/** Only the mean of many columns is used, so each is read coarsely. */
const FINENESS = 0.3;
/** Under this dimming of the stored values, the shift is lost in noise. */
const MIN_DIMMING = 0.025;
/** A few percent of unknown barrel passes for up to this shift. The tone curves of real cameras give twice as much. */
const MIN_WIDTHS_PER_GAIN = 0.4;

/**
 * The points of a haze in a colour photo, moved to where they would be matched if the frame were evenly bright.
 * Undefined when the photo shows no such shift.
 */
export function withoutToneShift(
  raster: Raster,
  found: readonly Guess[],
  { widthRad, breadthPx }: { widthRad: number; breadthPx: number },
): { places: readonly Guess[]; heldWidths: number } | undefined {
  const grid = { reach: REACH, stepRad: widthRad / SAMPLES_PER_WIDTH, breadthPx, fineness: FINENESS };
  const columns = found.map(({ station, outRad }) => sampleColumn(raster, station, outRad, grid));
  const typical = typicalColumn(columns), weights = weightsOf(columns);
  const slopeAt = (channel: Float32Array, i: number): number => (channel[i + 1] - channel[i - 1]) / 2;
  const design = samplesOf(typical, (channel, i) => {
    const level = channel[i] + SRGB_PEDESTAL;
    return [slopeAt(channel, i), level, level ** 2];
  });
  const shiftIn = (change: number[]): number =>
    leastSquares(design, change, samplesOf(typical, (_, i) => weights[i]))?.[0] || 0;

  const offCentre = offCentreOf(found, raster),
    values = columns.map((column) => samplesOf(column, (channel, i) => channel[i]));
  const change = design.map((_, i) =>
    innerProduct(values.map((own) => own[i]), offCentre) / innerProduct(offCentre, offCentre)
  );
  const levels = design.map(([, level]) => level), gain = innerProduct(change, levels) / innerProduct(levels, levels);
  const shift = shiftIn(change), dimming = -gain * (Math.max(...offCentre) - Math.min(...offCentre));
  if (!(dimming > MIN_DIMMING && shift / gain > MIN_WIDTHS_PER_GAIN * SAMPLES_PER_WIDTH)) return undefined;
  return {
    places: found.map((guess, i) => ({ ...guess, outRad: guess.outRad - shift * grid.stepRad * offCentre[i] })),
    // A lens that is not yet known stretches the profile off centre, and that too passes for a shift.
    heldWidths: shiftIn(samplesOf(typical, (channel, i) => (i - REACH) * slopeAt(channel, i))) / SAMPLES_PER_WIDTH,
  };
}

/** A value for each sample of each channel, but for the first and the last, which have no slope. */
function samplesOf<T>(column: Column, valueAt: (channel: Float32Array, i: number) => T): T[] {
  return column.flatMap((channel) => Array.from({ length: channel.length - 2 }, (_, i) => valueAt(channel, i + 1)));
}

/** The square of each point's distance from the middle of the picture, less their mean. Vignetting goes with it. */
function offCentreOf(found: readonly Guess[], { width, height }: Raster): number[] {
  const squares = found.map(({ station: { x, y } }) => (x - width / 2) ** 2 + (y - height / 2) ** 2),
    usual = mean(squares);
  return squares.map((square) => square - usual);
}

/** Where cloud shows through the haze, the columns differ more than at the edge itself, and count for less. */
function weightsOf(columns: readonly Column[]): number[] {
  return scatterOf(columns).map((scatter, i, all) => {
    const from = i - REACH, taper = Math.max(0, 1 - (from / ((from < 0 ? INWARD : OUTWARD) + 1)) ** 2);
    return from < 0 ? taper / Math.max(1, scatter / (all[REACH] + 1e-6)) ** 2 : taper;
  });
}

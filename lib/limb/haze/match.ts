// Vignetting dims the ends of a limb. Were stored values a power of the light, a free gain would absorb that. But a
// camera's tone curve flattens the highlights, so a dimmer haze has another shape, and is matched further in. That bows
// every limb the same way, by up to a degree of dip. A tone curve is one function for all colours, while a true shift
// moves each colour by its own slope, so the two can be told apart. With P the mean profile, each section is fitted as
//
//     P - shift P' + P (gain + a P + b P²) + c exp(-P / toe) + stretch s P'
//
// at an angle s outside the trace. Term c is for crushed blacks, and the last for the scale that an unknown lens leaves.
import { innerProduct, leastSquares } from "../../numeric/linear_system.ts";
import { mean, median, rootMeanSquare, sum } from "../../numeric/statistics.ts";
import { CLIPPED } from "../edge_appearance.ts";
import { SRGB_PEDESTAL } from "../trace/edge_match.ts";
import { type Column, meanColumn } from "../trace/strip.ts";

/** Where the sections of a haze lie, in samples outward from their mean. */
export interface HazeMatch {
  readonly shifts: readonly number[];
  /** What the fit leaves in the inner, middle and outer part of each colour, as a further shift of each section. */
  readonly parts: readonly { readonly channel: number; readonly offset: number; readonly shifts: readonly number[] }[];
}

/** One sample of the mean profile. */
interface Sample {
  readonly channel: number;
  /** How many samples outside the trace it is. */
  readonly offset: number;
  readonly level: number;
  readonly slope: number;
  /** How much each section differs from the mean there. */
  readonly changes: readonly number[];
}

/** A quarter of a stored level. Quantisation and compression leave this much in a mean of any number of pixels. */
const LEAST_NOISE = 0.001;
/** The tone terms are up to so many times the gain, in cameras from a plain power to a film's shoulder. */
const TONE_PER_GAIN = 4;
/** The tone terms turn about this level. */
const MIDDLE_TONE = 0.6;
/** A black level that is set too high or too low acts under about this level, with this share of the tone terms' size. */
const TOE = { level: 0.12, share: 0.3 };
/** Outside these levels a channel may be clipped. */
const USABLE = { low: 0.02, high: CLIPPED };
/** Cloud that shows through the haze is alike over many samples, so its scatter counts at a high power. */
const CLOUD_POWER = 3;
/** The last four unknowns are in sigmas, so each has a prior of 0 ± 1. */
const PRIORS = [[0, 0, 1, 0, 0, 0], [0, 0, 0, 1, 0, 0], [0, 0, 0, 0, 1, 0], [0, 0, 0, 0, 0, 1]];

/**
 * Matches sections whose middle samples lie on the trace. `stretchSigma` is the share by which the lens may have stretched
 * one more than another. Undefined if they have no edge.
 */
export function matchSections(sections: readonly Column[], stretchSigma: number): HazeMatch | undefined {
  const samples = usableSamples(sections), levels = samples.map(({ level }) => level);
  const changes = sections.map((_, j) => samples.map((sample) => sample.changes[j]));
  const gains = changes.map((change) => innerProduct(change, levels) / innerProduct(levels, levels));
  const toneSigma = TONE_PER_GAIN * rootMeanSquare(gains), weights = weightsOf(samples);
  const design = samples.map(({ offset, level, slope }) => {
    const tone = level - MIDDLE_TONE, toned = toneSigma * level * tone;
    const toe = toneSigma * TOE.share * Math.exp(-level / TOE.level);
    return [-slope, level, toned, toned * tone, toe, stretchSigma * offset * slope];
  });
  const rows = [...design, ...PRIORS], rowWeights = [...weights, 1, 1, 1, 1];
  const solutions = changes.map((change) => leastSquares(rows, [...change, 0, 0, 0, 0], rowWeights) ?? [NaN]);
  if (!solutions.flat().every(Number.isFinite)) return undefined;
  const misses = samples.map((sample, i) => ({
    ...sample,
    weight: weights[i],
    changes: sample.changes.map((change, j) => change - innerProduct(design[i], solutions[j])),
  }));
  return { shifts: solutions.map(([shift]) => shift), parts: partsOf(misses, sections[0][0].length / 3) };
}

/** The samples that have a slope, and that no section has clipped. */
function usableSamples(sections: readonly Column[]): Sample[] {
  return meanColumn(sections).flatMap((profile, channel) =>
    [...profile.keys()].slice(1, -1).flatMap((at) => {
      const values = sections.map((section) => section[channel][at]);
      if (!values.every((value) => value > USABLE.low && value < USABLE.high)) return [];
      return {
        channel,
        offset: at - (profile.length - 1) / 2,
        level: profile[at] + SRGB_PEDESTAL,
        slope: (profile[at + 1] - profile[at - 1]) / 2,
        changes: values.map((value) => value - profile[at]),
      };
    })
  );
}

/** Light changes smoothly along a limb and cloud does not, so a section's bend from its neighbours tells the noise. */
function weightsOf(samples: readonly Sample[]): number[] {
  const scatters = samples.map(({ changes }) =>
    rootMeanSquare(changes.slice(2).map((next, j) => next - 2 * changes[j + 1] + changes[j])) / Math.sqrt(6)
  );
  const inSky = Math.max(median(scatters.filter((_, i) => samples[i].offset >= 0)), LEAST_NOISE / 4);
  return scatters.map((scatter) => (LEAST_NOISE * Math.max(1, scatter / inSky) ** CLOUD_POWER) ** -2);
}

/** The shifts that the misses of each part look like. One with little slope counts for as little as it did in the fit. */
function partsOf(misses: readonly (Sample & { weight: number })[], partLength: number): HazeMatch["parts"] {
  const zoneOf = ({ offset }: Sample): number => Math.round(offset / partLength);
  const parts = [...Map.groupBy(misses, (miss) => `${miss.channel} ${zoneOf(miss)}`).values()];
  const powers = parts.map((part) => sum(part.map(({ weight, slope }) => weight * slope ** 2)));
  return parts.map((part, k) => ({
    channel: part[0].channel,
    offset: zoneOf(part[0]),
    shifts: part[0].changes.map((_, j) =>
      -sum(part.map(({ weight, slope, changes }) => weight * slope * changes[j])) /
        Math.sqrt(powers[k] * mean(powers)) || 0
    ),
  }));
}

import { DEGREE } from "../../geodesy/angles.ts";

/** The two parameters of Wait's exponential profile of the lower ionosphere. */
export interface Ionosphere {
  /** The reference height h′. */
  readonly heightKm: number;
  /** The sharpness β. */
  readonly sharpnessPerKm: number;
}

/** How the ionosphere passes from day to night. */
export interface TerminatorOptions {
  /** By default 74 km and 0.3 per km. */
  readonly day?: Ionosphere;
  /** By default 86 km and 0.5 per km. */
  readonly night?: Ionosphere;
  /** The solar zenith angles at which the day ends and the night begins; by default 90° and 100°. */
  readonly twilightDeg?: readonly [dayEnds: number, nightBegins: number];
}

/**
 * Ferguson's fit of 1980 to latitude, solar zenith angle and month, without its terms for sunspots and magnetic
 * activity. `month` runs from 1 to 12; with none, the seasonal term is left out.
 */
export function fergusonIonosphere(latDeg: number, zenithDeg: number, month?: number): Ionosphere {
  if (month !== undefined && !(month >= 1 && month <= 12)) throw new RangeError(`Month ${month} is not in [1, 12]`);
  const sun = Math.cos(zenithDeg * DEGREE), latitude = Math.cos(latDeg * DEGREE);
  const season = month === undefined ? 0 : Math.cos(2 * Math.PI * (month - 0.5) / 12);
  return {
    heightKm: 74.37 - 8.097 * sun + 5.779 * latitude - 1.213 * season,
    sharpnessPerKm: 0.3849 - 0.1658 * sun - 0.08584 * latitude + 0.1296 * season,
  };
}

/** A uniform day and a uniform night, joined by a straight line across the twilight. */
export function linearTerminator(zenithDeg: number, options: TerminatorOptions = {}): Ionosphere {
  const [dayEnds, nightBegins] = twilightOf(options);
  return blend(Math.min(1, Math.max(0, (zenithDeg - dayEnds) / (nightBegins - dayEnds))), options);
}

/** Day and night joined by a logistic curve centred on the twilight. Its steepness is 1 per degree by default. */
export function smoothTerminator(
  zenithDeg: number,
  options: TerminatorOptions & { readonly steepnessPerDeg?: number } = {},
): Ionosphere {
  const [dayEnds, nightBegins] = twilightOf(options), { steepnessPerDeg = 1 } = options;
  return blend(1 / (1 + Math.exp(-steepnessPerDeg * (zenithDeg - (dayEnds + nightBegins) / 2))), options);
}

/**
 * A Fourier series in the solar zenith angle, to add to h′ or β. The coefficients are the constant, the factors of
 * the cosines, and as many of the sines: `[c0, a1, a2, b1, b2]` for two harmonics.
 */
export function fourierPerturbation(zenithDeg: number, coefficients: readonly number[], periodDeg = 45): number {
  const harmonics = (coefficients.length - 1) / 2, phase = 2 * Math.PI * zenithDeg / periodDeg;
  if (!Number.isInteger(harmonics)) {
    throw new RangeError(`${coefficients.length} coefficients are not a constant, cosines and as many sines`);
  }
  if (!(periodDeg > 0)) throw new RangeError(`A period of ${periodDeg}° is not positive`);
  let sum = coefficients[0];
  for (let k = 1; k <= harmonics; k++) {
    sum += coefficients[k] * Math.cos(k * phase) + coefficients[harmonics + k] * Math.sin(k * phase);
  }
  return sum;
}

function twilightOf({ twilightDeg = [90, 100] }: TerminatorOptions): readonly [number, number] {
  if (twilightDeg[0] < twilightDeg[1]) return twilightDeg;
  throw new RangeError(`The day must end before the night begins, not at ${twilightDeg.join("° and ")}°`);
}

function blend(nightShare: number, options: TerminatorOptions): Ionosphere {
  const { day = { heightKm: 74, sharpnessPerKm: 0.3 }, night = { heightKm: 86, sharpnessPerKm: 0.5 } } = options;
  return {
    heightKm: day.heightKm + nightShare * (night.heightKm - day.heightKm),
    sharpnessPerKm: day.sharpnessPerKm + nightShare * (night.sharpnessPerKm - day.sharpnessPerKm),
  };
}

/**
 * Integrals along an ellipsoid have smooth periodic integrands, whose Fourier coefficients fall as the powers of the
 * third flattening. A few samples therefore give them to rounding error, for any flattening.
 */

/** The harmonics that a function has: cos 2jx, sin 2jx, or sin (2j + 1)x. */
export type Harmonics = "even cosines" | "even sines" | "odd sines";

/** A periodic function as its harmonics. */
export interface FourierSeries {
  readonly harmonics: Harmonics;
  readonly coefficients: Float64Array;
}

const MOST_TERMS = 4096;

/** How many terms reach rounding error when each is `ratio` times the one before. */
export function termsFor(ratio: number): number {
  return Math.min(MOST_TERMS, 3 + Math.ceil(Math.log(2 ** -56) / Math.log(Math.abs(ratio)) || 0));
}

/** The series of a function, from `terms` samples between 0 and a right angle. */
export function fourierSeries(sample: (angle: number) => number, harmonics: Harmonics, terms: number): FourierSeries {
  const step = Math.PI / (4 * terms), wave = harmonics === "even cosines" ? Math.cos : Math.sin;
  const turn = new Float64Array(8 * terms).map((_, index) => wave(index * step));
  const samples = new Float64Array(terms).map((_, index) => sample((2 * index + 1) * step));
  const coefficients = samples.map((_, term) => {
    const frequency = frequencyOf(term, harmonics);
    let sum = 0;
    for (let index = 0; index < terms; index++) sum += samples[index] * turn[frequency * (2 * index + 1) % turn.length];
    return (frequency === 0 ? 1 : 2) * sum / terms;
  });
  return { harmonics, coefficients };
}

/** The value of a series at an angle in radians. */
export function evaluate({ harmonics, coefficients }: FourierSeries, angle: number): number {
  const wave = harmonics === "even cosines" ? Math.cos : Math.sin;
  return coefficients.reduceRight((sum, size, term) => sum + size * wave(frequencyOf(term, harmonics) * angle), 0);
}

/** The integral from `start` to `start + span`, with no loss when the span is short. */
export function integrate({ harmonics, coefficients }: FourierSeries, start: number, span: number): number {
  const wave = harmonics === "even cosines" ? Math.cos : Math.sin, middle = start + span / 2;
  return coefficients.reduceRight((sum, size, term) => {
    const frequency = frequencyOf(term, harmonics);
    return sum + size * wave(frequency * middle) * (frequency ? 2 * Math.sin(frequency * span / 2) / frequency : span);
  }, 0);
}

function frequencyOf(term: number, harmonics: Harmonics): number {
  return 2 * term + (harmonics === "odd sines" ? 1 : 0);
}

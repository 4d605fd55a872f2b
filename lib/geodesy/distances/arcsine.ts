/**
 * An arcsine with no branch, several times quicker than `Math.asin` on scattered input and as accurate. It turns the
 * angle back by the nearest one of a table, which leaves so little that three terms of the series finish it.
 */

const STEPS = 256;

/** Angles from 0 to a right angle, evenly spaced in sine less cosine. */
const ANGLES = Float64Array.from(
  { length: 2 * STEPS + 1 },
  (_, step) => step === 0 ? 0 : Math.PI / 4 + Math.asin((step / STEPS - 1) * Math.SQRT1_2),
);
const SINES = ANGLES.map(Math.sin), COSINES = ANGLES.map(Math.cos);

/** The angle from 0 to π/2 with this squared sine, which may pass 1 by rounding. */
export function arcsineOfRoot(sinSquared: number): number {
  const sin = Math.sqrt(sinSquared), cos = Math.sqrt(Math.abs(1 - sinSquared));
  const step = ((sin - cos + 1) * STEPS + 0.5) | 0, rest = sin * COSINES[step] - cos * SINES[step], rest2 = rest * rest;
  return ANGLES[step] + rest * (1 + rest2 * (1 / 6 + rest2 * (3 / 40)));
}

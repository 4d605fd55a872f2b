import { geodesicInverse } from "../../lib/geodesy/mod.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { near } from "../support/assertions.ts";

/** A place. */
export const at = (latDeg, lonDeg) => ({ latDeg, lonDeg });

/** Seeded places, even over the sphere. */
export function scattered(count, seed = 1) {
  const random = seededRandom(seed);
  return Array.from(
    { length: count },
    () => at(Math.asin(random.uniform(-1, 1)) * 180 / Math.PI, random.uniform(-180, 180)),
  );
}

/** Asserts that two places are within so many metres. */
export function samePlace(actual, expected, toleranceM) {
  near(
    geodesicInverse(actual, expected).distanceM,
    0,
    toleranceM,
    `${JSON.stringify([actual, expected])}, metres apart`,
  );
}

/** Simpson's rule. */
export function integral(integrand, from, to, steps = 4000) {
  let sum = 0;
  for (let step = 0; step <= steps; step++) {
    sum += integrand(from + (to - from) * step / steps) * (step % steps === 0 ? 1 : step % 2 ? 4 : 2);
  }
  return sum * (to - from) / steps / 3;
}

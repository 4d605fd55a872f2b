// Kepler's problem in universal variables (Bate, Mueller and White, chapter 4), which serves every conic. With
// z = αχ² and α = 1/a, the universal anomaly χ solves
//
//   √μ t = (r·v / √μ) χ² C(z) + (1 - α r) χ³ S(z) + r χ
//
// The slope of the right side is the distance from the centre, which is positive, so the root is unique.

import { addScaled, cross, dot, norm, scale } from "../numeric/vector.ts";
import { EARTH_GM, type State, type Trajectory } from "./state.ts";
import { elapsedSeconds } from "./time.ts";

/** An orbit about a point mass at the Earth's centre, from its state in the celestial frame (GCRS) at an epoch. */
export function twoBodyOrbit(state: State, epochMs: number, name = "two-body orbit"): Trajectory {
  return { name, stateAt: (unixMs) => propagateTwoBody(state, elapsedSeconds(epochMs, unixMs)) };
}

/** The state some seconds later on an ellipse, parabola or hyperbola about a mass of `gm` m³/s². Exact to rounding. */
export function propagateTwoBody({ positionM, velocityMPerS }: State, seconds: number, gm = EARTH_GM): State {
  if (!(norm(cross(positionM, velocityMPerS)) > 0 && Number.isFinite(seconds) && gm > 0)) {
    throw new RangeError(
      `Position (${positionM}) m and velocity (${velocityMPerS}) m/s give no orbit for ${seconds} s.`,
    );
  }
  const r = norm(positionM), rootGm = Math.sqrt(gm), radial = dot(positionM, velocityMPerS) / rootGm;
  const alpha = 2 / r - dot(velocityMPerS, velocityMPerS) / gm;
  const chi = solveIncreasing(rootGm * seconds / r, (chi) => {
    const [c, s] = stumpff(alpha * chi * chi);
    return radial * chi * chi * c + (1 - alpha * r) * chi ** 3 * s + r * chi - rootGm * seconds;
  });
  const z = alpha * chi * chi, [c, s] = stumpff(z);
  const position = addScaled(scale(positionM, 1 - chi * chi * c / r), velocityMPerS, seconds - chi ** 3 * s / rootGm);
  const distance = norm(position);
  const fDot = rootGm * chi * (z * s - 1) / (r * distance), gDot = 1 - chi * chi * c / distance;
  return { positionM: position, velocityMPerS: addScaled(scale(positionM, fDot), velocityMPerS, gDot) };
}

/** The root of an increasing function, by bisection. The guess has the sign of the root. */
function solveIncreasing(guess: number, miss: (x: number) => number): number {
  // An overflow to NaN counts as beyond the root.
  const isShort = (x: number): boolean => Math.sign(guess) * miss(x) < 0;
  let near = 0, far = guess;
  while (isShort(far)) [near, far] = [far, 2 * far];
  for (let middle = (near + far) / 2; middle !== near && middle !== far; middle = (near + far) / 2) {
    if (isShort(middle)) near = middle;
    else far = middle;
  }
  return far;
}

/** Stumpff's functions C and S. */
function stumpff(z: number): [c: number, s: number] {
  const root = Math.sqrt(Math.abs(z));
  if (z > 1) return [(1 - Math.cos(root)) / z, (root - Math.sin(root)) / root ** 3];
  if (z < -1) return [(1 - Math.cosh(root)) / z, (Math.sinh(root) - root) / root ** 3];
  let c = 0, s = 0;
  for (let k = 1, term = 1 / 2; k <= 10; term *= -z / ((2 * k + 1) * (2 * k + 2)), k++) {
    c += term;
    s += term / (2 * k + 1);
  }
  return [c, s];
}

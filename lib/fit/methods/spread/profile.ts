// The profile of a parameter is the rise in χ² when it is held at each value and the others are fitted again. Its
// signed root is a normal deviate, so the interval at z sigmas ends where the profile reaches z² (Wilks 1938).
import type { Vec2 } from "../../../numeric/vector.ts";
import { moved, noiseOf, type Problem, residualsOf, settle, squaresAt } from "./problem.ts";

const STEPS_PER_SIGMA = 4;
const MAX_STEPS = 60;

/** Pairs of the signed root of the rise and the parameter's value, in order, out to `sigmas` or as far as it rises. */
export function profileOf(problem: Problem, scan: { place: number; sigma: number; sigmas: number }): Vec2[] {
  const { place, sigma, sigmas } = scan, residuals = residualsOf(problem), { sigmaPx } = noiseOf(problem);
  const others = problem.free.filter((other) => other !== place), best = settle(residuals, problem.pose, problem.free);
  const least = squaresAt(residuals, best);
  const side = (sign: number): Vec2[] => {
    const points: Vec2[] = [];
    let pose = best, step = sigma / STEPS_PER_SIGMA, root = 0;
    for (let i = 0; i < MAX_STEPS && root < sigmas; i++) {
      pose = settle(residuals, moved(pose, [place], [sign * step]), others);
      const next = Math.sqrt(Math.max(0, squaresAt(residuals, pose) - least)) / sigmaPx;
      // A profile that flattens is followed with longer steps.
      if (!(next - root > 0.5 / STEPS_PER_SIGMA)) step *= 1.5;
      if (next > root) points.push([sign * (root = next), pose[place]]);
    }
    return points;
  };
  return [...side(-1).reverse(), [0, best[place]], ...side(1)];
}

/** The value at which a profile's signed root is `sigmas`; infinite if it never rises so far. */
export function valueOnProfile(profile: readonly Vec2[], sigmas: number): number {
  const above = profile.findIndex(([root]) => root >= sigmas);
  if (above < 0) return Infinity;
  if (above === 0) return profile[0][0] === sigmas ? profile[0][1] : -Infinity;
  const [[lowRoot, low], [highRoot, high]] = profile.slice(above - 1);
  return low + (high - low) * (sigmas - lowRoot) / (highRoot - lowRoot);
}

// Generalised simulated annealing (Tsallis and Stariolo 1996) with a local search (Xiang, Sun, Fan and Gong 1997).
// Jumps come from a heavy-tailed distribution that narrows as the temperature falls. At each temperature a chain first
// moves every coordinate at once, then each alone.
import type { Random } from "../random.ts";
import { descend } from "./lbfgsb.ts";
import { improves, lowest, randomPoint, type Sample, sampleAt, type Search, type Setup } from "./search.ts";

const VISITING = 2.62;
const ACCEPTANCE = -5;
const RESTART_RATIO = 2e-5;
/** The temperatures are those usual for ranges about this wide, so jumps in the unit cube are divided by it. */
const NOMINAL_RANGE = 10;
/** A chain that has not beaten the best for this many temperatures has its own best polished. */
const POLISH_EVERY = 10;

/** The global minimum by dual annealing. */
export function* dualAnnealing(setup: Setup): Search {
  let current = yield* sampleAt(setup.start ?? randomPoint(setup));
  let best: Sample = yield* descend(current), bestVisit: Sample | undefined;
  for (let iteration = 0, age = 0, idle = 0; iteration < setup.maxIterations; iteration++, age++) {
    const cooling = (2 ** (VISITING - 1) - 1) / ((age + 2) ** (VISITING - 1) - 1);
    const temperature = setup.initialTemperature * cooling;
    for (let link = 0; link < 2 * setup.size; link++) {
      const visit = yield* sampleAt(jump(current.x, { temperature, only: link - setup.size }, setup.random));
      if (setup.random.uniform() < chanceOf(visit.value - current.value, temperature / (age + 1))) current = visit;
      bestVisit = lowest([bestVisit ?? visit, visit]);
    }
    const before = best.value;
    if (bestVisit!.value < best.value || iteration % POLISH_EVERY === POLISH_EVERY - 1) {
      const polished = yield* descend(bestVisit!);
      [best, current, bestVisit] = [lowest([best, polished]), lowest([current, polished]), undefined];
    }
    if (cooling < RESTART_RATIO) [current, age] = [yield* sampleAt(randomPoint(setup)), -1];
    setup.report(best);
    idle = improves(best.value, before) ? 0 : idle + 1;
    // The first hundred temperatures are so hot that they are only a random search.
    if (idle >= 3 * setup.patience) return { ...best, stop: "no-improvement" };
  }
  return { ...best, stop: "max-iterations" };
}

/** Moves every coordinate when `only` is negative, and wraps round the cube. */
function jump(x: readonly number[], move: { temperature: number; only: number }, random: Random): number[] {
  return x.map((at, i) => {
    if (move.only >= 0 && i !== move.only) return at;
    const moved = at + tsallisStep(move.temperature, random) / NOMINAL_RANGE;
    return Math.abs(moved) < 1e8 ? moved - Math.floor(moved) : random.uniform();
  });
}

/** The visiting distribution is Student's t with (3 - q) / (q - 1) degrees of freedom, drawn by Bailey's method. */
function tsallisStep(temperature: number, random: Random): number {
  const freedom = (3 - VISITING) / (VISITING - 1);
  const radius = Math.sqrt(freedom * ((1 - random.uniform()) ** (-2 / freedom) - 1));
  return radius * Math.cos(random.uniform(0, 2 * Math.PI)) * temperature ** (1 / (3 - VISITING)) /
    Math.sqrt(3 - VISITING);
}

function chanceOf(rise: number, temperature: number): number {
  if (!(rise > 0)) return 1;
  return Math.max(0, 1 - (1 - ACCEPTANCE) * rise / temperature) ** (1 / (1 - ACCEPTANCE));
}

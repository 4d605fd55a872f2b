// Basin hopping (Wales and Doye 1997): a Metropolis walk from one local minimum to another. The reach of a hop adapts
// so that about half of them end in a different basin that is accepted, or in the same one.
import { descend } from "./lbfgsb.ts";
import { improves, lowest, randomPoint, type Sample, sampleAt, type Search, type Setup } from "./search.ts";

const ADAPT_EVERY = 10;
const ADAPT_FACTOR = 0.8;

/** The global minimum by basin hopping. */
export function* basinHopping(setup: Setup): Search {
  const { random } = setup;
  let current: Sample = yield* descend(yield* sampleAt(setup.start ?? randomPoint(setup)));
  let best = current, reach = setup.stepSize, accepted = 0;
  for (let hop = 1, idle = 0; hop <= setup.maxIterations; hop++) {
    const landing = current.x.map((at) => reflect(at + random.uniform(-reach, reach)));
    const found = yield* descend(yield* sampleAt(landing));
    if (!(random.uniform() >= Math.exp((current.value - found.value) / setup.temperature))) {
      current = found;
      accepted++;
    }
    if (hop % ADAPT_EVERY === 0) {
      reach = 2 * accepted >= ADAPT_EVERY ? Math.min(1, reach / ADAPT_FACTOR) : reach * ADAPT_FACTOR;
      accepted = 0;
    }
    idle = improves(found.value, best.value) ? 0 : idle + 1;
    best = lowest([best, found]);
    setup.report(best);
    if (idle >= setup.patience) return { ...best, stop: "no-improvement" };
  }
  return { ...best, stop: "max-iterations" };
}

function reflect(at: number): number {
  return Math.abs(at - 2 * Math.round(at / 2));
}

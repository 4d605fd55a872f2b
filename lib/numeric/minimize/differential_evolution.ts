// Differential evolution (Storn and Price 1997), from a Latin hypercube, with a dithered weight and a final polish.
// A whole generation is bred before any member is replaced, so that it can be evaluated in any order.
import { mean, rootMeanSquare } from "../statistics.ts";
import { descend } from "./lbfgsb.ts";
import { lowest, type Sample, samplesAt, type Search, type Setup, type StopReason } from "./search.ts";

/** A population this narrow has converged, though its values near zero never agree in proportion. */
const NARROWEST = 1e-6;

/** The global minimum by differential evolution, with the last population. */
export function* differentialEvolution(setup: Setup): Search {
  const founders = latinHypercube(Math.max(6, Math.round(setup.populationPerParameter * setup.size)), setup);
  let population = yield* samplesAt(setup.start ? founders.with(0, [...setup.start]) : founders);
  let stop: StopReason = "max-iterations";
  for (let generation = 0; generation < setup.maxIterations && stop !== "converged"; generation++) {
    const trials = yield* samplesAt(breed(population, setup));
    population = population.map((member, i) => trials[i].value <= member.value ? trials[i] : member);
    setup.report(lowest(population));
    if (hasConverged(population, setup.tolerance)) stop = "converged";
  }
  const { x, value } = yield* descend(lowest(population));
  return { x, value, stop, population };
}

function latinHypercube(count: number, { size, random }: Setup): number[][] {
  const columns = Array.from({ length: size }, () => {
    const strata = Array.from({ length: count }, (_, i) => (i + random.uniform()) / count);
    for (let i = count - 1; i > 0; i--) {
      const j = random.integer(i + 1);
      [strata[i], strata[j]] = [strata[j], strata[i]];
    }
    return strata;
  });
  return Array.from({ length: count }, (_, i) => columns.map((column) => column[i]));
}

function breed(population: readonly Sample[], { random, size, mutation, recombination, strategy }: Setup): number[][] {
  const weight = random.uniform(...mutation), best = lowest(population);
  return population.map((parent, index) => {
    const picked = new Set([index]);
    while (picked.size < 4) picked.add(random.integer(population.length));
    const [, a, b, c] = [...picked].map((i) => population[i].x), base = strategy === "best1bin" ? best.x : c;
    const forced = random.integer(size);
    return parent.x.map((inherited, i) => {
      if (i !== forced && random.uniform() >= recombination) return inherited;
      const mutant = base[i] + weight * (a[i] - b[i]);
      // Landing between the parent and the wall lets a population reach a minimum that lies on it.
      return mutant >= 0 && mutant <= 1 ? mutant : random.uniform(inherited, +(mutant > 1));
    });
  });
}

function hasConverged(population: readonly Sample[], tolerance: number): boolean {
  const spreadOf = (values: number[]): number => {
    const middle = mean(values);
    return rootMeanSquare(values.map((value) => value - middle));
  };
  const values = population.map(({ value }) => value);
  return spreadOf(values) <= tolerance * Math.abs(mean(values)) + 1e-12 ||
    population[0].x.every((_, i) => spreadOf(population.map(({ x }) => x[i])) < NARROWEST);
}

import { mixBits, type Random, seededRandom } from "../../numeric/random.ts";

/** Random draws in the shapes that the sampler needs. */
export interface RandomDraws extends Random {
  /** True with a probability. */
  chance(probability: number): boolean;
  /** Uniform in the logarithm. */
  logUniform(low: number, high: number): number;
  /** Normal. */
  around(mean: number, sigma: number): number;
  /** One of a list. */
  pick<T>(choices: readonly T[]): T;
}

/** Draws for one topic of one scene, so that a change to how one thing is drawn leaves the others as they were. */
export function drawsFor(seed: number, topic: string): RandomDraws {
  const random = seededRandom([...topic].reduce((bits, letter) => mixBits(bits + letter.charCodeAt(0)), mixBits(seed)));
  return {
    ...random,
    chance: (probability) => random.uniform() < probability,
    logUniform: (low, high) => low * (high / low) ** random.uniform(),
    around: (mean, sigma) => mean + sigma * random.normal(),
    pick: (choices) => choices[random.integer(choices.length)],
  };
}

/** A reproducible stream of random numbers. */
export interface Random {
  /** Uniform in `[low, high)`, by default `[0, 1)`. */
  uniform(low?: number, high?: number): number;
  /** Standard normal. */
  normal(): number;
  /** A whole number in `[0, count)`. */
  integer(count: number): number;
}

/** Random numbers that depend on `seed` alone: a Weyl sequence through a 32-bit avalanche hash. */
export function seededRandom(seed: number): Random {
  let state = mixBits(seed);
  const next = (): number => mixBits(state = (state + 0x9e3779b9) | 0) / 2 ** 32;
  return {
    uniform: (low = 0, high = 1) => low + (high - low) * next(),
    normal: () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()),
    integer: (count) => Math.floor(next() * count),
  };
}

/** The root of x⁵ = x + 1, whose inverse powers step through four dimensions as the golden ratio does through one. */
const GOLDEN_4 = 1.1673039782614187;

/** Triples of standard normal numbers that fill their space more evenly than chance would. The seed shifts them. */
export function evenNormalDraws(triples: number, seed: number): Float64Array {
  const random = seededRandom(seed), draws = new Float64Array(3 * triples);
  const steps = [1, 2, 3, 4].map((power) => GOLDEN_4 ** -power), place = steps.map(() => random.uniform());
  for (let i = 0; i < draws.length; i += 3) {
    for (let k = 0; k < 4; k++) place[k] = (place[k] + steps[k]) % 1;
    const radius = Math.sqrt(-2 * Math.log(1 - place[0]));
    draws[i] = radius * Math.cos(2 * Math.PI * place[1]);
    draws[i + 1] = radius * Math.sin(2 * Math.PI * place[1]);
    draws[i + 2] = Math.sqrt(-2 * Math.log(1 - place[2])) * Math.cos(2 * Math.PI * place[3]);
  }
  return draws;
}

/** Scrambles a 32-bit integer so that every input bit moves every output bit. */
export function mixBits(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}

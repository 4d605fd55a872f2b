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

/** The first standard normal numbers of a seed's stream. */
export function normalDraws(count: number, seed: number): Float64Array {
  const random = seededRandom(seed), draws = new Float64Array(count);
  for (let i = 0; i < count; i++) draws[i] = random.normal();
  return draws;
}

/** Scrambles a 32-bit integer so that every input bit moves every output bit. */
export function mixBits(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}

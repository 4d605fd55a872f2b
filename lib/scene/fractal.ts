import { seededRandom } from "../numeric/random.ts";

const SIDE = 256, MASK = SIDE - 1;
/** Texels across the largest and the smallest feature of the tile. */
const LARGEST = 32, SMALLEST = 4;
/** Each of the three layers is this much finer than the last. */
const REFINEMENT = 11.3;

/** A random field on a plane, with zero mean, unit variance and detail over a thousandfold range of scales. */
export class Fractal {
  readonly #tile = new Float32Array(SIDE * SIDE);
  readonly #texelsPerUnit: number;
  readonly #falloff: number;
  readonly #norm: number;

  /** `size` is that of the largest features. Amplitude goes as size to the power `smoothness`. */
  constructor(seed: number, size: number, smoothness: number) {
    this.#texelsPerUnit = LARGEST / size;
    this.#falloff = REFINEMENT ** -smoothness;
    this.#norm = 1 / Math.hypot(1, this.#falloff, this.#falloff ** 2);
    const random = seededRandom(seed), tile = this.#tile;
    for (let cell = LARGEST; cell >= SMALLEST; cell /= 2) {
      const count = SIDE / cell, knots = Float32Array.from({ length: count * count }, random.normal);
      addOctave(tile, knots, cell ** smoothness);
    }
    let sum = 0, squares = 0;
    for (let i = 0; i < tile.length; i++) {
      sum += tile[i];
      squares += tile[i] * tile[i];
    }
    const mean = sum / tile.length, sigma = Math.sqrt(squares / tile.length - mean * mean);
    for (let i = 0; i < tile.length; i++) tile[i] = (tile[i] - mean) / sigma;
  }

  /** The field at a point, without the detail that a pixel of size `footprint` would average away. */
  at(x: number, y: number, footprint: number): number {
    let u = x * this.#texelsPerUnit, v = y * this.#texelsPerUnit, texels = footprint * this.#texelsPerUnit;
    let total = 0, weight = this.#norm;
    for (let layer = 0; layer < 3 && texels < LARGEST; layer++) {
      const fade = 1 - texels / LARGEST;
      total += weight * fade * fade * this.#texel(u, v);
      // Turned as well as shrunk, so that the layers' grids never line up.
      const turned = REFINEMENT * (0.8 * u - 0.6 * v) + 71;
      v = REFINEMENT * (0.6 * u + 0.8 * v) + 37;
      u = turned;
      texels *= REFINEMENT;
      weight *= this.#falloff;
    }
    return total;
  }

  #texel(u: number, v: number): number {
    const column = Math.floor(u), row = Math.floor(v), right = u - column, tile = this.#tile;
    const left = column & MASK, next = (column + 1) & MASK, top = (row & MASK) * SIDE, low = ((row + 1) & MASK) * SIDE;
    const upper = tile[top + left] + right * (tile[top + next] - tile[top + left]);
    return upper + (v - row) * (tile[low + left] + right * (tile[low + next] - tile[low + left]) - upper);
  }
}

/** Adds a square of knots to the tile, eased between them and wrapping round. */
function addOctave(tile: Float32Array, knots: Float32Array, amplitude: number): void {
  const count = Math.sqrt(knots.length), cell = SIDE / count, shift = 7 * count;
  for (let y = 0; y < SIDE; y++) {
    const top = (y / cell | 0) * count, low = (top + count) % knots.length, down = ease(y % cell / cell);
    for (let x = 0; x < SIDE; x++) {
      const left = x / cell | 0, next = (left + 1) % count, right = ease(x % cell / cell);
      const upper = knots[top + left] + right * (knots[top + next] - knots[top + left]);
      const lower = knots[low + left] + right * (knots[low + next] - knots[low + left]);
      tile[((y + shift + 1) & MASK) * SIDE + ((x + shift + 2) & MASK)] += amplitude * (upper + down * (lower - upper));
    }
  }
}

/** Rises smoothly from 0 at 0 to 1 at 1, and is level outside. */
export function ease(share: number): number {
  return share <= 0 ? 0 : share >= 1 ? 1 : share * share * (3 - 2 * share);
}

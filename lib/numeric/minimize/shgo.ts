// Simplicial homology global optimisation (Endres, Sandrock and Focke 2018). The cube is sampled at the vertices of
// a simplicial complex whose edges point downhill. A vertex with no lower neighbour marks, by Sperner's lemma, a
// stationary point in its star, and starts one local search. The count of such vertices is the rank of the first
// homology group; the complex is refined until that stops growing, or the best minimum stops improving.
//
// The complex is Freudenthal's triangulation of a grid, in which two vertices are joined when they differ by one step
// in the same sense along any set of axes. Each round has about twice the vertices of the last.
import { InputError } from "../../io/input_error.ts";
import { descend } from "./lbfgsb.ts";
import { improves, lowest, type Sample, sampleAt, samplesAt, type Search, type Setup } from "./search.ts";

const MAX_SIZE = 10;
const MAX_VERTICES = 300_000;

/** The global minimum by SHGO. Its population is the distinct local minima that it met, lowest first. */
export function* shgo(setup: Setup): Search {
  const { size } = setup;
  if (size > MAX_SIZE) {
    throw new InputError(`SHGO cannot sample ${size} parameters. Use at most ${MAX_SIZE}, or another minimiser.`);
  }
  let best: Sample = yield* descend(yield* sampleAt(setup.start ?? new Array(size).fill(0.5)));
  const minima = [best];
  let side = Math.max(3, Math.ceil((setup.samples / 4) ** (1 / size))), rank = -1, idle = 0;
  for (let round = 0; round < setup.maxIterations && side ** size <= MAX_VERTICES; round++) {
    const vertices = yield* samplesAt(gridPoints(side, size)), pool = minimiserPool(vertices, side, size);
    const before = best.value;
    // On a rough function the pool is mostly noise, so only its lowest part is searched.
    for (const vertex of pool.slice(0, Math.max(4, setup.patience / 4))) {
      const found = yield* descend(vertex);
      if (!minima.some(({ x }) => x.every((at, i) => Math.abs(at - found.x[i]) < 1e-4))) minima.push(found);
      best = lowest([best, found]);
    }
    setup.report(best);
    idle = improves(best.value, before) ? 0 : idle + 1;
    const isSettled = idle > 0 && pool.length <= rank;
    if (vertices.length >= setup.samples && (isSettled || idle >= Math.min(3, setup.patience / 50))) {
      return { ...best, stop: isSettled ? "converged" : "no-improvement", population: inOrder(minima) };
    }
    rank = pool.length;
    side = Math.max(side + 1, Math.round(side * 2 ** (1 / size)));
  }
  return { ...best, stop: "max-iterations", population: inOrder(minima) };
}

function inOrder(samples: readonly Sample[]): Sample[] {
  return samples.toSorted((a, b) => a.value - b.value);
}

function cellOf(index: number, side: number, size: number): number[] {
  return Array.from({ length: size }, (_, axis) => Math.floor(index / side ** axis) % side);
}

function gridPoints(side: number, size: number): number[][] {
  return Array.from({ length: side ** size }, (_, i) => cellOf(i, side, size).map((cell) => cell / (side - 1)));
}

/** The vertices whose edges all point in, lowest first. Ties are broken by index, so a plateau gives few. */
function minimiserPool(vertices: readonly Sample[], side: number, size: number): Sample[] {
  return inOrder(vertices.filter(({ value }, index) => {
    const cell = cellOf(index, side, size);
    for (const sense of [-1, 1]) {
      const neighbours = [index];
      cell.forEach((at, axis) => {
        if (at + sense < 0 || at + sense >= side) return;
        neighbours.push(...neighbours.map((other) => other + sense * side ** axis));
      });
      const isLower = (other: number): boolean =>
        vertices[other].value < value || (vertices[other].value === value && other < index);
      if (neighbours.some(isLower)) return false;
    }
    return value < Infinity;
  }));
}

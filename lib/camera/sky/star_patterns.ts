// Guesses at which stars some points of light are. The pattern of a point is its nearest neighbours among those that
// are about as bright or brighter. That needs no magnitudes and no scale, and it is local, so it survives a lens's
// distortion and a frame that is mostly planet. Patterns are looked up by the shapes of their triangles.
import { cross, dot, unit, type Vec3 } from "../../numeric/vector.ts";

/** The neighbours of one of some directions. */
export interface Neighbours {
  /** Their places in the list, nearest first. */
  readonly indices: readonly number[];
  /** How many directions of such brightness a steradian holds there. */
  readonly density: number;
}

/** The patterns of a catalogue, with their triangles filed by shape. */
export interface PatternIndex {
  readonly directions: readonly Vec3[];
  readonly neighbours: readonly Neighbours[];
  readonly patterns: readonly Float64Array[];
  /** For each cell of shapes, runs of {@link TRIANGLE_FIELDS}: the shape, the longer arm, the star, two neighbours. */
  readonly cells: readonly (readonly number[])[];
}

/** Three points that may be three stars. */
export interface Guess {
  readonly pairs: readonly (readonly [source: number, star: number])[];
  /** How well the rest of the two patterns agree, as a rough logarithm of odds. */
  readonly score: number;
}

/** How many neighbours make a pattern, and how many of them its triangles. A photo has false ones among them. */
const STAR_NEIGHBOURS = 12, STAR_CORNERS = 7;
export const SOURCE_NEIGHBOURS = 28;
const SOURCE_CORNERS = 12;
/** A camera ranks stars otherwise than the eye, so a neighbour may be this many times further down the list. */
const RANK_SLACK = 1.5;
/** The density is that within this neighbour. */
const DENSITY_NEIGHBOURS = 8;
/** How far an unknown lens moves a neighbour, as a share of its distance: one sigma, and the most that is sought. */
const SHAPE_SIGMA = 0.012, SHAPE_TOLERANCE = 0.018;
const CELL_SIZE = 2 * SHAPE_TOLERANCE, CELLS_ALONG = Math.ceil(2 / CELL_SIZE) + 2;
const TRIANGLE_FIELDS = 6;
/** A triangle with a side under this share of its longer arm is hardly more than a pair. */
const LEAST_SIDE = 0.15;
/** About two more neighbours in their places. */
const LEAST_SCORE = 5;

/** The neighbours of each of some unit directions, which come brightest first. */
export function neighboursOf(directions: readonly Vec3[], count: number): Neighbours[] {
  const flat = Float64Array.from(directions.flat());
  return directions.map((direction, own) => {
    const pool = Math.min(directions.length, Math.ceil(RANK_SLACK * own) + count + 1);
    const indices = nearestTo(direction, flat.subarray(0, 3 * pool), count + 1).filter((other) => other !== own);
    const within = Math.min(DENSITY_NEIGHBOURS, indices.length), edge = directions[indices[within - 1] ?? own];
    return { indices, density: within / (2 * Math.PI * (1 - dot(direction, edge))) };
  });
}

/** The places of the unit vectors that are nearest to a direction, nearest first, in a list of their coordinates. */
export function nearestTo([x, y, z]: Vec3, flat: Float64Array, count: number): number[] {
  const indices: number[] = [], cosines: number[] = [];
  let least = -1;
  for (let at = 0; at < flat.length; at += 3) {
    const cosine = x * flat[at] + y * flat[at + 1] + z * flat[at + 2];
    if (!(cosine > least)) continue;
    let place = Math.min(indices.length, count - 1);
    for (; place > 0 && cosines[place - 1] < cosine; place--) {
      cosines[place] = cosines[place - 1];
      indices[place] = indices[place - 1];
    }
    cosines[place] = cosine;
    indices[place] = at / 3;
    if (indices.length === count) least = cosines[count - 1];
  }
  return indices;
}

/** Files the patterns of some stars, which come brightest first. */
export function indexPatterns(directions: readonly Vec3[]): PatternIndex {
  const neighbours = neighboursOf(directions, STAR_NEIGHBOURS);
  const patterns = neighbours.map(({ indices }, star) => patternOf(directions, star, indices));
  const cells = Array.from({ length: CELLS_ALONG ** 2 }, (): number[] => []);
  patterns.forEach((pattern, star) => {
    for (const { x, y, arm, far, near } of trianglesOf(pattern, STAR_CORNERS)) {
      cells[cellAlong(y) * CELLS_ALONG + cellAlong(x)].push(x, y, arm, star, far, near);
    }
  });
  return { directions, neighbours, patterns, cells };
}

/** The guesses for one of a photo's rays, whose angles may be too large or too small by the ratio `scaleTolerance`. */
export function guessesFor(
  index: PatternIndex,
  source: number,
  { rays, neighbours, scaleTolerance }: { rays: readonly Vec3[]; neighbours: Neighbours; scaleTolerance: number },
): Guess[] {
  const seen = patternOf(rays, source, neighbours.indices), guesses: Guess[] = [];
  for (const { x, y, arm, far, near } of trianglesOf(seen, SOURCE_CORNERS)) {
    const first = cellAlong(y - SHAPE_TOLERANCE) * CELLS_ALONG + cellAlong(x - SHAPE_TOLERANCE);
    for (const offset of [0, 1, CELLS_ALONG, CELLS_ALONG + 1]) {
      const cell = index.cells[first + offset];
      for (let at = 0; at < cell.length; at += TRIANGLE_FIELDS) {
        if (cell[at + 2] > arm * scaleTolerance || cell[at + 2] * scaleTolerance < arm) continue;
        if ((cell[at] - x) ** 2 + (cell[at + 1] - y) ** 2 > SHAPE_TOLERANCE ** 2) continue;
        const star = cell[at + 3], starFar = cell[at + 4], starNear = cell[at + 5];
        const score = agreement(seen, index.patterns[star], { far, starFar, starNear });
        if (!(score >= LEAST_SCORE)) continue;
        const own = neighbours.indices, stars = index.neighbours[star].indices;
        guesses.push({ score, pairs: [[source, star], [own[far], stars[starFar]], [own[near], stars[starNear]]] });
      }
    }
  }
  return guesses;
}

/** The neighbours as x and y in turn, in the stereographic plane about a direction. */
function patternOf(directions: readonly Vec3[], own: number, indices: readonly number[]): Float64Array {
  const centre = directions[own], first = unit(cross(centre, Math.abs(centre[0]) < 0.5 ? [1, 0, 0] : [0, 1, 0]));
  const second = cross(centre, first), pattern = new Float64Array(2 * indices.length);
  indices.forEach((index, at) => {
    const stretch = 2 / (1 + dot(directions[index], centre));
    pattern[2 * at] = stretch * dot(directions[index], first);
    pattern[2 * at + 1] = stretch * dot(directions[index], second);
  });
  return pattern;
}

/** A pattern's centre and two neighbours. Its shape is the shorter arm over the longer, as complex numbers. */
interface Triangle {
  readonly x: number;
  readonly y: number;
  readonly arm: number;
  readonly far: number;
  readonly near: number;
}

function trianglesOf(pattern: Float64Array, corners: number): Triangle[] {
  const triangles: Triangle[] = [];
  for (let far = 1; far < Math.min(corners, pattern.length / 2); far++) {
    const farX = pattern[2 * far], farY = pattern[2 * far + 1], squared = farX ** 2 + farY ** 2;
    for (let near = 0; near < far; near++) {
      const nearX = pattern[2 * near], nearY = pattern[2 * near + 1];
      const x = (nearX * farX + nearY * farY) / squared, y = (nearY * farX - nearX * farY) / squared;
      const isSound = Math.min(x ** 2, (x - 1) ** 2) + y ** 2 > LEAST_SIDE ** 2 && x ** 2 + y ** 2 <= 1;
      if (isSound) triangles.push({ x, y, arm: Math.sqrt(squared), far, near });
    }
  }
  return triangles;
}

function cellAlong(coordinate: number): number {
  return Math.floor((coordinate + 1 + SHAPE_TOLERANCE) / CELL_SIZE);
}

/** How well a star's other neighbours fall on those seen, once the longer arms of a triangle are laid together. */
function agreement(
  seen: Float64Array,
  pattern: Float64Array,
  { far, starFar, starNear }: { far: number; starFar: number; starNear: number },
): number {
  const fromX = pattern[2 * starFar], fromY = pattern[2 * starFar + 1], toX = seen[2 * far], toY = seen[2 * far + 1];
  const squared = fromX ** 2 + fromY ** 2, armSquared = toX ** 2 + toY ** 2;
  const cos = (toX * fromX + toY * fromY) / squared, sin = (toY * fromX - toX * fromY) / squared;
  const reachSquared = seen[seen.length - 2] ** 2 + seen[seen.length - 1] ** 2;
  let score = 0, used = 1 << far;
  for (let star = 0; star < pattern.length / 2; star++) {
    if (star === starFar) continue;
    const x = cos * pattern[2 * star] - sin * pattern[2 * star + 1];
    const y = sin * pattern[2 * star] + cos * pattern[2 * star + 1];
    const variance = SHAPE_SIGMA ** 2 * Math.max(armSquared, x * x + y * y);
    for (let other = 0; other < seen.length / 2; other++) {
      const missSquared = ((seen[2 * other] - x) ** 2 + (seen[2 * other + 1] - y) ** 2) / variance;
      if (missSquared > 9 || used & 1 << other) continue;
      used |= 1 << other;
      // The neighbours up to this one tell how crowded it is here.
      const crowding = (other + 2) / Math.min(reachSquared, x * x + y * y);
      if (star !== starNear) score += Math.log1p(Math.exp(-missSquared / 2) / (8 * variance * crowding));
      break;
    }
  }
  return score;
}

// Two pieces of edge over-determine a cone, so most pairs are rejected at once. The rest are scored by the pieces
// that lie on them, and the best are grown by refitting.
import { seededRandom } from "../../numeric/random.ts";
import { biweight } from "../../numeric/statistics.ts";
import { addScaled, cross, dot, norm, scale, unit, type Vec3 } from "../../numeric/vector.ts";
import type { Cone } from "../cone.ts";
import { coneThrough } from "../cone_through.ts";
import type { Segment } from "./segments.ts";

/** A cone on which many pieces of edge lie. */
export interface Proposal {
  readonly cone: Cone;
  readonly segments: readonly Segment[];
  readonly weight: number;
}

const MAX_SEGMENTS = 700;
const TRIALS = 5000;
const GROWN = 60;
const MAX_MISS_PX = 1.6;
/** A cone is refitted to the segments within these multiples of that miss, in turn. */
const SLACKS = [2, 2, 1.5, 1, 1];
const MAX_TWIST_RAD = 0.2;
const MIN_RADIUS_PX = 7;

/** Segments, with the numbers of each side by side for speed: its ray, its tangent, `pixelRad` and its weight. */
interface Pool {
  readonly segments: readonly Segment[];
  readonly packed: Float64Array;
  /** The share of each in the cone that was last tried. */
  readonly fits: Float64Array;
}

const FIELDS = 8;

/** The cone through a pair of segments, and the weight of all that lie on it. */
interface Trial {
  readonly cone: Cone;
  readonly weight: number;
  readonly pair: readonly [Segment, Segment];
}

/** Up to `count` distinct cones through the segments, best first. The same segments always give the same cones. */
export function proposeCones(segments: readonly Segment[], count: number): Proposal[] {
  if (segments.length < 3) return [];
  const pool = poolOf(segments.toSorted(heavierFirst).slice(0, MAX_SEGMENTS));
  const proposals: Proposal[] = [], explained = new Set<Segment>();
  let grown = 0;
  for (const { cone, pair } of trialsIn(pool).sort(heavierFirst)) {
    if (explained.has(pair[0]) && explained.has(pair[1])) continue;
    const proposal = grow(cone, pool);
    for (const segment of proposal?.segments ?? []) explained.add(segment);
    if (proposal) proposals.push(proposal);
    if (++grown === GROWN) break;
  }
  const distinct: Proposal[] = [];
  for (const proposal of proposals.sort(heavierFirst)) {
    if (distinct.length < count && !distinct.some((other) => repeats(proposal, other))) distinct.push(proposal);
  }
  return distinct;
}

function heavierFirst(a: { weight: number }, b: { weight: number }): number {
  return b.weight - a.weight;
}

function repeats({ segments }: Proposal, other: Proposal): boolean {
  let shared = 0;
  for (const segment of segments) if (other.segments.includes(segment)) shared++;
  return shared > 0.7 * segments.length;
}

function poolOf(segments: readonly Segment[]): Pool {
  const packed = new Float64Array(FIELDS * segments.length);
  for (let i = 0; i < segments.length; i++) {
    const { ray, tangent, pixelRad, weight } = segments[i];
    packed.set([ray[0], ray[1], ray[2], tangent[0], tangent[1], tangent[2], pixelRad, weight], FIELDS * i);
  }
  return { segments, packed, fits: new Float64Array(segments.length) };
}

/** Indices into a list of segments: at random, but more often near its heavy start. */
function picksAmong(length: number, count: number): Int32Array {
  const random = seededRandom(1), picks = new Int32Array(count);
  for (let i = 0; i < count; i++) picks[i] = Math.floor(length * random.uniform() ** 2);
  return picks;
}

function trialsIn(pool: Pool): Trial[] {
  const { segments } = pool, trials: Trial[] = [];
  const picks = picksAmong(segments.length, 2 * Math.min(TRIALS, Math.ceil(segments.length ** 2 / 2)));
  for (let i = 0; i < picks.length; i += 2) {
    const a = segments[picks[i]], b = segments[picks[i + 1]];
    const cone = coneTouching(a, b);
    if (cone) trials.push({ cone, weight: support(cone, pool, MAX_MISS_PX), pair: [a, b] });
  }
  return trials;
}

/** The cone through two segments, if it runs along both. */
function coneTouching(a: Segment, b: Segment): Cone | undefined {
  const chord = addScaled(b.ray, a.ray, -1), length = norm(chord);
  if (length < 8 * a.pixelRad) return undefined;
  // The tangents of a circle make the same angle with a chord at both its ends, on opposite sides of it.
  const along = scale(chord, 1 / length), middle = unit(addScaled(a.ray, b.ray, 1)), aside = cross(middle, along);
  const stretch = 1 + length * length / 8;
  const slopeA = Math.atan(dot(a.tangent, aside) / (dot(a.tangent, along) * stretch));
  const slopeB = Math.atan(dot(b.tangent, aside) / (dot(b.tangent, along) * stretch));
  if (!(Math.abs(slopeA + slopeB) < MAX_TWIST_RAD)) return undefined;
  const halfChord = Math.asin(length / 2);
  const apex = addScaled(middle, aside, Math.tan(halfChord) * Math.tan((slopeA - slopeB) / 4));
  const normal: Vec3 = unit(cross(chord, addScaled(unit(apex), a.ray, -1)));
  const halfAngleRad = Math.acos(dot(normal, a.ray));
  return Math.sin(halfAngleRad) > MIN_RADIUS_PX * a.pixelRad ? { axis: normal, halfAngleRad } : undefined;
}

/** The total weight of the segments that lie on a cone. Each one's share is left in the pool. */
function support(cone: Cone, { packed, fits }: Pool, maxMissPx: number): number {
  const [x, y, z] = cone.axis, cosine = Math.cos(cone.halfAngleRad), sine = Math.sin(cone.halfAngleRad);
  let total = 0;
  for (let i = 0, at = 0; i < fits.length; i++, at += FIELDS) {
    const miss = packed[at] * x + packed[at + 1] * y + packed[at + 2] * z - cosine;
    const cutoff = 1.5 * maxMissPx * packed[at + 6] * sine;
    const isOn = Math.abs(miss) < cutoff &&
      Math.abs(packed[at + 3] * x + packed[at + 4] * y + packed[at + 5] * z) < MAX_TWIST_RAD * sine;
    total += fits[i] = isOn ? packed[at + 7] * biweight(miss, cutoff) : 0;
  }
  return total;
}

function grow(start: Cone, pool: Pool): Proposal | undefined {
  let cone: Cone | undefined = start;
  for (const slack of SLACKS) {
    support(cone, pool, slack * MAX_MISS_PX);
    const { rays, shares } = supportersIn(pool);
    cone = coneThrough(rays, shares);
    if (!cone) return undefined;
  }
  const weight = support(cone, pool, MAX_MISS_PX), { segments } = supportersIn(pool);
  return segments.length >= 3 ? { cone, segments, weight } : undefined;
}

/** What lies on the cone that was last tried. */
function supportersIn(pool: Pool): { segments: Segment[]; rays: Vec3[]; shares: number[] } {
  const segments: Segment[] = [], rays: Vec3[] = [], shares: number[] = [];
  for (let i = 0; i < pool.fits.length; i++) {
    if (!(pool.fits[i] > 0)) continue;
    segments.push(pool.segments[i]);
    rays.push(pool.segments[i].ray);
    shares.push(pool.fits[i]);
  }
  return { segments, rays, shares };
}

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
const MAX_TWIST_RAD = 0.2;
const MIN_RADIUS_PX = 7;

/** Up to `count` distinct cones through the segments, best first. The same segments always give the same cones. */
export function proposeCones(allSegments: readonly Segment[], count: number): Proposal[] {
  const segments = allSegments.toSorted((a, b) => b.weight - a.weight).slice(0, MAX_SEGMENTS);
  if (segments.length < 3) return [];
  const packed = Float64Array.from(segments.flatMap((s) => [...s.ray, ...s.tangent, s.pixelRad, s.weight]));
  const fits = new Float64Array(segments.length);
  const random = seededRandom(1);
  const pick = (): number => Math.floor(segments.length * random.uniform() ** 2);

  const trials: { cone: Cone; weight: number; pair: number[] }[] = [];
  for (let trial = 0; trial < Math.min(TRIALS, segments.length ** 2 / 2); trial++) {
    const pair = [pick(), pick()];
    const cone = coneTouching(segments[pair[0]], segments[pair[1]]);
    if (cone) trials.push({ cone, weight: support(cone, packed, fits, MAX_MISS_PX), pair });
  }

  const proposals: Proposal[] = [];
  const explained = new Set<Segment>();
  let grown = 0;
  for (const trial of trials.sort((a, b) => b.weight - a.weight)) {
    if (trial.pair.every((index) => explained.has(segments[index]))) continue;
    const proposal = grow(trial.cone, segments, packed);
    for (const segment of proposal?.segments ?? []) explained.add(segment);
    if (proposal) proposals.push(proposal);
    if (++grown === GROWN) break;
  }
  const distinct: Proposal[] = [];
  for (const proposal of proposals.sort((a, b) => b.weight - a.weight)) {
    const repeats = ({ segments }: Proposal): boolean =>
      proposal.segments.filter((segment) => segments.includes(segment)).length > 0.7 * proposal.segments.length;
    if (distinct.length < count && !distinct.some(repeats)) distinct.push(proposal);
  }
  return distinct;
}

/** The cone through two segments, if it runs along both. */
function coneTouching(a: Segment, b: Segment): Cone | undefined {
  const chord = addScaled(b.ray, a.ray, -1), length = norm(chord);
  if (length < 8 * a.pixelRad) return undefined;
  // The tangents of a circle make the same angle with a chord at both its ends, on opposite sides of it.
  const along = scale(chord, 1 / length), middle = unit(addScaled(a.ray, b.ray, 1)), aside = cross(middle, along);
  const slope = ({ tangent }: Segment): number => {
    const forward = dot(tangent, along) * (1 + length * length / 8);
    return Math.atan(dot(tangent, aside) / forward);
  };
  const slopeA = slope(a), slopeB = slope(b);
  if (!(Math.abs(slopeA + slopeB) < MAX_TWIST_RAD)) return undefined;
  const halfChord = Math.asin(length / 2);
  const apex = addScaled(middle, aside, Math.tan(halfChord) * Math.tan((slopeA - slopeB) / 4));
  const normal: Vec3 = unit(cross(chord, addScaled(unit(apex), a.ray, -1)));
  const halfAngleRad = Math.acos(dot(normal, a.ray));
  return Math.sin(halfAngleRad) > MIN_RADIUS_PX * a.pixelRad ? { axis: normal, halfAngleRad } : undefined;
}

/** The total weight of the packed segments that lie on a cone; each one's share is left in `fits`. */
function support(cone: Cone, packed: Float64Array, fits: Float64Array, maxMissPx: number): number {
  const [x, y, z] = cone.axis, cosine = Math.cos(cone.halfAngleRad), sine = Math.sin(cone.halfAngleRad);
  let total = 0;
  for (let i = 0, at = 0; i < fits.length; i++, at += 8) {
    const miss = packed[at] * x + packed[at + 1] * y + packed[at + 2] * z - cosine;
    const cutoff = 1.5 * maxMissPx * packed[at + 6] * sine;
    const isOn = Math.abs(miss) < cutoff &&
      Math.abs(packed[at + 3] * x + packed[at + 4] * y + packed[at + 5] * z) < MAX_TWIST_RAD * sine;
    total += fits[i] = isOn ? packed[at + 7] * biweight(miss, cutoff) : 0;
  }
  return total;
}

function grow(start: Cone, segments: readonly Segment[], packed: Float64Array): Proposal | undefined {
  const fits = new Float64Array(segments.length);
  let cone: Cone | undefined = start;
  for (const slack of [2, 2, 1.5, 1, 1]) {
    support(cone, packed, fits, slack * MAX_MISS_PX);
    const on = segments.filter((_, i) => fits[i] > 0);
    cone = coneThrough(on.map(({ ray }) => ray), fits.filter((fit) => fit > 0));
    if (!cone) return undefined;
  }
  const weight = support(cone, packed, fits, MAX_MISS_PX);
  const on = segments.filter((_, i) => fits[i] > 0);
  return on.length >= 3 ? { cone, segments: on, weight } : undefined;
}

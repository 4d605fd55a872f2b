// The radius is a lopsided function of its inputs, and has no upper limit once the dip may be zero. So the inputs are
// drawn from their distributions, and the interval is read from the quantiles of the radii that they give.
import type { Shot } from "../camera/photo.ts";
import { normalDraws } from "../numeric/random.ts";
import { type Estimate, quantileOfSorted } from "../numeric/statistics.ts";
import { withStudentTails } from "../numeric/student.ts";
import { dipSigma, type ErrorSource } from "./dip_errors.ts";
import type { Solution } from "./fit.ts";
import { altitudeFrom, radiusFrom, type Sightline } from "./sightline.ts";
import { combined } from "./vertical/combine.ts";

/** One cause's part in the uncertainty. */
export interface BudgetTerm {
  /** The cause. */
  readonly source: string;
  /** How far one sigma of it moves the result, as a fraction of the result. */
  readonly relativeSigma: number;
}

/** The distribution of a measured length. */
export interface Distribution {
  /** The value at the best estimate of every input. It may be infinite. */
  readonly bestM: number;
  /** Draws of the value, in ascending order. They may be infinite. */
  readonly drawsM: Float64Array;
  /** The share of draws that put the camera below its own horizon, and were left out. */
  readonly impossibleShare: number;
  /** The causes of its spread, largest first. */
  readonly budget: readonly BudgetTerm[];
}

/** A sightline, with the radius when that is known. */
type Inputs = Sightline & { readonly radiusM?: number };

/** One independent cause of error, and which input it changes. */
interface Cause {
  readonly source: ErrorSource;
  readonly field: keyof Inputs;
  readonly sigma: number;
  readonly degreesOfFreedom?: number;
}

/** The best inputs, and what may have moved them. */
interface Doubts {
  readonly best: Inputs;
  readonly causes: Cause[];
}

const DRAW_PAIRS = 2000;
/** How fast the gap to eye level closes beyond one sigma. About one cruise in twenty is in or just over cloud. */
const EYE_LEVEL_POWER = 2.2;

/** The distribution of the radius. The same seed gives the same draws. */
export function radiusDistribution(
  solution: Solution,
  { viewpoint: { altitudeM, distanceM }, camera }: Pick<Shot, "viewpoint" | "camera">,
  seed: number,
): Distribution {
  const { best, causes } = inputsOf(combined(solution));
  causes.push(causeOf("altitude", "altitudeM", altitudeM), causeOf("distance", "distanceM", distanceM));
  const doubts = { best: { ...best, altitudeM: altitudeM?.value, distanceM: distanceM?.value }, causes };
  const { heightM, mayReachEyeLevel } = solution.limbHeight;
  const radiusOf = mayReachEyeLevel && altitudeM ? underEyeLevel(heightM, altitudeM.value) : radiusFrom;
  return overEveryScale(radiusOf, doubts, { camera, seed, solution });
}

/**
 * The radius, for a limb of cloud or haze. Its height is a share of the camera's, which crowds towards eye level and
 * never passes it: one time in forty, five sixths of the usual gap is gone.
 */
function underEyeLevel(heightM: Estimate, altitudeM: number): (inputs: Inputs) => number {
  const usualGapM = altitudeM - heightM.value, rate = -Math.log(1 - heightM.sigma / usualGapM);
  if (!(rate > 0)) return radiusFrom;
  return (inputs) => {
    const sigmas = (inputs.limbHeightM - heightM.value) / heightM.sigma;
    const crowdedM = sigmas > 1 ? usualGapM * Math.exp(-rate * sigmas ** EYE_LEVEL_POWER) : undefined;
    const gapShare = (crowdedM ?? altitudeM - inputs.limbHeightM) / altitudeM;
    return radiusFrom({ ...inputs, limbHeightM: inputs.altitudeM! * (1 - gapShare) });
  };
}

/** When the focal length has several readings, each end of every interval comes from the one that puts it furthest. */
function overEveryScale(
  lengthOf: (inputs: Inputs) => number,
  doubts: Doubts,
  { camera: { focalPx, focalRangePx }, seed, solution }: { camera: Shot["camera"]; seed: number; solution: Solution },
): Distribution {
  const likeliest = propagate(lengthOf, doubts, seed);
  // With a vertical the readings are among the errors of the dip.
  if (!focalRangePx || solution.vertical) return likeliest;
  const readings = focalRangePx.map((px) =>
    propagate((inputs) => lengthOf({ ...inputs, tanDip: inputs.tanDip * px / focalPx.value }), doubts, seed)
  );
  const drawsM = likeliest.drawsM.map((drawM, i, { length }) => {
    const others = readings.map(({ drawsM }) => quantileOfSorted(drawsM, i / (length - 1)));
    return i < length / 2 ? Math.min(drawM, ...others) : Math.max(drawM, ...others);
  });
  // The readings stand two sigmas to either side.
  const scaleSigma = Math.abs(Math.log(readings[1].bestM / readings[0].bestM)) / 4 || 0;
  const others = likeliest.budget.filter(({ source }) => source !== "focal length");
  const ownSigma = likeliest.budget.find(({ source }) => source === "focal length")?.relativeSigma ?? 0;
  const budget = [...others, { source: "focal length", relativeSigma: Math.hypot(ownSigma, scaleSigma) }];
  return { ...likeliest, drawsM, budget: budget.sort((a, b) => b.relativeSigma - a.relativeSigma) };
}

/** The distribution of the camera's altitude over a body of known radius. */
export function altitudeDistribution(
  solution: Solution,
  { radiusM, camera }: { radiusM: Estimate; camera: Shot["camera"] },
  seed: number,
): Distribution {
  const { best, causes } = inputsOf(combined(solution));
  causes.push(causeOf("radius", "radiusM", radiusM));
  const altitudeOf = (inputs: Inputs): number => Math.max(altitudeFrom(inputs.radiusM!, inputs), Number.MIN_VALUE);
  return overEveryScale(altitudeOf, { best: { ...best, radiusM: radiusM.value }, causes }, { camera, seed, solution });
}

function inputsOf(
  { tanDip, dipErrors, limbHeight: { heightM }, refraction }: Solution,
): Doubts {
  // No body has a hollow limb. One that looks so says no more than a straight one, and shows how large the errors are.
  const inflation = Math.max(1, -tanDip / dipSigma(dipErrors) || 1);
  const best = { tanDip: Math.max(tanDip, 0), limbHeightM: heightM.value, refraction: refraction.value };
  const causes = dipErrors.map((error): Cause => ({ ...error, field: "tanDip", sigma: inflation * error.sigma }));
  causes.push(causeOf("limb height", "limbHeightM", heightM), causeOf("refraction", "refraction", refraction));
  return { best, causes };
}

function causeOf(source: ErrorSource, field: keyof Inputs, estimate?: Estimate): Cause {
  return { source, field, sigma: estimate?.sigma ?? 0 };
}

function propagate(
  lengthOf: (inputs: Inputs) => number,
  given: Doubts,
  seed: number,
): Distribution {
  const { best } = given, causes = given.causes.filter(({ sigma }) => sigma !== 0);
  const drawsM = Float64Array.from(drawn(lengthOf, { best, causes }, seed).filter((draw) => draw > 0)).sort();

  // A horizon that looks straight has its budget worked out where it would just be seen to curve.
  const leastDip = dipSigma(causes.filter(({ field }) => field === "tanDip"));
  const anchor = { ...best, tanDip: Math.max(best.tanDip, leastDip) }, part = 1e-3;
  const budget = causes.map(({ source, field, sigma }) => {
    const ratio = lengthOf({ ...anchor, [field]: anchor[field]! + part * sigma }) / lengthOf(anchor);
    return { source, relativeSigma: Math.abs(Math.log(ratio)) / part };
  }).filter(({ relativeSigma }) => relativeSigma > 0).sort((a, b) => b.relativeSigma - a.relativeSigma);
  return { bestM: lengthOf(best), drawsM, impossibleShare: 1 - drawsM.length / (2 * DRAW_PAIRS), budget };
}

/** Lengths from inputs that are drawn at random, in mirrored pairs, which keep their middle on the best value. */
function drawn(lengthOf: (inputs: Inputs) => number, { best, causes }: Doubts, seed: number): number[] {
  const errors = normalDraws(DRAW_PAIRS * causes.length, seed),
    draws: number[] = [],
    one = { ...best },
    mirrored = { ...best };
  for (let pair = 0, next = 0; pair < DRAW_PAIRS; pair++) {
    for (const { field } of causes) one[field] = mirrored[field] = best[field]!;
    for (const { field, sigma, degreesOfFreedom } of causes) {
      const normal = errors[next++];
      const error = sigma * (degreesOfFreedom ? withStudentTails(normal, degreesOfFreedom) : normal);
      one[field] = one[field]! + error;
      mirrored[field] = mirrored[field]! - error;
    }
    draws.push(lengthOf(one), lengthOf(mirrored));
  }
  return draws;
}

/** The central interval that holds a share of the draws. */
export function intervalOf({ drawsM }: Pick<Distribution, "drawsM">, level: number): [low: number, high: number] {
  if (drawsM.length === 0) return [0, Infinity];
  return [quantileOfSorted(drawsM, (1 - level) / 2), quantileOfSorted(drawsM, (1 + level) / 2)];
}

/**
 * Whether the draws have an upper limit. The test is stricter than the 95% interval, since a straight horizon would
 * otherwise pass for a planet one time in forty.
 */
export function isConstrained(distribution: Distribution): boolean {
  const { bestM, impossibleShare } = distribution;
  return bestM > 0 && impossibleShare < 0.025 && Number.isFinite(bestM + intervalOf(distribution, 0.99)[1]);
}

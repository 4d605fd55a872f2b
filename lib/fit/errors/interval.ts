// The radius is a lopsided function of its inputs, and has no upper limit once the dip may be zero. So the inputs are
// drawn from their distributions, and the interval is read from the quantiles of the radii that they give.
import type { Shot } from "../../camera/photo.ts";
import { type Estimate, quantileOfSorted } from "../../numeric/statistics.ts";
import type { ErrorSource } from "./dip_errors.ts";
import type { Solution } from "../solution.ts";
import type { LimbHeight } from "./visible_edge.ts";
import { altitudeFrom, radiusFrom } from "../cone/sightline.ts";
import { combined } from "../vertical/combine.ts";
import { type Cause, type Distribution, type Doubts, type Inputs, propagate } from "./propagation.ts";

/** The camera whose scale may be in doubt, and the seed of the draws. */
interface Scaling {
  readonly camera: Shot["camera"];
  readonly seed: number;
}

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
  return radiusDistributionOf(doubts, { limbHeight: solution.limbHeight, camera: scaleOf(camera, solution), seed });
}

/** The distribution of the radius that a sightline gives, when some causes may have moved it. */
export function radiusDistributionOf(
  doubts: Doubts,
  { limbHeight, camera, seed }: Scaling & { limbHeight: Pick<LimbHeight, "heightM" | "mayReachEyeLevel"> },
): Distribution {
  const { heightM, mayReachEyeLevel } = limbHeight, { altitudeM } = doubts.best;
  const radiusOf = mayReachEyeLevel && altitudeM ? underEyeLevel(heightM, altitudeM) : radiusFrom;
  return overEveryScale(radiusOf, doubts, { camera, seed });
}

/** With a vertical, the readings of the focal length are among the errors of the dip. */
function scaleOf(camera: Shot["camera"], { vertical }: Solution): Shot["camera"] {
  return vertical ? { ...camera, focalRangePx: undefined } : camera;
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
  { camera: { focalPx, focalRangePx }, seed }: Scaling,
): Distribution {
  const likeliest = propagate(lengthOf, doubts, seed);
  if (!focalRangePx) return likeliest;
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
  const doubts = { best: { ...best, radiusM: radiusM.value }, causes };
  return overEveryScale(altitudeOf, doubts, { camera: scaleOf(camera, solution), seed });
}

function inputsOf(
  { tanDip, dipErrors, limbHeight: { heightM }, refraction }: Solution,
): Doubts {
  const best = { tanDip, limbHeightM: heightM.value, refraction: refraction.value };
  const causes = dipErrors.map((error): Cause => ({ ...error, moves: [{ field: "tanDip", sigma: error.sigma }] }));
  causes.push(causeOf("limb height", "limbHeightM", heightM), causeOf("refraction", "refraction", refraction));
  return { best, causes };
}

function causeOf(source: ErrorSource, field: keyof Inputs, estimate?: Estimate): Cause {
  return { source, moves: [{ field, sigma: estimate?.sigma ?? 0 }] };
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

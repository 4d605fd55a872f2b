// Many photos, one planet. Each photo gives one number, the dip of its limb, which depends on its camera. The geometry
// predicts that number from the radius, the altitude and the height of the limb. Whatever the photos have in common is
// one unknown for all of them, with its prior, and so does not average away; the rest is noise of each photo. Horizons at
// different heights in the frame then fix the lens, and different altitudes part the limb's height from the radius.
//
// The unknowns are the dip from the highest photo, which stays finite when the radius does not, and each shared error
// in sigmas of its prior. They are solved by Gauss-Newton steps.
import type { Camera } from "../camera/camera.ts";
import { cholesky, innerProduct, type Matrix, normalMatrix, solveFactored } from "../numeric/linear_system.ts";
import { seededRandom } from "../numeric/random.ts";
import { type Estimate, robustSigma, sum } from "../numeric/statistics.ts";
import { refit } from "./cone_fit.ts";
import { pictureErrors, tanDipOfFit } from "./dip_errors.ts";
import type { BudgetTerm, Distribution } from "./interval.ts";
import { type Frame, type SharedError, sharedErrorsOf, type SolvedFit } from "./shared_errors.ts";
import { radiusFrom, tanDipOf } from "./sightline.ts";

/** What a series of photos says together. */
export interface JointFit {
  readonly radius: Distribution;
  /** The lens of the highest photo, as the series calibrates it. */
  readonly lens: { readonly barrel: Estimate; readonly wave: Estimate };
  /** The height of that photo's limb, likewise. */
  readonly limbHeightM: Estimate;
  /** For each photo, how far it lies from the joint fit in its own sigmas, and whether it was kept. */
  readonly residuals: readonly { readonly sigmas: number; readonly isUsed: boolean }[];
}

/** The problem at one value of the unknowns: each photo's miss, and its derivatives, over its noise. */
interface Linearised {
  readonly misses: number[];
  readonly rows: number[][];
}

const ROUNDS = 6;
const STEP = 1e-3;
const OUTLIER_SIGMAS = 4.5;
const MIN_PHOTOS_TO_REJECT = 6;
const DRAWS = 4000;
/** Besides what they share, altitudes and limb heights differ between photos by these shares of their sigmas. */
const OWN_ALTITUDE = 0.5, OWN_LIMB_HEIGHT = 0.15;

/** Fits one radius, and one lens for each camera, to photos of one body. Undefined if they fix nothing. */
export function fitJointly(fits: readonly SolvedFit[], seed: number): JointFit | undefined {
  const { frames, errors } = sharedErrorsOf(fits);
  const reference = frames.reduce((a, b) => (heightOf(b) > heightOf(a) ? b : a));
  const series = new Series(frames, errors, reference);
  let unknowns = [reference.fit.solution.tanDip, ...errors.map(() => 0)];
  let weights = frames.map(() => 1), factor: Matrix | undefined, problem!: Linearised;
  for (let round = 0; round < ROUNDS; round++) {
    problem = series.linearise(unknowns);
    if (round >= 2) weights = weightsFor(problem.misses, errors.length);
    const rows = [...problem.rows, ...errors.map((_, k) => unknowns.map((_, column) => +(column === k + 1)))];
    const misses = [...problem.misses, ...unknowns.slice(1)], allWeights = [...weights, ...errors.map(() => 1)];
    factor = cholesky(normalMatrix(rows, allWeights));
    if (!factor) return undefined;
    const pull = unknowns.map((_, column) => sum(rows.map((row, i) => allWeights[i] * row[column] * misses[i])));
    const change = solveFactored(factor, pull);
    unknowns = unknowns.map((value, column) => value - change[column]);
  }

  const calibrated = (read: (frame: Frame) => number): Estimate => {
    const valueAt = (at: readonly number[]): number => read(series.frameAt(reference, at));
    const slope = gradient(valueAt, unknowns);
    return {
      value: valueAt(unknowns),
      sigma: Math.sqrt(innerProduct(slope, solveFactored(factor!, slope))),
      source: "joint fit",
    };
  };
  const radiusAt = (at: readonly number[]): number => series.radiusAt(at);
  return {
    radius: {
      ...drawRadii(radiusAt, unknowns, { factor: factor!, seed }),
      budget: budgetOf(solveFactored(factor!, gradient((at) => Math.log(radiusAt(at)), unknowns)), errors, {
        ...problem,
        weights,
      }),
    },
    lens: {
      barrel: calibrated(({ camera }) => camera.lens.barrel.value),
      wave: calibrated(({ camera }) => camera.lens.wave.value),
    },
    limbHeightM: calibrated(({ view }) => view.limbHeightM),
    residuals: problem.misses.map((sigmas, i) => ({ sigmas, isUsed: weights[i] > 0 })),
  };
}

/** The photos as functions of the unknowns. */
class Series {
  constructor(readonly frames: readonly Frame[], readonly errors: readonly SharedError[], readonly reference: Frame) {}

  frameAt(frame: Frame, unknowns: readonly number[]): Frame {
    return this.errors.reduce(
      (moved, error, k) => error.fits.has(frame.fit) ? error.move(moved, unknowns[k + 1]) : moved,
      frame,
    );
  }

  radiusAt(unknowns: readonly number[]): number {
    return radiusFrom({ ...this.frameAt(this.reference, unknowns).view, tanDip: Math.max(unknowns[0], 0) });
  }

  linearise(unknowns: readonly number[]): Linearised {
    const scaled = this.frames.map((frame) => {
      const { camera, view } = this.frameAt(frame, unknowns), { solution, limb, body } = frame.fit;
      const cone = refit(solution, camera) ?? solution, seen = new Map<string, number>();
      const observed = (moved: Camera): number => {
        const key = JSON.stringify(moved);
        if (!seen.has(key)) {
          seen.set(key, tanDipOfFit(refit(cone, moved) ?? cone) - tanDipOfFit(solution) + solution.tanDip);
        }
        return seen.get(key)!;
      };
      const miss = (at: readonly number[]): number => {
        const moved = this.frameAt(frame, at);
        return observed(moved.camera) - moved.extraDip - this.#predicted(moved.view, at);
      };
      const predicted = this.#predicted(view, unknowns), { viewpoint } = limb.shot;
      const shiftBy = (field: keyof Frame["view"], sigma = 0): number =>
        sigma && (this.#predicted({ ...view, [field]: view[field]! + STEP * sigma }, unknowns) - predicted) / STEP;
      const noise = Math.hypot(
        ...pictureErrors(cone, limb, body).map(({ sigma }) => sigma),
        OWN_ALTITUDE * shiftBy("altitudeM", viewpoint.altitudeM?.sigma),
        OWN_ALTITUDE * shiftBy("distanceM", viewpoint.distanceM?.sigma),
        OWN_LIMB_HEIGHT * shiftBy("limbHeightM", solution.limbHeight.heightM.sigma),
        // A haze is much the same all through a series, so its error is scaled not to average away.
        (solution.limbHeight.outsideSigmaRad ?? 0) * Math.sqrt(this.frames.length),
        1e-9 * Math.abs(predicted),
      );
      return { miss: miss(unknowns) / noise, row: gradient(miss, unknowns).map((slope) => slope / noise) };
    });
    return { misses: scaled.map(({ miss }) => miss), rows: scaled.map(({ row }) => row) };
  }

  #predicted(view: Frame["view"], unknowns: readonly number[]): number {
    const tanDip = tanDipOf(this.radiusAt(unknowns), view);
    if (tanDip > 0) return tanDip;
    // Past a straight horizon there is no radius, and the dips keep the proportions that they have near it.
    const above = (seen: Frame["view"]): number => Math.max((seen.altitudeM ?? seen.distanceM!) - seen.limbHeightM, 1);
    return unknowns[0] * Math.sqrt(above(view) / above(this.frameAt(this.reference, unknowns).view));
  }
}

function heightOf({ view }: Frame): number {
  return view.altitudeM ?? view.distanceM!;
}

function gradient(valueAt: (at: readonly number[]) => number, at: readonly number[]): number[] {
  const here = valueAt(at);
  return at.map((value, k) => {
    const step = k === 0 ? 1e-6 * Math.max(Math.abs(value), 0.01) : STEP;
    return (valueAt(at.with(k, value + step)) - here) / step;
  });
}

/** Drops stray photos, and discounts the rest when they disagree by more than their noise. */
function weightsFor(misses: readonly number[], sharedCount: number): number[] {
  const cutoff = misses.length < MIN_PHOTOS_TO_REJECT ? Infinity : OUTLIER_SIGMAS * Math.max(1, robustSigma(misses));
  const kept = misses.filter((miss) => Math.abs(miss) <= cutoff);
  const freedom = Math.max(1, kept.length - 1 - Math.min(sharedCount, kept.length / 4));
  const excess = Math.max(1, innerProduct(kept, kept) / freedom);
  return misses.map((miss) => Math.abs(miss) <= cutoff ? 1 / excess : 0);
}

function drawRadii(
  radiusAt: (unknowns: readonly number[]) => number,
  unknowns: readonly number[],
  { factor, seed }: { factor: Matrix; seed: number },
): Omit<Distribution, "budget"> {
  const random = seededRandom(seed), draws: number[] = [];
  const centre = unknowns.with(0, Math.max(unknowns[0], 0));
  while (draws.length < DRAWS) {
    // With the precision L Lᵀ, (L Lᵀ)⁻¹ L z has the covariance wanted.
    const normals = unknowns.map(() => random.normal());
    const offset = solveFactored(factor, factor.map((row) => innerProduct(row, normals)));
    for (const sign of [1, -1]) draws.push(radiusAt(centre.map((value, k) => value + sign * offset[k])));
  }
  const drawsM = Float64Array.from(draws.filter((draw) => draw > 0)).sort();
  return { bestM: radiusAt(unknowns), drawsM, impossibleShare: 1 - drawsM.length / DRAWS };
}

/** `response` is the covariance times the gradient of the log radius: what a sigma of each prior or photo does to it. */
function budgetOf(
  response: readonly number[],
  errors: readonly SharedError[],
  { rows, weights }: Linearised & { weights: readonly number[] },
): BudgetTerm[] {
  const terms = [
    ...errors.map(({ source }, k) => ({ source, variance: response[k + 1] ** 2 })),
    ...rows.map((row, i) => ({ source: "limb scatter", variance: weights[i] * innerProduct(row, response) ** 2 })),
  ];
  return [...Map.groupBy(terms, ({ source }) => source)]
    .map(([source, group]) => ({ source, relativeSigma: Math.sqrt(sum(group.map(({ variance }) => variance))) }))
    .filter(({ relativeSigma }) => relativeSigma > 0).sort((a, b) => b.relativeSigma - a.relativeSigma);
}

// What some frames say of the radius, or of the altitude. That length is a lopsided function of the planet's dip and of
// the view, so those are drawn together from their density, and the interval is read from the lengths that they give.
import { evenNormalDraws } from "../../numeric/random.ts";
import { sigmaPerScale } from "../../numeric/robust_solver.ts";
import { quantileOfSorted, sum } from "../../numeric/statistics.ts";
import { altitudeFrom, radiusFrom } from "../cone/sightline.ts";
import type { ErrorSource } from "../errors/sources.ts";
import { type Choices, LEAST_ODDS } from "./alternatives.ts";
import { type BestFit, bestFitOf, covariancesOf, varianceOf } from "./best_fit.ts";
import { type Cell, cellsOf, massOf, spreadOver } from "./density.ts";
import { scaled } from "./likelihood.ts";
import type { Load } from "./unknowns.ts";
import type { View } from "./view.ts";

/** The posterior of a length. */
export interface Posterior {
  /** The fit of the middle choice. */
  readonly best: BestFit;
  /** It and the others that count, each with its chance, and with what sets it apart from the first. */
  readonly choices: readonly { readonly fit: BestFit; readonly chance: number; readonly source?: ErrorSource }[];
  /** The length there. It may be infinite. */
  readonly bestM: number;
  /** The dip of the reference frame, and half the width of its 68% interval. */
  readonly dipRad: { readonly value: number; readonly sigma: number };
  /** The chance that the horizon is straight or hollow, if it could be. */
  readonly flatShare: number;
  /** The chance that the camera is no higher than its own horizon. */
  readonly impossibleShare: number;
  /** Draws of the length from the rest, in ascending order. */
  readonly drawsM: Float64Array;
  /** How far one sigma of each source moves the length, as a share of it; the largest first. */
  readonly budget: readonly { readonly source: ErrorSource; readonly relativeSigma: number }[];
}

const DRAWS = 2000;
/** Only so many of the likeliest choices are walked. */
const MOST_CHOICES = 8;

/** The posterior of some frames. The same seed gives the same draws. Undefined if they fix nothing. */
export function posteriorOf(
  { frames, alternatives }: Choices,
  seed: number,
  first = bestFitOf(frames),
): Posterior | undefined {
  const choices = weighed([
    { fit: first, odds: 1 },
    ...alternatives.map(({ change, ...rest }) => ({ fit: bestFitOf(frames.map(change)), ...rest })),
  ]);
  if (choices.length === 0) return undefined;
  const best = choices[0].fit, variances = variancesBySource(best, slopesOfLength(best));
  for (const { fit, chance, source } of choices.slice(1)) {
    variances.set(source!, (variances.get(source!) ?? 0) + chance * Math.log(lengthNear(fit) / lengthNear(best)) ** 2);
  }

  const cells = choices.flatMap(({ fit, chance }) => cellsOf(fit, chance)).sort((a, b) => a.tanDip - b.tanDip);
  const curved = cells.filter(({ tanDip }) => tanDip > 0), draws = drawn(curved, seed);
  const drawsM = draws.filter((metres) => metres > 0).sort();
  const [low, high] = spreadOver(cells, [0.1587, 0.8413]).map(({ tanDip }) => Math.atan(tanDip));
  const { likelihood, values } = best, { reference } = likelihood;
  const peakM = lengthOf(values[0], likelihood.terms[reference].viewAt(likelihood.viewSigmasAt(reference, values)));
  // Frames that contradict each other can have a sharp peak that holds next to none of the chance.
  const isSpike = drawsM.length > 0 && (peakM < drawsM[0] / 2 || peakM < Infinity && peakM > 2 * drawsM.at(-1)!);
  return {
    best,
    choices,
    bestM: isSpike ? quantileOfSorted(drawsM, 0.5) : peakM,
    dipRad: { value: Math.atan(values[0]), sigma: (high - low) / 2 },
    flatShare: 1 - sum(curved.map(massOf)) / sum(cells.map(massOf)),
    impossibleShare: 1 - drawsM.length / draws.length || 0,
    drawsM,
    budget: [...variances].map(([source, variance]) => ({ source, relativeSigma: Math.sqrt(variance) }))
      .filter(({ relativeSigma }) => relativeSigma > 0).sort((a, b) => b.relativeSigma - a.relativeSigma),
  };
}

/** The choices that count, with their chances. The first has the median of their lengths, and is mostly the likeliest. */
function weighed(fitted: readonly { fit?: BestFit; odds: number; source?: ErrorSource }[]): Posterior["choices"] {
  const ranked = fitted
    .flatMap(({ fit, odds, source }) => fit ? [{ fit, source, log: Math.log(odds) - fit.deviance / 2 }] : [])
    .sort((a, b) => b.log - a.log).slice(0, MOST_CHOICES);
  const likely = ranked.map(({ log, ...one }) => ({ ...one, odds: Math.exp(log - ranked[0].log) }))
    .filter(({ odds }) => odds > LEAST_ODDS).sort((a, b) => a.fit.values[0] - b.fit.values[0]);
  const total = sum(likely.map(({ odds }) => odds));
  let below = 0;
  const middle = likely.find(({ odds }) => (below += odds) >= total / 2)!;
  return likely.sort((a, b) => +(b === middle) - +(a === middle))
    .map(({ fit, odds, source }) => ({ fit, chance: odds / total, source: source ?? middle.source }));
}

/**
 * The central interval that holds a share of the posterior. Straight and hollow horizons count as an infinite radius, or
 * as no altitude. But no body is hollow, so where they have over half of the chance, the curved ones still get half.
 */
export function intervalOf({ best, drawsM, flatShare }: Posterior, level: number): [low: number, high: number] {
  if (drawsM.length === 0) return [0, Infinity];
  const isOfAltitude = best.likelihood.frames[0].fit.knownRadiusM, curvedShare = Math.max(1 - flatShare, 0.5);
  const [mostCurved, leastCurved] = [(1 - level) / 2, (1 + level) / 2].map((share) => share / curvedShare);
  if (isOfAltitude) {
    return [leastCurved < 1 ? quantileOfSorted(drawsM, 1 - leastCurved) : 0, quantileOfSorted(drawsM, 1 - mostCurved)];
  }
  return [quantileOfSorted(drawsM, mostCurved), leastCurved < 1 ? quantileOfSorted(drawsM, leastCurved) : Infinity];
}

/** The radius that a dip gives from a view; or, if that view has a radius, the altitude. */
export function lengthOf(tanDip: number, view: View): number {
  const sightline = { ...view, tanDip };
  return view.radiusM ? Math.max(altitudeFrom(view.radiusM, sightline), Number.MIN_VALUE) : radiusFrom(sightline);
}

/** The length at a best fit with its dip and its view nudged. A straight horizon is taken where it would just curve. */
function lengthNear(fit: BestFit, [dipNudge, ...nudges]: number[] = [0, 0, 0, 0]): number {
  const { likelihood, values } = fit, { reference } = likelihood;
  const sigmas = likelihood.viewSigmasAt(reference, values).map((value, k) => value + nudges[k]);
  const tanDip = Math.max(values[0], Math.sqrt(varianceOf(fit, 0))) * (1 + dipNudge);
  return lengthOf(tanDip, likelihood.terms[reference].viewAt(sigmas));
}

/** The slopes of the length's logarithm. */
function slopesOfLength(fit: BestFit): Load[] {
  const { likelihood: { terms, reference }, values } = fit, step = 1e-5;
  const ofDip = [{ column: 0, size: Math.max(values[0], Math.sqrt(varianceOf(fit, 0))) ** -1 }];
  return [ofDip, ...terms[reference].view].flatMap((loads, k) =>
    scaled(loads, Math.log(lengthNear(fit, [0, 0, 0, 0].with(k, step)) / lengthNear(fit)) / step)
  );
}

/** The variance of a sum of unknowns, by source. To first order, each row's error moves the solution by itself. */
export function variancesBySource(fit: BestFit, loads: readonly Load[]): Map<ErrorSource, number> {
  const { likelihood: { equations }, solver } = fit;
  const response = covariancesOf(fit, loads), variances = new Map<ErrorSource, number>();
  for (const [row, { columns, slopes, shares, tail }] of equations.entries()) {
    const moved = sum(columns.map((k, i) => slopes[i] * response[k])) *
      (tail ? sigmaPerScale(tail.degreesOfFreedom) : 1);
    for (const [source, share] of solver.weights[row] ? shares : []) {
      variances.set(source, (variances.get(source) ?? 0) + share * solver.weights[row] * moved ** 2);
    }
  }
  return variances;
}

/** Lengths at evenly spread chances of the dip, each with a view that is drawn for that dip. */
function drawn(cells: readonly Cell[], seed: number): Float64Array {
  const normals = evenNormalDraws(DRAWS, seed), sigmas = [0, 0, 0];
  const places = spreadOver(cells, Array.from({ length: DRAWS }, (_, i) => (i + 0.5) / DRAWS));
  return Float64Array.from(places, ({ cell: { mean, root, viewAt }, tanDip }, i) => {
    for (let j = 0; j < 3; j++) {
      sigmas[j] = mean[j];
      for (let k = 0; k <= j; k++) sigmas[j] += root[j][k] * normals[3 * i + k];
    }
    return lengthOf(Math.abs(tanDip), viewAt(sigmas));
  });
}

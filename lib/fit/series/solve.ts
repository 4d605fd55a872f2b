// Gauss-Newton steps on a series, with stray frames weighted down and then left out.
import { median, robustSigma, sum } from "../../numeric/statistics.ts";
import type { Frame } from "./frame.ts";
import { type Observation, SeriesModel } from "./model.ts";
import { type Equation, NormalEquations, type Step } from "./normal_equations.ts";
import { type Channel, isDip } from "./shared_errors.ts";
import { dipFrom, planetOf } from "./view.ts";

/** How one observation stands to the fit. */
export interface Residual extends Pick<Observation, "frame" | "channel" | "value" | "predicted"> {
  /** The sigma of the part of its error that the series does not share. */
  readonly sigma: number;
  /** Its miss, in those sigmas. */
  readonly sigmas: number;
  /** The factor on its variance; infinite if it is left out. */
  readonly discount: number;
  /** The part of that factor that its whole channel has, if that is under 1. */
  readonly calm: number;
}

/** A solved series. */
export interface SolvedSeries extends Omit<Step, "change"> {
  readonly model: SeriesModel;
  readonly values: readonly number[];
  /** In the order of the frames. Each frame's first is that of its bow. */
  readonly residuals: readonly Residual[];
}

/** With fewer frames there is no majority to tell which one is wrong. */
export const MIN_FRAMES_TO_REJECT = 6;
/** Misses count in full up to the first, and not at all beyond the second. */
const FULL_SIGMAS = 2.5, OUTLIER_SIGMAS = 4.5;
/** The stated noise counts as so many frames against the scatter that is seen, and its variance shrinks no further. */
const TRUST_FRAMES = 0.3, LEAST_DISCOUNT = 0.01;
const MAX_LINEARISATIONS = 8, STEPS_PER_LINEARISATION = 4;
/** No shared error moves further in one step, lest the limb be put above the camera. */
const MAX_STEP_SIGMAS = 2;
/** The fit has settled when a linearisation moves no unknown by more than this share of its final sigma. */
const SETTLED = 0.2;

/** Solves frames that are in order of time, from where another solution ended. Undefined if they fix nothing. */
export function solveSeries(frames: readonly Frame[], start?: SolvedSeries): SolvedSeries | undefined {
  const model = new SeriesModel(frames);
  let values = startingValues(model, start), solved: SolvedSeries | undefined;
  for (let round = 0; round < MAX_LINEARISATIONS; round++) {
    const before = values;
    model.lineariseAt(values);
    for (let count = 0; count < STEPS_PER_LINEARISATION; count++) {
      // Until the lens has been learnt once, a frame that disagrees may only be the one that shows it best.
      const residuals = residualsAt(model, values, solved !== undefined || start !== undefined);
      const step = stepAt(model, values, residuals);
      if (!step) return undefined;
      const part = Math.min(1, MAX_STEP_SIGMAS / Math.max(0, ...step.change.slice(1).map(Math.abs)));
      values = values.map((value, k) => value + part * step.change[k]);
      solved = { ...step, model, values, residuals };
    }
    if (values.every((value, k) => (value - before[k]) ** 2 <= SETTLED ** 2 * solved!.covariance.get(k, k))) break;
  }
  return solved;
}

/** The unknowns of a model as another solution has them; or else at their priors, with the usual planet of its frames. */
export function startingValues(model: SeriesModel, start?: SolvedSeries): number[] {
  const known = new Map(start?.model.unknowns.map(({ key }, k) => [key, start.values[k]]));
  const values = model.unknowns.map(({ key }) => known.get(key) ?? 0), highest = model.planetAt(values);
  const planets = start ? [start.model.planetAt(start.values)] : model.frames.map(({ view, limb, camera }) => {
    const { bow, vertical = bow } = limb.through(camera);
    return planetOf({ ...view, tanDip: vertical });
  });
  return values.with(0, median(planets.map((planet) => dipFrom(highest, planet)).filter(Number.isFinite)));
}

function stepAt(model: SeriesModel, values: readonly number[], residuals: readonly Residual[]): Step | undefined {
  const equations = new NormalEquations(values.length);
  let next = 0, leftOut = 0;
  for (const observation of model.observationsAt(values)) {
    const residual = residuals[next++], { discount, sigma } = residual;
    if (discount < Infinity) equations.add(discounted(observation, residual, model.cloudLives));
    else leftOut += OUTLIER_SIGMAS ** 2 + (sigma > 0 && sigma < Infinity ? 2 * Math.log(sigma) : 0);
  }
  const step = equations.solve(values);
  return step && { ...step, deviance: step.deviance + leftOut };
}

/**
 * Dips that agree closely have little noise of their own, and clouds that hardly changed. Those clouds may still bow them
 * all alike, by as much as a mean over the series would have left. A shape has no such way to hide.
 */
function discounted(observation: Observation, { discount, calm }: Residual, cloudLives: number): Equation {
  const { channel, ownSigma, neighboursSigma, place, repeats } = observation;
  const ownVariance = discount * ownSigma ** 2 + Math.max(0, discount - 1) * neighboursSigma ** 2;
  const kept = Math.max(calm, isDip(channel) ? 2 / (2 + cloudLives) : 0);
  return {
    ...observation,
    ownSigma: Math.sqrt(repeats * ownVariance),
    neighboursSigma: Math.sqrt(kept) * neighboursSigma,
    place: calm / kept * place,
  };
}

function residualsAt(model: SeriesModel, values: readonly number[], mayReject: boolean): Residual[] {
  const residuals = Array.from(model.observationsAt(values), (observation) => {
    const { frame, channel, value, predicted, miss, slopes, ownSigma, neighboursSigma } = observation;
    const sigma = Math.hypot(ownSigma, neighboursSigma), isSound = Number.isFinite(sigma + miss + sum(slopes));
    const sigmas = isSound ? miss / sigma : NaN;
    return { frame, channel, value, predicted, sigma, sigmas, discount: Infinity, calm: 1 };
  });
  const channels = Map.groupBy(residuals.filter(({ sigmas }) => !Number.isNaN(sigmas)), ({ channel }) => channel);
  for (const [channel, group] of channels) {
    const discounts = discountsOf(group.map(({ sigmas }) => sigmas), channel, mayReject);
    const calm = discounts.reduce((least, discount) => Math.min(least, discount), 1);
    for (const [i, residual] of group.entries()) Object.assign(residual, { discount: discounts[i], calm });
  }
  // A curve with the wrong bow is not the limb, and nothing else about it counts.
  let isStray = false;
  for (const residual of residuals) {
    if (residual.channel === "bow") isStray = residual.discount === Infinity;
    else if (isStray) residual.discount = Infinity;
  }
  return residuals;
}

/** Discounts stray misses, and scales the noise of all to the scatter that they show. */
function discountsOf(misses: readonly number[], channel: Channel, mayReject: boolean): number[] {
  const scale = misses.length < MIN_FRAMES_TO_REJECT ? Infinity : Math.max(1, robustSigma(misses));
  const discounts = misses.map((miss) => {
    const size = Math.abs(miss) / scale;
    return mayReject && size > OUTLIER_SIGMAS ? Infinity : Math.max(1, (size / FULL_SIGMAS) ** 2);
  });
  // The planet takes up one miss, and the lens and the limb's height a few more.
  const kept = discounts.filter(Number.isFinite).length, fitted = +(channel === "bow") + Math.min(4, kept / 4);
  const squares = sum(misses.map((miss, i) => miss ** 2 / discounts[i])), freedom = Math.max(1, kept - fitted);
  const least = scale === Infinity ? 1 : Math.max(LEAST_DISCOUNT, (squares + TRUST_FRAMES) / (freedom + TRUST_FRAMES));
  return discounts.map((discount) => discount * Math.max(squares / freedom, least));
}

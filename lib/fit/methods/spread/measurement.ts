import type { Fit } from "../../fit.ts";
import { withError } from "../outcome.ts";
import { DEGREE } from "../pose.ts";
import type { FitStage, StagedFit } from "../types.ts";
import { measurementAtLevel, type MeasurementOptions } from "../../measurement.ts";
import type { Interval, Measurement } from "../../measurement_format.ts";
import { checkSpreadOptions, type Spread, spreadOf, type SpreadOptions } from "./spread.ts";

/** A measurement with the record of its fit and the spread of its parameters. */
export interface DetailedMeasurement extends Measurement {
  /** The level that was asked for, if any. */
  readonly level?: number;
  /** The interval at that level, with every error in it, of the radius or of an altitude that was solved for. */
  readonly interval_m?: Interval;
  /** The stages of a fit that had any, without their histories and populations. */
  readonly stages?: readonly Omit<FitStage, "lossHistory" | "population">[];
  /** What became of each parameter of such a fit. */
  readonly parameters?: StagedFit["parameters"];
  /** The spread by the method that was asked for, if any. */
  readonly spread?: Spread;
}

/** How to make a detailed measurement. */
export interface DetailedMeasurementOptions extends MeasurementOptions, Omit<SpreadOptions, "method"> {
  /** By default `auto`, which keeps the fit's own estimate of the scatter and gives no spread. */
  readonly method?: "auto" | SpreadOptions["method"];
}

/** A method that finds less than this share of the usual scatter gets a warning. */
const LEAST_SHARE = 0.5;

/** A measurement in which the Hessian, the profile or the bootstrap gives the limb's scatter. Other errors stay. */
export async function measurementWithSpread(
  given: Fit,
  options: DetailedMeasurementOptions = {},
): Promise<DetailedMeasurement> {
  checkSpreadOptions(options);
  const { method = "auto", level } = options, { stages, parameters } = given as Partial<StagedFit>;
  const spread = method !== "auto" && given.solution ? await spreadOf(given, { ...options, method }) : undefined;
  const fit = spread ? await withScatterOf(spread, given, options) : given;
  return {
    ...measurementAtLevel(fit, options, level),
    ...stages && { stages: stages.map(({ lossHistory: _, population: __, ...stage }) => stage), parameters },
    ...spread && { spread },
  };
}

async function withScatterOf(spread: Spread, fit: Fit, options: DetailedMeasurementOptions): Promise<Fit> {
  const { method } = spread, { misfit = 0, parameters, ...plain } = fit as Partial<StagedFit> & Fit;
  if (method === "population") return { ...fit, warnings: [...fit.warnings, noteOnPopulation(spread)] };
  // A fitted camera has its own terms in the budget, so it is held while the scatter is found.
  const hasFreeCamera = Object.keys(spread.parameters).some((name) => /focal|principal/.test(name));
  const { dip } = (parameters && hasFreeCamera ? await spreadOf(plain, { ...options, method }) : spread).parameters;
  const sigma = Math.hypot(dip!.std * DEGREE / Math.cos(dip!.value * DEGREE) ** 2, misfit);
  const { dipErrors } = fit.solution!, usual = dipErrors.find(({ source }) => source === "limb scatter")!.sigma;
  const matters = usual > Math.hypot(...dipErrors.map((error) => error.sigma)) / 3;
  const warning = `The ${method} finds ${(usual / sigma).toFixed(1)} times less scatter than the default method, ` +
    "which allows for slow waves in the limb. Its interval may be too narrow.";
  return {
    ...fit,
    solution: withError(fit.solution!, "limb scatter", () => sigma),
    warnings: matters && sigma < LEAST_SHARE * usual ? [...fit.warnings, warning] : fit.warnings,
  };
}

function noteOnPopulation({ parameters: { radius, altitude } }: Spread): string {
  const { std, value } = (radius ?? altitude)!, percent = 100 * std / value;
  const size = Number.isFinite(percent) ? `, ${percent.toPrecision(2)}% of the ${radius ? "radius" : "altitude"},` : "";
  return `The population's spread${size} only measures how far the search converged. The interval does not use it.`;
}

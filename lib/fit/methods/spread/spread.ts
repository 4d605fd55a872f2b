import { checkChoice, InputError } from "../../../io/input_error.ts";
import { cholesky, innerProduct } from "../../../numeric/linear_system.ts";
import { seededRandom } from "../../../numeric/random.ts";
import type { Fit } from "../../fit.ts";
import { LengthConverter } from "../length_converter.ts";
import { CAMERA_PARAMETERS, type ParameterValues } from "../parameters.ts";
import { type Pose, POSE_NAMES, poseOf } from "../pose.ts";
import type { StagedFit } from "../types.ts";
import { bootstrapPoses } from "./bootstrap.ts";
import { covarianceOf } from "./hessian.ts";
import { sigmasHolding } from "./normal.ts";
import { moved, type Problem, problemOf } from "./problem.ts";
import { profileOf, valueOnProfile } from "./profile.ts";
import { type ParameterSpread, spreadOfQuantiles, spreadOfSamples } from "./summary.ts";

/** How to find the spread of a fit's parameters. */
export interface SpreadOptions {
  /** By default `hessian`. `population` needs a fit by differential evolution. */
  readonly method?: "hessian" | "profile" | "bootstrap" | "population";
  /** The share that each interval holds; by default 0.95. */
  readonly level?: number;
  /** How many replicates the bootstrap fits, or draws the Hessian gives; by default 400. */
  readonly replicates?: number;
  /** How many neighbouring points the bootstrap keeps together; by default from their correlation. */
  readonly blockLength?: number;
  /** Seeds the draws; by default 1. */
  readonly seed?: number;
  /** How many threads share the bootstrap; by default 1. It does not change the result. */
  readonly workers?: number;
}

/** How far the parameters of a fit could be from their values, by one cause alone. */
export interface Spread {
  /** How it was found. */
  readonly method: NonNullable<SpreadOptions["method"]>;
  /** A population's spread tells how far its search had converged, and is no uncertainty. */
  readonly meaning: "limb scatter" | "convergence";
  /** The share that each interval holds. */
  readonly level: number;
  /** The spread of each parameter that was fitted, and of the dip. */
  readonly parameters: Readonly<Partial<Record<keyof ParameterValues, ParameterSpread>>>;
}

type Name = keyof ParameterValues;

/** What each method works from. */
interface Study extends SpreadOptions {
  readonly problem: Problem;
  readonly converter: LengthConverter;
  readonly values: ParameterValues;
  readonly names: readonly Name[];
  readonly level: number;
  readonly replicates: number;
  readonly seed: number;
}

/**
 * The spread of each fitted parameter that is due to the scatter of the limb. Limits on the radius, pitch and roll are
 * not data, and do not narrow it. The errors of the camera, the altitude and the air are not in it.
 */
export async function spreadOf(fit: Fit, options: SpreadOptions = {}): Promise<Spread> {
  const { method = "hessian", level = 0.95, replicates = 400, seed = 1 } = options, { solution, limb: { shot } } = fit;
  checkChoice("method", method, ["hessian", "profile", "bootstrap", "population"]);
  checkSpreadOptions(options);
  if (!solution) throw new InputError(`${shot.name} has no fitted limb, and so no spread. Check its status first.`);
  const { parameters: states, stages } = fit as Partial<StagedFit>;
  const freed = CAMERA_PARAMETERS.filter((name) => states?.[name].bounds), converter = new LengthConverter(fit);
  const names: Name[] = [fit.knownRadiusM ? "altitude" : "radius", "dip", "pitch", "roll", ...freed];
  const values = converter.valuesOf(poseOf(solution.cone, shot.camera));
  if (method === "population") {
    const last = stages?.at(-1);
    if (last?.minimizer !== "differential-evolution") {
      throw new InputError("The fit has no population. Use the arc method with differential-evolution, or hessian.");
    }
    const members = last.population!.map((member) => member.values);
    return { method, meaning: "convergence", level, parameters: ofSamples(members, { names, values, level }) };
  }
  const problem = problemOf(solution, shot.camera, freed);
  const study = { ...options, problem, converter, values, names, level, replicates, seed };
  const parameters = method === "bootstrap" ? await byBootstrap(study) : byLikelihood(study, method);
  return { method, meaning: "limb scatter", level, parameters };
}

/** Refuses options that give no spread. */
export function checkSpreadOptions(
  { level = 0.95, replicates = 400, blockLength = 1 }: Omit<SpreadOptions, "method">,
): void {
  if (!(level > 0 && level < 1)) {
    throw new InputError(`The level is ${level}. Give a share between 0 and 1, like 0.95.`);
  }
  if (!(replicates >= 10)) throw new InputError(`${replicates} replicates show no spread. Give at least 10.`);
  if (!(blockLength >= 1)) throw new InputError(`The block length is ${blockLength}. Give at least 1.`);
}

async function byBootstrap(study: Study): Promise<Spread["parameters"]> {
  const { problem, converter, replicates, blockLength, seed, workers = 1 } = study;
  if (!covarianceOf(problem)) return byLikelihood(study, "hessian");
  const poses = await bootstrapPoses(problem, { replicates, blockLength, seed, workers });
  return ofSamples(poses.map((pose) => converter.valuesOf(pose)), study);
}

function byLikelihood(study: Study, method: "hessian" | "profile"): Spread["parameters"] {
  const { problem, problem: { pose, free }, converter, values, names, level } = study,
    covariance = covarianceOf(problem);
  const factor = method === "hessian" && covariance && cholesky(covariance), random = seededRandom(study.seed);
  const draws = factor && Array.from({ length: study.replicates }, () => {
    const normals = free.map(() => random.normal());
    return converter.valuesOf(moved(pose, free, factor.map((row) => innerProduct(row, normals))));
  });
  const sigmas = Math.max(3, sigmasHolding(level));
  return Object.fromEntries(names.map((name) => {
    // The radius and the altitude follow from the dip, in order, so they share its quantiles.
    const place = Math.max(0, POSE_NAMES.indexOf(name as "dip")), index = free.indexOf(place);
    const sigma = Math.sqrt(covariance?.[index][index] ?? Infinity);
    const valueOf = (at: number): number => converter.valuesOf(pose.with(place, at) as readonly number[] as Pose)[name];
    const profile = method === "profile" && covariance && profileOf(problem, { place, sigma, sigmas });
    const quantile = (z: number): number => valueOf(profile ? valueOnProfile(profile, z) : pose[place] + z * sigma);
    return [name, {
      ...spreadOfQuantiles(quantile, values[name], level),
      ...draws && { samples: draws.map((draw) => draw[name]) },
      ...profile && { profile: profile.map(([root, at]) => [valueOf(at), root * root]).sort((a, b) => a[0] - b[0]) },
    }];
  }));
}

function ofSamples(
  draws: readonly ParameterValues[],
  { names, values, level }: Pick<Study, "names" | "values" | "level">,
): Spread["parameters"] {
  const near = (name: Name, value: number): number =>
    name === "roll" ? value - 360 * Math.round((value - values.roll) / 360) : value;
  return Object.fromEntries(
    names.map((name) => [name, spreadOfSamples(draws.map((draw) => near(name, draw[name])), values[name], level)]),
  );
}

import { z } from "../deps/zod.ts";
import type { FitStep } from "../fit/methods/types.ts";
import type { Constraints, ParameterName } from "../fit/methods/parameters.ts";
import { InputError, messageOf, suggest } from "../io/input_error.ts";
import { parseQuantity, type QuantityKind } from "../io/quantity.ts";

const METHODS = ["cone", "sagitta", "arc", "gradient-field"] as const;

const KINDS: Record<ParameterName, QuantityKind> = {
  radius: "length",
  altitude: "length",
  pitch: "angle",
  roll: "angle",
  focal_px: "pixels",
  principal_x: "pixels",
  principal_y: "pixels",
};

type Amount = string | number;

/** A schema that also refuses what `read` throws on. */
function readableBy<T extends z.ZodType>(schema: T, read: (given: z.output<T>) => unknown): T {
  return schema.superRefine((given, context) => {
    try {
      read(given);
    } catch (error) {
      context.addIssue({ code: "custom", message: messageOf(error), input: given });
    }
  });
}

const amount = z.union([z.string(), z.number()]);

/** The options of one step of a fit. */
export const STEP_OPTIONS = {
  method: z.enum(METHODS).optional().describe("how to fit (default: cone, or the method that other options imply)"),
  loss_function: z.enum(["l2", "l1", "log-l1", "gradient_field"]).optional()
    .describe("what the arc fit minimises (default: l2); gradient_field chooses that method"),
  minimizer: z.enum(["differential-evolution", "dual-annealing", "basin-hopping", "shgo", "l-bfgs-b"]).optional()
    .describe("for the arc and gradient-field fits (default: differential-evolution)"),
  minimizer_preset: z.enum(["fast", "balanced", "robust", "super_robust", "scipy-default"]).optional()
    .describe("how hard the minimiser searches (default: balanced)"),
  max_iterations: z.int().min(1).optional().describe("the most iterations of each search (default: the preset's)"),
  warm_start: z.boolean().optional().describe("search near the cone through the detected limb, not everywhere"),
  multi_resolution: readableBy(z.union([z.string(), z.number(), z.array(z.number())]), reductionsFrom)
    .meta({ title: "auto|off|8,4,2" }).optional()
    .describe("gradient field: by how much each pass reduces the photo (default: auto)"),
  image_smoothing: z.number().min(0).max(100).optional()
    .describe("gradient field: sigma of a blur of the photo, in pixels (default: 0)"),
  kernel_smoothing: z.number().min(0).max(100).optional()
    .describe("gradient field: sigma of the gradient's kernel, in pixels (default: 2)"),
  directional_smoothing: z.int().min(0).max(500).optional()
    .describe("gradient field: reach of the blur along gradients, in pixels (default: 8)"),
  directional_decay_rate: z.number().min(0).optional()
    .describe("gradient field: how fast that blur fades with each pixel (default: 0.3)"),
  prefer_direction: z.enum(["up", "down"]).optional()
    .describe("gradient field: up if the body is brighter than the sky, down if darker (default: either)"),
  sagitta_uncertainty: z.enum(["ols", "jackknife", "both"]).optional()
    .describe("sagitta: how it finds its own error (default: both, the larger)"),
};

/** The options that apply to every step of a fit. */
export const CHAIN_OPTIONS = {
  chain: readableBy(z.union([z.string(), z.array(z.union([z.enum(METHODS), z.strictObject(STEP_OPTIONS)]))]), chainFrom)
    .meta({ title: "sagitta,arc" }).optional()
    .describe("steps to run in turn, each starting from the last: methods, or maps of the options above"),
  free: readableBy(z.union([z.string(), z.array(z.string())]), freeFrom).meta({ title: "NAME,..." }).optional()
    .describe("parameters to fit besides radius, pitch and roll: altitude, focal_px, principal_x, principal_y"),
  fix: readableBy(z.union([z.string(), z.record(z.string(), amount)]), fixedFrom).meta({ title: "NAME=Q,..." })
    .optional().describe("parameters to hold at a value, such as roll=0"),
  bounds: readableBy(z.union([z.string(), z.record(z.string(), z.union([z.string(), z.array(amount)]))]), boundsFrom)
    .meta({ title: "NAME=LOW..HIGH,..." }).optional()
    .describe("parameters to fit within limits, such as focal_px=2900..3100"),
  seed: z.int().optional().describe("seeds the minimiser (default: 1)"),
  workers: z.int().min(1).max(64).optional().describe("threads that share a population (default: 1); same result"),
};

type StepOptions = z.output<z.ZodObject<typeof STEP_OPTIONS>>;
type Options = StepOptions & z.output<z.ZodObject<typeof CHAIN_OPTIONS>>;

/** The steps that the options ask for. Options given beside `chain` are the defaults of its steps. */
export function stepsOf(options: Options): FitStep[] {
  const steps = options.chain === undefined ? [{}] : chainFrom(options.chain);
  return steps.map((own) => {
    const step = { ...options, ...own };
    return {
      method: step.method ?? impliedMethod(step),
      loss: step.loss_function === "gradient_field" ? undefined : step.loss_function,
      minimizer: step.minimizer,
      preset: step.minimizer_preset,
      maxIterations: step.max_iterations,
      warmStart: step.warm_start,
      reductions: step.multi_resolution === undefined ? undefined : reductionsFrom(step.multi_resolution),
      imageSmoothingPx: step.image_smoothing,
      kernelSmoothingPx: step.kernel_smoothing,
      directionalSmoothingPx: step.directional_smoothing,
      directionalDecayRate: step.directional_decay_rate,
      brighterSide: step.prefer_direction && (step.prefer_direction === "up" ? "body" : "sky"),
      sagittaUncertainty: step.sagitta_uncertainty,
    };
  });
}

/** Which parameters the options free, fix and bound. */
export function constraintsOf({ free = [], fix = {}, bounds = {} }: Options): Constraints {
  return { free: freeFrom(free), fixed: fixedFrom(fix), bounds: boundsFrom(bounds) };
}

/** Whether the options ask for more than the default fit. */
export function asksForFitter(options: Options): boolean {
  const hasConstraints = (options.free ?? options.fix ?? options.bounds) !== undefined;
  return hasConstraints || stepsOf(options).some(({ method }) => method !== "cone");
}

function impliedMethod(step: Options): FitStep["method"] {
  if (step.loss_function) return step.loss_function === "gradient_field" ? "gradient-field" : "arc";
  const ofField = step.multi_resolution ?? step.image_smoothing ?? step.kernel_smoothing ??
    step.directional_smoothing ?? step.directional_decay_rate ?? step.prefer_direction;
  if (ofField !== undefined) return "gradient-field";
  if (step.sagitta_uncertainty) return "sagitta";
  const ofSearch = step.minimizer ?? step.minimizer_preset ?? step.max_iterations ?? step.free ?? step.fix ??
    step.bounds;
  return ofSearch !== undefined || step.warm_start ? "arc" : "cone";
}

function listFrom<T>(given: string | readonly T[]): readonly (T | string)[] {
  return typeof given === "string" ? given.split(",").map((item) => item.trim()).filter(Boolean) : given;
}

function oneOf<T extends string>(name: string, choices: readonly T[], kind: string): T {
  if (choices.includes(name as T)) return name as T;
  throw new InputError(`"${name}" is not a ${kind}. ${suggest(name, choices)}`);
}

function chainFrom(given: string | readonly (string | StepOptions)[]): StepOptions[] {
  const steps = listFrom(given);
  if (steps.length === 0) throw new InputError("has no steps. Name some, such as sagitta,arc.");
  return steps.map((step) => typeof step === "string" ? { method: oneOf(step, METHODS, "method") } : step);
}

function reductionsFrom(given: Amount | readonly number[]): "auto" | number[] {
  if (given === "auto") return given;
  const factors = given === "off" || given === "none" ? [1] : listFrom<number>(String(given)).map(Number);
  if (factors.length > 0 && factors.every((factor) => Number.isInteger(factor) && factor >= 1)) return factors;
  throw new InputError(`"${given}" is not a list of reductions. Give auto, off, or whole numbers such as 8,4,2.`);
}

function parameterNamed(name: string): ParameterName {
  return oneOf(name, Object.keys(KINDS) as ParameterName[], "parameter");
}

function freeFrom(given: string | readonly string[]): ParameterName[] {
  return listFrom(given).map(parameterNamed);
}

function entriesFrom<T>(given: string | Record<string, T>): [ParameterName, T | string][] {
  const entries = typeof given !== "string" ? Object.entries(given) : listFrom<string>(given).map((item) => {
    const parts = item.split("=").map((part) => part.trim());
    if (parts.length !== 2) throw new InputError(`"${item}" is not a name with a value. Write NAME=VALUE.`);
    return parts;
  });
  return entries.map(([name, value]) => [parameterNamed(name), value]);
}

function fixedFrom(given: string | Record<string, Amount>): Constraints["fixed"] {
  return Object.fromEntries(entriesFrom(given).map(([name, text]) => [name, parseQuantity(text, KINDS[name]).value]));
}

function boundsFrom(given: string | Record<string, string | Amount[]>): Constraints["bounds"] {
  return Object.fromEntries(
    entriesFrom(given).map(([name, range]) => {
      const ends = (typeof range === "string" ? range.split("..") : range)
        .map((end) => parseQuantity(end, KINDS[name]).value);
      if (ends.length === 2 && ends[0] < ends[1]) return [name, ends];
      throw new InputError(`"${range}" is not a range for ${name}. Write LOW..HIGH, with the lower limit first.`);
    }),
  );
}

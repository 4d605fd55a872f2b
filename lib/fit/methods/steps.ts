import type { Photo } from "../../camera/photo.ts";
import { InputError, suggest } from "../../io/input_error.ts";
import { detectLimb } from "../../limb/detect.ts";
import type { Limb } from "../../limb/limb.ts";
import { mean } from "../../numeric/statistics.ts";
import { fitCone } from "../cone/cone_fit.ts";
import { type Fit, fitLimb, type FitOptions } from "../fit.ts";
import { fitArc } from "./arc.ts";
import { type Evidence, finalFit } from "./final_fit.ts";
import { SearchSequence } from "./search_sequence.ts";
import { distancesFrom } from "./distances.ts";
import { withinLimits } from "./facts.ts";
import { LengthConverter } from "./length_converter.ts";
import { fitGradientField, reductionsFor } from "./gradient_field.ts";
import { type Constraints, isRange, limitsOf, type ParameterLimits } from "./parameters.ts";
import { cameraOf, DEGREE, poseOf } from "./pose.ts";
import { fitSagitta } from "./sagitta.ts";
import type { FitEvent, FitStep, StagedFit } from "./types.ts";

/** What to fit. The gradient field needs the photo. */
export interface FitSubject {
  /** The points of the limb; by default those detected in the photo. A gradient-field fit is checked against them. */
  readonly limb?: Limb;
  /** The photo. */
  readonly photo?: Photo;
}

/** How to run the steps of a fit. */
export interface FitInStepsOptions extends FitOptions, Constraints {
  /** An earlier fit of the same photo, near which the first step searches. */
  readonly start?: Fit;
  /** Seeds the minimisers; by default 1. */
  readonly seed?: number;
  /** How many threads share a population; by default 1. It does not change the result. */
  readonly workers?: number;
  /** Called after each iteration and each stage. */
  readonly onEvent?: (event: FitEvent) => void;
}

const METHODS = ["cone", "sagitta", "arc", "gradient-field"], LOSSES = ["l2", "l1", "log-l1"];

/** Fits a limb by one method or by several in turn, each starting where the last one ended. */
export async function fitInSteps(
  subject: FitSubject,
  steps: readonly FitStep[],
  options: FitInStepsOptions = {},
): Promise<StagedFit> {
  const shot = subject.limb?.shot ?? subject.photo?.shot;
  if (!shot || steps.length === 0) throw new InputError("There is nothing to fit. Give a limb or a photo, and a step.");
  const limits = limitsOf(options, shot), fitOptions = withUnknown(options, limits);
  checkSteps(steps, subject, limits);
  const given = subject.limb ?? detectLimb(subject.photo!);
  const plain = fitLimb({ ...given, shot: withinLimits(shot, limits) }, fitOptions), { camera } = plain.limb.shot;

  let lastEvent: FitEvent | undefined;
  const searches = new SearchSequence({
    ...options,
    camera,
    converter: new LengthConverter(plain, limits),
    bodyPx: steps[0].method === "gradient-field" && !steps[0].warmStart ? undefined : given.bodyPx,
    stageCount: steps.flatMap((step) =>
      step.method === "gradient-field" ? reductionsFor(subject.photo!, step) : 1
    ).length,
    onEvent: options.onEvent && ((event) => options.onEvent!(lastEvent = event)),
  });
  const warm = options.start ?? (steps[0].warmStart ? plain : undefined);
  if (warm?.solution) searches.pose = poseOf(warm.solution.cone, warm.limb.shot.camera);

  let evidence: Evidence = { points: given.points, isRobust: true };
  for (const step of steps) evidence = await take(step, searches, { evidence, photo: subject.photo });
  const fit = finalFit(plain, { searches, evidence, options: { ...fitOptions, limits } });
  if (lastEvent) {
    const values = Object.entries(fit.parameters ?? {}).map(([name, { value }]) => [name, value]);
    const { refusal } = fit.limb, warnings = fit.solution || !refusal ? fit.warnings : [refusal];
    options.onEvent!({ ...lastEvent, values: { ...lastEvent.values, ...Object.fromEntries(values) }, warnings });
  }
  return fit;
}

async function take(
  step: FitStep,
  searches: SearchSequence,
  given: { evidence: Evidence; photo?: Photo },
): Promise<Evidence> {
  const { method } = step, { points } = given.evidence;
  if (method === "gradient-field") {
    const edge = await fitGradientField(searches, given.photo!, step);
    return { points: edge.points, isRobust: true, edge };
  }
  const evidence = { points, edge: given.evidence.edge, isRobust: method === "cone" };
  const camera = searches.pose ? cameraOf(searches.pose, searches.setting.camera) : searches.setting.camera;
  // Too few points, or all in one place, have no best curve for a search to find.
  const plain = fitCone(points, camera, { bodyPx: searches.setting.bodyPx });
  if (!plain) return { ...evidence, points: [] };
  if (method === "arc") {
    await fitArc(searches, points, step);
    return { ...evidence, isRobust: (step.loss ?? "l2") !== "l2" };
  }
  const sagitta = method === "sagitta" ? fitSagitta(points, camera, step.sagittaUncertainty) : undefined;
  if (method === "sagitta" && !sagitta) return { ...evidence, points: [] };
  const pose = poseOf((sagitta ?? plain).cone, camera);
  const loss = mean(distancesFrom(points, camera)(pose).map((px) => px * px));
  const dipSigmaDeg = sagitta && sagitta.dipSigmaRad / DEGREE;
  searches.record(pose, { method, label: method, loss, lossHistory: [], dipSigmaDeg });
  return evidence;
}

/** A fixed radius with a free altitude is the problem of solving for the altitude. */
function withUnknown(options: FitInStepsOptions, limits: ParameterLimits): FitOptions {
  const { body, atmosphere, lens, through, limbHeightM, solve, knownRadiusM, free = [], fixed = {} } = options;
  const common = { body, atmosphere, lens, through, limbHeightM };
  if (solve === "altitude" && isRange(limits.radius)) {
    throw new InputError("The radius has bounds, but solving for the altitude takes it as known. Drop one of the two.");
  }
  const solvesAltitude = solve === "altitude" || free.includes("altitude") || isRange(limits.altitude);
  if (fixed.radius === undefined || !solvesAltitude) return { ...common, solve, knownRadiusM };
  return { ...common, solve: "altitude", knownRadiusM: { value: fixed.radius } };
}

function checkSteps(steps: readonly FitStep[], { photo }: FitSubject, limits: ParameterLimits): void {
  for (const { method, loss = "l2" } of steps) {
    for (const [name, known] of [[method, METHODS], [loss, LOSSES]] as [string, string[]][]) {
      if (!known.includes(name)) throw new InputError(`"${name}" is not known. ${suggest(name, known)}`);
    }
  }
  if (!photo && steps.some(({ method }) => method === "gradient-field")) {
    throw new InputError("The gradient-field fit needs the photo itself. Give it, or choose another method.");
  }
  const { method } = steps.at(-1)!, [limited] = Object.keys(limits);
  if (limited && (method === "cone" || method === "sagitta")) {
    throw new InputError(`The ${method} fit cannot free, fix or bound the ${limited}. End with the arc method.`);
  }
}

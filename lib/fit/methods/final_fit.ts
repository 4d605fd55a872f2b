import type { Limb } from "../../limb/limb.ts";
import { median } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import type { Fit, FitOptions } from "../fit.ts";
import type { Solution } from "../solution.ts";
import type { SearchSequence } from "./search_sequence.ts";
import { distancesFrom } from "./distances.ts";
import type { Edge } from "./edge.ts";
import { fittedCamera, spreadWithin } from "./facts.ts";
import { LengthConverter } from "./length_converter.ts";
import { coneFitOf, misfitOf, solve, withError } from "./outcome.ts";
import { isRange, type ParameterLimits } from "./parameters.ts";
import { DEGREE, type Pose, withBodyAt } from "./pose.ts";
import { parametersOf, remarksOn } from "./remarks.ts";
import type { StagedFit } from "./types.ts";

/** What the last step of a fit rests on. */
export interface Evidence {
  readonly points: readonly Vec2[];
  /** Whether it paid no heed to outliers. */
  readonly isRobust: boolean;
  /** Set when the points come from the gradient field, and not from the detector. */
  readonly edge?: Edge;
}

type Options = FitOptions & { readonly limits: ParameterLimits };

const OTHER_EDGE = "The gradient field and the detector chose different edges, and the interval is widened to cover " +
  "both. Look at an overlay.";
const UNCONFIRMED_EDGE = "The detector found no limb to confirm the strongest gradient, which may be a cloud, a " +
  "terminator or a window. Crop to the limb, or mark a few points on it.";
const FORCED = "The fixed or bounded parameters keep the curve far from the points. Check their values.";

/** The fit that a sequence of searches ends in. `plain` is the default fit of the detected limb. */
export function finalFit(
  plain: Fit,
  end: { searches: SearchSequence; evidence: Evidence; options: Options },
): StagedFit {
  const { searches: { stages, pose: ended }, evidence: { points, isRobust, edge }, options } = end,
    { limits } = options;
  const unsolved = (limb: Limb): StagedFit => ({ ...plain, limb, solution: undefined, stages });
  if (!ended || points.length === 0) return unsolved(edge ? limbOfEdge(edge, plain, false) : plain.limb);
  if (edge && !plain.solution) return unsolved(limbOfEdge({ points: [], refusal: UNCONFIRMED_EDGE }, plain, false));

  const { camera: given } = plain.limb.shot, isSameEdge = !edge || followsDetectedLimb(ended, plain);
  const found = edge ? limbOfEdge(edge, plain, isSameEdge) : plain.limb;
  const pose = limits.pitch || limits.roll ? ended : withBodyAt(ended, given, found.bodyPx);
  const cone = coneFitOf(pose, { pixels: points, camera: given, isRobust });
  if (cone.points.length < 3) {
    return unsolved({ ...found, refusal: "No limb within the limits comes near the points." });
  }
  const { camera, degenerate } = fittedCamera(cone, { pose, camera: given, limits });
  const fit = withFreeAltitude({ ...plain, limb: { ...found, shot: { ...found.shot, camera } } }, pose, limits);

  const misfit = misfitOf(cone), ownSigma = (stages.at(-1)!.dipSigmaDeg ?? 0) * DEGREE / Math.cos(pose[0]) ** 2;
  let solution = solve(cone, fit, options);
  solution = withError(solution, "limb scatter", (sigma) => Math.hypot(Math.max(sigma, ownSigma), misfit));
  // Where an edge is placed is doubtful in proportion to its width, which the field's smoothing adds to.
  const widening = Math.max(1, (edge?.ridgeWidthPx ?? 0) / (found.edgeWidthPx || 1));
  solution = withError(solution, "edge position", (sigma) => widening * sigma);
  const isForced = !edge && Object.keys(limits).length > 0 && isFarWorse(solution, plain.solution);
  if (edge || isForced) solution = covering(solution, plain.solution!);
  const values = new LengthConverter({ ...fit, solution }, limits).valuesOf(pose);
  const parameters = parametersOf(values, limits, !!fit.knownRadiusM);
  const doubts = isSameEdge ? plain.warnings : [OTHER_EDGE];
  const warnings = [...doubts, ...remarksOn(parameters, { stages, degenerate }), ...isForced ? [FORCED] : []];
  return { ...fit, solution, warnings, stages, parameters, misfit };
}

function isFarWorse(solution: Solution, unlimited?: Solution): boolean {
  const missPx = ({ points }: Solution): number => median(points.map(({ residualPx }) => Math.abs(residualPx)));
  return unlimited !== undefined && missPx(solution) > 1 + 3 * missPx(unlimited);
}

function followsDetectedLimb(pose: Pose, { limb: { shot, edgeWidthPx = 1 }, solution }: Fit): boolean {
  const distancesPx = distancesFrom(solution!.points.map(({ pixel }) => pixel), shot.camera)(pose);
  return median(distancesPx.map(Math.abs)) < 2 + 1.5 * edgeWidthPx;
}

/** What the detector learnt of its edge, such as its colours, holds for the gradient's only if they are one edge. */
function limbOfEdge({ points, edgeWidthPx, refusal }: Edge, { limb }: Fit, isSameEdge: boolean): Limb {
  const method = "gradient-field";
  return isSameEdge ? { ...limb, method, points } : { shot: limb.shot, method, points, edgeWidthPx, refusal };
}

/** Two readings of one photo differ by an error in where the edge is. */
function covering(solution: Solution, other: Solution): Solution {
  const gap = Math.max(solution.tanDip, 0) - other.tanDip;
  return withError(solution, "edge position", (sigma) => Math.hypot(sigma, gap));
}

/** The limb says nothing of an altitude that is free beside the radius, so its error is its whole range. */
function withFreeAltitude(fit: Fit, pose: Pose, limits: ParameterLimits): Fit {
  if (fit.knownRadiusM || !isRange(limits.altitude)) return fit;
  const { limb } = fit, value = new LengthConverter(fit, limits).valuesOf(pose).altitude;
  const altitudeM = { value, sigma: spreadWithin(limits.altitude, value), source: "free within its bounds" };
  return { ...fit, limb: { ...limb, shot: { ...limb.shot, viewpoint: { ...limb.shot.viewpoint, altitudeM } } } };
}

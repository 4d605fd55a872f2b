// How a candidate stands once it has been followed at full size.
import type { Candidate } from "./search/scoring.ts";
import { PLAIN_SCORE, SURE_SCORE } from "./search/candidates.ts";
import { falloff, penalty } from "./search/evidence.ts";
import { isManMade, isOutOfPlace, objectionTo } from "./objections.ts";
import type { View } from "./stations.ts";
import type { Trace } from "./trace/trace.ts";
import { isInsideHaze } from "./vantage.ts";

/** A trace must find the edge again along this share of what the search saw. */
const MIN_CONFIRMED = 0.4;
/** How far a weak limb's points may stray from their neighbours, as a share of its length. */
const MAX_RAGGEDNESS = 0.002;
/** A curve that is plainly a limb may be this many times as rugged, as a small moon is. */
const RUGGED_MOON = 5;
/** A trace that jumps between two parallel edges misses a cone by more than this share of its length. */
const USUAL_MISFIT = 0.0006;
/** A limb is in doubt with three times that, or with a cue under a half. */
const CROOKED_MISFIT = 3 * USUAL_MISFIT, POOR_CUE = 0.5;
/** From inside the haze, cloud tops and hills are this many times as rough. It is the wing that is smooth. */
const CLOUD_ROUGHNESS = { misfit: 2, raggedness: 1.5 };
/** From inside the haze, a horizon is blurred by less than this share of the diagonal. A contour of the sky is not. */
const HORIZON_WIDTH = { ground: 0.002, aircraft: 0.012 };
/** What is left of the score of a contour, of what looks like a wing, and of a curve that cannot be a limb. */
const CONTOUR = 0.1, WING = 0.25, RULED_OUT = 1e-4;
/** An outline that goes this far round is a disc. It may miss a cone because the body is oblate. */
const DISC_SPAN_RAD = 2;

/** What a trace says of its candidate. */
export interface Verdict {
  readonly score: number;
  readonly isDoubtful: boolean;
  /** Whether it goes a good way round a whole body. */
  readonly isDisc: boolean;
  /** Why it cannot be the limb. Its score is then next to nothing. */
  readonly objection?: string;
}

/** Whether a trace follows one edge. */
export function isSound({ confirmed, raggedness }: Trace, { score = 0, vantage }: Partial<Candidate> = {}): boolean {
  const ofCloud = isInsideHaze(vantage) ? CLOUD_ROUGHNESS.raggedness * (score > SURE_SCORE ? 2 : 1) : 1;
  const allowance = score > PLAIN_SCORE ? RUGGED_MOON : ofCloud;
  return confirmed >= MIN_CONFIRMED && raggedness <= allowance * MAX_RAGGEDNESS;
}

/** The score of a sound trace, and the reasons to doubt it. */
export function verdictOn(traced: Trace, candidate: Candidate, view: View): Verdict {
  const { vantage, cues } = candidate, objection = objectionTo(candidate, traced, view);
  const isDisc = traced.spanRad > DISC_SPAN_RAD, misfit = isDisc ? 0 : traced.misfit;
  const isWeak = candidate.score < SURE_SCORE;
  const isLikeWing = isManMade(traced, candidate, view) && (isWeak || isOutOfPlace(traced, candidate));
  const usualMisfit = USUAL_MISFIT * (vantage === "aircraft" ? CLOUD_ROUGHNESS.misfit : 1);
  const score = candidate.score * Math.min(1, traced.confirmed) / Math.hypot(1, misfit / usualMisfit) *
    crispness(traced, candidate, view) * (isLikeWing ? WING : 1) * (objection ? RULED_OUT : 1);
  const isFaint = traced.isFaint || (!isDisc && cues.contrasty < POOR_CUE);
  const isCrooked = candidate.score < PLAIN_SCORE && misfit > CROOKED_MISFIT;
  return {
    score,
    isDisc,
    objection,
    isDoubtful: isWeak || isLikeWing || isFaint || isCrooked || cues.foreshortened < POOR_CUE,
  };
}

/** From 1 for an edge as sharp as a horizon, down to a little for a streak of cloud or a contour of the sky. */
function crispness({ edgeWidthPx }: Trace, { vantage }: Candidate, { width, height }: View): number {
  if (vantage !== "ground" && vantage !== "aircraft") return 1;
  return penalty(CONTOUR, 1 - falloff(edgeWidthPx / Math.hypot(width, height) / HORIZON_WIDTH[vantage]));
}

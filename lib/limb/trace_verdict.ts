// How a candidate stands once it has been followed at full size.
import type { Candidate } from "./search/scoring.ts";
import { PLAIN_SCORE, SURE_SCORE } from "./search/candidates.ts";

import { isManMade, isOutOfPlace, objectionTo } from "./objections.ts";
import type { View } from "./stations.ts";
import type { Trace } from "./trace/trace.ts";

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
/** What is left of the score of what looks like a wing, and of a curve that cannot be a limb. */
const WING = 0.25, RULED_OUT = 1e-4;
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
export function isSound({ confirmed, raggedness }: Trace, { score = 0 }: Partial<Candidate> = {}): boolean {
  const allowance = score > PLAIN_SCORE ? RUGGED_MOON : 1;
  return confirmed >= MIN_CONFIRMED && raggedness <= allowance * MAX_RAGGEDNESS;
}

/** The score of a sound trace, and the reasons to doubt it. */
export function verdictOn(traced: Trace, candidate: Candidate, view: View): Verdict {
  const { cues } = candidate, objection = objectionTo(candidate, traced, view);
  const isDisc = traced.spanRad > DISC_SPAN_RAD, misfit = isDisc ? 0 : traced.misfit;
  const isWeak = candidate.score < SURE_SCORE;
  const isLikeWing = isManMade(traced, candidate, view) && (isWeak || isOutOfPlace(traced, candidate));

  const score = candidate.score * Math.min(1, traced.confirmed) / Math.hypot(1, misfit / USUAL_MISFIT) *
    (isLikeWing ? WING : 1) * (objection ? RULED_OUT : 1);
  const isFaint = !isDisc && cues.contrasty < POOR_CUE;
  const isCrooked = candidate.score < PLAIN_SCORE && misfit > CROOKED_MISFIT;
  return {
    score,
    isDisc,
    objection,
    isDoubtful: isWeak || isLikeWing || isFaint || isCrooked || cues.foreshortened < POOR_CUE,
  };
}

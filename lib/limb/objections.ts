// A rim, a dune or a painted stripe can be as clean a curve as any limb. What gives it away is the rest of the picture,
// which cannot be seen from where the camera is said to be.
import type { Candidate } from "./search/appraisal.ts";
import { PLAIN_SCORE } from "./search/candidates.ts";
import type { Trace } from "./trace/trace.ts";
import { isInsideHaze } from "./vantage.ts";

/** From space, at least this share of the sky is black. The rest may be the craft, glare or the air itself. */
const MIN_BLACK_SKY = 0.2;
/** A lens can bend a straight edge into a cone this wide. */
const STRAIGHT_RAD = 1.52;
/** Cloud gives a sky detail, but not so much, nor in every direction. */
const MAX_SKY_DETAIL = 0.65, MAX_SKY_CORNERS = 0.2;
/** Ground has more detail than this, unless haze or darkness hides it. */
const FEATURELESS = 0.12;
/** A stored value over this is lit. */
const LIT = 0.25;

const CHECK_ALTITUDE = "Check the altitude and its unit (km for m, m for feet), or mark the limb by hand.";

/** Why a traced curve cannot be a limb, if it cannot. `isRamp` says that it is a broad gradient and no edge. */
export function objectionTo(candidate: Candidate, { isRamp }: Trace): string | undefined {
  const { vantage, cone, score, regions: { sky, body } } = candidate;
  if (vantage === "space" && sky.black < MIN_BLACK_SKY) {
    return `From above the air the sky is black, and no curve here has black beyond it. ${CHECK_ALTITUDE}`;
  }
  if (vantage === "space" && cone.halfAngleRad > STRAIGHT_RAD && score < PLAIN_SCORE) {
    return `Only faint, straight edges were found, and from above the air a limb is neither. ${CHECK_ALTITUDE}`;
  }
  if (!isInsideHaze(vantage)) return undefined;
  if (sky.level > LIT && sky.detail > MAX_SKY_DETAIL && sky.corners > MAX_SKY_CORNERS) {
    return "No curve has an open sky beyond it.";
  }
  // Haze can hide all the ground from an aircraft, but then what lies under the pale band is blue or grey.
  const hasGround = body.detail > FEATURELESS || (vantage === "aircraft" && body.warm < 0.5);
  return isRamp && !hasGround ? "The colour changes smoothly, but there is no ground and no horizon." : undefined;
}

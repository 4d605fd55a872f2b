// A rim, a dune or a painted stripe can be as clean a curve as any limb. What gives it away is the rest of the picture,
// which cannot be seen from where the camera is said to be.
import type { Candidate } from "./search/scoring.ts";
import { PLAIN_SCORE, SURE_SCORE } from "./search/candidates.ts";
import type { View } from "./stations.ts";
import type { Trace } from "./trace/trace.ts";
import { isInsideHaze } from "./vantage.ts";

/** From space, at least this share of the sky is black. The rest may be the craft, glare or the air itself. */
const MIN_BLACK_SKY = 0.2;
/** A lens can bend a straight edge into a cone this wide. */
const STRAIGHT_RAD = 1.52;
/** Only a fisheye bends a horizon that is seen from inside the haze into a cone narrower than this. */
const CURLED_RAD = 1.25;
/** Cloud gives a sky detail, but not so much, nor in every direction. */
const MAX_SKY_DETAIL = 0.65, MAX_SKY_CORNERS = 0.2;
/** Ground has more detail than this, unless haze or darkness hides it. */
const FEATURELESS = 0.12;
/** A stored value over this is lit. */
const LIT = 0.25;
/** The least share of a silhouette that is black, and the most detail behind it. */
const SILHOUETTE = { black: 0.95, skyDetail: 0.25 };

/** An edge that is as sharp as a lens makes it, in pixels or in diagonals, and as true as sheet metal. */
const METAL = { widthPx: 1.5, width: 0.0008, raggedness: 0.00025 };
/** What is in the way seldom hides more of a horizon than leaves this. */
const MIN_COVERAGE = 0.6;
/** The least cues of a horizon that is upright, that runs on, and that is level with the haze. */
const LEVEL = { upright: 0.6, unbroken: 0.8, scene: 0.5 };
/** The shares of a side that make it a blue sky, and a warm glow. */
const BLUE_SKY = 0.3, WARM_GROUND = 0.5;

const CHECK_ALTITUDE = "Check the altitude and its unit (km for m, m for feet), or mark the limb by hand.";

/** Why a curve with a lit background is refused. */
export const NO_BLACK_SKY =
  `From above the air the sky is black, and no curve here has black beyond it. ${CHECK_ALTITUDE}`;

/** Why a traced curve cannot be a limb, if it cannot. */
export function objectionTo(candidate: Candidate, traced: Trace, view: View): string | undefined {
  const { vantage, score, cues, regions: { sky, body } } = candidate;
  if (isBacklit(candidate) && !isSilhouette(candidate)) return NO_BLACK_SKY;
  if (vantage === "space" && traced.halfAngleRad > STRAIGHT_RAD && score < PLAIN_SCORE) {
    return `Only faint, straight edges were found, and from above the air a limb is neither. ${CHECK_ALTITUDE}`;
  }
  // Over a black sky it could be the limb of a smooth moon, which ends at its terminator.
  if (candidate.isSkyLit && isManMade(traced, candidate, view) && isOutOfPlace(traced, candidate)) {
    return "The only clean edge is that of something near, such as a wing or a card. Hide it with --exclude.";
  }
  if (!isInsideHaze(vantage)) return undefined;
  if (sky.level > LIT && sky.detail > MAX_SKY_DETAIL && sky.corners > MAX_SKY_CORNERS) {
    return "No curve has an open sky beyond it.";
  }
  // A horizon that is not upright, or that curls like a rim, is believed only under a blue sky or when it is plain.
  const isOdd = cues.upright < LEVEL.upright || (candidate.isSkyLit && traced.halfAngleRad < CURLED_RAD);
  const isUnderBlue = sky.blue > BLUE_SKY && sky.blue > body.blue;
  if (isOdd && !isUnderBlue && score < SURE_SCORE) return "No level horizon under a sky was found.";
  // Haze can hide all the ground from an aircraft, but then what lies under the pale band is blue or grey.
  const hasGround = body.detail > FEATURELESS || (vantage === "aircraft" && body.warm < WARM_GROUND);
  return traced.isRamp && !hasGround
    ? "The colour changes smoothly, but there is no ground and no horizon."
    : undefined;
}

/** Whether a curve that is seen from space has a lit background. */
export function isBacklit({ vantage, regions: { sky } }: Candidate): boolean {
  return vantage === "space" && sky.black < MIN_BLACK_SKY;
}

/** A moon in front of its planet is lit from behind: all black, and a plain limb but for its smooth, lit background. */
function isSilhouette({ score, cues, regions: { sky, body } }: Candidate): boolean {
  return body.black > SILHOUETTE.black && sky.detail < SILHOUETTE.skyDetail && score / cues.blackOutside > PLAIN_SCORE;
}

/** Whether an edge that is seen from the air is cleaner than most horizons are, 200 km off. */
export function isManMade({ edgeWidthPx, raggedness }: Trace, { vantage }: Candidate, view: View): boolean {
  const isSharp = edgeWidthPx < Math.max(METAL.widthPx, METAL.width * Math.hypot(view.width, view.height));
  return (vantage === "aircraft" || vantage === "stratosphere") && isSharp && raggedness < METAL.raggedness;
}

/** Whether an edge ends in mid-air, or runs across the level bands of the haze. */
export function isOutOfPlace({ coverage }: Trace, { cues: { unbroken, levelScene } }: Candidate): boolean {
  return (coverage < MIN_COVERAGE && unbroken < LEVEL.unbroken) || levelScene < LEVEL.scene;
}

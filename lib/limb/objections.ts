// A rim, a dune or a painted stripe can be as clean a curve as any limb. What gives it away is the rest of the picture,
// which cannot be seen from where the camera is said to be.
import type { Candidate } from "./search/scoring.ts";
import { PLAIN_SCORE } from "./search/candidates.ts";
import type { View } from "./stations.ts";
import type { Trace } from "./trace/trace.ts";
import { isInAir } from "./vantage.ts";

/** From space, at least this share of the sky is black. The rest may be the craft, glare or the air itself. */
export const MIN_BLACK_SKY = 0.2;
/** A lens can bend a straight edge into a cone this wide. */
const STRAIGHT_RAD = 1.52;
/** The least share of a silhouette that is black, and the most detail behind it. */
const SILHOUETTE = { black: 0.95, skyDetail: 0.25 };

/** An edge that is as sharp as a lens makes it, in pixels or in diagonals, and as true as sheet metal. */
const METAL = { widthPx: 1.5, width: 0.0008, raggedness: 0.00025 };
/** What is in the way seldom hides more of a horizon than leaves this. */
const MIN_COVERAGE = 0.6;
/** The least cues of a horizon that runs on, and that is level with the haze. */
const LEVEL = { unbroken: 0.8, scene: 0.5 };

const CHECK_ALTITUDE = "Check the altitude and its unit (km for m, m for feet), or mark the limb by hand.";

/** Why a curve with a lit background is refused. */
export const NO_BLACK_SKY =
  `From above the air the sky is black, and no curve here has black beyond it. ${CHECK_ALTITUDE}`;

/** Why a traced curve cannot be a limb, if it cannot. */
export function objectionTo(candidate: Candidate, traced: Trace, view: View): string | undefined {
  const { vantage, score } = candidate;
  if (isBacklit(candidate) && !isSilhouette(candidate)) return NO_BLACK_SKY;
  if (vantage === "space" && traced.halfAngleRad > STRAIGHT_RAD && score < PLAIN_SCORE) {
    return `Only faint, straight edges were found, and from above the air a limb is neither. ${CHECK_ALTITUDE}`;
  }
  // Over a black sky it could be the limb of a smooth moon, which ends at its terminator.
  if (candidate.isSkyLit && isManMade(traced, candidate, view) && isOutOfPlace(traced, candidate)) {
    return "The only clean edge is that of something near, such as a wing or a card. Hide it with --exclude.";
  }
  return undefined;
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
  return isInAir(vantage) && isSharp && raggedness < METAL.raggedness;
}

/** Whether an edge ends in mid-air, or runs across the level bands of the haze. */
export function isOutOfPlace({ coverage }: Trace, { cues: { unbroken, levelScene } }: Candidate): boolean {
  return (coverage < MIN_COVERAGE && unbroken < LEVEL.unbroken) || levelScene < LEVEL.scene;
}

// The cues that depend on where the camera was. A straight horizon bends neither way, so these are what tell its sky
// from its ground.
import { clamp, mean } from "../../numeric/statistics.ts";

import { type Cues, falloff, penalty, type Summary } from "./evidence.ts";
import type { ImagePyramid } from "./image_pyramid.ts";

/** People hold a camera within this of level, and an aircraft banks by less. */
const USUAL_ROLL_RAD = 0.9;
/** A payload's camera may be mounted any way up, so a roll only counts against a curve. A measured one counts more. */
const ROLLED = 0.3, AGAINST_GRAVITY = 0.1;
/** What is left of the score of a curve that has each of the other faults in full. */
const FLOOR = { blackInside: 0.15, partial: 0.35 };
const ALL_BLACK = 0.9;
/** The distance to the centre is given for what is seen whole, not for a horizon that fills this much of the view. */
const HORIZON_RAD = 1.05;

/** The cues of a curve from the camera's vantage. */
export function vantageCues(summary: Summary, { view }: ImagePyramid): Cues {
  const { vantage, cone, regions: { sky, body } } = summary;
  const isAboveHaze = vantage === "stratosphere" || vantage === "space";
  // A probe may be as near to an asteroid as an aircraft is to the ground.
  const isSmallWorld = sky.black > ALL_BLACK && cone.halfAngleRad < HORIZON_RAD;
  return {
    upright: vantage === "haze" && !isSmallWorld
      ? penalty(view.down ? AGAINST_GRAVITY : ROLLED, roll(summary, view.down))
      : 1,
    // Above the haze, the black is outside. A night side is black too, but then so is the sky.
    blackOutside: isAboveHaze
      ? penalty(FLOOR.blackInside, clamp(2 * (body.black - sky.black), 0, 1) * (1 - sky.black))
      : 1,
    seenWhole: view.viewpoint?.distanceM && cone.halfAngleRad > HORIZON_RAD ? FLOOR.partial : 1,
  };
}

/** 0 when the sky is up, and 1 when it is down or to one side. */
function roll({ stations }: Summary, [downX, downY]: readonly number[] = [0, 1]): number {
  const upX = mean(stations.map(({ normalX }) => normalX)), upY = mean(stations.map(({ normalY }) => normalY));
  const rollRad = Math.atan2(upX * downY - upY * downX, -upX * downX - upY * downY);
  return 1 - falloff((rollRad / USUAL_ROLL_RAD) ** 2);
}

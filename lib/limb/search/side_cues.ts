import { clamp, median, sum } from "../../numeric/statistics.ts";
import { type Cues, falloff, penalty, type Summary } from "./evidence.ts";
import { coloursBeside, gradientBeside, medianDistance, unevenness } from "./section.ts";
import type { Station } from "../stations.ts";
import type { ImagePyramid } from "./image_pyramid.ts";

/** A sky with less gradient than this has no contours to speak of, and ground with less detail shows none. */
const SKY_GRADIENT = 0.004, FEATURELESS = 0.004;
/** Ground sets in at this share of its greatest detail and so many times the least, and always by `most`. */
const ONSET = { ofGreatest: 0.35, ofLeast: 1.5, least: 0.75 * FEATURELESS, most: 0.01 };
/** Where each cue halves: the slope of the sky's contoursand the depth of the ground. */
const USUAL = { skyTilt: 0.2, groundDepthPx: 30 };
/** What is left of the score of a curve that has each fault in full. */
const FLOOR = { tiltedSky: 0.5, strut: 0.1, deepGround: 0.25, noGround: 0.8 };
/** A strut bows by less than this share of its length, has this contrast or more, and is alike on its two sides. */
const STRUT = { bow: 0.008, contrast: 0.03, unlikeness: 0.25 };
/** Haze has this share of black sky over it, and so much more blue than red. */
const HAZE = { blackSky: 0.3, bluePerRed: 1.1 };
const CONTOUR_HEIGHTS_PX = [4, 8, 13];
const GROUND_DEPTHS_PX = [3, 5, 8, 12, 17, 23, 30, 40, 55, 75, 100];

/** The cues that lie some way to either side of a curve. */
export function sideCues(summary: Summary, pyramid: ImagePyramid): Cues {
  const { stations, length, bow, sky, body, vantage, regions } = summary;
  // A disc in the sky stands on no horizon, whatever glow or cloud is about it.
  const daylight = vantage === "afar" ? 0 : summary.daylight;
  // From just above it, the blue haze is itself the limb, and the ground shows only far inside.
  const isHaze = vantage === "stratosphere" && regions.sky.black > HAZE.blackSky &&
    body.at(-1)! > HAZE.bluePerRed * body[0];
  const groundDepthPx = isHaze || sum(body) < sum(sky) ? 0 : depthOfGroundPx(stations, pyramid);
  return {
    levelSky: penalty(FLOOR.tiltedSky, daylight * (1 - falloff(skyTilt(stations, pyramid) / USUAL.skyTilt))),
    notAStrut: Math.abs(bow) < STRUT.bow * length ? penalty(FLOOR.strut, thinness(summary, pyramid)) : 1,
    // Ground begins just inside a limb. Inside airglow, a layer of haze or a contour of the sky there is more sky.
    grounded: groundDepthPx === undefined
      ? FLOOR.noGround
      : penalty(FLOOR.deepGround, 1 - falloff(groundDepthPx / USUAL.groundDepthPx)),
  };
}

/** How far inside a curve the detail of the ground sets in, in pixels of the pyramid's image. Undefined if it has none. */
export function depthOfGroundPx(stations: readonly Station[], { image }: ImagePyramid): number | undefined {
  const detail = GROUND_DEPTHS_PX.map((depth) => unevenness(coloursBeside(image, stations, -depth), 2));
  const greatest = Math.max(...detail);
  if (greatest < FEATURELESS) return undefined;
  const standingOut = Math.max(ONSET.ofGreatest * greatest, ONSET.ofLeast * Math.min(...detail));
  const threshold = clamp(standingOut, ONSET.least, ONSET.most);
  // Ground goes on, where the ripple of the curve itself or of one band in the sky does not.
  const onset = detail.findIndex((_, i) => Math.min(...detail.slice(i, i + 3)) > threshold);
  return GROUND_DEPTHS_PX[onset];
}

/** The contours of a graded sky run parallel to a true horizon, and not to a wing. */
function skyTilt(stations: readonly Station[], { coarse }: ImagePyramid): number {
  const tilts: number[] = [];
  for (const station of stations) {
    const across = gradientBeside(coarse, station, CONTOUR_HEIGHTS_PX, "across");
    tilts.push(gradientBeside(coarse, station, CONTOUR_HEIGHTS_PX, "along") / (across + SKY_GRADIENT));
  }
  return median(tilts);
}

/** Near 1 when the colour on one side of an edge is back a short way into the other, as on the far side of a strut. */
function thinness({ stations, scalePx, contrast }: Summary, { image }: ImagePyramid): number {
  const leastChange = (side: number): number => {
    const beside = coloursBeside(image, stations, 2 * side * scalePx / image.scale);
    const changes = GROUND_DEPTHS_PX.map((depth) =>
      medianDistance(coloursBeside(image, stations, -side * depth), beside)
    );
    return Math.min(...changes.slice(1).map((change, i) => Math.max(change, changes[i])));
  };
  const unlikeness = Math.min(leastChange(1), leastChange(-1)) / contrast;
  return contrast / (contrast + STRUT.contrast) * falloff((unlikeness / STRUT.unlikeness) ** 2);
}

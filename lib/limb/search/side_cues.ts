import { clamp, mean, median, sum } from "../../numeric/statistics.ts";
import { type Cues, falloff, type Summary } from "./evidence.ts";
import { coloursBeside, gradientBeside, medianDistance, unevenness } from "./section.ts";
import type { Station } from "../stations.ts";
import type { Survey } from "./survey.ts";

const SKY_GRADIENT = 0.004;
const FEATURELESS = 0.004;
const CONTOUR_HEIGHTS_PX = [4, 8, 13];
const GLOW_HEIGHTS_PX = [2, 4, 6, 9, 12, 16, 20, 25, 31, 38, 46, 56];
const GROUND_DEPTHS_PX = [3, 5, 8, 12, 17, 23, 30, 40, 55, 75, 100];

/** The cues that lie some way to either side of a curve. */
export function sideCues(summary: Summary, survey: Survey): Cues {
  const { stations, length, bow, sky, body, vantage, regions } = summary;
  // A disc in the sky stands on no horizon, whatever glow or cloud is about it.
  const daylight = vantage === "afar" ? 0 : summary.daylight;
  // From just above it, the blue haze is itself the limb, and the ground shows only far inside.
  const isHaze = vantage === "stratosphere" && regions.sky.black > 0.3 && body.at(-1)! > 1.1 * body[0];
  const groundDepthPx = isHaze || sum(body) < sum(sky) ? 0 : depthOfGroundPx(stations, survey);
  return {
    levelSky: 1 - 0.5 * daylight * (1 - falloff(skyTilt(stations, survey) / 0.2)),
    // Under an overcast the sky is brightest overhead.
    nearTheGlow: vantage === "ground"
      ? 1
      : 1 - 0.9 * daylight * (1 - falloff((heightOfGlowRad(stations, survey) / 0.1) ** 2)),
    notAStrut: Math.abs(bow) < 0.008 * length ? 1 - 0.9 * thinness(summary, survey) : 1,
    // Ground begins just inside a limb. Inside airglow, a layer of haze or a contour of the sky there is more sky.
    grounded: groundDepthPx === undefined ? 0.8 : 0.25 + 0.75 * falloff(groundDepthPx / 30),
  };
}

/** How far inside a curve the detail of the ground sets in, in pixels of the survey's image. Undefined if it has none. */
export function depthOfGroundPx(stations: readonly Station[], { image }: Survey): number | undefined {
  const detail = GROUND_DEPTHS_PX.map((depth) => unevenness(coloursBeside(image, stations, -depth), 2));
  const greatest = Math.max(...detail);
  if (greatest < FEATURELESS) return undefined;
  const threshold = clamp(Math.max(0.35 * greatest, 1.5 * Math.min(...detail)), 0.75 * FEATURELESS, 0.01);
  // Ground goes on, where the ripple of the curve itself or of one band in the sky does not.
  const onset = detail.findIndex((_, i) => Math.min(...detail.slice(i, i + 3)) > threshold);
  return GROUND_DEPTHS_PX[onset];
}

/** The contours of a graded sky run parallel to a true horizon, and not to a wing. */
function skyTilt(stations: readonly Station[], { coarse }: Survey): number {
  const tilts: number[] = [];
  for (const station of stations) {
    const across = gradientBeside(coarse, station, CONTOUR_HEIGHTS_PX, "across");
    tilts.push(gradientBeside(coarse, station, CONTOUR_HEIGHTS_PX, "along") / (across + SKY_GRADIENT));
  }
  return median(tilts);
}

/** Near 1 when the colour on one side of an edge is back a short way into the other, as on the far side of a strut. */
function thinness({ stations, scalePx, contrast }: Summary, { image }: Survey): number {
  const leastChange = (side: number): number => {
    const beside = coloursBeside(image, stations, 2 * side * scalePx / image.scale);
    const changes = GROUND_DEPTHS_PX.map((depth) =>
      medianDistance(coloursBeside(image, stations, -side * depth), beside)
    );
    return Math.min(...changes.slice(1).map((change, i) => Math.max(change, changes[i])));
  };
  return contrast / (contrast + 0.03) * falloff((Math.min(leastChange(1), leastChange(-1)) / (0.25 * contrast)) ** 2);
}

/** By day the air is brightest at the horizon. This is how far above a curve it is brightest instead. */
function heightOfGlowRad(stations: readonly Station[], { coarse: { image } }: Survey): number {
  const few = stations.filter((_, i) => i % Math.ceil(stations.length / 15) === 0);
  const brightness = GLOW_HEIGHTS_PX.map((outPx) => median(coloursBeside(image, few, outPx).map(mean)));
  const outPx = GLOW_HEIGHTS_PX[brightness.findIndex((value) => value > Math.max(...brightness) - 0.02)];
  return (outPx - GLOW_HEIGHTS_PX[0]) * image.scale / stations[stations.length >> 1].pxPerRad;
}

// What tells a limb from a strut, a window frame or a chain of cloud edges. Each cue runs from 0 to 1, and the score
// of a candidate is their product. None of them knows the size of any body.
import { clamp, mean, median, sum } from "../../numeric/statistics.ts";
import { type Cues, type Evidence, falloff, type Gap, type Summary } from "./evidence.ts";
import { regionCues } from "./region_cues.ts";
import { colourDistance, medianColour, peakOf, type Section, unevenness } from "./section.ts";
import { sideCues } from "./side_cues.ts";
import type { Survey } from "./survey.ts";
import { vantageCues } from "./vantage_cues.ts";

const NOISE_GRADIENT = 0.002;

/** Every cue of a curve. */
export function cuesOf(evidence: Evidence, survey: Survey): Cues {
  const { seen } = evidence, sky = medianColour(seen.map((section) => section.sky));
  const summary = {
    ...evidence,
    sky,
    body: medianColour(seen.map((section) => section.body)),
    contrast: median(seen.map((section) => section.contrast)),
    daylight: clamp(peakOf(sky) / 0.25 - 0.6, 0, 1),
  };
  return {
    ...shapeCues(summary, survey),
    ...edgeCues(summary),
    ...sideCues(summary, survey),
    ...regionCues(summary, survey),
    ...vantageCues(summary, survey),
  };
}

/** How far, as a fraction of its length, the lens may bend a horizon the wrong way. Only a wide one does. */
export function lensBow({ view: { camera } }: Survey): number {
  return 0.02 * clamp((Math.hypot(camera.width, camera.height) / camera.focalPx.value / 1.5) ** 2, 0.1, 1);
}

function shapeCues({ seen, unseen, length, bow, contrast, daylight }: Summary, survey: Survey): Cues {
  const isDisc = seen.length > 0.8 * unseen.length && bow > 0.15 * length;
  return {
    // A disc that is seen most of the way round need not fill the frame.
    long: Math.min(1, length / 0.6) ** (isDisc ? 0.5 : 1),
    unbroken: seen.length / (seen.length + weightOfGaps(unseen, contrast)),
    convex: 0.7 + 0.3 * clamp(bow / 0.015, 0, 1),
    notHollow: falloff(Math.min(0, bow) / (lensBow(survey) * length + 0.002)),
    // A black sky is seen from high up, where a limb is plainly curved. A straight edge of black is a sill or a border.
    notASill: 1 - 0.7 * (1 - daylight) * (1 - clamp(bow / 0.004, 0, 1)),
  };
}

function edgeCues({ seen, sky, body, contrast, vantage }: Summary): Cues {
  const slopeBeyond = Math.max(median(seen.map((at) => at.innerSlope)), median(seen.map((at) => at.outerSlope)) / 2);
  const skyChange = unevenness(seen.map((section) => section.sky), Math.ceil(seen.length / 20));
  const rimRoughness = mean(seen.map((section) => section.rimRoughness));
  const [red, green, blue] = body;
  return {
    contrasty: contrast / (contrast + 0.05),
    // A mere contour of a graded sky is no steeper than what lies about it.
    prominent: 1 - 0.85 * clamp(slopeBeyond, 0, 1),
    smoothSky: mean(seen.map(skySmoothness)),
    sameSky: falloff(skyChange / (0.12 * contrast + 0.005)),
    // Seen at a grazing angle, the ground's detail runs along a limb and never up to it.
    foreshortened: 0.05 + 0.95 * falloff(rimRoughness / (0.04 * contrast + NOISE_GRADIENT)),
    // Air and ground scatter blue light too. Airglow and aurora add green, yellow and red alone.
    notAGlow: vantage !== "afar" && sum(body) >= sum(sky) && blue < 0.8 * Math.max(red, green) ? 0.3 : 1,
  };
}

function skySmoothness({ skyRoughness, contrast }: Section): number {
  return falloff(skyRoughness / (0.03 * contrast + NOISE_GRADIENT));
}

function weightOfGaps(gaps: readonly Gap[], contrast: number): number {
  let total = 0;
  for (const gap of gaps) total += weightAgainst(gap, contrast);
  return total;
}

/** A limb ends where something hides it or its light fails. A wing ends with the same lit background on both sides. */
function weightAgainst({ section, nearestSeen }: Gap, contrast: number): number {
  if (peakOf(section.sky) < 0.25) return 0.3;
  const toSky = colourDistance(section.body, nearestSeen.sky), toBody = colourDistance(section.body, nearestSeen.body);
  const isBackground = toSky < toBody && toSky < 1.5 * contrast;
  return isBackground ? 0.5 + 4 * contrast / (contrast + 0.1) : 0.4;
}

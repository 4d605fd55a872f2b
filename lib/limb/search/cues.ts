// What tells a limb from a strut, a window frame or a chain of cloud edges. Each cue runs from 0 to 1, and the score
// of a candidate is their product. None of them knows the size of any body. The constants were set by trial, on real
// photos and rendered scenes: a floor is low when true limbs seldom have the fault, and a scale is where the cue halves.
// scripts/count_cue_changes.ts says which of them still decide anything.
import { clamp, mean, median, sum } from "../../numeric/statistics.ts";
import { type Cues, type Evidence, falloff, type Gap, penalty, type Summary } from "./evidence.ts";
import { regionCues } from "./region_cues.ts";
import { colourDistance, medianColour, peakOf, type Section, unevenness } from "./section.ts";
import { sideCues } from "./side_cues.ts";
import type { ImagePyramid } from "./image_pyramid.ts";
import { vantageCues } from "./vantage_cues.ts";

/** The gradient that noise and JPEG loss leave in a reduced picture, in full scales for each pixel. */
const NOISE_GRADIENT = 0.002;
/** A sky is black under the first brightness, and lit over the second. */
const BLACK_SKY = 0.15, LIT_SKY = 0.4;
/** A wide lens bows a line by this share of its length. It is wide when its diagonal is so many focal lengths. */
const WIDE_LENS = { bow: 0.02, diagonal: 1.5, leastShare: 0.1 };
/** A disc shows its edge nearly as often as not, and bulges by this share of its length. */
const DISC = { seenPerUnseen: 0.8, bow: 0.15 };
/** A horizon across the short side of a frame is this many diagonals long. */
const FULL_LENGTH = 0.6;
/** Bows, in diagonals: one that is plainly convex, and what the search cannot see. */
const BOW = { plain: 0.015, unseen: 0.002 };
/** The contrast of a faint but real horizon. */
const FAINT_CONTRAST = 0.05;
/** How rough a true limb's sky and rim are, in contrasts of the edge, and how much its sky changes along it. */
const ROUGHNESS = { sky: 0.03, rim: 0.04, skyChange: 0.12, leastSkyChange: 0.005 };
/** A glow has less blue than this share of its red or green. */
const GLOW_BLUE = 0.8;
/** What is left of the score of a curve that has each fault in full. */
const FLOOR = { straight: 0.7, contour: 0.15, roughRim: 0.05, glow: 0.3 };
/** What a gap counts against a curve, in seen stations: in the dark, behind something, and with background across it. */
const GAP = { dark: 0.3, hidden: 0.4, open: 0.5, openAndPlain: 4 };
/** A gap is dark under this brightness. An end is plain at this contrast, and open within so many of the sky's colour. */
const DARK = 0.25, PLAIN_CONTRAST = 0.1, LIKE_SKY = 1.5;

/** Every cue of a curve. */
export function cuesOf(evidence: Evidence, pyramid: ImagePyramid): Cues {
  const { seen } = evidence, sky = medianColour(seen.map((section) => section.sky));
  const summary = {
    ...evidence,
    sky,
    body: medianColour(seen.map((section) => section.body)),
    contrast: median(seen.map((section) => section.contrast)),
    daylight: clamp((peakOf(sky) - BLACK_SKY) / (LIT_SKY - BLACK_SKY), 0, 1),
  };
  return {
    ...shapeCues(summary, pyramid),
    ...edgeCues(summary),
    ...sideCues(summary, pyramid),
    ...regionCues(summary, pyramid),
    ...vantageCues(summary, pyramid),
  };
}

/** How far, as a fraction of its length, the lens may bend a horizon the wrong way. Only a wide one does. */
export function lensBow({ view: { camera } }: ImagePyramid): number {
  const diagonal = Math.hypot(camera.width, camera.height) / camera.focalPx.value;
  return WIDE_LENS.bow * clamp((diagonal / WIDE_LENS.diagonal) ** 2, WIDE_LENS.leastShare, 1);
}

function shapeCues({ seen, unseen, length, bow, contrast }: Summary, pyramid: ImagePyramid): Cues {
  const isDisc = seen.length > DISC.seenPerUnseen * unseen.length && bow > DISC.bow * length;
  return {
    // A disc that is seen most of the way round need not fill the frame.
    long: Math.min(1, length / FULL_LENGTH) ** (isDisc ? 0.5 : 1),
    unbroken: seen.length / (seen.length + weightOfGaps(unseen, contrast)),
    convex: penalty(FLOOR.straight, 1 - clamp(bow / BOW.plain, 0, 1)),
    notHollow: falloff(Math.min(0, bow) / (lensBow(pyramid) * length + BOW.unseen)),
  };
}

function edgeCues({ seen, sky, body, contrast, vantage }: Summary): Cues {
  const slopeBeyond = Math.max(median(seen.map((at) => at.innerSlope)), median(seen.map((at) => at.outerSlope)) / 2);
  const skyChange = unevenness(seen.map((section) => section.sky), Math.ceil(seen.length / 20));
  const rimRoughness = mean(seen.map((section) => section.rimRoughness));
  const [red, green, blue] = body, isGlow = sum(body) >= sum(sky) && blue < GLOW_BLUE * Math.max(red, green);
  return {
    contrasty: contrast / (contrast + FAINT_CONTRAST),
    // A mere contour of a graded sky is no steeper than what lies about it.
    prominent: penalty(FLOOR.contour, clamp(slopeBeyond, 0, 1)),
    smoothSky: mean(seen.map(skySmoothness)),
    sameSky: falloff(skyChange / (ROUGHNESS.skyChange * contrast + ROUGHNESS.leastSkyChange)),
    // Seen at a grazing angle, the ground's detail runs along a limb and never up to it.
    foreshortened: penalty(FLOOR.roughRim, 1 - falloff(rimRoughness / (ROUGHNESS.rim * contrast + NOISE_GRADIENT))),
    // Air and ground scatter blue light too. Airglow and aurora add green, yellow and red alone.
    notAGlow: isGlow && vantage !== "afar" ? FLOOR.glow : 1,
  };
}

function skySmoothness({ skyRoughness, contrast }: Section): number {
  return falloff(skyRoughness / (ROUGHNESS.sky * contrast + NOISE_GRADIENT));
}

function weightOfGaps(gaps: readonly Gap[], contrast: number): number {
  let total = 0;
  for (const gap of gaps) total += weightAgainst(gap, contrast);
  return total;
}

/** A limb ends where something hides it or its light fails. A wing ends with the same lit background on both sides. */
function weightAgainst({ section, nearestSeen }: Gap, contrast: number): number {
  if (peakOf(section.sky) < DARK) return GAP.dark;
  const toSky = colourDistance(section.body, nearestSeen.sky), toBody = colourDistance(section.body, nearestSeen.body);
  const isBackground = toSky < toBody && toSky < LIKE_SKY * contrast;
  return isBackground ? GAP.open + GAP.openAndPlain * contrast / (contrast + PLAIN_CONTRAST) : GAP.hidden;
}

// What tells a limb from a strut, a window frame or a chain of cloud edges. Each cue runs from 0 to 1, and the score
// of a candidate is their product. None of them knows the size of any body.
import { clamp, mean, median, sum } from "../numeric/statistics.ts";
import { angleOutside, type Cone } from "./cone.ts";
import {
  type Colour,
  colourBeside,
  colourDistance,
  gradientBeside,
  medianColour,
  type Section,
  unevenness,
} from "./section.ts";
import type { Station } from "./stations.ts";
import type { Probe, Survey } from "./survey.ts";

/** A place where a curve shows no edge. */
export interface Gap {
  readonly section: Section;
  readonly nearestSeen: Section;
}

/** A curve, and what the image shows along it. */
export interface Evidence {
  readonly cone: Cone;
  /** The size of a pixel of the level in which it was found, in pixels of the raster. */
  readonly scalePx: number;
  /** The stations at which an edge was seen, and the sections there. */
  readonly stations: readonly Station[];
  readonly seen: readonly Section[];
  /** The sections at which the curve is in view but shows no edge, each with the nearest one that does. */
  readonly unseen: readonly Gap[];
  /** The seen length, in diagonals of the frame. */
  readonly length: number;
  /** How far the seen part bulges towards the sky, in diagonals of the frame. */
  readonly bow: number;
}

// Contrasts and gradients are in full scales of the stretched image.
const NOISE_GRADIENT = 0.002;
const SKY_GRADIENT = 0.004;
const FEATURELESS = 0.004;
const GLOW_HEIGHTS_PX = [2, 4, 6, 9, 12, 16, 20, 25, 31, 38, 46, 56];
const GROUND_DEPTHS_PX = [3, 5, 8, 12, 17, 23, 30, 40, 55, 75, 100];

/** Every cue of a curve, by name. */
export function cuesOf(evidence: Evidence, survey: Survey): Record<string, number> {
  const { seen, unseen, stations, length, bow } = evidence;
  const contrast = median(seen.map((section) => section.contrast));
  const rimRoughness = mean(seen.map((section) => section.rimRoughness));
  const skyChange = unevenness(seen.map(({ sky }) => sky), Math.ceil(seen.length / 20));
  const isDisc = seen.length > 0.8 * unseen.length && bow > 0.15 * length;
  const sky = medianColour(seen.map((section) => section.sky)),
    body = medianColour(seen.map((section) => section.body));
  const daylight = clamp(Math.max(...sky) / 0.25 - 0.6, 0, 1), isSilhouette = sum(body) < sum(sky);
  const groundDepthPx = isSilhouette ? 0 : depthOfGroundPx(stations, survey);
  return {
    // A disc that is seen most of the way round need not fill the frame.
    long: Math.min(1, length / 0.6) ** (isDisc ? 0.5 : 1),
    contrasty: contrast / (contrast + 0.05),
    prominent: 1 -
      0.85 *
        clamp(Math.max(median(seen.map((at) => at.innerSlope)), median(seen.map((at) => at.outerSlope)) / 2), 0, 1),
    smoothSky: mean(seen.map((section) => falloff(section.skyRoughness / (0.03 * section.contrast + NOISE_GRADIENT)))),
    sameSky: falloff(skyChange / (0.12 * contrast + 0.005)),
    levelSky: 1 - 0.5 * daylight * (1 - falloff(skyTilt(stations, survey) / 0.2)),
    levelScene: 1 - 0.9 * (Math.abs(bow) < 0.02 * length ? 1 : daylight) * sceneTilt(evidence.cone, survey),
    nearTheGlow: 1 - 0.9 * daylight * (1 - falloff((heightOfGlowRad(stations, survey) / 0.1) ** 2)),
    notAStrut: Math.abs(bow) < 0.008 * length ? 1 - 0.9 * thinness(evidence, survey, contrast) : 1,
    // Ground begins just inside a limb. Inside airglow, a layer of haze or a contour of the sky there is more sky.
    grounded: groundDepthPx === undefined ? 0.8 : 0.25 + 0.75 * falloff(groundDepthPx / 30),
    // Seen at a grazing angle, the ground's detail runs along a limb and never up to it.
    foreshortened: 0.05 + 0.95 * falloff(rimRoughness / (0.04 * contrast + NOISE_GRADIENT)),
    // Air and ground scatter blue light too. Airglow and aurora add green, yellow and red alone.
    notAGlow: !isSilhouette && body[2] < 0.8 * Math.max(body[0], body[1]) ? 0.3 : 1,
    unbroken: seen.length / (seen.length + sum(unseen.map((gap) => weightAgainst(gap, contrast)))),
    convex: 0.7 + 0.3 * clamp(bow / 0.015, 0, 1),
    notHollow: falloff(Math.min(0, bow) / (lensBow(survey) * length + 0.002)),
    // A black sky is seen from high up, where a limb is plainly curved. A straight edge of black is a sill or a border.
    notASill: 1 - 0.7 * (1 - daylight) * (1 - clamp(bow / 0.004, 0, 1)),
    ...regionCues(evidence, survey, { sky, body }),
  };
}

/** How far, as a fraction of its length, the lens may bend a horizon the wrong way. Only a wide one does. */
export function lensBow({ view: { camera } }: Survey): number {
  return 0.02 * clamp((Math.hypot(camera.width, camera.height) / camera.focalPx.value / 1.5) ** 2, 0.1, 1);
}

/** How far inside a curve the detail of the ground sets in, in pixels of the survey's image. Undefined if it has none. */
export function depthOfGroundPx(stations: readonly Station[], { image }: Survey): number | undefined {
  const detail = GROUND_DEPTHS_PX.map((depth) =>
    unevenness(stations.map((station) => colourBeside(image, station, -depth)), 2)
  );
  const greatest = Math.max(...detail);
  if (greatest < FEATURELESS) return undefined;
  const threshold = clamp(Math.max(0.35 * greatest, 1.5 * Math.min(...detail)), 0.75 * FEATURELESS, 0.01);
  // Ground goes on, where the ripple of the curve itself or of one band in the sky does not.
  const onset = detail.findIndex((_, i) => Math.min(...detail.slice(i, i + 3)) > threshold);
  return GROUND_DEPTHS_PX[onset];
}

/** The contours of a graded sky run parallel to a true horizon, and not to a wing. */
function skyTilt(stations: readonly Station[], { coarse }: Survey): number {
  const steepness = (station: Station, way: "along" | "across"): number =>
    mean([4, 8, 13].map((outPx) => gradientBeside(coarse, station, outPx, way)));
  return median(stations.map((at) => steepness(at, "along") / (steepness(at, "across") + SKY_GRADIENT)));
}

/** Haze lies in level bands over sky and ground alike. This is near 1 when such bands run across a cone. */
function sceneTilt(cone: Cone, { probes }: Survey): number {
  let along = 0, across = 0;
  for (const probe of probes) {
    const doubleRad = 2 * (directionAt(cone, probe) - probe.contourRad);
    along += probe.banding * Math.cos(doubleRad);
    across += probe.banding * Math.sin(doubleRad);
  }
  const tiltRad = Math.atan2(across, along) / 2;
  return Math.min(1, Math.hypot(along, across) / (0.15 * probes.length)) * (1 - falloff(tiltRad / 0.09));
}

/** Near 1 when the colour on one side of an edge is back a short way into the other, as on the far side of a strut. */
function thinness({ stations, scalePx }: Evidence, { image }: Survey, contrast: number): number {
  const leastChange = (side: number): number => {
    const beside = stations.map((station) => colourBeside(image, station, 2 * side * scalePx / image.scale));
    const changes = GROUND_DEPTHS_PX.map((depth) =>
      median(stations.map((station, i) => colourDistance(colourBeside(image, station, -side * depth), beside[i])))
    );
    return Math.min(...changes.slice(1).map((change, i) => Math.max(change, changes[i])));
  };
  return contrast / (contrast + 0.03) * falloff((Math.min(leastChange(1), leastChange(-1)) / (0.25 * contrast)) ** 2);
}

/** By day the air is brightest at the horizon. This is how far above a curve it is brightest instead. */
function heightOfGlowRad(stations: readonly Station[], { coarse }: Survey): number {
  const { image } = coarse,
    few = stations.filter((_, i) => i % Math.ceil(stations.length / 15) === 0);
  const brightness = GLOW_HEIGHTS_PX.map((outPx) =>
    median(few.map((station) => mean(colourBeside(image, station, outPx))))
  );
  const outPx = GLOW_HEIGHTS_PX[brightness.findIndex((value) => value > Math.max(...brightness) - 0.02)];
  return (outPx - GLOW_HEIGHTS_PX[0]) * image.scale / stations[stations.length >> 1].pxPerRad;
}

/** A limb ends where something hides it or its light fails. A wing ends with the same lit background on both sides. */
function weightAgainst({ section, nearestSeen }: Gap, contrast: number): number {
  if (Math.max(...section.sky) < 0.25) return 0.3;
  const toSky = colourDistance(section.body, nearestSeen.sky), toBody = colourDistance(section.body, nearestSeen.body);
  const isBackground = toSky < toBody && toSky < 1.5 * contrast;
  return isBackground ? 0.5 + 4 * contrast / (contrast + 0.1) : 0.4;
}

/** The body holds the picture's detail, and the sky only that of a wing or a mast. */
function regionCues(evidence: Evidence, survey: Survey, edge: { sky: Colour; body: Colour }): Record<string, number> {
  const { cone, scalePx } = evidence, marginRad = 2 * scalePx / survey.view.camera.focalPx.value;
  const skyLike = (sum(edge.sky) + sum(edge.body)) / 2, isBlack = sum(edge.body) < 0.35 * sum(edge.sky);
  let inside = 0, insideCount = 0, outside = 0, outsideCount = 0, skyInside = 0;
  for (const probe of survey.probes) {
    const outRad = angleOutside(cone, probe.ray);
    if (outRad > marginRad) {
      outside += detailAlong(cone, probe);
      outsideCount++;
    } else if (outRad < -marginRad) {
      const detail = detailAlong(cone, probe);
      inside += detail;
      insideCount++;
      if (isBlack && probe.brightness > skyLike) skyInside += 1 - detail;
    }
  }
  const few = 0.004 * survey.probes.length;
  return {
    holdsDetail: Math.sqrt((inside + 3 * few) / (inside + outside + 3 * few)),
    emptySky: 0.3 + 0.7 * falloff(outside / (outsideCount + few) / 0.35),
    hasSky: outsideCount / (outsideCount + few),
    // The sky shows again beyond a wing that is black against it, and never beyond a body.
    opaque: falloff(skyInside / (insideCount + few) / 0.2),
  };
}

/** The detail at a probe in the direction of the concentric cone. */
function detailAlong(cone: Cone, probe: Probe): number {
  const { length } = probe.detail;
  return probe.detail[Math.round((directionAt(cone, probe) / Math.PI + 1) * length) % length];
}

/** The direction in the image of the concentric cone through a probe, as a pinhole would show it. */
function directionAt({ axis }: Cone, { ray }: Probe): number {
  const forward = axis[0] * ray[1] - axis[1] * ray[0];
  const dx = (axis[1] * ray[2] - axis[2] * ray[1]) * ray[2] - ray[0] * forward;
  return Math.atan2((axis[2] * ray[0] - axis[0] * ray[2]) * ray[2] - ray[1] * forward, dx);
}

/** 1 at zero, a half at 1, and falling as the square. */
function falloff(ratio: number): number {
  return 1 / (1 + ratio * ratio);
}

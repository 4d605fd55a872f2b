import { innerProduct } from "../../numeric/linear_system.ts";
import { indexOfMax, median, quantile, sum } from "../../numeric/statistics.ts";
import type { Vec3 } from "../../numeric/vector.ts";
import { azimuthOf, type Cone, opposite, orient, type OrientedCone, rayOn } from "../cone.ts";
import { cuesOf, lensBow } from "./cues.ts";
import type { GradientField } from "./edges.ts";
import type { Evidence, Gap } from "./evidence.ts";
import type { Proposal } from "./proposals.ts";
import {
  type Colour,
  colourDistance,
  coloursBeside,
  colourStep,
  medianColour,
  peakOf,
  type Section,
  sectionAt,
} from "./section.ts";
import { depthOfGroundPx } from "./side_cues.ts";
import { isWithin, spacingOf, type Span, type Station, stationsAlong } from "../stations.ts";
import { type Vantage, vantageOf } from "../vantage.ts";
import { type Regions, regionsOf } from "./regions.ts";
import type { ImagePyramid } from "./image_pyramid.ts";

/** A curve that may be a limb, with the body inside its cone. */
export interface Candidate {
  readonly cone: OrientedCone;
  /** The stations at which an edge was seen. */
  readonly seen: readonly Station[];
  /** The ray to each of them. */
  readonly rays: readonly Vec3[];
  /** The size of a pixel of the level in which it was found, in pixels of the raster. */
  readonly scalePx: number;
  /** Whether it has the colour of air. */
  readonly isBlue: boolean;
  /** Whether what lies just beyond it is lit. */
  readonly isSkyLit: boolean;
  /** Where the camera is, if this is the limb. */
  readonly vantage?: Vantage;
  readonly regions: Regions;
  /** The reasons for its score, each from 0 to 1. */
  readonly cues: Readonly<Record<string, number>>;
  readonly score: number;
}

const STATION_SPACING_PX = 6;
/** Twice as many stations as a cone has free numbers. */
const MIN_STATIONS = 6;
/** Ground that sets in within this depth belongs to the edge itself. Deeper, its horizon lies under a share of it. */
const GROUND = { leastDepthPx: 12, nearestShare: 0.6 };
/** Air has this much more blue than red, and a sky over this brightness is lit. */
const AIR_BLUE_PER_RED = 1.08, LIT_SKY = 0.3;
/** A step is of the same edge if it has this cosine with the usual one and, where it is lit, this share of a strong one. */
const SAME_EDGE = { cosine: 0.6, share: 0.3, strongQuantile: 0.7, lit: 0.45 };

/** A proposal as a candidate. One that is nearly straight could have its body on either side, and gives two. */
export function scoreProposal({ cone, segments }: Proposal, field: GradientField, pyramid: ImagePyramid): Candidate[] {
  const sides = [cone, opposite(cone)].map((side) => orient(side, segments[0].ray));
  const bowPx = bowRad(cone, segments.map(({ ray }) => azimuthOf(sides[0], ray))) / segments[0].pixelRad;
  const isNearlyStraight = bowPx < 2 + 2 * lensBow(pyramid) * sum(segments.map(({ length }) => length));
  return sides.slice(0, isNearlyStraight ? 2 : 1).flatMap((side) => {
    const spans = segments.map(({ ray, length, pixelRad }) => ({
      centreRad: azimuthOf(side, ray),
      reachRad: (length / 2 + 1.5) * pixelRad / Math.sin(cone.halfAngleRad),
    }));
    return candidateOn(side, { field, pyramid, spans }) ?? [];
  });
}

/**
 * The curve parallel to a candidate at which the ground sets in, if that is well below it. A hazy horizon may have no
 * edge of its own to follow, but the contours of the sky above it show its shape.
 */
export function descend({ cone, seen }: Candidate, pyramid: ImagePyramid): Candidate | undefined {
  const groundPx = depthOfGroundPx(seen, pyramid);
  if (groundPx === undefined || groundPx < GROUND.leastDepthPx) return undefined;
  const { image, middle: field } = pyramid,
    nearestPx = Math.round(GROUND.nearestShare * groundPx),
    count = nearestPx + 6;
  const colourAtDepth = (depthPx: number): Colour => medianColour(coloursBeside(image, seen, -depthPx));
  const colours = Array.from({ length: count + 10 }, (_, i) => colourAtDepth(nearestPx - 5 + i));
  const slopes = colours.slice(2).map((colour, i) => colourDistance(colour, colours[i]));
  // The horizon is the step that stands out most from the gradient about it.
  const depthPx = nearestPx + indexOfMax(slopes.slice(4, -4).map((slope, i) => 2 * slope - slopes[i] - slopes[i + 8]));
  const depthRad = depthPx * image.scale / median(seen.map(({ pxPerRad }) => pxPerRad));
  if (depthRad > cone.halfAngleRad / 4) return undefined;
  return candidateOn({ ...cone, halfAngleRad: cone.halfAngleRad - depthRad }, {
    field,
    pyramid,
    spans: [{ centreRad: 0, reachRad: Infinity }],
  });
}

function candidateOn(
  cone: OrientedCone,
  { field, pyramid, spans }: { field: GradientField; pyramid: ImagePyramid; spans: readonly Span[] },
): Candidate | undefined {
  const all = stationsAlong(cone, pyramid.view, STATION_SPACING_PX * pyramid.image.scale);
  const sections: Section[] = [], onEdge: boolean[] = [];
  for (const station of all) {
    sections.push(sectionAt(station, field));
    onEdge.push(isWithin(spans, station));
  }
  const isSeen = ofOneEdge(sections, onEdge);
  if (isSeen.filter(Boolean).length < MIN_STATIONS) return undefined;
  const { stations, rays, seen, unseen } = seenAndUnseen(cone, { all, sections, isSeen });

  const diagonalPx = Math.hypot(pyramid.view.width, pyramid.view.height), scalePx = field.image.scale;
  const length = stations.length * spacingOf(all) / diagonalPx;
  const bow = bowRad(cone, [stations[0].azimuthRad, stations.at(-1)!.azimuthRad]) * stations[0].pxPerRad / diagonalPx;
  const vantage = vantageOf(cone, pyramid.view.viewpoint);
  const regions = regionsOf(cone, 2 * scalePx / pyramid.view.camera.focalPx.value, pyramid);
  const cues = cuesOf({ cone, scalePx, stations, seen, unseen, length, bow, vantage, regions }, pyramid);
  const [red, , blue] = medianColour(seen.map(({ body }) => body));
  const isSkyLit = peakOf(medianColour(seen.map(({ sky }) => sky))) > LIT_SKY, isBlue = blue > AIR_BLUE_PER_RED * red;
  const score = Object.values(cues).reduce((product, cue) => product * cue);
  return { cone, seen: stations, rays, scalePx, isBlue, isSkyLit, vantage, regions, cues, score };
}

/** Parts the places on a cone at which its edge was seen from the rest. */
function seenAndUnseen(
  cone: OrientedCone,
  { all, sections, isSeen }: { all: readonly Station[]; sections: readonly Section[]; isSeen: readonly boolean[] },
): Pick<Evidence, "stations" | "seen" | "unseen"> & { rays: Vec3[] } {
  const stations: Station[] = [], rays: Vec3[] = [], seen: Section[] = [], unseen: Gap[] = [];
  for (let i = 0; i < all.length; i++) {
    if (isSeen[i]) {
      stations.push(all[i]);
      rays.push(rayOn(cone, all[i].azimuthRad));
      seen.push(sections[i]);
    } else unseen.push({ section: sections[i], nearestSeen: sections[nearest(i, isSeen)] });
  }
  return { stations, rays, seen, unseen };
}

/** Which of the sections on an edge are on the same one. Others line up with it by chance. */
function ofOneEdge(sections: readonly Section[], onEdge: readonly boolean[]): boolean[] {
  const steps = sections.map(stepAcross), sizes = steps.map(sizeOf);
  const usual = medianColour(steps.filter((_, i) => onEdge[i])), usualSize = sizeOf(usual);
  const strong = quantile(sizes.filter((_, i) => onEdge[i]), SAME_EDGE.strongQuantile), isSame: boolean[] = [];
  for (let i = 0; i < sections.length; i++) {
    // Only against a dark sky does a limb fade, as at the horns of a crescent.
    const isFaint = sizes[i] < SAME_EDGE.share * strong &&
      Math.max(peakOf(sections[i].sky), peakOf(sections[i].body)) > SAME_EDGE.lit;
    isSame.push(onEdge[i] && !isFaint && innerProduct(steps[i], usual) >= SAME_EDGE.cosine * sizes[i] * usualSize);
  }
  return isSame;
}

function stepAcross({ sky, body }: Section): Colour {
  return colourStep(sky, body);
}

function sizeOf(step: Colour): number {
  return Math.sqrt(innerProduct(step, step));
}

/** The index of the flag that is set and nearest to `from`. At least one is. */
function nearest(from: number, flags: readonly boolean[]): number {
  for (let away = 1;; away++) {
    if (flags[from - away]) return from - away;
    if (flags[from + away]) return from + away;
  }
}

/** How far the arc that spans some azimuths stands off its chord. Negative when it sags away from the sky. */
function bowRad({ halfAngleRad }: Cone, azimuthsRad: readonly number[]): number {
  const halfSpanRad = Math.min(Math.PI / 2, (Math.max(...azimuthsRad) - Math.min(...azimuthsRad)) / 2);
  return Math.sin(2 * halfAngleRad) / 2 * (1 - Math.cos(halfSpanRad));
}

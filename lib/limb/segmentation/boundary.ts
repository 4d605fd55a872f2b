import { pixelOf } from "../../camera/camera.ts";
import type { Photo } from "../../camera/photo.ts";
import { soften } from "../../image/float_image.ts";
import { median } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { azimuthOf, opposite, orient, type OrientedCone } from "../cone.ts";
import { likeliest, limbOfOutline, noLimb } from "../detectors/outline.ts";
import { firstVerified, type Verification } from "../detectors/verify.ts";
import { gradientField } from "../search/edges.ts";
import type { Limb } from "../limb.ts";
import { type Proposal, proposeCones } from "../search/proposals.ts";
import { type Segment, segmentsOf } from "../search/segments.ts";
import { type Station, stationAt, stationsAlong, type View, viewOf } from "../stations.ts";
import { imagePyramid } from "../search/image_pyramid.ts";
import { type Lead, trace } from "../trace/trace.ts";
import { covers, type Mask } from "./mask.ts";

/** Masks by what they show. One of the lists may be empty: the other's whole edge is then the limb. */
export interface ClassedMasks {
  /** The body. */
  readonly planet: readonly Mask[];
  /** The sky. What is in neither list, such as a wing, has no say. */
  readonly sky: readonly Mask[];
}

const METHOD = "segmentation";
const SIDE_PX = 400;
/** How far from the planet's edge the sky may begin, in cells, since haze is often a region of its own. */
const GAPS = [2, 4, 7, 11, 16];
const MAX_APPRAISED = 10;

/** The limb where the planet's masks meet the sky's, moved onto the photo's own edge if it has one there. */
export function limbBetween(photo: Photo, { planet, sky }: ClassedMasks): Limb {
  const view = viewOf(photo), scalePx = cellPx(view);
  const isIn = (masks: readonly Mask[], [x, y]: Vec2): boolean =>
    masks.some((mask) => covers(mask, (x + 0.5) / view.width, (y + 0.5) / view.height));
  const isPlanet = (point: Vec2): boolean => planet.length > 0 ? isIn(planet, point) : !isIn(sky, point);
  const isNearSky = ({ ray }: Segment): boolean => {
    const [x, y] = pixelOf(view.camera, ray), reaches = GAPS.flatMap((gap) => [gap * scalePx, -gap * scalePx]);
    return sky.length === 0 || reaches.some((px) => isIn(sky, [x + px, y]) || isIn(sky, [x, y + px]));
  };
  const [proposal] = proposeCones(edgeOf(planet.length > 0 ? planet : sky, view).filter(isNearSky), 1);
  if (!proposal) return noLimb(photo, METHOD, "The planet's masks and the sky's do not meet along a curve.");

  const { segments } = proposal, near = orient(proposal.cone, segments[0].ray);
  const depthRad = 3 * segments[0].pixelRad;
  const inside = segments.map(({ ray }) => stationAt(near, view.camera, azimuthOf(near, ray), -depthRad));
  const isInsideOut = median(inside.map(({ x, y }) => +isPlanet([x, y]))) < 0.5;
  const cone = isInsideOut ? orient(opposite(near), segments[0].ray) : near;
  const lead = { cone, seen: stationsOn(cone, proposal, view), scalePx };
  return traced(photo, lead) ?? limbOfOutline(photo, {
    method: METHOD,
    cone,
    points: segments.map(({ ray }) => pixelOf(view.camera, ray)),
    resolutionPx: 2 * scalePx,
  });
}

/** The limb among masks that nobody has classed: the edge of one of the first ten that looks most like a limb. */
export function limbAmong(photo: Photo, masks: readonly Mask[], verification: Verification): Limb {
  const view = viewOf(photo), refusal = noLimb(photo, METHOD, "No mask has an edge like a limb's.");
  const proposals = masks.slice(0, MAX_APPRAISED).flatMap((mask) => proposeCones(edgeOf([mask], view), 2));
  if (proposals.length === 0) return refusal;
  const limbs = likeliest(proposals, imagePyramid(photo.raster, view))
    .map((curve) => traced(photo, { ...curve, scalePx: Math.max(curve.scalePx, cellPx(view)) }) ?? refusal);
  return firstVerified(limbs, photo, verification) ?? refusal;
}

function cellPx({ width, height }: View): number {
  return Math.ceil(Math.max(width, height) / SIDE_PX);
}

/** The smooth pieces of the edge of some masks, taken together. */
function edgeOf(masks: readonly Mask[], view: View): Segment[] {
  const scale = cellPx(view), width = Math.floor(view.width / scale), height = Math.floor(view.height / scale);
  const plane = new Float32Array(width * height);
  for (const mask of masks) {
    for (let y = 0, at = 0; y < height; y++) {
      const down = (y + 0.5) * scale / view.height;
      for (let x = 0; x < width; x++, at++) if (covers(mask, (x + 0.5) * scale / view.width, down)) plane[at] = 1;
    }
  }
  return segmentsOf(gradientField(soften(soften({ width, height, planes: [plane], scale }))), view);
}

/** The stations of a cone that have one of its segments beside them. */
function stationsOn(cone: OrientedCone, { segments }: Proposal, view: View): Station[] {
  const isBeside = ({ azimuthRad }: Station, { ray, length, pixelRad }: Segment): boolean =>
    Math.abs(azimuthOf(cone, ray) - azimuthRad) * Math.sin(cone.halfAngleRad) < length * pixelRad;
  return stationsAlong(cone, view, 4 * cellPx(view)).filter((at) => segments.some((segment) => isBeside(at, segment)));
}

function traced(photo: Photo, lead: Lead): Limb | undefined {
  const found = lead.seen.length >= 6 ? trace(photo.raster, viewOf(photo), lead) : undefined;
  if (!found) return undefined;
  const inFrame = ([x, y]: Vec2): Vec2 => [x + photo.originPx[0], y + photo.originPx[1]];
  const { points, bodyPx, edgeWidthPx, profile } = found;
  return {
    shot: photo.shot,
    method: METHOD,
    points: points.map(inFrame),
    bodyPx: inFrame(bodyPx),
    edgeWidthPx,
    profile,
  };
}

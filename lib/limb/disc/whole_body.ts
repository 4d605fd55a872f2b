// A body that is far away shows as a whole disc. The search for a horizon misses one that is small or faint, and
// prefers the longer edge of a ring, a cloud or a smear. So its answer is checked here by a search for discs alone.
import { headerDistanceTo, isInEarthsSky } from "../../camera/from_earth.ts";
import { cameraOfRaster, type Photo, type Shot } from "../../camera/photo.ts";
import { mean, median } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { type Area, relativeTo } from "../area.ts";
import type { Limb } from "../limb.ts";
import { withProfile } from "../profile_at_points.ts";
import { distanceOutside, type Ellipse, fitEllipse } from "./ellipse.ts";
import { findDisc } from "./find_disc.ts";
import { crescentSigmaPx, isOverexposed, litFractionOf } from "./lighting.ts";
import type { Outline } from "./outline.ts";
import { isRingEdge, ringsOf } from "./rings.ts";

/** What is known of the body before its limb is found. Never its size. */
export interface Subject {
  /** Its name in lower case, if the user or the file gave it. */
  readonly name?: string;
  readonly flattening: number;
  /** Parts of the frame to ignore. */
  readonly exclude?: readonly Area[];
}

/** An altitude that is given for a disc, and not for a horizon. */
const DISTANT_M = 1e7;
/** An arc is a disc's when its ends are this many radii from its middle: a third of the way round. */
const DISC_CHORD = 1;
/** A smear keeps to the rows or the columns of its disc, to within a blur. */
const SMEAR_RADII = 1.2;
/** Open rings show just beyond the globe's pole. A blur of this many radii joins their edge to its limb. */
const RING_CLEARANCE = 0.03;
/** One sigma of how far glare moves an edge, in widths of that edge. A hundredfold overexposure moves it by five. */
const GLARE_WIDTHS = 3;
/** A disc whose glare is more than this share of its radius may be all glare, round a star. */
const MOST_GLARE = 0.15; /** Rings reach no further than so many radii beyond their globe. */
const RING_REACH = 2;
/** The edges and gaps of open rings pass within 0.06 radii of a pole, and may be taken for it. A swell is a quarter of that. */
const HIDDEN_POLE = 0.015;

const RINGS_ALONE = "The picture shows rings, and no limb of the globe.";
const RING_OR_LIMB = "Only a short arc was found, and it may be the edge of a ring. Check it with --overlay.";
const GLARE =
  "The disc is overexposed, and its glare hides the true edge. Shorten the exposure until its surface shows.";

/** The limb that the search for a horizon found, or a disc in its place. */
export function preferDisc(found: Limb, photo: Photo, { name = "", flattening, exclude = [] }: Subject): Limb {
  const { raster, originPx, shot } = photo, hasRings = name === "saturn", isInSky = isInEarthsSky(shot, name);
  if (!(hasRings || isInSky || isDistant(shot, name))) return found;
  const points = found.points.map((point) => inRaster(point, photo)), circle = circleThrough(points);
  if (!hasRings && circle && !found.doubt && isDisc(points, circle)) return found;

  const masked = exclude.map((area) => relativeTo(area, originPx));
  const disc = findDisc(raster, { camera: cameraOfRaster(photo), flattening, hasRings, masked });
  const isCrossed = disc && liesAcross(points, disc.ellipse);
  const isBetter = hasRings || points.length === 0 || isCrossed ||
    (isInSky && !(disc && isSpotOn(found, circle, disc)));
  if (disc && isBetter) return hasRings ? globeOf(disc, photo) : limbOf(disc, photo);
  if (!hasRings || !found.bodyPx) return found;
  const isRing = isRingEdge(raster, points, inRaster(found.bodyPx, photo));
  return isRing ? { shot, method: found.method, points: [], refusal: RINGS_ALONE } : { ...found, doubt: RING_OR_LIMB };
}

/** The disc of a body of which nothing is known. If the picture shows rings, that is the globe within them. */
export function preferUnknownDisc(found: Limb, photo: Photo, subject: Subject): Limb {
  const { raster, shot, originPx } = photo, masked = subject.exclude?.map((area) => relativeTo(area, originPx));
  const search = { camera: cameraOfRaster(photo), flattening: subject.flattening, hasRings: true, masked };
  const globe = isDistant(shot, "") ? findDisc(raster, search) : undefined;
  // A spot on a thin crescent has light on both sides too, but the crescent goes on far beyond it.
  const isNear = (point: Vec2): boolean =>
    distanceOutside(globe!.ellipse, inRaster(point, photo)) < RING_REACH * globe!.ellipse.radius;
  if (globe && ringsOf(raster, globe.ellipse) && found.points.every(isNear)) return globeOf(globe, photo);
  const limb = preferDisc(found, photo, subject), points = limb.points.map((point) => inRaster(point, photo));
  const circle = circleThrough(points), isShort = isDistant(shot, "") && circle && !isDisc(points, circle);
  const mayBeRing = isShort && limb.bodyPx && isRingEdge(raster, points, inRaster(limb.bodyPx, photo));
  return mayBeRing ? { ...limb, doubt: limb.doubt ?? RING_OR_LIMB } : limb;
}

/** A limb with the phase of its disc, and with the doubt that glare adds. Any other limb is left as it is. */
export function withLighting(limb: Limb, photo: Photo): Limb {
  const points = limb.points.map((point) => inRaster(point, photo)), circle = circleThrough(points);
  if (!circle || !isDisc(points, circle)) return limb;
  const { edgeWidthPx = 0, profile, shot } = limb;
  const glarePx = profile && isOverexposed(profile, edgeWidthPx, shot.camera.focalPx.value)
    ? GLARE_WIDTHS * edgeWidthPx
    : 0;
  if (glarePx > MOST_GLARE * circle.radius) return { shot, method: limb.method, points: [], refusal: GLARE };
  // Glare also fills the night side, so the phase cannot be told.
  if (glarePx > 0) return { ...limb, spillSigmaPx: glarePx, doubt: limb.doubt ?? GLARE };
  const litFraction = litFractionOf(photo.raster, circle), isCrescent = litFraction && litFraction < 0.5;
  if (!isCrescent) return { ...limb, litFraction };
  const crescentPx = crescentSigmaPx(2 * circle.radius * litFraction, edgeWidthPx);
  return { ...limb, litFraction, spillSigmaPx: Math.max(crescentPx, limb.spillSigmaPx ?? 0) };
}

function isDistant(shot: Shot, name: string): boolean {
  const { distanceM, altitudeM } = shot.viewpoint;
  return altitudeM ? altitudeM.value > DISTANT_M : Boolean(distanceM ?? headerDistanceTo(shot, name));
}

/** The circle nearest some points. */
export function circleThrough(points: readonly Vec2[]): Ellipse | undefined {
  if (points.length < 8) return undefined;
  const centre: Vec2 = [mean(points.map(([x]) => x)), mean(points.map(([, y]) => y))];
  return fitEllipse(points, { centre, radius: Math.hypot(points[0][0] - centre[0], points[0][1] - centre[1]) }, 0);
}

function isDisc(points: readonly Vec2[], { radius }: Ellipse): boolean {
  const [x, y] = points[points.length >> 1];
  return Math.hypot(points[0][0] - x, points[0][1] - y) > DISC_CHORD * radius;
}

/** Whether a curve is a band across a disc, or the smear of its read-out. A limb beside another body is neither. */
function liesAcross(points: readonly Vec2[], disc: Ellipse): boolean {
  const near = points.filter((point) => distanceOutside(disc, point) < disc.radius / 2);
  const isSmear = [0, 1].some((axis) =>
    points.every((point) => Math.abs(point[axis] - disc.centre[axis]) < SMEAR_RADII * disc.radius)
  );
  return near.length > (isSmear ? 0 : points.length / 2);
}

/** Whether a disc is only a crater or a bright spot, on a body whose limb has a darker sky than it has. */
function isSpotOn({ profile }: Limb, circle: Ellipse | undefined, disc: Outline): boolean {
  if (!circle || !profile || distanceOutside(circle, disc.ellipse.centre) > 0) return false;
  const levels = profile.channels[profile.channels.length >> 1];
  return median(levels.slice(levels.length >> 1)) < disc.sky / 2;
}

function globeOf(disc: Outline, photo: Photo): Limb {
  const isBlurredIntoRings = disc.edgeWidthPx > RING_CLEARANCE * disc.ellipse.radius;
  const swell = ringsOf(photo.raster, disc.ellipse) === "open" && { swellSigmaPx: HIDDEN_POLE * disc.ellipse.radius };
  return { ...limbOf(disc, photo), ...isBlurredIntoRings && { spillSigmaPx: disc.edgeWidthPx }, ...swell };
}

function limbOf({ ellipse, points, edgeWidthPx }: Outline, photo: Photo): Limb {
  const { shot, originPx } = photo, inFrame = ([x, y]: Vec2): Vec2 => [x + originPx[0], y + originPx[1]];
  const limb = { shot, method: "auto", points: points.map(inFrame), bodyPx: inFrame(ellipse.centre), edgeWidthPx };
  return withProfile(limb, photo);
}

/** A pixel of the whole frame, as one of a photo's raster. */
export function inRaster([x, y]: Vec2, { originPx }: Photo): Vec2 {
  return [x - originPx[0], y - originPx[1]];
}

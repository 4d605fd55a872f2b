import { type Camera, rayThrough } from "../../camera/camera.ts";
import { reduce } from "../../image/float_image.ts";
import { bilinear, greyPlane } from "../../image/filters/plane.ts";
import { cropRaster, type Raster } from "../../image/raster.ts";
import { quantile } from "../../numeric/statistics.ts";
import { type Area, isInAny } from "../area.ts";
import { proposeCircles } from "./circle_hough.ts";
import type { Ellipse } from "./ellipse.ts";
import { type Outline, traceOutline } from "./outline.ts";
import { holdsCentreOfLight } from "./rings.ts";

/** What is known of a disc, in the raster's pixels. */
export interface DiscSearch {
  readonly camera: Camera;
  /** That of the body. */
  readonly flattening: number;
  readonly hasRings?: boolean;
  /** Where it is not. */
  readonly masked?: readonly Area[];
}

/** The radii at which circles are compared, and at which the best is traced. */
const COARSE_RADIUS_PX = 64, FINE_RADIUS_PX = 300;
/** A shorter arc may be any curve. Open rings leave less of a globe, which must then pass a test of its own. */
const LEAST_COVERED_RAD = 1.7, LEAST_OF_GLOBE_RAD = 1.2;
/** A star is a blur whose radius is about the width of its edge, and a disc is several times that. */
const LEAST_SHARPNESS = 4;
/** Nothing but a made or a heavenly thing is round to so many widths of its edge. A smaller disc may be any blob. */
const SURE_SHARPNESS = 25;
/** The fine trace is kept if noise has not taken more of the limb than this leaves. */
const LEAST_KEPT = 0.75;
const OVERVIEW_SIDE_PX = 96;
/** A sky is even about a disc if this share of it, out to so many radii, is within this share of the disc's contrast. */
const OPEN_SKY = { share: 0.9, radii: 4, evenness: 0.3 };
/** Saturn's rings end within so many of its radii. */
const RING_RADII = 2.5;

/** The outline of the plainest bright disc in a picture. */
export function findDisc(
  raster: Raster,
  { camera, flattening, hasRings, masked = [] }: DiscSearch,
): Outline | undefined {
  const traced = (circle: Ellipse, workingRadiusPx: number): Outline | undefined => {
    // Away from its axis, a lens draws a sphere out.
    const drawnOut = 1 - rayThrough(camera, circle.centre)[2];
    return traceOutline(raster, circle, { flattening: flattening + drawnOut, hasRings, workingRadiusPx });
  };
  const [best] = proposeCircles(raster).filter(({ centre }) => !isInAny(masked, centre))
    .flatMap((circle) => traced(circle, COARSE_RADIUS_PX) ?? [])
    .filter((outline) => sharpnessOf(outline) > LEAST_SHARPNESS)
    .filter((outline) =>
      hasRings
        ? outline.coveredRad > LEAST_OF_GLOBE_RAD && holdsCentreOfLight(raster, outline)
        : outline.coveredRad > LEAST_COVERED_RAD
    )
    .sort((a, b) => scoreOf(b) - scoreOf(a));
  if (!best) return undefined;
  const fine = traced(best.ellipse, FINE_RADIUS_PX);
  const disc = fine && fine.coveredRad > LEAST_KEPT * best.coveredRad ? fine : best;
  return sharpnessOf(disc) > SURE_SHARPNESS || standsAlone(disc, raster) || hangsInSky(disc, raster) ? disc : undefined;
}

function sharpnessOf({ ellipse, edgeWidthPx }: Outline): number {
  return ellipse.radius / edgeWidthPx;
}

/** A body outweighs its craters and its moons by its size, and a lamp's halo by its contrast. */
function scoreOf(outline: Outline): number {
  return outline.coveredRad * Math.sqrt(outline.contrast * sharpnessOf(outline));
}

/** Whether nearly all else is plainly darker than the disc, but for its rings and its smear along rows or columns. */
function standsAlone({ ellipse: { centre, radius }, sky, contrast }: Outline, raster: Raster): boolean {
  const { width, planes, scale } = reduce(raster, OVERVIEW_SIDE_PX);
  const rest = planes[planes.length >> 1].filter((_, at) => {
    const x = Math.abs((at % width + 0.5) * scale - centre[0]),
      y = Math.abs((Math.floor(at / width) + 0.5) * scale - centre[1]);
    return Math.min(x, y) > radius && Math.hypot(x, y) > RING_RADII * radius;
  });
  return rest.length === 0 || quantile(rest, 0.98) < sky + contrast / 2;
}

/** Whether an even sky lies all round the disc, as it does round the Moon over a town at dusk. */
function hangsInSky({ ellipse: { centre, radius }, sky, contrast }: Outline, raster: Raster): boolean {
  const [x, y] = centre.map((at) => Math.round(at - OPEN_SKY.radii * radius)),
    side = Math.ceil(2 * OPEN_SKY.radii * radius);
  if (!(x >= 0 && y >= 0 && x + side <= raster.width && y + side <= raster.height)) return false;
  const plane = greyPlane(cropRaster(raster, { x, y, width: side, height: side }), Math.ceil(radius / 8));
  // A spiral at the golden angle samples the ring evenly.
  const departures = Array.from({ length: 200 }, (_, i) => {
    const out = (0.35 + 0.6 * i / 200) / 2;
    const level = bilinear(
      plane,
      plane.width * (0.5 + out * Math.cos(2.4 * i)) - 0.5,
      plane.height * (0.5 + out * Math.sin(2.4 * i)) - 0.5,
    );
    return Math.abs(level - sky);
  });
  return quantile(departures, OPEN_SKY.share) < OPEN_SKY.evenness * contrast;
}

import type { Photo } from "../../camera/photo.ts";
import { type GradientField, gradientField } from "../../image/filters/gradient_field.ts";
import { bilinear, greyPlane } from "../../image/filters/plane.ts";
import { indexOfMax, peakOffset, sum } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { orient } from "../cone.ts";
import type { GradientField as StructureTensor } from "../search/edges.ts";
import type { Limb } from "../limb.ts";
import { type Proposal, proposeCones } from "../search/proposals.ts";
import { segmentsOf } from "../search/segments.ts";
import { type Station, stationsAlong, viewOf } from "../stations.ts";
import { imagePyramid } from "../search/image_pyramid.ts";
import { likeliest, limbOfOutline, noLimb } from "./outline.ts";
import { firstVerified, type Verification } from "./verify.ts";

const METHOD = "gradient-field";
const SIDE_PX = 1000;
const SMOOTHING = { kernelSmoothingPx: 1.5, directionalSmoothingPx: 6, decayPerPx: 0.5 };
const PROPOSALS = 12;
const MIN_SHARE_OF_FLUX = 0.2;
const SEARCH_REACH = 5;
/** A ridge this much weaker than the curve's mean is noise, where the limb is hidden or unlit. */
const MIN_SHARE_OF_MEAN = 0.3;

/** The limb as the ridge of the directionally blurred gradient field along a cone with a great flux through it. */
export function detectGradientRidge(photo: Photo, options: Verification = {}): Limb {
  const { raster } = photo, view = viewOf(photo), scale = Math.ceil(Math.max(raster.width, raster.height) / SIDE_PX);
  const field = gradientField(greyPlane(raster, scale), SMOOTHING);
  const across = ({ x, y, normalX, normalY }: Station, out: number): number => {
    const column = (x + 0.5) / scale - 0.5 + out * normalX, row = (y + 0.5) / scale - 0.5 + out * normalY;
    return bilinear(field.x, column, row) * normalX + bilinear(field.y, column, row) * normalY;
  };
  const fluxThrough = ({ cone, segments }: Proposal): number =>
    Math.abs(sum(stationsAlong(orient(cone, segments[0].ray), view, 3 * scale).map((station) => across(station, 0))));

  const proposals = proposeCones(segmentsOf(tensorOf(field, scale), view), PROPOSALS);
  const fluxes = proposals.map(fluxThrough), leastFlux = MIN_SHARE_OF_FLUX * Math.max(...fluxes);
  const strong = proposals.filter((_, i) => fluxes[i] >= leastFlux);
  const limbs = likeliest(strong, imagePyramid(raster, view)).map(({ cone }) => {
    const points = ridgeAt(stationsAlong(cone, view, 3 * scale), across, scale);
    return limbOfOutline(photo, { method: METHOD, cone, points, resolutionPx: scale });
  });
  return firstVerified(limbs, photo, options) ??
    noLimb(photo, METHOD, "The gradient field has no ridge along a curve.");
}

/** The top of the ridge near each station. `across` is the field's part along the normal, some of its pixels out. */
function ridgeAt(
  stations: readonly Station[],
  across: (station: Station, out: number) => number,
  scale: number,
): Vec2[] {
  const meanFlux = sum(stations.map((station) => across(station, 0))) / stations.length;
  return stations.flatMap((station): Vec2[] => {
    const shares = Array.from({ length: 2 * SEARCH_REACH + 1 }, (_, i) => across(station, i - SEARCH_REACH) / meanFlux);
    const peak = indexOfMax(shares);
    if (peak === 0 || peak === 2 * SEARCH_REACH || shares[peak] < MIN_SHARE_OF_MEAN) return [];
    const outPx = scale * (peak - SEARCH_REACH + peakOffset(shares[peak - 1], shares[peak], shares[peak + 1]));
    return [[station.x + outPx * station.normalX, station.y + outPx * station.normalY]];
  });
}

/** A field in the form in which edges are followed, scaled so that a dark photo has edges too. */
function tensorOf({ magnitude, x, y }: GradientField, scale: number): StructureTensor {
  const { width, height } = magnitude, weight = (0.1 / (magnitude.data[indexOfMax(magnitude.data)] || 1)) ** 2;
  return {
    image: { width, height, planes: [magnitude.data], scale },
    xx: x.data.map((value) => weight * value * value),
    xy: x.data.map((value, i) => weight * value * y.data[i]),
    yy: y.data.map((value) => weight * value * value),
  };
}

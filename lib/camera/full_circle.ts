// A 360° photo in the equirectangular projection: columns are even steps of longitude, and rows of latitude. Its
// geometry follows from its size, so it has no focal length or lens to doubt, only its stitching.
import { type Camera, IDEAL_LENS } from "./camera.ts";
import type { Frame } from "./framing.ts";

/**
 * One sigma of how far stitching moves the whole horizon up or down. It joins the frames of a drone, or the two halves
 * of a 360° camera, by a model of their lens, whose error in scale stretches the latitudes.
 */
const STITCHING_SIGMA_RAD = 0.8 * Math.PI / 180;
/** Resizing rounds each side. */
const SHAPE_TOLERANCE = 0.005;

/** The camera of a frame whose GPano tags say that it goes all the way round. It may be cut above and below. */
export function fullCircleCamera({ width, height, exif }: Frame, isIdeal = false): Camera | undefined {
  if (exif.panorama !== "equirectangular") return undefined;
  // The tags count in the pixels of the stitched picture, and a resized file keeps them.
  const [keptWidth, keptHeight, fullWidth, fullHeight, top] = exif.panoramaArea ?? [2, 1, 2, 1, 0];
  const isNear = (a: number, b: number): boolean => Math.abs(a / b - 1) < SHAPE_TOLERANCE;
  const isWhole = isNear(keptWidth, fullWidth) && isNear(fullWidth, 2 * fullHeight);
  if (!isWhole || !isNear(width / height, keptWidth / keptHeight)) return undefined;
  const focalPx = width / (2 * Math.PI);
  return {
    width,
    height,
    focalPx: { value: focalPx, sigma: 0, source: "a 360° photo" },
    principalPx: [(width - 1) / 2, (fullHeight / 2 - top) * height / keptHeight - 0.5],
    principalSigmaPx: isIdeal ? 0 : STITCHING_SIGMA_RAD * focalPx,
    lens: { ...IDEAL_LENS, distortion: { model: "equirectangular" } },
  };
}

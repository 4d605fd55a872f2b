import type { Camera } from "../../camera/camera.ts";
import type { Photo } from "../../camera/photo.ts";
import { reduce } from "../../image/float_image.ts";
import type { Raster } from "../../image/raster.ts";

/** A whole photo at a smaller size, with the camera that would have taken it so. */
export interface ReducedPhoto extends Photo {
  /** How many pixels of the original one of its pixels spans. */
  readonly scale: number;
  readonly original: Pick<Camera, "width" | "height">;
}

/** A raster of 8 bits whose longer side is at most `maxSidePx`, and the whole factor by which it was reduced. */
export function reducedRaster(raster: Raster, maxSidePx: number): { raster: Raster; scale: number } {
  const { width, height, planes, scale } = reduce(raster, maxSidePx), { channels } = raster;
  const data = new Uint8Array(width * height * channels);
  for (const [channel, plane] of planes.entries()) interleave(plane, data.subarray(channel), channels);
  return { raster: { width, height, channels, data }, scale };
}

function interleave(plane: Float32Array, data: Uint8Array, stride: number): void {
  for (let i = 0; i < plane.length; i++) data[i * stride] = 255 * plane[i] + 0.5;
}

/** A photo that was not cropped, reduced so that its longer side is at most `maxSidePx`. */
export function reducedPhoto(photo: Photo, maxSidePx: number): ReducedPhoto {
  const { raster, scale } = reducedRaster(photo.raster, maxSidePx), original = photo.shot.camera;
  const { focalPx, principalPx: [x, y], principalSigmaPx, lens } = original;
  const camera: Camera = {
    width: raster.width,
    height: raster.height,
    focalPx: { ...focalPx, value: focalPx.value / scale, sigma: focalPx.sigma / scale },
    principalPx: [(x + 0.5) / scale - 0.5, (y + 0.5) / scale - 0.5],
    principalSigmaPx: principalSigmaPx / scale,
    lens: lens.halfDiagonalPx ? { ...lens, halfDiagonalPx: lens.halfDiagonalPx / scale } : lens,
  };
  return { shot: { ...photo.shot, camera }, raster, originPx: [0, 0], scale, original };
}

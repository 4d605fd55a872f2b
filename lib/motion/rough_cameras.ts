import { type Camera, pinholeCamera } from "../camera/camera.ts";
import { type Distortion, fisheye } from "../camera/distortion.ts";

/** An ordinary lens, and a fisheye. */
export const PROJECTIONS: readonly Distortion[] = [{ model: "none" }, fisheye([0.02])];

/** A camera of which nothing is known: so wide is the spread of each term about a guess. */
export function roughCamera(
  { width, height }: Pick<Camera, "width" | "height">,
  focalPx: number,
  distortion: Distortion,
): Camera {
  const source = distortion.model === "fisheye" ? "a fisheye" : "a lens that may distort strongly";
  return {
    ...pinholeCamera(width, height, focalPx),
    focalPx: { value: focalPx, sigma: 0.5 * focalPx, source: "a guess" },
    principalSigmaPx: 0.01 * Math.hypot(width, height),
    lens: { distortion, barrel: { value: 0, sigma: 0.1, source }, wave: { value: 0, sigma: 0.05, source } },
  };
}

/** A camera halfway between the usual ones. It tells where a small turn moves each pixel, to about a quarter of the way. */
export function middlingCamera(size: Pick<Camera, "width" | "height">): Camera {
  return roughCamera(size, 0.6 * Math.hypot(size.width, size.height), fisheye([0.2]));
}

/** Cameras that see from 15° to 190° across their diagonals, of which one is within a tenth of any usual camera. */
export function roughCameras(size: Pick<Camera, "width" | "height">): Camera[] {
  const diagonalPx = Math.hypot(size.width, size.height), [pinhole, fisheye] = PROJECTIONS;
  const series = (least: number, count: number, distortion: Distortion): Camera[] =>
    Array.from({ length: count }, (_, i) => roughCamera(size, least * 1.22 ** i * diagonalPx, distortion));
  return [...series(0.35, 13, pinhole), ...series(0.3, 4, fisheye)];
}

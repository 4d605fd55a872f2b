// A camera that Biruni has learnt, in OpenCV's terms and under ROS's names, so that other programs read it too.
import { leastSquares } from "../numeric/linear_system.ts";
import { asStored } from "./calibration.ts";
import { type Camera, rayThrough } from "./camera.ts";
import { brownConrady, type Distortion, fisheye } from "./distortion.ts";

/** @internal What `calibrate` and `--save-calibration` write, and `--calibration` reads. */
export interface LensFile {
  /** The version of this format. */
  readonly format: 1;
  /** Columns of the pictures, as they are stored. */
  readonly image_width: number;
  /** Rows of the same. */
  readonly image_height: number;
  /** The focal length at the optical axis. */
  readonly focal_px: number;
  /** One sigma of that. */
  readonly focal_sigma_px: number;
  /** OpenCV's, row by row. */
  readonly camera_matrix: readonly (readonly number[])[];
  /** OpenCV's standard model, or its fisheye. */
  readonly distortion_model: "plumb_bob" | "equidistant";
  /** `k1, k2, p1, p2, k3`, or for a fisheye `k1` to `k4`. */
  readonly distortion_coefficients: readonly number[];
  /** One sigma of each coordinate of the principal point. */
  readonly principal_sigma_px: number;
  /** One sigma of the share by which a corner is pulled inward. */
  readonly barrel_sigma: number;
  /** One sigma of the part of the distortion that peaks inside the frame. */
  readonly wave_sigma: number;
}

const SAMPLES = 40;

/** The file of a camera. `orientation` is EXIF's, of the pictures that it was learnt from. */
export function lensFileOf(camera: Camera, orientation?: number): LensFile {
  const { width, height, focalPx: { value, sigma }, principalPx, lens } = camera;
  const { yScale = 1 } = lens.distortion as { yScale?: number };
  const { size, focalPx: [fx, fy], principalPx: [cx, cy], distortion: d } = asStored({
    name: "",
    size: [width, height],
    focalPx: [value, yScale * value],
    principalPx,
    distortion: inOpenCvTerms(camera),
  }, orientation);
  return {
    format: 1,
    image_width: size[0],
    image_height: size[1],
    focal_px: value,
    focal_sigma_px: sigma,
    camera_matrix: [[fx, 0, cx], [0, fy, cy], [0, 0, 1]],
    distortion_model: d.model === "fisheye" ? "equidistant" : "plumb_bob",
    distortion_coefficients: d.model === "fisheye"
      ? [d.k1, d.k2, d.k3, d.k4]
      : d.model === "brown-conrady"
      ? [d.k1, d.k2, d.p1, d.p2, d.k3]
      : [],
    principal_sigma_px: camera.principalSigmaPx,
    barrel_sigma: lens.barrel.sigma,
    wave_sigma: lens.wave.sigma,
  };
}

/** Fits OpenCV's radial terms to a lens, from its axis to its corners. */
function inOpenCvTerms(camera: Camera): Distortion {
  const { width, height, focalPx, lens } = camera, isFisheye = lens.distortion.model === "fisheye";
  const { p1 = 0, p2 = 0 } = lens.distortion as { p1?: number; p2?: number };
  const distortion = lens.distortion.model === "brown-conrady" ? { ...lens.distortion, p1: 0, p2: 0 } : lens.distortion;
  const round: Camera = { ...camera, principalPx: [0, 0], lens: { ...lens, distortion } };
  const samples = Array.from({ length: SAMPLES }, (_, i) => {
    const radiusPx = (i + 1) / SAMPLES * Math.hypot(width, height) / 2, [x, , z] = rayThrough(round, [radiusPx, 0]);
    return { ideal: isFisheye ? Math.atan2(x, z) : x / z, seen: radiusPx / focalPx.value };
  }).filter(({ ideal }) => ideal > 0);
  const powers = isFisheye ? [3, 5, 7, 9] : [3, 5, 7];
  const [k1, k2, k3, k4] = leastSquares(
    samples.map(({ ideal }) => powers.map((power) => ideal ** power)),
    samples.map(({ ideal, seen }) => seen - ideal),
  ) ?? [];
  return isFisheye ? fisheye([k1, k2, k3, k4]) : brownConrady([k1, k2, p1, p2, k3]);
}

import type { Estimate } from "../numeric/statistics.ts";
import type { Vec2, Vec3 } from "../numeric/vector.ts";
import { distort, type Distortion, undistort } from "./distortion.ts";
import type { LensClass } from "./lens_class.ts";

/**
 * A lens: a known distortion, and the radial error that remains unknown. With `ρ` the distance from the principal
 * point in half-diagonals of the frame, a point belongs at `ρ (1 + barrel ρ² + wave ρ² (1 - ρ²))`.
 */
export interface Lens {
  /** The class of lens whose usual errors these are, where it was not measured. */
  readonly kind?: LensClass;
  /** What is known. */
  readonly distortion: Distortion;
  /** The fraction by which a corner is pulled inward; negative for pincushion. */
  readonly barrel: Estimate;
  /** The part of the error that peaks inside the frame, as in moustache distortion. */
  readonly wave: Estimate;
  /** A further term, `ripple ρ² (1 - ρ²) (1 - 2 ρ²)`. One photo cannot tell it from the others, but a series can. */
  readonly ripple?: number;
  /** The half-diagonal that `ρ` counts in, when the frame is only a part of the sensor's. */
  readonly halfDiagonalPx?: number;
}

/** All that turns a pixel into a direction. Camera axes are x right, y down and z forward. */
export interface Camera {
  /** Columns of the whole upright frame. */
  readonly width: number;
  /** Rows of the whole upright frame. */
  readonly height: number;
  /** Focal length in pixels. */
  readonly focalPx: Estimate;
  /**
   * The extreme readings of the focal length, where the file allows several, as a crop that may be a reduction does.
   * `focalPx` is then the likeliest, and its sigma is that of any one reading.
   */
  readonly focalRangePx?: readonly [low: number, high: number];
  /** Set when the focal length comes from a field of view, so that another kind of lens would have another. */
  readonly isFocalByField?: boolean;
  /** Where the optical axis meets the frame. */
  readonly principalPx: Vec2;
  /** One sigma of each coordinate of the principal point. */
  readonly principalSigmaPx: number;
  /** Its lens. */
  readonly lens: Lens;
}

/** A lens with no distortion and no doubt about it. */
export const IDEAL_LENS: Lens = {
  distortion: { model: "none" },
  barrel: { value: 0, sigma: 0, source: "ideal lens" },
  wave: { value: 0, sigma: 0, source: "ideal lens" },
};

/** An exactly known pinhole camera whose axis meets the centre of the frame. */
export function pinholeCamera(width: number, height: number, focalPx: number): Camera {
  return {
    width,
    height,
    focalPx: { value: focalPx, sigma: 0, source: "given" },
    principalPx: [(width - 1) / 2, (height - 1) / 2],
    principalSigmaPx: 0,
    lens: IDEAL_LENS,
  };
}

/** The unit direction seen at a pixel. */
export function rayThrough(camera: Camera, pixel: Vec2): Vec3 {
  const x = pixel[0] - camera.principalPx[0], y = pixel[1] - camera.principalPx[1];
  const scale = residualStretch(camera, x * x + y * y) / camera.focalPx.value;
  return undistort(camera.lens.distortion, [x * scale, y * scale]);
}

/** The pixel at which a direction is seen; NaN for one that the lens cannot see. */
export function pixelOf(camera: Camera, ray: Vec3): Vec2 {
  const point = distort(camera.lens.distortion, ray);
  const x = point[0] * camera.focalPx.value, y = point[1] * camera.focalPx.value;
  let shrink = 1;
  if (camera.lens.barrel.value !== 0 || camera.lens.wave.value !== 0 || camera.lens.ripple) {
    for (let i = 0; i < 12; i++) shrink = 1 / residualStretch(camera, (x * x + y * y) * shrink * shrink);
  }
  return [camera.principalPx[0] + x * shrink, camera.principalPx[1] + y * shrink];
}

function residualStretch({ width, height, lens }: Camera, radiusSquaredPx: number): number {
  // Held steady well outside the frame, where the polynomial would fold back into it.
  const unitSquaredPx = lens.halfDiagonalPx ? lens.halfDiagonalPx ** 2 : (width * width + height * height) / 4;
  const rho2 = Math.min(radiusSquaredPx / unitSquaredPx, 1.5);
  return 1 + rho2 * (lens.barrel.value + (lens.wave.value + (lens.ripple ?? 0) * (1 - 2 * rho2)) * (1 - rho2));
}

import type { Vec2 } from "../numeric/vector.ts";
import { IDEAL_LENS, pinholeCamera } from "./camera.ts";
import { focalLengthPx, type Frame, type GivenOptics } from "./focal_length.ts";
import { unknownLens } from "./lens_prior.ts";
import type { Shot } from "./photo.ts";
import { type GivenViewpoint, viewpointOf } from "./viewpoint.ts";

/** What the user says of a photo. It goes before what EXIF says. */
export interface GivenFacts extends GivenOptics, GivenViewpoint {
  /** `ideal` for a pinhole. */
  readonly lens?: "auto" | "ideal";
  /** Where the optical axis meets the upright file. */
  readonly principalPx?: Vec2;
  /** The file was cut from an upright frame of this size, and its first pixel lay at `x`, `y`. */
  readonly croppedFrom?: { readonly width: number; readonly height: number; readonly x: number; readonly y: number };
}

/** The facts of a photo, from what the user gave, its EXIF, and stated defaults. */
export function describeShot(frame: Frame, given: GivenFacts): Shot {
  const { name, width, height, exif } = frame;
  const whole = given.croppedFrom ?? { width, height, x: 0, y: 0 };
  const focalPx = focalLengthPx({ ...frame, ...whole }, given);
  const diagonalPx = Math.hypot(whole.width, whole.height);
  const optics = given.lens === "ideal"
    ? { lens: IDEAL_LENS }
    : { lens: unknownLens(focalPx.value, diagonalPx), principalSigmaPx: 0.005 * diagonalPx };
  const principalPx = given.principalPx ?? [(whole.width - 1) / 2 - whole.x, (whole.height - 1) / 2 - whole.y];
  const camera = { ...pinholeCamera(width, height, focalPx.value), focalPx, principalPx, ...optics };
  return { name, camera, viewpoint: viewpointOf(name, exif, given), exif, warnings: [] };
}

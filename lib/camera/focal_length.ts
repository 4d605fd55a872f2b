import { InputError } from "../io/input_error.ts";
import type { Quantity } from "../io/quantity.ts";
import type { Estimate } from "../numeric/statistics.ts";
import type { Exif } from "./exif.ts";

/** The diagonal of a frame of 35 mm film. */
export const FILM_DIAGONAL_MM = 43.27;

/** What the user says of the optics. Widths and fields are across the upright frame. */
export interface GivenOptics {
  /** Focal length in pixels of the file as it is. */
  readonly focalPx?: Quantity;
  /** Focal length in millimetres. */
  readonly focalLengthMm?: Quantity;
  /** Width of the sensor in millimetres. */
  readonly sensorWidthMm?: Quantity;
  /** Field of view in degrees. */
  readonly fieldOfViewDeg?: Quantity;
}

/** The image whose focal length is wanted. */
export interface Frame {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly exif: Exif;
}

/** Whether a message is that of a missing focal length. Goes by the words, which alone survive a worker or a report. */
export function isMissingFocalLength(message: string): boolean {
  return message.includes("has no focal length in its EXIF");
}

/** The focal length in pixels, from the best source that there is. */
export function focalLengthPx(frame: Frame, given: GivenOptics): Estimate {
  const { name, width, height, exif } = frame;
  const estimate = (value: number, relativeSigma: number, source: string): Estimate => ({
    value,
    sigma: value * relativeSigma,
    source,
  });
  if (given.focalPx) return estimate(given.focalPx.value, relativeSigma(given.focalPx), "given");
  if (given.fieldOfViewDeg) {
    const fieldRad = given.fieldOfViewDeg.value * Math.PI / 180;
    const sigma = relativeSigma(given.fieldOfViewDeg) * fieldRad / Math.sin(fieldRad);
    return estimate(width / 2 / Math.tan(fieldRad / 2), sigma, "given field of view");
  }
  const focal = given.focalLengthMm ?? (exif.focalLengthMm ? { value: exif.focalLengthMm } : undefined);
  if (focal && given.sensorWidthMm) {
    const sigma = Math.hypot(relativeSigma(focal), relativeSigma(given.sensorWidthMm));
    return estimate(focal.value / given.sensorWidthMm.value * width, sigma, "focal length and given sensor width");
  }
  if (exif.focalLength35Mm && !given.focalLengthMm) {
    const focalPx = exif.focalLength35Mm / FILM_DIAGONAL_MM * Math.hypot(width, height);
    return estimate(focalPx, 0.03, "EXIF 35 mm equivalent");
  }
  if (focal && exif.focalPlanePxPerMm && exif.recordedSize) {
    const resized = Math.max(width, height) / Math.max(...exif.recordedSize);
    return estimate(focal.value * exif.focalPlanePxPerMm * resized, 0.03, "EXIF focal-plane resolution");
  }
  // Most photos are taken with a camera's main lens or a zoom's wide end, near 27 mm on film.
  if (focal) return estimate(27 / FILM_DIAGONAL_MM * Math.hypot(width, height), 0.25, "typical field of view");
  throw new InputError(
    `${name} has no focal length in its EXIF (messaging apps remove it). ` +
      "Use the original file, or pass --focal-px or --field-of-view.",
  );
}

function relativeSigma({ value, sigma }: Quantity): number {
  return sigma === undefined ? 0.02 : sigma / value;
}

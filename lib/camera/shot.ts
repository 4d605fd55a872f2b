import { InputError } from "../io/input_error.ts";
import type { Quantity } from "../io/quantity.ts";
import type { Estimate } from "../numeric/statistics.ts";
import { IDEAL_LENS, pinholeCamera } from "./camera.ts";
import { focalLengthPx, type Frame, type GivenOptics } from "./focal_length.ts";
import { unknownLens } from "./lens_prior.ts";
import type { Shot, Viewpoint } from "./photo.ts";

/** What the user says of a photo. It goes before what EXIF says. */
export interface GivenFacts extends GivenOptics {
  /** Height above the surface. */
  readonly altitudeM?: Quantity;
  /** Distance to the centre. */
  readonly distanceM?: Quantity;
  /** `ideal` for a pinhole. */
  readonly lens?: "auto" | "ideal";
}

/** The facts of a photo, from what the user gave, its EXIF, and stated defaults. */
export function describeShot(frame: Frame, given: GivenFacts): Shot {
  const { name, width, height, exif } = frame;
  const focalPx = focalLengthPx(frame, given);
  const diagonalPx = Math.hypot(width, height);
  const optics = given.lens === "ideal"
    ? { lens: IDEAL_LENS }
    : { lens: unknownLens(focalPx.value, diagonalPx), principalSigmaPx: 0.005 * diagonalPx };
  const camera = { ...pinholeCamera(width, height, focalPx.value), focalPx, ...optics };
  return { name, camera, viewpoint: viewpointOf(frame, given), exif, warnings: [] };
}

function viewpointOf({ name, exif }: Frame, { altitudeM, distanceM }: GivenFacts): Viewpoint {
  if (altitudeM && distanceM) throw new InputError(`${name} is given both an altitude and a distance. Give only one.`);
  if (distanceM) return { distanceM: withDefaultSigma(distanceM, 0.01) };
  if (altitudeM) return { altitudeM: withDefaultSigma(altitudeM, 0.03) };
  if (exif.gpsAltitudeM === undefined) return {};
  // Phones differ on geoid or ellipsoid, and a fix from inside a cabin can be minutes old.
  const sigma = Math.hypot(40, 0.02 * exif.gpsAltitudeM);
  return { altitudeM: { value: exif.gpsAltitudeM, sigma, source: "EXIF GPS" } };
}

function withDefaultSigma({ value, sigma }: Quantity, fraction: number): Estimate {
  if (sigma !== undefined) return { value, sigma, source: "given" };
  return { value, sigma: fraction * value, source: `given, with the default spread of ${100 * fraction}%` };
}

import type { DateTime } from "../io/date_time.ts";
import { InputError } from "../io/input_error.ts";
import type { Quantity } from "../io/quantity.ts";
import type { Estimate } from "../numeric/statistics.ts";
import type { Exif } from "./exif.ts";
import { gpsHeightOf } from "./gps_height.ts";
import type { Viewpoint } from "./photo.ts";

/** What the user says of where and when a photo was taken. */
export interface GivenViewpoint {
  /** Height above sea level, or on another body above its mean surface. */
  readonly altitudeM?: Quantity;
  /** Distance to the centre. */
  readonly distanceM?: Quantity;
  /** Geodetic latitude. */
  readonly latDeg?: number;
  /** Longitude, east positive. */
  readonly lonDeg?: number;
  /** The way the camera faced. */
  readonly heading?: Viewpoint["heading"];
  /** When the photo was taken. */
  readonly time?: DateTime;
}

/** Where and when a photo was taken: what is given, else what EXIF says. */
export function viewpointOf(name: string, exif: Exif, given: GivenViewpoint): Viewpoint {
  if (given.altitudeM && given.distanceM) {
    throw new InputError(`${name} is given both an altitude and a distance. Give only one.`);
  }
  const facts: Viewpoint = {
    ...heightOf(exif, given),
    latDeg: given.latDeg ?? exif.latDeg,
    lonDeg: given.lonDeg ?? exif.lonDeg,
    heading: given.heading ?? exif.heading,
    time: given.time ?? exif.time,
  };
  return Object.fromEntries(Object.entries(facts).filter(([, fact]) => fact !== undefined));
}

function heightOf(exif: Exif, { altitudeM, distanceM }: GivenViewpoint): Viewpoint {
  if (distanceM) return { distanceM: withDefaultSigma(distanceM, 0.01) };
  if (altitudeM) return { altitudeM: { ...withDefaultSigma(altitudeM, 0.03), kind: "given" } };
  return { altitudeM: gpsHeightOf(exif).altitudeM };
}

function withDefaultSigma({ value, sigma }: Quantity, fraction: number): Estimate {
  if (sigma !== undefined) return { value, sigma, source: "given" };
  return { value, sigma: fraction * value, source: `given, with the default spread of ${100 * fraction}%` };
}

// The two faces of a curved pane are never quite parallel, so it turns a ray by an angle that grows across it. The part
// that grows as the square bows every line alike, and so adds one amount to the dip whatever the lens and the field.
import type { Shot } from "../../camera/photo.ts";
import { ABOVE_THE_HAZE_M } from "../../limb/vantage.ts";
import type { Body } from "../body.ts";

/** What a photo was taken through. `auto` is a window at the heights of aircraft, and otherwise nothing. */
export type Through = "auto" | "none" | "window" | "cover";

/** Real photos from aircraft scatter by about 3° of dip. This is what is left when their cloud and haze are allowed for. */
const PANE_SIGMA_RAD = 1.8 * Math.PI / 180;
/** Drones and most hills are lower than this. */
const LOWEST_AIRCRAFT_M = 600;

/** One sigma of the tangent of the dip that is due to a window or a cover. */
export function windowSigma(
  { camera: { lens }, viewpoint: { altitudeM } }: Shot,
  body: Body,
  through: Through,
): number {
  if (through !== "auto") return through === "none" ? 0 : PANE_SIGMA_RAD;
  // No window goes all the way round.
  if (lens.distortion.model === "equirectangular") return 0;
  const isIdeal = lens.distortion.model === "none" && lens.barrel.sigma === 0;
  const mayBeAircraft = altitudeM && altitudeM.value + altitudeM.sigma > LOWEST_AIRCRAFT_M &&
    altitudeM.value < ABOVE_THE_HAZE_M;
  return mayBeAircraft && body.hasEarthAir && !isIdeal ? PANE_SIGMA_RAD : 0;
}

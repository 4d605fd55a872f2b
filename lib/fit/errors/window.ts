// The two faces of a curved pane are never quite parallel, so it turns a ray by an angle that grows across it. The part
// that grows as the square bows every line alike, and so adds one amount to the dip whatever the lens and the field.
import type { Shot } from "../../camera/photo.ts";
import type { Body } from "../body.ts";
import { LEAVES_HAZE_M } from "./earth_limb.ts";
import { shareOfClimb } from "./edge_kinds.ts";

/** What a photo was taken through. `auto` is a window at the heights of aircraft, and otherwise nothing. */
export type Through = "auto" | "none" | "window" | "cover";

/** What scripts/trace_window.ts finds: 68% of windows move the dip by less than this, and 95% by under 0.45°. */
const WINDOW_SIGMA_RAD = 0.2 * Math.PI / 180;
/** A balloon's cover is a bottle, a lid or a moulded dome. Nobody made it to be looked through, and none was measured. */
const COVER_SIGMA_RAD = 1.8 * Math.PI / 180;
/** Drones and hills give way to aircraft over these heights. */
const AIRCRAFT_FROM_M = [300, 1500];

/** One sigma of the tangent of the dip that is due to a window or a cover. */
export function windowSigma(
  { camera: { lens }, viewpoint: { altitudeM } }: Shot,
  body: Body,
  through: Through,
): number {
  if (through !== "auto") return { none: 0, window: WINDOW_SIGMA_RAD, cover: COVER_SIGMA_RAD }[through];
  const isIdeal = lens.distortion.model === "none" && lens.barrel.sigma === 0;
  // No window goes all the way round.
  if (!altitudeM || !body.hasEarthAir || isIdeal || lens.distortion.model === "equirectangular") return 0;
  const { value } = altitudeM;
  return WINDOW_SIGMA_RAD * shareOfClimb(value, AIRCRAFT_FROM_M) * (1 - shareOfClimb(value, LEAVES_HAZE_M));
}

import { InputError } from "../io/input_error.ts";
import { isEdited, longFirst } from "./file_history.ts";
import type { Frame } from "./framing.ts";
import { cameraClassOf } from "./sensor.ts";
import { usualLongPx } from "./sensor_pixels.ts";

/** Longer than any phone's screen, and so than any shape that a camera cuts from one frame. */
const LEAST_PANORAMA_ASPECT = 2.4;

/** Refuses a panorama that was swept or stitched. Its horizon bends as the hand and the stitching did. */
export function refusePanorama(frame: Frame): void {
  if (!isSwept(frame)) return;
  throw new InputError(
    `${frame.name} is a swept panorama. Its horizon is bent by the sweep and the stitching, so no radius can be ` +
      "measured from it. Use a single ordinary photo, or an uncropped 360° one.",
  );
}

function isSwept({ exif, isUncut }: Frame): boolean {
  // One that goes all the way round has a camera of its own, and does not come here.
  if (exif.panorama) return true;
  if (isUncut || !exif.recordedSize || isEdited(exif) || cameraClassOf(exif) === "unknown") return false;
  // With no mark on it, it shows as a strip straight from the camera, and longer than its sensor.
  const [long, short] = longFirst(exif.recordedSize);
  return long / short > LEAST_PANORAMA_ASPECT && long > 1.1 * usualLongPx(exif).typical;
}

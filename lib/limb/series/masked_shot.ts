import type { Shot } from "../../camera/photo.ts";
import type { StaticMask } from "./static_mask.ts";

/** A shot as one of a series, with the mask that was found for pictures of its size. */
export function withMask(shot: Shot, masks: readonly StaticMask[]): Shot {
  const mask = masks.find(({ width, height }) => width === shot.camera.width && height === shot.camera.height);
  return { ...shot, masked: mask?.areas ?? [], hasPlainLimb: shot.readout && mask?.hasPlainLimb };
}

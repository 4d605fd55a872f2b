import type { Shot } from "../../camera/photo.ts";
import type { StaticMask } from "./static_mask.ts";

/** A shot as one of a series, with the mask that was found for pictures of its size. */
export function withMask(shot: Shot, masks: readonly StaticMask[]): Shot {
  const mask = masks.find(({ width, height }) => width === shot.camera.width && height === shot.camera.height);
  const { readout, camera } = shot, swayRad = mask?.swayPx && mask.swayPx / camera.focalPx.value;
  return {
    ...shot,
    ...readout && swayRad && { readout: { ...readout, swayRad } },
    masked: mask?.areas ?? [],
    hasPlainLimb: shot.readout && mask?.hasPlainLimb,
    knownHaze: shot.readout && mask?.knownHaze,
  };
}

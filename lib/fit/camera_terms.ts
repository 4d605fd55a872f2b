import type { Camera } from "../camera/camera.ts";
export { CAMERA_TERMS, cameraSigmas, type CameraTerm } from "./series/shared_errors.ts";
import type { CameraTerm } from "./series/shared_errors.ts";
export function movedCamera(camera: Camera, shifts: Partial<Record<CameraTerm, number>>): Camera {
  const { focalPx = 0, barrel = 0, wave = 0, ripple = 0, principalX = 0, principalY = 0 } = shifts, { lens } = camera;
  return {
    ...camera,
    focalPx: { ...camera.focalPx, value: camera.focalPx.value + focalPx },
    principalPx: [camera.principalPx[0] + principalX, camera.principalPx[1] + principalY],
    lens: {
      ...lens,
      barrel: { ...lens.barrel, value: lens.barrel.value + barrel },
      wave: { ...lens.wave, value: lens.wave.value + wave },
      ripple: (lens.ripple ?? 0) + ripple,
    },
  };
}

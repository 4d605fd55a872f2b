// The quantities of a camera that may be wrong, and the one place where anything is differentiated by them.
import type { Camera } from "../../camera/camera.ts";
import type { ErrorSource } from "../errors/sources.ts";

/** The quantities of a camera that a fit can learn. */
export const CAMERA_TERMS = ["focalPx", "barrel", "wave", "ripple", "principalX", "principalY"] as const;
/** One of them. */
export type CameraTerm = typeof CAMERA_TERMS[number];

/** The source of error that each term belongs to. */
export const SOURCE_OF_TERM: Readonly<Record<CameraTerm, ErrorSource>> = {
  focalPx: "focal length",
  barrel: "lens distortion",
  wave: "lens distortion",
  ripple: "lens distortion",
  principalX: "principal point",
  principalY: "principal point",
};

/** Each order of a lens's distortion is a few times smaller than the one before. */
const RIPPLE_PER_WAVE = 0.4;
/** Derivatives are taken over this share of a sigma. */
const STEP = 1e-3;

/** One sigma of each term of a camera. */
export function cameraSigmas({ focalPx, lens, principalSigmaPx }: Camera): Record<CameraTerm, number> {
  return {
    focalPx: focalPx.sigma,
    barrel: lens.barrel.sigma,
    wave: lens.wave.sigma,
    ripple: RIPPLE_PER_WAVE * lens.wave.sigma,
    principalX: principalSigmaPx,
    principalY: principalSigmaPx,
  };
}

/** A camera with something added to some of its terms. Their sigmas stay. */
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

/** Some numbers as they are read through a camera, and how far one sigma of each doubtful term moves each of them. */
export function slopesByCamera(
  camera: Camera,
  read: (camera: Camera) => readonly number[],
): { values: readonly number[]; slopes: Map<CameraTerm, number[]> } {
  const values = read(camera), sigmas = cameraSigmas(camera), slopes = new Map<CameraTerm, number[]>();
  for (const term of CAMERA_TERMS.filter((term) => sigmas[term] > 0)) {
    const moved = read(movedCamera(camera, { [term]: STEP * sigmas[term] }));
    slopes.set(term, moved.map((value, i) => (value - values[i]) / STEP));
  }
  return { values, slopes };
}

/** The errors that a camera gives to one number. They are infinite if a camera so near to it cannot read the number. */
export function cameraErrors(
  camera: Camera,
  read: (camera: Camera) => number,
): { source: ErrorSource; sigma: number }[] {
  const { slopes } = slopesByCamera(camera, (moved) => [read(moved)]);
  return [...Map.groupBy(CAMERA_TERMS, (term) => SOURCE_OF_TERM[term])].map(([source, terms]) => {
    const sigma = Math.hypot(...terms.flatMap((term) => slopes.get(term) ?? []));
    return { source, sigma: Number.isNaN(sigma) ? Infinity : sigma };
  });
}

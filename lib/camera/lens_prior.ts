import type { Lens } from "./camera.ts";

/**
 * What to expect of a lens of which only the field is known. Wide lenses run from none to 5% of barrel at the corner,
 * and long ones stay within about 1% either way.
 */
export function unknownLens(focalPx: number, diagonalPx: number): Lens {
  const wideness = Math.min(1, (diagonalPx / focalPx / 1.6) ** 2);
  const source = "typical of lenses with this field of view";
  // Telescopes have far less than photographic lenses.
  const longLens = 0.01 * Math.min(1, diagonalPx / focalPx / 0.1);
  return {
    distortion: { model: "none" },
    barrel: { value: 0.015 * wideness, sigma: longLens + 0.012 * wideness, source },
    wave: { value: 0, sigma: 0.012 * wideness, source },
  };
}

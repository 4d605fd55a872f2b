import { rayThrough } from "../camera/camera.ts";
import { brightLevel, type FloatImage, halve, reduce, soften } from "../image/float_image.ts";
import type { Raster } from "../image/raster.ts";
import type { Vec3 } from "../numeric/vector.ts";
import { type GradientField, gradientField } from "./edges.ts";
import type { View } from "./stations.ts";

/** A photo at the small sizes at which limbs are looked for. */
export interface Survey {
  readonly view: View;
  /** Gradient fields, each of half the size of the one before. */
  readonly levels: readonly GradientField[];
  /** An even grid of places in the first level, by which whole regions are judged. */
  readonly probes: readonly { readonly x: number; readonly y: number; readonly ray: Vec3 }[];
}

const SEARCH_SIDE_PX = 640;
const LEVEL_COUNT = 3;
const PROBES_ACROSS = 56;

/** Reduces a raster, and stretches its tones so that a dark frame has the contrast of a well exposed one. */
export function survey(raster: Raster, view: View): Survey {
  let image = stretched(reduce(raster, SEARCH_SIDE_PX), brightLevel(raster));
  const levels = [gradientField(soften(image))];
  while (levels.length < LEVEL_COUNT) levels.push(gradientField(soften(image = halve(image))));

  const { width, height, scale } = levels[0].image, step = Math.max(width, height) / PROBES_ACROSS;
  const probes = [];
  for (let y = step / 2; y < height; y += step) {
    for (let x = step / 2; x < width; x += step) {
      probes.push({ x, y, ray: rayThrough(view.camera, [x * scale, y * scale]) });
    }
  }
  return { view, levels, probes };
}

function stretched(image: FloatImage, bright: number): FloatImage {
  // The toe lifts shadows, where a limb by night or by earthshine lies, without lifting their noise unboundedly.
  const gain = 1 / Math.max(bright, 0.08), toe = 0.2, range = Math.sqrt(1 + toe) - Math.sqrt(toe);
  for (const plane of image.planes) {
    for (let i = 0; i < plane.length; i++) plane[i] = (Math.sqrt(plane[i] * gain + toe) - Math.sqrt(toe)) / range;
  }
  return image;
}

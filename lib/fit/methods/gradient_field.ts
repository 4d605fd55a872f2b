import type { Photo } from "../../camera/photo.ts";
import { gradientField } from "../../image/filters/gradient_field.ts";
import { greyPlane } from "../../image/filters/plane.ts";
import { InputError } from "../../io/input_error.ts";
import type { SearchSequence } from "./search_sequence.ts";
import { type Edge, edgeAlong } from "./edge.ts";
import { type Field, FLUX_MODULE, fluxLoss } from "./flux.ts";
import type { FitStep } from "./types.ts";

const COARSEST_SIDE_PX = 100;
const FINEST_SIDE_PX = 1800;
const MIN_SIDE_PX = 16;

/** By how much each pass of a step reduces a photo. */
export function reductionsFor({ raster: { width, height }, shot }: Photo, step: FitStep): readonly number[] {
  const { reductions = "auto" } = step, longer = Math.max(width, height), shorter = Math.min(width, height);
  const fits = (factor: number): boolean => Number.isInteger(factor) && factor >= 1 && shorter / factor >= MIN_SIDE_PX;
  if (reductions !== "auto") {
    if (reductions.length > 0 && reductions.every(fits)) return reductions;
    throw new InputError(
      `${shot.name} (${width} x ${height}) cannot be reduced by ${reductions.join(", ")}. ` +
        `Give whole numbers that leave ${MIN_SIDE_PX} pixels a side, or auto.`,
    );
  }
  const factors = [Math.ceil(longer / FINEST_SIDE_PX)];
  while (longer / (2 * factors[0]) >= COARSEST_SIDE_PX && fits(2 * factors[0])) factors.unshift(2 * factors[0]);
  return factors;
}

/** Fits the limb's image to a photo's gradients, from coarse to fine, and returns the edge that lies along it. */
export async function fitGradientField(searches: SearchSequence, photo: Photo, step: FitStep): Promise<Edge> {
  const { camera } = searches.setting, { brighterSide, kernelSmoothingPx = 2 } = step;
  let edge: Edge | undefined;
  const reductions = reductionsFor(photo, step);
  for (const [pass, reduction] of reductions.entries()) {
    const grey = greyPlane(photo.raster, reduction), imageSmoothingPx = (step.imageSmoothingPx ?? 0) / reduction;
    const { x, y } = gradientField(grey, {
      imageSmoothingPx,
      kernelSmoothingPx,
      directionalSmoothingPx: step.directionalSmoothingPx ?? 8,
      decayPerPx: step.directionalDecayRate ?? 0.3,
    });
    const [left, top] = photo.originPx.map((px) => px + (reduction - 1) / 2);
    const field: Field = { x, y, reduction, originPx: [left, top] };
    await searches.search({
      step,
      label: `gradient field, ${reduction === 1 ? "full size" : `1/${reduction}`}`,
      lossOver: (parametrization, rough) => ({
        module: FLUX_MODULE,
        name: fluxLoss.name,
        data: { parametrization, camera, field, brighterSide, rough },
      }),
    });
    if (pass < reductions.length - 1) continue;
    const blurPx = Math.hypot(imageSmoothingPx, kernelSmoothingPx);
    edge = edgeAlong({ pose: searches.pose!, camera }, { ...field, grey, blurPx });
  }
  return edge!;
}

import { pixelOf, rayThrough } from "../camera/camera.ts";
import { fillGaps, SMOOTHERS, smoothSeries } from "../image/filters/series.ts";
import { checkChoice } from "../io/input_error.ts";
import { median } from "../numeric/statistics.ts";
import { anglesOutside, azimuthOf, orient, rayOn } from "./cone.ts";
import type { Limb } from "./limb.ts";
import { robustCone } from "./robust_cone.ts";

/** The ways to smooth a limb. */
export const SMOOTHING_METHODS: readonly [...typeof SMOOTHERS, "none"] = [...SMOOTHERS, "none"];

/** How to smooth a limb. */
export interface SmoothOptions {
  /** By default `rolling-median`. */
  readonly method?: "rolling-median" | "rolling-mean" | "savgol" | "bin-interpolate" | "none";
  /** How many neighbouring points count; by default 21, and never more than an eighth of all. */
  readonly window?: number;
  /** The degree of the polynomials of `savgol` and `bin-interpolate`; by default 1. */
  readonly degree?: number;
  /** Whether to add points across the gaps, where a wing or a cloud hid the limb. */
  readonly fillGaps?: boolean;
}

/** A wider window would erase the scatter from which a fit learns its own error. */
const MAX_WINDOW_SHARE = 1 / 8;
const MAX_SLOTS_PER_POINT = 20;

/** Smooths the limb's departures from a cone, not its coordinates, so that it works at any roll and keeps the curvature. */
export function smoothLimb(limb: Limb, options: SmoothOptions = {}): Limb {
  const { method = "rolling-median", window = 21, degree } = options;
  checkChoice("method", method, SMOOTHING_METHODS);
  if (method === "none" && !options.fillGaps) return limb;
  const { camera } = limb.shot, rays = limb.points.map((point) => rayThrough(camera, point));
  const fitted = robustCone(rays, 0.1 / camera.focalPx.value);
  if (!fitted) return limb;
  const cone = orient(fitted.cone, rays[rays.length >> 1]);
  const { azimuths, misses } = withGaps(
    unwrapped(rays.map((ray) => azimuthOf(cone, ray))),
    anglesOutside(cone, rays),
  );
  const widest = Math.max(1, Math.floor(MAX_WINDOW_SHARE * rays.length));
  const smooth = method === "none"
    ? misses
    : smoothSeries(misses, { method, degree, window: Math.min(window, widest) });
  const points = (options.fillGaps ? fillGaps(smooth) : smooth)
    .flatMap((miss, i) => Number.isNaN(miss) ? [] : [pixelOf(camera, rayOn(cone, azimuths[i], miss))]);
  return { ...limb, points };
}

/** Angles without the jump of a whole turn that a disc has somewhere. */
function unwrapped(anglesRad: readonly number[]): number[] {
  let last = anglesRad[0];
  return anglesRad.map((angle) => last = angle + 2 * Math.PI * Math.round((last - angle) / (2 * Math.PI)));
}

/** The series at its usual spacing, with NaN for the miss wherever a point is absent. */
function withGaps(atRad: readonly number[], missesRad: readonly number[]): { azimuths: number[]; misses: number[] } {
  const steps = atRad.slice(1).map((azimuth, i) => Math.abs(azimuth - atRad[i]));
  const spanRad = steps.reduce((a, b) => a + b);
  const usualRad = Math.max(median(steps), spanRad / (MAX_SLOTS_PER_POINT * atRad.length));
  const azimuths = [atRad[0]], misses = [missesRad[0]];
  for (let i = 1; i < atRad.length; i++) {
    const slots = Math.max(1, Math.round(steps[i - 1] / usualRad));
    for (let slot = 1; slot <= slots; slot++) {
      azimuths.push(atRad[i - 1] + (atRad[i] - atRad[i - 1]) * slot / slots);
      misses.push(slot === slots ? missesRad[i] : NaN);
    }
  }
  return { azimuths, misses };
}

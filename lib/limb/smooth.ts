import { pixelOf, rayThrough } from "../camera/camera.ts";
import { mean, median } from "../numeric/statistics.ts";
import { angleOutside, azimuthOf, orient, rayOn } from "./cone.ts";
import type { Limb } from "./limb.ts";
import { robustCone } from "./robust_cone.ts";

/** The ways to smooth a limb. */
export const SMOOTHING_METHODS = ["rolling-median", "rolling-mean", "none"] as const;

/** How to smooth a limb. */
export interface SmoothOptions {
  /** By default `rolling-median`. */
  readonly method?: typeof SMOOTHING_METHODS[number];
  /** How many neighbouring points count; by default 21. */
  readonly window?: number;
}

/** Smooths the limb's departures from a cone, not its coordinates, so that it works at any roll and keeps the curvature. */
export function smoothLimb(limb: Limb, { method = "rolling-median", window = 21 }: SmoothOptions = {}): Limb {
  const { camera } = limb.shot, rays = limb.points.map((point) => rayThrough(camera, point));
  const fitted = method === "none" ? undefined : robustCone(rays, 0.1 / camera.focalPx.value);
  if (!fitted) return limb;
  const cone = orient(fitted.cone, rays[0]), misses = rays.map((ray) => angleOutside(cone, ray));
  const average = method === "rolling-mean" ? mean : median;
  const points = rays.map((ray, i) => {
    // The window shrinks at the ends, and so stays centred.
    const reach = Math.min(window >> 1, i, rays.length - 1 - i);
    return pixelOf(camera, rayOn(cone, azimuthOf(cone, ray), average(misses.slice(i - reach, i + reach + 1))));
  });
  return { ...limb, points };
}

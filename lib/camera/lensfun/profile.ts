import { clamp } from "../../numeric/statistics.ts";
import type { Distortion } from "../distortion.ts";
import { FILM_DIAGONAL_MM } from "../sensor.ts";
import type { LensfunLens } from "./database.ts";

/**
 * A rectilinear lens's distortion at a focal length, in focal lengths from the axis, and so for any sensor.
 *
 * Lensfun's radii are in half-heights of the calibrating frame, and its polynomial shrinks the middle of the picture by
 * `d`. That factor is divided out, so that the focal length stays the scale on the axis.
 */
export function lensfunDistortion(lens: LensfunLens, focalMm: number): Distortion {
  const [a, b, c, d, e] = termsAt(lens, focalMm);
  const halfHeightMm = FILM_DIAGONAL_MM / lens.cropFactor / Math.hypot(lens.aspect, 1) / 2;
  const unitRadius = d * halfHeightMm / focalMm;
  if (e === 0) return { model: "ptlens", a: a / d, b: b / d, c: c / d, unitRadius };
  return { model: "brown-conrady", k1: b / d / unitRadius ** 2, k2: e / d / unitRadius ** 4, k3: 0, p1: 0, p2: 0 };
}

/** Distortion changes about linearly with the field of view, which is the reciprocal of the focal length. */
function termsAt({ profiles }: LensfunLens, focalMm: number): number[] {
  const upper = profiles.find((profile) => profile.focalMm >= focalMm) ?? profiles.at(-1)!;
  const lower = profiles.findLast((profile) => profile.focalMm <= focalMm) ?? profiles[0];
  const span = 1 / upper.focalMm - 1 / lower.focalMm;
  const part = span === 0 ? 0 : clamp((1 / focalMm - 1 / lower.focalMm) / span, 0, 1);
  return lower.terms.map((term, i) => term + part * (upper.terms[i] - term));
}

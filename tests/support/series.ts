import { unknownLens } from "../../lib/camera/lens_prior.ts";
import { fitLimb } from "../../lib/fit/fit.ts";
import { exactLimb } from "./limbs.ts";

export const RADIUS_M = 5e6;

/** The noisy limb of an airless planet through a pinhole. `shot` and `viewpoint` are added to what is told. */
export function noisyLimb(random, { altitudeM = 3e4, noisePx = 0.2, shot, viewpoint, ...pose } = {}) {
  const limb = exactLimb({ radiusM: RADIUS_M, altitudeM, count: 60, ...pose });
  return {
    ...limb,
    points: limb.points.map(([x, y]) => [x, y + noisePx * random.normal()]),
    shot: { ...limb.shot, viewpoint: { ...limb.shot.viewpoint, ...viewpoint }, ...shot },
  };
}

/** The same through an equal-area fisheye of 1200 by 900 px, which is told as a lens of no known kind. */
export function fisheyeLimb(random, pose) {
  const focalPx = 600, wide = { width: 4001, height: 3001, focalPx, count: 300, noisePx: 0 };
  const { shot, ...limb } = noisyLimb(random, { ...wide, ...pose });
  const points = limb.points.map(([x, y]) => {
    const radiusPx = Math.hypot(x - 2000, y - 1500);
    const shrink = 2 * focalPx * Math.sin(Math.atan(radiusPx / focalPx) / 2) / radiusPx;
    return [599.5 + (x - 2000) * shrink, 449.5 + (y - 1500) * shrink + 0.1 * random.normal()];
  }).filter(([x, y]) => x >= 0 && x < 1200 && y >= 0 && y < 900);
  const frame = { width: 1200, height: 900, principalPx: [599.5, 449.5], lens: unknownLens(focalPx, 1500) };
  return { ...limb, points, bodyPx: [600, 899], shot: { ...shot, camera: { ...shot.camera, ...frame } } };
}

/** Fits a limb of the airless planet. */
export function fitted(limb) {
  return fitLimb(limb, { body: "sphere" });
}

import { describeShot } from "../../../lib/camera/shot.ts";
import { gaussianBlur } from "../../../lib/image/filters/plane.ts";
import { srgbFromLinear } from "../../../lib/image/raster.ts";
import { seededRandom } from "../../../lib/numeric/random.ts";

export const FOCAL_PX = 1e5, DISTANCE_M = 1e9;

/** A photo of `light(x, y)`, which is linear and counts from the middle, through a blur and with noise. */
export function photograph(light, { side = 240, blurPx = 0.8, noise = 0.002, seed = 1, given, exif = {} } = {}) {
  const taps = [-1 / 3, 0, 1 / 3], random = seededRandom(seed), sharp = new Float32Array(side * side);
  for (let at = 0; at < sharp.length; at++) {
    const x = at % side - side / 2 + 0.3, y = Math.floor(at / side) - side / 2 + 0.1;
    for (const dy of taps) for (const dx of taps) sharp[at] += light(x + dx, y + dy) / 9;
  }
  const data = Uint8Array.from(
    gaussianBlur({ width: side, height: side, data: sharp }, blurPx).data,
    (value) => Math.round(255 * srgbFromLinear(Math.min(1, Math.max(0, value + 0.004 + noise * random.normal())))),
  );
  const facts = { focalPx: { value: FOCAL_PX, sigma: 0 }, ...given ?? { distanceM: { value: DISTANCE_M, sigma: 0 } } };
  const shot = describeShot({ name: "disc.png", width: side, height: side, exif }, facts);
  return { shot, raster: { width: side, height: side, channels: 1, data }, originPx: [0, 0] };
}

/** A ball of dust (Lommel and Seeliger's law), lit from the right at a phase angle. */
export const moon = (radiusPx, phaseRad = 0, level = 0.5) => (x, y) => {
  const toEye = Math.sqrt(1 - (x * x + y * y) / radiusPx ** 2);
  const toSun = x / radiusPx * Math.sin(phaseRad) + toEye * Math.cos(phaseRad);
  return toSun > 0 ? 2 * level * toSun / (toSun + toEye) * (phaseRad ? 0.7 : 1) : 0;
};

/** The light of Saturn's rings at a distance in radii of its equator, with their gaps and ringlets. */
export function ringLight(radii) {
  if (radii < 1.24 || radii > 2.27 || (radii > 1.95 && radii < 2.03)) return 0;
  return (radii < 1.53 ? 0.08 : radii < 2 ? 0.45 : 0.3) * (1 + 0.15 * Math.sin(90 * radii));
}

/** A globe of flattening 0.098 with belts and rings, tipped and rolled. Its mean radius is 0.9662 of `equatorPx`. */
export const saturn = (equatorPx, tiltRad, rollRad) => (u, v) => {
  const x = (u * Math.cos(rollRad) + v * Math.sin(rollRad)) / equatorPx;
  const y = (v * Math.cos(rollRad) - u * Math.sin(rollRad)) / equatorPx;
  const minor = Math.hypot(0.902 * Math.cos(tiltRad), Math.sin(tiltRad)), inside = 1 - x * x - (y / minor) ** 2;
  const ring = ringLight(Math.hypot(x, y / Math.sin(tiltRad)));
  if (inside <= 0 || (y > 0 && ring > 0.1)) return ring;
  return 0.5 * (0.35 + 0.65 * Math.sqrt(inside)) * (1 + 0.06 * Math.sin(14 * y));
};

import { wrap360 } from "../geodesy/angles.ts";
import { addScaled, cross, dot, norm, scale, type Vec2, type Vec3 } from "../numeric/vector.ts";
import { type RaDec, raDecOfVector, vectorOfRaDec } from "./direction.ts";
import { pixelToSky, skyToPixel, type Wcs } from "./wcs.ts";

/** A box on the sky. When the least right ascension exceeds the greatest, the box crosses 0. */
export interface SkyBounds {
  /** Its western side. */
  readonly raMinDeg: number;
  /** Its eastern side. */
  readonly raMaxDeg: number;
  /** Its southern side. */
  readonly decMinDeg: number;
  /** Its northern side. */
  readonly decMaxDeg: number;
}

/** Something with the pixel at which it falls. */
export type Placed<T> = T & { readonly pixel: Vec2 };

/** Whether a pixel lies in a frame that is widened on every side by `padding` times its size. */
export function isInFrame({ width, height }: Wcs, [x, y]: Vec2, padding = 0): boolean {
  const reach = 0.5 + padding;
  return Math.abs(x - (width - 1) / 2) <= reach * width && Math.abs(y - (height - 1) / 2) <= reach * height;
}

/** The stars, or other directions, that fall in a frame that is widened on every side by `padding` times its size. */
export function starsInField<T extends RaDec>(wcs: Wcs, stars: readonly T[], padding = 0): Placed<T>[] {
  const bounds = fieldBounds(wcs, padding);
  return stars.filter((star) => isInBounds(bounds, star)).flatMap((star) => {
    const pixel = skyToPixel(wcs, star);
    return pixel && isInFrame(wcs, pixel, padding) ? [{ ...star, pixel }] : [];
  });
}

/** Whether a direction lies in a box. */
export function isInBounds({ raMinDeg, raMaxDeg, decMinDeg, decMaxDeg }: SkyBounds, { raDeg, decDeg }: RaDec): boolean {
  if (!(decDeg >= decMinDeg && decDeg <= decMaxDeg)) return false;
  const ra = wrap360(raDeg);
  return raMinDeg <= raMaxDeg ? ra >= raMinDeg && ra <= raMaxDeg : ra >= raMinDeg || ra <= raMaxDeg;
}

/** The smallest box that holds a frame which is widened on every side by `padding` times its size. */
export function fieldBounds(wcs: Wcs, padding = 0): SkyBounds {
  const at = (across: number, down: number): RaDec =>
    pixelToSky(wcs, [
      (wcs.width - 1) / 2 + across * (0.5 + padding) * wcs.width,
      (wcs.height - 1) / 2 + down * (0.5 + padding) * wcs.height,
    ]);
  const corners = [at(-1, -1), at(1, -1), at(1, 1), at(-1, 1)];
  const bulges = corners.flatMap((corner, index) => bulgeBetween(corner, corners[(index + 1) % 4]));
  const poles = [-90, 90].filter((decDeg) => {
    const pixel = skyToPixel(wcs, { raDeg: 0, decDeg });
    return pixel && isInFrame(wcs, pixel, padding);
  });
  const declinations = [...[...corners, ...bulges].map(({ decDeg }) => decDeg), ...poles];
  const limits = { decMinDeg: Math.min(...declinations), decMaxDeg: Math.max(...declinations) };
  if (poles.length > 0) return { raMinDeg: 0, raMaxDeg: 360, ...limits };
  // Right ascension runs one way along a great circle, so its extremes are at corners.
  const middleDeg = at(0, 0).raDeg;
  const offsets = corners.map(({ raDeg }) => wrap360(raDeg - middleDeg + 180) - 180);
  return {
    raMinDeg: wrap360(middleDeg + Math.min(...offsets)),
    raMaxDeg: wrap360(middleDeg + Math.max(...offsets)),
    ...limits,
  };
}

/** The point nearest a pole on the great circle through two directions, if it lies between them. */
function bulgeBetween(from: RaDec, to: RaDec): RaDec[] {
  const a = vectorOfRaDec(from), b = vectorOfRaDec(to), normal = cross(a, b);
  const top = addScaled([0, 0, 1], normal, -normal[2] / norm(normal) ** 2);
  const isBetween = (point: Vec3): boolean => dot(cross(a, point), normal) > 0 && dot(cross(point, b), normal) > 0;
  return [top, scale(top, -1)].filter(isBetween).map(raDecOfVector);
}

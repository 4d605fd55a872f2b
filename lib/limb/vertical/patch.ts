import { pixelOf, rayThrough } from "../../camera/camera.ts";
import { whiteLevel } from "../../image/raster.ts";
import { addScaled, cross, dot, unit, type Vec2, type Vec3 } from "../../numeric/vector.ts";
import { angleOutside } from "../cone.ts";
import type { Sky } from "./sky_grid.ts";

/** The sky about one direction, in radians along the limb and up from it. A disc is round here through any lens. */
export class Patch {
  readonly #centre: Vec3;
  readonly #along: Vec3;
  readonly #up: Vec3;
  /** The angle of a pixel here. */
  readonly pixelRad: number;

  constructor(readonly sky: Sky, [x, y]: Vec2) {
    this.#centre = rayThrough(sky.camera, [x, y]);
    this.#along = unit(cross(sky.cone.axis, this.#centre));
    this.#up = cross(this.#along, this.#centre);
    const sine = (ray: Vec3): number => Math.hypot(dot(ray, this.#along), dot(ray, this.#up));
    this.pixelRad = Math.max(sine(rayThrough(sky.camera, [x + 1, y])), sine(rayThrough(sky.camera, [x, y + 1])));
  }

  /** The pixel of a place. */
  pixelAt(place: Vec2): Vec2 {
    return pixelOf(this.sky.camera, this.#rayAt(place));
  }

  /** How far a place is over the limb. */
  heightAt(place: Vec2): number {
    return angleOutside(this.sky.cone, this.#rayAt(place));
  }

  /** The mean of the channels at a place, or one of them, from 0 to 1. NaN on the body and outside the raster. */
  levelAt(place: Vec2, channel?: number): number {
    const { raster } = this.sky, { width, height, channels, data } = raster, [x, y] = this.pixelAt(place);
    if (!(x >= 0 && y >= 0 && x < width - 1 && y < height - 1 && this.heightAt(place) > 0)) return NaN;
    const first = channel === undefined ? 0 : Math.min(channel, channels - 1),
      count = channel === undefined ? channels : 1;
    let total = 0;
    for (let i = 0, at = ((y | 0) * width + (x | 0)) * channels + first; i < count; i++, at++) {
      const low = at + width * channels, upper = data[at] + x % 1 * (data[at + channels] - data[at]);
      total += upper + y % 1 * (data[low] + x % 1 * (data[low + channels] - data[low]) - upper);
    }
    return total / count / whiteLevel(raster);
  }

  #rayAt([along, up]: Vec2): Vec3 {
    return unit(addScaled(addScaled(this.#centre, this.#along, along), this.#up, up));
  }
}

/** Evenly spread unit directions, along which a spot's outline is sought. */
export const SPOKES: readonly Vec2[] = Array.from(
  { length: 48 },
  (_, i) => [Math.cos(i * Math.PI / 24), Math.sin(i * Math.PI / 24)],
);

/** The place at a distance from another, along a unit direction. */
export function placeAlong(from: Vec2, direction: Vec2, distanceRad: number): Vec2 {
  return [from[0] + distanceRad * direction[0], from[1] + distanceRad * direction[1]];
}

/** The distance between two places. */
export function distanceBetween(a: Vec2, b: Vec2): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

import { Fractal } from "./fractal.ts";
import type { Fronts, Scene } from "./scene.ts";

/** The width of the largest weather systems. */
const SYSTEM_M = 900_000;
const AZIMUTHS = 256;
/** Rays further than this from the horizon, in the versine of their nadir angle, pass through other air. */
const REACH = 0.15;

/** How weather systems at the distance of the horizon lift it, and light the haze over it unevenly. */
export class FrontField {
  readonly #lifts = new Float64Array(AZIMUTHS + 2);
  readonly #gains = new Float64Array(AZIMUTHS + 2);

  /** `horizon` is the versine of the horizon's nadir angle. */
  constructor({ radiusM, altitudeM, seed }: Scene, { heightM, brightness }: Fronts, readonly horizon: number) {
    const rangeM = Math.sqrt(altitudeM * (2 * radiusM + altitudeM));
    const heights = new Fractal(seed + 11, SYSTEM_M, 1), albedos = new Fractal(seed + 12, SYSTEM_M, 1);
    for (let i = 0; i < this.#lifts.length; i++) {
      const azimuthRad = 2 * Math.PI * i / AZIMUTHS - Math.PI;
      const x = rangeM * Math.sin(azimuthRad), y = rangeM * Math.cos(azimuthRad);
      this.#lifts[i] = heightM * heights.at(x, y, SYSTEM_M / 16) / rangeM;
      this.#gains[i] = brightness * albedos.at(x, y, SYSTEM_M / 16);
    }
  }

  /** How far the layers that a ray meets are raised, in the versine of its nadir angle. */
  lift(ray: Float64Array): number {
    return this.#read(this.#lifts, ray);
  }

  /** The factor by which cloud beneath brightens the air along a ray. */
  gain(ray: Float64Array): number {
    return Math.exp(this.#read(this.#gains, ray));
  }

  #read(values: Float64Array, ray: Float64Array): number {
    const away = (1 + ray[2] - this.horizon) / REACH;
    if (Math.abs(away) >= 1) return 0;
    const place = (Math.atan2(ray[0], ray[1]) + Math.PI) * AZIMUTHS / (2 * Math.PI), i = place | 0;
    return (1 - away * away) ** 2 * (values[i] + (place - i) * (values[i + 1] - values[i]));
  }
}
